"""A pymodbus server on a free loopback port, for two minutes. Holding register n holds n, and input register n 2n."""

import asyncio

from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice


async def main() -> None:
    def bits(values: list[bool]) -> list[SimData]:
        return [SimData(0, values=values, datatype=DataType.BITS)]

    def registers(step: int) -> list[SimData]:
        return [SimData(0, values=[n * step for n in range(2000)], datatype=DataType.REGISTERS)]

    tables = (bits([False] * 4096), bits([True, False] * 32), registers(1), registers(2))
    server = ModbusTcpServer(SimDevice(7, simdata=tables), address=("127.0.0.1", 0))
    await server.serve_forever(background=True)
    print(server.transport.sockets[0].getsockname()[1], "ready", sep="\n", flush=True)
    await asyncio.sleep(120)


asyncio.run(main())
