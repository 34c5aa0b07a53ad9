"""A lecture hall on loopback: a real server with the shared limits, and python-socketio clients.

Arguments go to the server, as in `python benchmarks/load.py --async-mode threading`.
"""

import asyncio
import itertools
import math
import random
import re
import sys
import time
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

import aiohttp
import psutil
import socketio

from lvgs.server.base.settings import CORES

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
live_server = import_module("live_server").live_server

FOLLOWERS, STEPS, STUDENTS, LOADS, THOUSANDS = 300, 40, 100, 100, 5
PATIENCE = 60

Row = tuple[str, str]


def heavy_link(number: int) -> str:
    return f"graph=grid:9x{12 + number}&searchers=6"


def small_links() -> Iterator[str]:
    grids = (f"grid:{rows}x{columns}" for rows in range(2, 7) for columns in range(rows, 9))
    for graph, reach in itertools.product(grids, range(1, 5)):
        yield f"graph={graph}&range={reach}"


def p95(seconds: list[float]) -> str:
    return f"{sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1] * 1000:,.0f} ms"


class Page:
    def __init__(self, url: str) -> None:
        self.url = url
        self.socket = socketio.AsyncClient(reconnection=False, handle_sigint=False)
        self.steps: list[tuple[int, float]] = []  # each with its delay
        self.events: asyncio.Queue[list[Any]] = asyncio.Queue()
        self.socket.on("batch", lambda batch: self.events.put_nowait(batch["events"]))
        self.socket.on("steered", self._steered)

    def _steered(self, state: dict[str, Any]) -> None:
        self.steps.append((state["seq"], time.perf_counter() - state["view"]["sent"]))

    async def connect(self) -> "Page":
        await self.socket.connect(self.url, transports=["websocket"], wait_timeout=PATIENCE)
        return self

    async def ask(self, name: str, **message: Any) -> Any:
        reply = await self.socket.call(name, message, timeout=PATIENCE)
        assert "error" not in reply, reply
        return reply

    async def run(self, link: str, until: str = "finished") -> Any:
        await self.ask("run", id=1, link=link)
        while True:
            for event in await asyncio.wait_for(self.events.get(), PATIENCE):
                assert event[0] != "error", event
                if event[0] == until:
                    return event[1]

    async def cut(self) -> None:
        """As a lost network does: with no goodbye."""
        await self.socket.eio.ws.close()
        await self.socket.eio.wait()


async def pages(url: str, count: int) -> list[Page]:
    return await asyncio.gather(*(Page(url).connect() for _ in range(count)))


async def leave(crowd: list[Page]) -> None:
    await asyncio.gather(*(page.socket.disconnect() for page in crowd))


