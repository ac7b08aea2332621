"""Modbus devices that answer reads after a delay. Arguments: their number, and the delay in ms. Prints their ports."""

import asyncio
import struct
import sys

LIFETIME_SECONDS: int = 300


class Device(asyncio.Protocol):
    """Counts its replies in the first register of each."""

    transport: asyncio.WriteTransport
    replies: int = 0

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.WriteTransport)
        self.transport = transport

    def data_received(self, data: bytes) -> None:
        transaction, _, _, unit, function, _, count = struct.unpack(">HHHBBHH", data)
        self.replies += 1
        head: bytes = struct.pack(">HHHBBBH", transaction, 0, 3 + 2 * count, unit, function, 2 * count, self.replies)
        asyncio.get_running_loop().call_later(int(sys.argv[2]) / 1000, self.transport.write, head + bytes(2 * count - 2))


async def main() -> None:
    loop: asyncio.AbstractEventLoop = asyncio.get_running_loop()
    servers: list[asyncio.Server] = [await loop.create_server(Device, "127.0.0.1", 0) for _ in range(int(sys.argv[1]))]
    print(*(server.sockets[0].getsockname()[1] for server in servers), flush=True)
    await asyncio.sleep(LIFETIME_SECONDS)


asyncio.run(main())
