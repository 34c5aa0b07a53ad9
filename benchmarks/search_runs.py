"""One search in a process of its own, timed and weighed. Peak memory is read from Linux's /proc."""

import json
import multiprocessing
import re
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from lvgs.solver.base.bitsets import members
from lvgs.solver.base.errors import InputError
from lvgs.solver.game.problem import Problem, Task
from lvgs.solver.inputs.sources import read_source
from lvgs.solver.inputs.task import make_task
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.running import run


class Case(NamedTuple):
    source: str
    range: int | None
    searchers: int | str

    def task(self, strategy: str = "auto") -> Task:
        options: dict[str, Any] = {"range": self.range, "searchers": self.searchers, "strategy": strategy}
        return make_task(read_source(self.source).graph, options)

    def __str__(self) -> str:
        reach = "line" if self.range is None else self.range
        return f"{Path(self.source).name} | {reach} | {self.searchers}"


class Run(NamedTuple):
    seconds: float
    finished: bool = False
    moves: int | None = None
    states: int = 0
    megabytes: float = 0  # the peak, over what the process held before the search
    lower_bound: int | None = None


def measure(case: Case, strategy: str, seconds: float, cores: int | None = None) -> Run | None:
    """None if the strategy refuses the case."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_search, case, strategy, seconds, cores).result()


def _search(case: Case, strategy: str, seconds: float, cores: int | None) -> Run | None:
    task = case.task(strategy)
    assert task.problem.sight  # the baseline is given its sight too
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _peak_megabytes("self")
    try:
        result = run(task, Budget(seconds, cores=cores))
    except InputError:
        return None
    megabytes = _peak_megabytes("self") - before
    facts = result.moves, result.states, megabytes, result.lower_bound
    return Run(result.seconds, result.stopped_by is None, *facts)


def measure_baseline(program: Path, case: Case, seconds: float) -> Run:
    with subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdin is not None and process.stdout is not None
        process.stdin.write(_baseline_input(case.task().problem))
        process.stdin.close()
        deadline, megabytes = time.perf_counter() + seconds, 0.0
        while process.poll() is None:
            megabytes = max(megabytes, _peak_megabytes(process.pid))
            if time.perf_counter() > deadline:
                process.kill()
                return Run(seconds, megabytes=megabytes)
            time.sleep(0.01)
        moves, states, taken = process.stdout.read().split()
    return Run(float(taken), True, None if moves == "-1" else int(moves), int(states), megabytes)


def measure_annealing(program: Path, case: Case, seconds: float, first_length: int) -> int | None:
    """The moves of the shortest schedule that it finds."""
    command = [str(word) for word in (program, seconds, first_length, 1)]
    game = _baseline_input(case.task().problem)
    schedule = json.loads(
        subprocess.run(command, input=game, capture_output=True, text=True, check=True).stdout
    )
    return len(schedule) - 1 if schedule else None


def _baseline_input(problem: Problem) -> str:
    """`n K concurrent target_speed`, then each vertex's neighbours, then its sight; each list counted."""
    lists = [*problem.graph.neighbours, *(tuple(members(seen)) for seen in problem.sight)]
    head = len(problem.graph), problem.searchers, int(problem.concurrent), problem.target_speed or 0
    return "\n".join(" ".join(map(str, row)) for row in [head, *((len(row), *row) for row in lists)])


def _peak_megabytes(process: int | str) -> float:
    peak = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{process}/status").read_text())
    return int(peak[1]) * 1024 / 1e6 if peak else 0  # a process that has just ended has none