async def wait_for(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition() and time.monotonic() < deadline:
        await asyncio.sleep(0.05)


async def first_state(url: str) -> Row:
    delays = []
    for length in range(10, 50):
        page = await Page(url).connect()
        began = time.perf_counter()
        await page.run(f"graph=path:{length}", until="found")
        delays.append(time.perf_counter() - began)
        await leave([page])
    return "From Run to the first state, idle server", f"{p95(delays)} (95th percentile)"


async def lecture(url: str) -> list[Row]:
    presenter, *followers = crowd = await pages(url, FOLLOWERS + 1)
    room, link = await presenter.ask("present"), "graph=grid:4x6&range=2"
    await asyncio.gather(*(page.ask("follow", room=room["room"]) for page in followers))
    began = time.perf_counter()
    await asyncio.gather(*(page.run(link) for page in crowd))
    shared = time.perf_counter() - began
    for _ in range(STEPS):
        await presenter.ask("steer", secret=room["secret"], link=link, view={"sent": time.perf_counter()})
        await asyncio.sleep(0.2)
    await wait_for(lambda: all(len(page.steps) >= STEPS for page in followers))
    await leave(crowd)
    wrong = sum([seq for seq, _ in page.steps] != list(range(1, STEPS + 1)) for page in followers)
    delays = [delay for page in followers for _, delay in page.steps]
    return [
        (f"{FOLLOWERS} followers get one small search", f"all in {shared:.1f} s"),
        (
            f"They get each of {STEPS} steps, five a second",
            f"{p95(delays)} (95th percentile); {wrong} lost or reordered any",
        ),
    ]


async def students(url: str, links: list[str]) -> str:
    async def answered(link: str) -> float:
        async with (
            aiohttp.ClientSession() as http,
            http.post(f"{url}api/describe", json={"link": link}) as got,
        ):
            described = await got.json()
        page = await Page(url).connect()
        assert (await page.run(described["link"]))["result"]["status"] != "limit"
        seconds = time.perf_counter() - began
        await leave([page])
        return seconds

    began = time.perf_counter()
    seconds = await asyncio.gather(*map(answered, links))
    return f"all {len(set(links))} answered in {max(seconds):.1f} s"


async def page_loads(url: str) -> list[Row]:
    async def fetch(http: aiohttp.ClientSession, address: str) -> bytes:
        async with http.get(address, raise_for_status=True) as reply:
            return await reply.read()

    async def load(files: list[str]) -> float:
        began = time.perf_counter()
        async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=6)) as http:
            await fetch(http, url)
            await asyncio.gather(*(fetch(http, file) for file in files))
        return time.perf_counter() - began

    files: list[str] = []
    async with aiohttp.ClientSession() as http:
        for address in itertools.chain([url], files):
            text = "" if "/vendor/" in address else (await fetch(http, address)).decode()
            for name in re.findall(r'(?:src=|href=|from |import )"([^"]+\.(?:js|css))"', text):
                if (file := urljoin(address, name)) not in files:
                    files.append(file)
    alone, whole = [await load([]) for _ in range(LOADS)], [await load(files) for _ in range(LOADS // 2)]
    return [
        ("The page loads", f"{p95(alone)} (95th percentile)"),
        (f"It loads with its {len(files)} scripts and styles, uncached", f"{p95(whole)} (95th percentile)"),
    ]


async def churn(server: Any) -> list[Row]:
    rng, seeds, readings = random.Random(0), itertools.count(), []

    async def fill() -> None:
        page = await Page(server.url).connect()
        await page.run(f"graph=deleted-grid:4x5:{next(seeds)}&searchers=2&strategy=bfs")
        await leave([page])

    async def visit() -> None:
        page, luck, seed = await Page(server.url).connect(), rng.random(), next(seeds)
        link = heavy_link(seed % 50) if luck < 0.01 else f"graph=deleted-grid:4x4:{seed}"
        await page.run(link, "found" if luck < 0.5 else "finished")
        await (page.cut() if rng.random() < 0.5 else leave([page]))

    async def read() -> None:
        await wait_for(lambda: not any(server.health()[name] for name in ("clients", "runs", "busy")))
        workers = [worker.memory_info().rss / 1e6 for worker in server.workers()]
        own = psutil.Process(server.process.pid).memory_info().rss / 1e6
        readings.append((f"{own:.0f} MB", f"{sum(workers):.0f} MB in {len(workers)}"))

    cached = -1
    while cached < (cached := server.health()["cachedBytes"]):  # until it is full, memory is meant to grow
        await asyncio.gather(*(fill() for _ in range(10)))
    await read()
    for _ in range(THOUSANDS):
        for _ in range(100):
            await asyncio.gather(*(visit() for _ in range(10)))
        await read()
    own, workers = map(", ".join, zip(*readings, strict=True))
    runs = f"0, 1,000, … {THOUSANDS},000 different runs, half of them left early and half cut off"
    return [
        (f"The server's memory, its cache full, after {runs}", own),
        ("Its workers' memory then", workers),
    ]


async def measure(server: Any) -> list[Row]:
    url, links = server.url, list(small_links())[:STUDENTS]
    rows = [await first_state(url), *await churn(server)]
    heavy = await pages(url, 12)
    await heavy[0].run(heavy_link(0), until="best")
    busy = [*await lecture(url), *await page_loads(url)]
    busy.append((f"{STUDENTS} students open different small links at once", await students(url, links)))
    assert server.health()["runs"] == 1, "the heavy search ended too soon"
    rows += [(f"During a heavy search: {name[0].lower()}{name[1:]}", figure) for name, figure in busy]
    await asyncio.gather(*(page.ask("run", id=1, link=heavy_link(n)) for n, page in enumerate(heavy)))
    others = [f"{link}&moves=sequential" for link in links]
    rows.append(
        (f"The same, just after {len(heavy)} students begin heavy searches", await students(url, others))
    )
    await leave(heavy)
    return rows


def main() -> None:
    with live_server("--public-url", "http://127.0.0.1/", "--time-limit", 600, *sys.argv[1:]) as server:
        rows = asyncio.run(measure(server))
        workers = server.workers()
    rows.append(("Processes left after the server ends", str(len(psutil.wait_procs(workers, 2)[1]))))
    print(f"| On {CORES} cores | Measured |\n|---|---|")
    print("\n".join(f"| {name} | {figure} |" for name, figure in rows))


if __name__ == "__main__":
    main()
