"""Prints a line for every packet that comes in at a bridge's port: its FL-net transaction code, or "other"."""

import socket
import sys

EVERY_PROTOCOL: int = 3
UDP_PAYLOAD: int = 42

tap: socket.socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
tap.bind((sys.argv[1], EVERY_PROTOCOL))
print("ready", file=sys.stderr, flush=True)
while True:
    packet, address = tap.recvfrom(2048)
    if address[2] != socket.PACKET_OUTGOING:
        frame: bytes = packet[UDP_PAYLOAD:]
        print(int.from_bytes(frame[40:42], "big") if frame.startswith(b"FACN") else "other", flush=True)
