"""Polls ten registers of each device with pymodbus's async client, and prints its reads, processor time and threads.

Arguments: the period, the warm-up and the measured time in seconds, and then the ports.
"""

import asyncio
import sys
import threading
import time

from pymodbus.client import AsyncModbusTcpClient

reads: int = 0


async def poll(port: int, every: float) -> None:
    global reads
    client: AsyncModbusTcpClient = AsyncModbusTcpClient("127.0.0.1", port=port)
    assert await client.connect()
    due: float = time.monotonic()
    while True:
        assert len((await client.read_holding_registers(0, count=10)).registers) == 10
        reads += 1
        due = max(due + every, time.monotonic())
        await asyncio.sleep(due - time.monotonic())


async def main() -> None:
    every, warm_up, measured = map(float, sys.argv[1:4])
    tasks: list[asyncio.Task[None]] = [asyncio.create_task(poll(int(port), every)) for port in sys.argv[4:]]
    await asyncio.sleep(warm_up)
    reads_before, time_before = reads, time.process_time()
    await asyncio.sleep(measured)
    assert not any(task.done() for task in tasks)
    print(reads - reads_before, time.process_time() - time_before, threading.active_count())


asyncio.run(main())
