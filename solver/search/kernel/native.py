"""Loads the compiled library and runs one search in it. The structures mirror interface.hpp."""

import ctypes
import enum
import math
import sys
from collections.abc import Iterable, Iterator
from ctypes import POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_uint16, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

from lvgs.solver.game import rules
from lvgs.solver.game.problem import Problem, Schedule
from lvgs.solver.search.budget import Budget, usable_cores
from lvgs.solver.search.events import Landscape, Pictured

LIBRARY = Path(__file__).with_name("lvgs-kernel.dll" if sys.platform == "win32" else "lvgs-kernel.so")
_INTERFACE_VERSION = 7
_MOST_CORES = 16  # the search has this many shards
_PICTURED: tuple[Pictured, ...] = ("layers", "scouts")


class Reduction(enum.IntFlag):
    """Each can be left out without changing the answer; docs/performance.md says why."""

    DOMINANCE = 1
    TWINS = 2
    AUTOMORPHISMS = 4
    TOURS = 8
    FLOODED = 16
    SHARED_FLOODS = 32
    GREEDY = 64
    BEAMS = 128
    DEAD_ENDS = 256
    SWEEPS = 512
    ANNEALING = 1024
    SMALLER_TEAMS = 2048
    FORESTS = 4096
    MEETINGS = 8192
    LEAKS = 16384
    KEYS = 32768
    VECTORS = 65536


ALL_REDUCTIONS = ~Reduction(0)


class Status(enum.IntEnum):
    RUNNING = 0
    DECIDED = 1
    OUT_OF_TIME = 2
    OUT_OF_MEMORY = 3
    GAVE_UP = 4


class _Request(ctypes.Structure):
    _fields_ = [
        *((name, c_char_p) for name in ("adjacent", "sight", "reach", "first_dirty")),
        ("start", POINTER(c_uint16)),
        ("seconds", c_double),
        ("bytes", c_int64),
        *((name, c_int32) for name in ("vertices", "searchers", "concurrent")),
        *((name, c_int32) for name in ("target_speed", "searcher_speed", "reductions", "cores", "anytime")),
        ("grain", c_int32 * 3),
    ]


class Report(ctypes.Structure):
    _fields_ = [
        *((name, c_int64) for name in ("states", "expanded", "peak_bytes")),
        *((name, c_int32) for name in ("status", "lower_bound", "proof_lost")),
        *((name, c_int32) for name in ("layers", "best", "closest", "snapshots")),
    ]


@cache
def load() -> ctypes.CDLL | None:
    """None if the library was not built, is from other sources, or does not suit this machine."""
    try:
        library = ctypes.CDLL(str(LIBRARY))
        if library.lvgs_version() != _INTERFACE_VERSION or sys.byteorder != "little":
            return None
    except (OSError, AttributeError):
        return None
    signatures: list[tuple[Any, ...]] = [
        (library.lvgs_start, c_void_p, POINTER(_Request)),
        (library.lvgs_report, None, c_void_p, c_double, POINTER(Report)),
        (library.lvgs_layers, None, c_void_p, POINTER(c_int64)),
        (library.lvgs_snapshots, None, c_void_p, POINTER(c_int64)),
        (library.lvgs_schedule, None, c_void_p, c_int, POINTER(c_uint16)),
        (library.lvgs_close, None, c_void_p),
    ]
    for function, returns, *arguments in signatures:
        function.restype, function.argtypes = returns, arguments
    return library


class Job:
    """A search that runs on native threads for as long as its `with` block lasts."""

    def __init__(self, problem: Problem, budget: Budget, reductions: Reduction, anytime: bool) -> None:
        library = load()
        assert library is not None
        self._library, self._searchers = library, problem.searchers
        row_bytes = 8 * math.ceil(len(problem.graph) / 64)

        def rows(sets: Iterable[int]) -> bytes:
            return b"".join(bits.to_bytes(row_bytes, "little") for bits in sets)

        self._request = _Request(
            adjacent=rows(problem.graph.adjacent),
            sight=rows(problem.sight),
            reach=rows(problem.reach),
            first_dirty=rows([rules.place(problem, ())]),
            start=problem.start and (c_uint16 * problem.searchers)(*problem.start),
            seconds=budget.seconds_left(),
            bytes=min(budget.memory_left(), 2**62),
            vertices=len(problem.graph),
            searchers=problem.searchers,
            concurrent=problem.concurrent,
            target_speed=problem.target_speed or 0,
            searcher_speed=problem.searcher_speed or 0,
            reductions=reductions,
            cores=min(budget.cores or usable_cores(), _MOST_CORES),
            anytime=anytime,
            grain=tuple(budget.grain or ()),
        )
        self._report = Report()

    def __enter__(self) -> "Job":
        self._handle = self._library.lvgs_start(self._request)
        if not self._handle:
            raise MemoryError
        return self

    def __exit__(self, *_: object) -> None:
        self._library.lvgs_close(self._handle)

    def report(self, wait: float) -> Report:
        """Returns when the search ends, or after `wait` seconds. The lists below are as of this call."""
        self._library.lvgs_report(self._handle, wait, self._report)
        return self._report

    def layers(self) -> tuple[int, ...]:
        sizes = (c_int64 * self._report.layers)()
        self._library.lvgs_layers(self._handle, sizes)
        return tuple(sizes)

    def landscapes(self) -> Iterator[Landscape]:
        """Those taken since the report before."""
        buffer = (c_int64 * self._report.snapshots)()
        self._library.lvgs_snapshots(self._handle, buffer)
        numbers, place = buffer[:], 0
        while place < len(numbers):
            search, bound, least = numbers[place : place + 3]
            place += 3
            lists = []
            for _ in Landscape._fields[3:]:
                lists.append(numbers[place + 1 : (place := place + 1 + numbers[place])])
            yield Landscape(_PICTURED[search], bound, least, *lists)

    def schedule(self, closest: bool = False) -> Schedule:
        team = self._searchers
        vertices = (c_uint16 * (team * (self._report.closest if closest else self._report.best)))()
        self._library.lvgs_schedule(self._handle, closest, vertices)
        return tuple(tuple(vertices[first : first + team]) for first in range(0, len(vertices), team))
