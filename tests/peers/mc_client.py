"""Reads and writes a simulated FX CPU with omniplc. Arguments: port, and "tcp" or "udp"."""

import json
import sys

import omniplc


def main(port: int, transport: str) -> None:
    kind = omniplc.MelsecMcTcpClient if transport == "tcp" else omniplc.MelsecMcUdpClient
    client = kind("127.0.0.1", port, frame="1E")
    client.connect()
    client.write_int("D100", -70000)
    client.write_float("R10", 1.5)
    client.write_bool("M17", True)
    print("RESULT", json.dumps([client.read_ushort("R5"), client.read_int("D100"), client.read_bool("M17")]))


main(int(sys.argv[1]), sys.argv[2])
