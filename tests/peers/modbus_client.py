"""Uses every function of a simulated device with pymodbus. Arguments: port, and the address of a writable coil."""

import json
import sys

from pymodbus.client import ModbusTcpClient


def main(port: int, coil: int) -> None:
    client = ModbusTcpClient("127.0.0.1", port=port)
    client.connect()
    client.write_register(1025, 4660)
    client.write_registers(1026, [1, 65535])
    client.write_coil(coil, True)
    client.write_coils(coil + 9, [True, False, True])
    result = {
        "holding": client.read_holding_registers(1024, count=4).registers,
        "input": client.read_input_registers(0, count=1).registers,
        "coils": client.read_coils(coil + 8, count=4).bits[:4],
        "discrete": client.read_discrete_inputs(0, count=2).bits[:2],
        "missing": client.read_coils(40000, count=1).exception_code,
        "echoes": not client.diag_query_data(b"\x12\x34").isError(),
    }
    print("RESULT", json.dumps(result))


main(int(sys.argv[1]), int(sys.argv[2]))
