"""Looks for some team that clears the graph, while the search for the fewest is stuck on a smaller one."""

from collections.abc import Iterator
from dataclasses import replace

from lvgs.solver.base.sizes import MAX_SEARCHERS
from lvgs.solver.game.problem import Problem, Schedule
from lvgs.solver.search.budget import MEGABYTE, Budget, LimitReached
from lvgs.solver.search.events import Best, Bound, Counts, Event, Found, Landscape, Note, Team
from lvgs.solver.search.strategies.auto import anytime

_POLL = 0.02  # seconds
_VERTICES_A_SECOND = 500  # a first schedule takes longer on a larger graph
_FIRST_LEAP = 4  # searchers; with a few to spare a schedule is found far sooner


class Findings:
    """As much of one team's events as it takes to show its search later."""

    def __init__(self) -> None:
        self._picture: list[Event] = []  # λ and the landscape
        self._last: dict[type, Event] = {}
        self.best: Schedule | None = None

    def hear(self, event: Event) -> None:
        if isinstance(event, Landscape) or (isinstance(event, Found) and not event.state):
            self._picture.append(event)
        elif isinstance(event, Counts | Bound | Best):
            self._last[type(event)] = event
        if isinstance(event, Best):
            self.best = event.schedule

    def events(self) -> list[Event]:
        return self._picture + [self._last[kind] for kind in (Counts, Bound, Best) if kind in self._last]


class _Attempt:
    """`anytime` for one team. The kernel goes on searching between polls."""

    def __init__(self, problem: Problem, budget: Budget, searchers: int) -> None:
        self.searchers, self.findings, self.ended = searchers, Findings(), False
        # Whoever polls it keeps to the time limit. Two attempts may run at once.
        self._budget = replace(budget, seconds=None, stop=None, megabytes=budget.memory_limit / MEGABYTE / 2)
        self._events = anytime(problem.with_searchers(searchers), self._budget)

    @property
    def seconds(self) -> float:
        return self._budget.elapsed

    def poll(self) -> Iterator[Event]:
        until = self.seconds + _POLL
        try:
            while not self.ended:
                event = next(self._events)
                self.findings.hear(event)
                if isinstance(event, Landscape | Counts | Bound | Best):
                    yield event
                if isinstance(event, Counts) or (
                    self.seconds > until and not isinstance(event, Landscape | Best | Bound)
                ):
                    return
        except StopIteration as end:
            self.ended = True
            if self.findings.best is None and end.value.schedule:  # from Python, with no kernel
                self.findings.hear(best := Best(end.value.schedule))
                yield best
        except (LimitReached, MemoryError):
            self.ended = True

    def close(self) -> None:
        self._events.close()


class LargerTeams:
    """Shows the smallest team known to clear and keeps shortening its schedule, while smaller ones are tried.

    Sizes go up in leaps and come down by halving. When none is left, all get another try, twice as long.
    """

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.shown: _Attempt | None = None
        self.trial_seconds = max(1.0, len(problem.graph) / _VERTICES_A_SECOND)
        self._problem, self._budget = problem, budget
        self._trial: _Attempt | None = None
        self._failed = 0  # the largest team tried in vain

    def advance(self, undecided: int) -> Iterator[Event]:
        """Takes a moment. All teams below `undecided` are proved too few."""
        if self.shown:
            yield from self.shown.poll()
        if self._trial and self._trial.searchers <= undecided:
            self._end_trial()
        if not self._trial and (size := self._next_size(undecided)):
            self._trial = _Attempt(self._problem, self._budget, size)
        if not (trial := self._trial):
            return
        list(trial.poll())
        if trial.findings.best:
            if self.shown:
                self.shown.close()
            self.shown, self._trial = trial, None
            yield Team(trial.searchers, undecided - 1)
            yield Note(f"A smaller team was left undecided, but one of {trial.searchers} is enough.")
            yield from trial.findings.events()
        elif trial.ended or trial.seconds > self.trial_seconds:
            self._end_trial()

    def done(self, undecided: int) -> bool:
        """Whether more time would bring nothing."""
        return self._enough() <= undecided + 1 and (self.shown is None or self.shown.ended)

    def close(self) -> None:
        for attempt in filter(None, (self.shown, self._trial)):
            attempt.close()
        self.shown = self._trial = None

    def _enough(self) -> int:
        return self.shown.searchers if self.shown else MAX_SEARCHERS + 1

    def _next_size(self, undecided: int) -> int | None:
        if undecided + 1 >= self._enough():
            return None
        if self._failed + 1 >= self._enough():
            self._failed, self.trial_seconds = 0, 2 * self.trial_seconds
        failed = max(self._failed, undecided)
        if self.shown:
            return (failed + self._enough()) // 2
        return min(failed + _FIRST_LEAP + (failed - undecided), MAX_SEARCHERS)

    def _end_trial(self) -> None:
        assert self._trial
        self._trial.close()
        self._failed, self._trial = self._trial.searchers, None
