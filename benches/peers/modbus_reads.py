"""Prints how often pymodbus reads ten registers. Arguments: port and seconds."""

import sys
import time

from pymodbus.client import ModbusTcpClient

client: ModbusTcpClient = ModbusTcpClient("127.0.0.1", port=int(sys.argv[1]))
assert client.connect()
end: float = time.monotonic() + float(sys.argv[2])
reads: int = 0
while time.monotonic() < end:
    assert len(client.read_holding_registers(0, count=10).registers) == 10
    reads += 1
print(reads)
