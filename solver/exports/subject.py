"""What an export is made from."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.phrases import counted
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.problem import Problem, Task
from lvgs.solver.game.replay import Step, replay
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.events import Event, Finished, Landscape
from lvgs.solver.search.grain import Grain
from lvgs.solver.search.kernel.native import load
from lvgs.solver.search.panorama import Panorama
from lvgs.solver.search.result import Result
from lvgs.solver.search.running import run
from lvgs.solver.search.watching import watch

DEFAULT_BASE = "http://127.0.0.1:5000/"

Labels = Sequence[Sequence[str]]


class Undecided(InputError):
    """The search reached a limit before it had a schedule to show."""


def _drain(events: Iterable[Event], _budget: Budget) -> Result:
    return next(event.result for event in events if isinstance(event, Finished))


@dataclass
class Subject:
    """A task, solved only when an export asks for what it does not yet know."""

    task: Task
    budget: Budget
    schedule: Labels | None = None  # shown instead of a solved one; it need not clear
    step: int | None = None  # 0 is the placement
    base: str = DEFAULT_BASE
    solve: Callable[[Task, Budget], Result] = run
    follow: Callable[[Iterable[Event], Budget], Result] = _drain  # runs a watched search to its end
    shown: Panorama | None = None  # a landscape that the caller has already, in place of a search
    graph_only: bool = False  # whether an animation leaves the landscape out
    notes: list[str] = field(default_factory=list, init=False)  # what the export had to leave out
    stopped: bool = field(default=False, init=False)  # whether the budget ended something undecided

    @cached_property
    def result(self) -> Result:
        result = self.solve(self.task, self.budget)
        self.stopped = result.status == "limit"
        return result

    def survey(self, grain: Grain, enough: Callable[[Panorama], bool] | None = None) -> Panorama:
        """Searches as the page does, which also settles `result`. It ends early once there is `enough`."""
        panorama = Panorama(grain, self.task.problem.searchers)

        def events() -> Iterator[Event]:
            for event in watch(self.task, self.budget, grain):
                panorama.hear(event)
                if enough and isinstance(event, Landscape) and enough(panorama):
                    self.budget.stop = lambda: True
                yield event

        self.result = self.follow(events(), self.budget)
        self.stopped = self.result.status == "limit"
        return panorama

    @cached_property
    def panorama(self) -> Panorama:
        """Ask for it before `result` or `steps`, and the one search gives all three."""
        if self.shown:
            return self.shown
        panorama = self.survey(Grain.for_drawing(len(self.task.problem.graph)))
        # Only a viewer gets a small problem from `bfs`, whose schedule may not be that of the other exports.
        if (
            self.task.strategy == "auto"
            and panorama.search == "states"
            and not self.stopped
            and load()
            and not self.task.problem.continuous
        ):
            usual = run(Task(self.problem), replace(self.budget, drawn_states=0, grain=None))
            if (usual.status, usual.moves) == (self.result.status, self.result.moves):
                self.result = replace(self.result, schedule=usual.schedule, closest=usual.closest)
        if found := self.result.schedule or self.result.closest:
            panorama.path = [step.dirty.bit_count() for step in self._replay(found)]
        return panorama

    @cached_property
    def problem(self) -> Problem:
        """With the size of the team settled, if the task asks for the fewest searchers."""
        if self.task.problem.continuous:
            return self.result.searched or self.task.problem
        if not self.task.fewest:
            return self.task.problem
        return self.task.problem.with_searchers(
            len(self.schedule[0]) or 1 if self.schedule else self.result.searchers
        )

    @cached_property
    def steps(self) -> list[Step]:
        """The given schedule, the solved one, or for an unclearable graph the best attempt."""
        if self.schedule is not None:
            return self._replay(self.schedule)
        found = self.result.schedule or self.result.closest
        if found is None:
            error = Undecided if self.stopped else InputError
            raise error(f"There is no schedule to show. {self.result.verdict}.")
        return self._replay(found)

    def _replay(self, schedule: Sequence[Sequence[Hashable]]) -> list[Step]:
        labels = [[str(vertex) for vertex in at] for at in schedule]
        return replay(self.problem, read_schedule(self.problem.graph, labels))

    @property
    def chosen_step(self) -> int:
        last = len(self.steps) - 1
        if self.step is not None and not 0 <= self.step <= last:
            raise InputError(
                f"There is no step {quote(self.step)}: the steps go from 0, the placement, to {last}.", "step"
            )
        return self.step or 0

    @property
    def verdict(self) -> str:
        """What `steps` achieves, in one line."""
        moves = counted(len(self.steps) - 1, "move")
        left = self.steps[-1].dirty.bit_count()
        leaves = f"leaves {counted(left, 'vertex', 'vertices')} dirty"
        if self.schedule is not None:
            return f"Not cleared: this schedule of {moves} {leaves}" if left else f"Cleared in {moves}"
        return self.result.verdict + (f"; the best attempt {leaves}" if left else "")
