"""`--searchers min`: tries ever larger teams with any strategy, until one clears the graph."""

import time
from collections.abc import Iterator
from contextlib import closing

from lvgs.solver.base.bitsets import members
from lvgs.solver.base.sizes import MAX_SEARCHERS
from lvgs.solver.game import rules
from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget, LimitReached
from lvgs.solver.search.events import Best, Counts, Event, Note, Search, Team, TooFew
from lvgs.solver.search.strategies.checking import Strategy, limited
from lvgs.solver.search.strategies.larger_teams import Findings, LargerTeams

# Processor seconds after which larger teams are tried alongside a compiled search that has no schedule.
_PATIENCE = 3.0
# Seconds spent on larger teams when one is left undecided. Under a time limit they are kept back from it.
_LARGER_TEAMS = 4.0
_SHARE_OF_LIMIT = 0.25
_AFTER_STOP = 0.4


def fewest(strategy: Strategy, problem: Problem, budget: Budget, first_team: int = 1) -> Search:
    budget.memory_left()  # every team's memory counts from here
    impatient_at = time.process_time() + _PATIENCE
    with closing(LargerTeams(problem, budget)) as larger:
        for size in range(first_team, MAX_SEARCHERS + 1):
            team = problem.with_searchers(size)
            outcome = yield from _try_team(strategy, team, budget, larger, impatient_at)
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


def _try_team(
    strategy: Strategy, problem: Problem, budget: Budget, larger: LargerTeams, impatient_at: float
) -> Search:
    """While a larger team is on show, this one searches unseen, until it has a schedule of its own."""
    size, findings = problem.searchers, Findings()
    known = larger.shown.findings.best if larger.shown and larger.shown.searchers == size else None
    if known:
        larger.close()
    yield TooFew(size - 1) if larger.shown else Team(size, size - 1)
    if known:
        yield Best(known)
    kept_back = min(_LARGER_TEAMS, _SHARE_OF_LIMIT * (budget.seconds or 0))
    try:
        with closing(limited(strategy, problem, budget.for_team(size))) as events:
            while known or larger.shown or budget.seconds_left() > kept_back or budget.elapsed < 0.01:
                event = next(events)
                if isinstance(event, Best):
                    if known and len(event.schedule) >= len(known):
                        continue
                    known = event.schedule
                    yield from _take_over(larger, size, findings)
                findings.hear(event)
                if not larger.shown:
                    yield event
                if not known and isinstance(event, Counts) and time.process_time() >= impatient_at:
                    yield from larger.advance(size)
        raise budget.out_of_time()
    except StopIteration as end:
        if end.value.schedule is not None:
            yield from _take_over(larger, size, findings)
        return end.value
    except LimitReached:
        if not known:
            yield from _last_offer(larger, size, budget)
        raise


def _take_over(larger: LargerTeams, size: int, findings: Findings) -> Iterator[Event]:
    """The team clears, so no larger one matters any more."""
    unseen = larger.shown is not None
    larger.close()
    if unseen:
        yield Team(size, size - 1)
        yield from findings.events()


def _last_offer(larger: LargerTeams, undecided: int, budget: Budget) -> Iterator[Event]:
    stop = budget.stop or (lambda: False)
    stopped = stop()
    seconds = min(_AFTER_STOP * (not larger.shown) if stopped else _LARGER_TEAMS, budget.seconds_left())
    deadline = budget.elapsed + seconds
    larger.trial_seconds = min(larger.trial_seconds, seconds / 2)
    while budget.elapsed < deadline and not larger.done(undecided) and (stopped or not stop()):
        yield from larger.advance(undecided)
