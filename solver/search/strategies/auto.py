"""`auto`: breadth-first search if the problem is small, or else the compiled search. `anytime`: its twin."""

import math

from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.events import Best, Bound, Edge, Found, Note, Search
from lvgs.solver.search.kernel.native import load
from lvgs.solver.search.strategies.bfs import bfs
from lvgs.solver.search.strategies.compiled import bfs_expands_at_most, compiled
from lvgs.solver.search.strategies.dfs import dfs
from lvgs.solver.search.strategies.information import SearchTree

# How long Python may search, in rough microseconds. They are counted, not timed, so pictures repeat.
_DRAWN_EFFORT = 500_000
_UNDRAWN_EFFORT = 400
_DRAWN_PLACEMENTS = 3_000

NO_KERNEL = Note(
    "The compiled search is not available, so this one runs in Python, far more slowly. "
    "Installing lvgs again should build it."
)


def auto(problem: Problem, budget: Budget) -> Search:
    if budget.drawn_states and load():
        # A viewer sees one search, the one that answers, so the choice is made beforehand.
        if _can_be_drawn(problem, budget):
            return (yield from bfs(problem, budget))
        yield SearchTree(problem).root()
        return (yield from compiled(problem, budget))
    placing, moving = _costs(problem)
    plain = bfs(problem, budget)
    effort, bound = _DRAWN_EFFORT if budget.drawn_states else _UNDRAWN_EFFORT, 0
    while effort > 0:
        try:
            event = next(plain)
        except StopIteration as end:
            return end.value
        yield event
        if isinstance(event, Bound):
            bound = event.moves
        elif isinstance(event, Found | Edge):
            effort -= moving if bound or (isinstance(event, Found) and event.parent) else placing
    if load() is None:
        return (yield from _in_python(problem, budget, plain))
    plain.close()
    return (yield from compiled(problem, budget, bound=bound))


def anytime(problem: Problem, budget: Budget) -> Search:
    """Spends most of its effort on shorter schedules, and the rest on the lower bound."""
    if load() is None:
        return (yield from _in_python(problem, budget, bfs(problem, budget)))
    yield SearchTree(problem).root()
    return (yield from compiled(problem, budget, anytime=True))


def _costs(problem: Problem) -> tuple[int, int]:
    """Of one placement and of one move, in Python."""
    size = len(problem.graph)
    return 10 + size // 100, 8 + size // 3 + size**2 // 4000


def _can_be_drawn(problem: Problem, budget: Budget) -> bool:
    """Whether G_I is small enough to be built whole, state by state, with no reduction."""
    size, team = len(problem.graph), problem.searchers
    placing, moving = _costs(problem)
    placements = 1 if problem.start else math.comb(size + team - 1, team)
    moves = (sum(reach.bit_count() for reach in problem.reach) / size) ** team
    effort = _DRAWN_EFFORT - placements * placing
    return placements <= _DRAWN_PLACEMENTS and bfs_expands_at_most(problem, budget, effort / (moves * moving))


def _in_python(problem: Problem, budget: Budget, exact: Search) -> Search:
    """Goes on with the exact search, in turns with an unseen `dfs` that finds some schedule meanwhile."""
    yield NO_KERNEL
    scout = dfs(problem, budget)
    while True:
        try:
            yield next(exact)
        except StopIteration as end:
            return end.value
        try:
            next(scout)
        except StopIteration as end:
            if end.value.schedule is None:
                return end.value
            yield Best(end.value.schedule)
            return (yield from exact)
