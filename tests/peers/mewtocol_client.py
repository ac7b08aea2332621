"""Reads and writes a simulated FP7's contacts with omniplc. Arguments: port, and "tcp" or "udp"."""

import json
import sys

import omniplc


def main(port: int, transport: str) -> None:
    kind = omniplc.PanasonicMewtocolTcpClient if transport == "tcp" else omniplc.PanasonicMewtocolUdpClient
    client = kind("127.0.0.1", port, station=1)
    client.connect()
    client.write_bool("Y1F", True)
    print("RESULT", json.dumps([client.read_bool(address) for address in ("R12A", "R12B", "Y1F")]))


main(int(sys.argv[1]), sys.argv[2])
