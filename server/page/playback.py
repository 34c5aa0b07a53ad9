"""Problems, events and replays as the JSON that the page draws. static/model/types.js mirrors it."""

import math
import time
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median
from typing import Any

from lvgs.solver.base.bitsets import runs
from lvgs.solver.base.errors import InputError
from lvgs.solver.base.phrases import large_number
from lvgs.solver.game.chase import chase
from lvgs.solver.game.drawing import layout
from lvgs.solver.game.graph import Graph, Point
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.problem import Problem, Schedule, Task
from lvgs.solver.game.replay import escape, replay
from lvgs.solver.game.trace import state_label, trace
from lvgs.solver.search import events as ev
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.grain import Grain
from lvgs.solver.search.panorama import LEFT_OUT
from lvgs.solver.search.result import Result
from lvgs.solver.search.running import run
from lvgs.solver.search.strategies.full import hidden_components
from lvgs.solver.search.strategies.information import follow_searchers, move_between
from lvgs.solver.search.watching import watch

Json = dict[str, Any]

_LABELLED_STATES = 400
_TABULATED_ENTRIES = 60_000  # steps times vertices
_COUNTING_SECONDS = 0.05


def picture(problem: Problem) -> Json:
    """What the page needs to draw the problem."""
    graph = problem.graph
    positions = layout(graph)
    naive = len(graph) ** problem.searchers * 2 ** len(graph) + 1
    return {
        "labels": graph.labels,
        "edges": graph.edges,
        "positions": positions,
        "unit": graph.plan.cell if graph.plan else _edge_length(graph, positions),
        "plan": graph.plan and vars(graph.plan),
        "sight": [runs(bits) for bits in problem.sight],
        "searchers": problem.searchers,
        "start": problem.start,
        "unboundedTarget": problem.target_speed is None,
        "grain": Grain.for_drawing(len(graph))._asdict(),
        "leftOut": LEFT_OUT,
        "naiveStates": large_number(naive),
        "fullStates": _full_states(problem),
    }


def stream(task: Task, budget: Budget) -> Iterator[list[Any]]:
    """The search's events as short lists, each led by its name. The last is "finished"."""
    problem = task.problem
    for event in watch(task, budget):
        match event:
            case ev.Found(state, parent, depth, at, dirty):
                small = state <= _LABELLED_STATES and len(problem.graph) <= 200
                label = state_label(problem, at, dirty) if small else None
                yield ["found", state, parent, depth, at, f"{dirty:x}", label]
            case ev.Edge(source, target) if source == target:
                pass
            case ev.Landscape():
                yield ["landscape", event._asdict()]
            case ev.Best(schedule):
                yield ["best", playback(problem, schedule, tabulate=False)]
            case ev.Finished(result):
                yield ["finished", _finished(problem, result)]
            case _:
                if isinstance(event, ev.Team):
                    problem = problem.with_searchers(event.searchers)
                yield [type(event).__name__.lower(), *event]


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


def play(task: Task, schedule: Sequence[Sequence[str]], dirt: Sequence[str] | None = None) -> Json:
    """A player's schedule, in labels, replayed; `reach` is where each searcher may go next.

    With `dirt`, the steps are states of G_I, which do not say which searcher is which.
    """
    problem = players_problem(task, schedule)
    moves = read_schedule(problem.graph, schedule)
    if dirt is not None:
        moves = _through_states(problem, moves, dirt)
    replay(problem, moves)
    return playback(problem, moves) | {"reach": [problem.destinations(vertex) for vertex in moves[-1]]}


def hint(task: Task, schedule: Sequence[Sequence[str]], budget: Budget) -> Json:
    """The best way on from a player's schedule, which may be empty. `next` is null if none is known."""
    problem = players_problem(task, schedule)
    if schedule:
        last = replay(problem, read_schedule(problem.graph, schedule))[-1]
        if not last.dirty:
            raise InputError("The graph is already clear.", "schedule")
        problem = replace(problem, start=last.at, first_dirty=last.dirty)
    result = run(Task(problem), budget)
    way = _in_numbers(problem, result.schedule)[1 if schedule else 0] if result.schedule else None
    return {"status": result.status, "moves": result.moves, "optimal": result.optimal, "next": way}


def players_problem(task: Task, schedule: Sequence[Sequence[str]]) -> Problem:
    return task.problem.with_searchers(len(schedule[0]) or 1) if task.fewest and schedule else task.problem


def _through_states(problem: Problem, positions: Schedule, dirt: Sequence[str]) -> Schedule:
    try:
        replay(problem, positions[:1])
        states = [(tuple(sorted(at)), int(bits, 16)) for at, bits in zip(positions, dirt, strict=True)]
        if any(len(at) != problem.searchers or dirty & ~problem.graph.vertices for at, dirty in states):
            raise ValueError
        moves = [move_between(problem, *pair) for pair in pairwise(states)]
    except ValueError:
        raise InputError("These states are no path in the information graph.", "dirt") from None
    return follow_searchers(problem, [states[0][0], *moves])


def _in_numbers(problem: Problem, schedule: list[list[Hashable]]) -> Schedule:
    return read_schedule(problem.graph, [[str(vertex) for vertex in at] for at in schedule])


def _finished(problem: Problem, result: Result) -> Json:
    schedule = _in_numbers(problem, result.schedule or result.closest or [])
    if result.closest:
        schedule = chase(problem, schedule)
    return {
        "result": result.to_json(),
        "verdict": result.verdict,
        "playback": playback(problem, schedule) if schedule else None,
    }


def _edge_length(graph: Graph, positions: Sequence[Point]) -> float:
    lengths = [math.dist(positions[a], positions[b]) for a, b in graph.edges]
    return median([length for length in lengths if length] or [1.0])


def _full_states(problem: Problem) -> str | None:
    if problem.target_speed is not None:
        return None
    deadline = time.process_time() + _COUNTING_SECONDS
    count = 0
    for _, hidden in hidden_components(problem):
        if time.process_time() > deadline:
            return f"over {large_number(count)}"
        count += 2 ** len(hidden)
    return large_number(count)
