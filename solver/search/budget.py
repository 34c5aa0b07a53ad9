"""What a search may spend."""

import copy
import math
import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Literal

import psutil

from lvgs.solver.search.grain import Grain

MEGABYTE = 1_000_000
_DRAWN_BITS = 16_000_000  # of dirty sets, so that a large graph's picture costs no more memory
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")  # a container is shown the whole machine's memory


class Limit(str):
    """What ends a search undecided. Code asks for its `kind`; as text, it completes "stopped at …"."""

    kind: Literal["time", "memory", "request", "other"] = "other"

    @classmethod
    def time(cls, seconds: float) -> "Limit":
        return cls(f"the time limit of {seconds:g} s")._of("time")

    @classmethod
    def memory(cls, megabytes: float) -> "Limit":
        return cls(f"the memory limit of {megabytes:{'g' if megabytes < 100 else ',.0f'}} MB")._of("memory")

    @classmethod
    def request(cls) -> "Limit":
        return cls("your request")._of("request")

    def _of(self, kind: Literal["time", "memory", "request"]) -> "Limit":
        self.kind = kind
        return self


class LimitReached(Exception):
    @property
    def limit(self) -> Limit:
        return self.args[0] if isinstance(self.args[0], Limit) else Limit(self.args[0])


@dataclass
class Budget:
    """For one search: its clock starts when the budget is made."""

    seconds: float | None = None
    megabytes: float | None = None  # on top of what the process holds already; default: most of what is free
    drawn_states: int = 0  # how many single states the caller wants to hear of
    cores: int | None = None  # default: all
    stop: Callable[[], bool] | None = None  # polled; true ends the search with the best so far
    grain: Grain | None = None  # of the landscape, if the caller wants to hear of one
    began: float = field(default_factory=time.perf_counter, init=False)

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.began

    @cached_property
    def memory_limit(self) -> int:
        """In bytes."""
        if self.megabytes is not None:
            return int(min(self.megabytes * MEGABYTE, 2**62))
        return int(_available(int(time.monotonic())) * 0.6)

    @cached_property
    def _resident_before(self) -> int:
        """Read at the first check, which the shortest searches never get to."""
        return _resident()

    def seconds_left(self) -> float:
        return math.inf if self.seconds is None else self.seconds - self.elapsed

    def after(self, share: float) -> Callable[[], bool]:
        """Tells when that share of the time that is left now has passed."""
        deadline = self.elapsed + share * self.seconds_left()
        return lambda: self.elapsed > deadline

    def memory_left(self) -> int:
        return self.memory_limit + self._resident_before - _resident()

    def out_of_time(self) -> LimitReached:
        return LimitReached(Limit.time(self.seconds or 0))

    def out_of_memory(self) -> LimitReached:
        return LimitReached(Limit.memory(self.memory_limit / MEGABYTE))

    def check(self) -> None:
        if self.stop is not None and self.stop():
            raise LimitReached(Limit.request())
        if self.seconds_left() <= 0:
            raise self.out_of_time()
        if self.memory_left() < 0:
            raise self.out_of_memory()

    def for_team(self, searchers: int) -> "Budget":
        """The same clock, with a share of the picture, since the search for the fewest draws every team."""
        share = copy.copy(self)
        share.drawn_states >>= min(searchers, 5)
        return share


def drawable_states(vertices: int) -> int:
    return _DRAWN_BITS // vertices


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _resident() -> int:
    return _process(os.getpid()).memory_info().rss


@lru_cache(maxsize=1)
def _process(pid: int) -> psutil.Process:
    return psutil.Process(pid)


@lru_cache(maxsize=1)
def _available(_second: int) -> int:
    """Asked once a second at most, for it takes longer than a small search."""
    return _contained(psutil.virtual_memory().available)


def total_memory() -> int:
    return _contained(psutil.virtual_memory().total)


def _contained(memory: int) -> int:
    with suppress(OSError, ValueError):  # the file says "max" where there is no limit
        return min(memory, int(_CONTAINER_LIMIT.read_text()))
    return memory
