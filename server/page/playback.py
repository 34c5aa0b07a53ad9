"""A schedule as the page plays it."""

from collections.abc import Hashable

from lvgs.server.base.refusals import Json
from lvgs.solver.game.chase import chase
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.problem import Problem, Schedule
from lvgs.solver.game.replay import escape, replay
from lvgs.solver.game.trace import trace
from lvgs.solver.search.result import Result

_TABULATED_ENTRIES = 60_000  # steps times vertices


def playback(problem: Problem, schedule: Schedule, tabulate: bool = True) -> Json:
    """A schedule step by step, with its trace unless that is huge, and the escape if it fails."""
    problem = problem.with_searchers(len(schedule[0])) if schedule else problem
    steps = replay(problem, schedule)
    tabulate = tabulate and len(steps) * len(problem.graph) <= _TABULATED_ENTRIES
    return {
        "steps": [{"at": step.at, "dirty": f"{step.dirty:x}"} for step in steps],
        "rows": [row._asdict() for row in trace(problem, steps)] if tabulate else None,
        "escape": escape(problem, steps),
        "cleared": not steps[-1].dirty,
    }


def shown_schedule(problem: Problem, result: Result) -> Schedule:
    """The result's schedule, or else a failing try. It is empty if there is neither."""
    schedule = in_numbers(problem, result.schedule or result.closest or [])
    return chase(problem, schedule) if result.closest else schedule


def in_numbers(problem: Problem, schedule: list[list[Hashable]]) -> Schedule:
    return read_schedule(problem.graph, [[str(vertex) for vertex in at] for at in schedule])
