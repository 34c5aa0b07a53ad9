"""`--searchers min`: tries ever larger teams with any strategy, until one clears the graph."""

from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace

from lvgs.solver.base.bitsets import members
from lvgs.solver.base.sizes import MAX_SEARCHERS
from lvgs.solver.game import rules
from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget, LimitReached
from lvgs.solver.search.events import Best, Bound, Counts, Event, Landscape, Note, Search, Team
from lvgs.solver.search.strategies.auto import anytime
from lvgs.solver.search.strategies.checking import Strategy, limited

# Seconds spent on larger teams when one is left undecided. Under a time limit they are kept back from it.
_LARGER_TEAMS = 4.0
_SHARE_OF_LIMIT = 0.25
_AFTER_STOP = 0.4
_TRIALS = 6  # enough to get to the largest team by doubling


def fewest(strategy: Strategy, problem: Problem, budget: Budget) -> Search:
    budget.memory_left()  # every team's memory counts from here
    for size in range(1, MAX_SEARCHERS + 1):
        yield Team(size, size - 1)
        outcome = yield from _try_team(strategy, problem.with_searchers(size), budget)
        if outcome.schedule is not None:
            break
        if _out_of_sight(problem):
            yield Note(
                "No team is large enough: some vertex cannot be seen from anywhere that it can get to."
            )
            break
    return outcome


def _out_of_sight(problem: Problem) -> bool:
    if problem.start is None:
        return False
    graph = problem.graph
    return bool(rules.place(problem, tuple(members(graph.component(problem.start[0], graph.vertices)))))


def _try_team(strategy: Strategy, problem: Problem, budget: Budget) -> Search:
    kept_back = min(_LARGER_TEAMS, _SHARE_OF_LIMIT * (budget.seconds or 0))
    clears = False
    try:
        with closing(limited(strategy, problem, budget.for_team(problem.searchers))) as events:
            while clears or budget.seconds_left() > kept_back or budget.elapsed < 0.01:
                event = next(events)
                clears = clears or isinstance(event, Best)
                yield event
        raise budget.out_of_time()
    except StopIteration as end:
        return end.value
    except LimitReached:
        if not clears:
            yield from _offer_larger_team(problem, budget)
        raise


def _offer_larger_team(undecided: Problem, budget: Budget) -> Iterator[Event]:
    """Yields a schedule of the smallest larger team for which `anytime` finds one in a share of the time."""
    stopped = budget.stop is not None and budget.stop()
    seconds = min(_AFTER_STOP if stopped else _LARGER_TEAMS, budget.seconds_left())
    deadline = budget.elapsed + seconds
    failed, enough, more = undecided.searchers, MAX_SEARCHERS + 1, 1
    found: list[Event] = []
    while failed + 1 < enough and (left := deadline - budget.elapsed) > 0:
        size = (failed + enough) // 2 if found else min(undecided.searchers + more, MAX_SEARCHERS)
        stop = None if stopped else budget.stop
        short = replace(budget, seconds=min(left, seconds / _TRIALS), stop=stop)
        if events := _findings(undecided.with_searchers(size), short):
            enough, found = size, events
        else:
            failed, more = size, 2 * more
    if found:
        yield Team(enough, undecided.searchers - 1)
        yield Note(f"A team of {undecided.searchers} was left undecided, but one of {enough} is enough.")
        yield from found


def _findings(problem: Problem, budget: Budget) -> list[Event]:
    """The landscape of `anytime` and its last totals, bound and schedule; nothing if it finds no schedule."""
    landscape: list[Event] = []
    last: dict[type, Event] = {}
    with suppress(LimitReached):
        for event in limited(anytime, problem, budget):
            last[type(event)] = event
            landscape += [event] * isinstance(event, Landscape)
    return landscape + [last[kind] for kind in (Counts, Bound, Best) if kind in last] if Best in last else []
