"""How long the search of the continuous game goes on. A proof for its cells is worth little waiting."""

import copy
import math
import time

from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget, Limit
from lvgs.solver.search.events import Best, Event, Team, TooFew

ENOUGH = Limit("the usual effort")

_KEPT_BACK = 0.35  # of a time limit at most, for pulling the paths taut and checking them
_VERTICES_A_SECOND = 100  # and no more than these will need
# Seconds, if there is no time limit:
_FOR_A_SMALLER_TEAM = 20.0
_FOR_FEWER_MOVES = 4  # stalls


class Patience:
    """Its budget stops the search once there is a schedule, and none shorter has come for `stall` seconds.
    Those are the processor's, so that a busy machine gives as good an answer.

    If the caller has a schedule for a `fallback` team, it does not wait for ever for a first one.
    """

    def __init__(self, budget: Budget, problem: Problem, stall: float, fallback: int | None) -> None:
        self._whole, self._stall, self._fallback = budget, stall, fallback
        self.budget = copy.copy(budget)
        self.budget.stop = self._stop
        if budget.seconds is not None:
            kept = min(_KEPT_BACK * budget.seconds_left(), 1 + len(problem.graph) / _VERTICES_A_SECOND)
            self.budget.seconds = budget.seconds - kept
        self._began, self._hunt_ends = time.process_time(), budget.elapsed + _FOR_A_SMALLER_TEAM
        self._first = self._last = math.inf  # when the team on show got its first and its latest schedule
        self._searchers, self._too_few = problem.searchers, problem.searchers - 1
        self._spent = False

    def hear(self, event: Event) -> None:
        match event:
            case Team():
                self._searchers, self._too_few = event
                self._first = self._last = math.inf
            case TooFew():
                self._too_few = event.searchers
            case Best():
                self._last = time.process_time()
                self._first = min(self._first, self._last)

    def limit(self, reported: str | None) -> str | None:
        """What stopped the search, in the user's terms."""
        if isinstance(reported, Limit) and reported.kind == "time":
            return self._whole.out_of_time().limit
        return ENOUGH if reported and self._spent else reported

    def _stop(self) -> bool:
        whole, now = self._whole, time.process_time()
        if whole.stop is not None and whole.stop():
            return True
        hunted = whole.seconds is None and whole.elapsed > self._hunt_ends
        if self._first == math.inf:
            waited = now > self._began + _FOR_FEWER_MOVES * self._stall
            known = self._fallback
            self._spent = known is not None and (hunted or (waited and known <= self._searchers))
        elif self._too_few < self._searchers - 1:
            self._spent = hunted and now > self._first + self._stall
        else:
            capped = whole.seconds is None and now > self._first + _FOR_FEWER_MOVES * self._stall
            self._spent = capped or now > (self._first if hunted else self._last) + self._stall
        return self._spent
