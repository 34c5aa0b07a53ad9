"""Holds a search to its budget."""

from collections.abc import Callable
from contextlib import closing

from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget, LimitReached
from lvgs.solver.search.events import Best, Bound, Landscape, Search

Strategy = Callable[[Problem, Budget], Search]

_CHECK_EVERY = 0.01  # seconds


def limited(strategy: Strategy, problem: Problem, budget: Budget) -> Search:
    """Raises LimitReached at a limit. A strategy has to yield often: the budget is checked between events."""
    next_check = _CHECK_EVERY
    with closing(strategy(problem, budget)) as events:
        try:
            while True:
                yield (event := next(events))
                # These come together with the totals, and a limit must not part them.
                if (now := budget.elapsed) >= next_check and not isinstance(event, Landscape | Best | Bound):
                    next_check = now + _CHECK_EVERY
                    budget.check()
        except StopIteration as end:
            return end.value
        except MemoryError:
            raise LimitReached("the end of this machine's memory") from None
