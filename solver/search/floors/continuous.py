"""The continuous game: chooses a planner, searches its graph, and reports only checked paths."""

import math
from contextlib import closing, suppress
from dataclasses import replace

from lvgs.solver.base.errors import InputError
from lvgs.solver.base.sizes import MAX_SEARCHERS
from lvgs.solver.game import rules
from lvgs.solver.game.continuous.cell_walks import cell_walks
from lvgs.solver.game.continuous.corridor import corridor
from lvgs.solver.game.continuous.face_walks import face_walks
from lvgs.solver.game.continuous.faces import IN_LINE, TooManyFaces, faces
from lvgs.solver.game.continuous.guards import Sweeps, sweeps
from lvgs.solver.game.continuous.pieces import TooManyPieces, usual_cell
from lvgs.solver.game.continuous.taut import Walks
from lvgs.solver.game.continuous.walls import Walls
from lvgs.solver.game.continuous.whole_cells import WholeCells, whole_cells
from lvgs.solver.game.floorplan import floor_polygons
from lvgs.solver.game.graph import Paths
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.problem import Problem, Schedule, Task
from lvgs.solver.game.shadows import checking
from lvgs.solver.search.budget import Budget, Limit, LimitReached, drawable_states
from lvgs.solver.search.events import Best, Finished, Note, Progress, Recast, Team
from lvgs.solver.search.floors.patience import Patience
from lvgs.solver.search.floors.stages import GraphSearch, Staged, staged
from lvgs.solver.search.result import Result, result_so_far

_TOLERANCES = (IN_LINE, 100 * IN_LINE)  # the second is for corners that are all but in line
_SEARCHED_FACES = 3000  # of more, only those near a first route are searched for a shorter one
_EXACT_STALL, _LEAST_STALL, _PIECES_A_SECOND = 0.25, 1.0, 500  # see Patience
_REFINED_UP_TO = 800  # pieces; if a team fails on no more, it gets another try on finer ones
_SWEPT_FROM = 600  # pieces; on so many, the search may find no schedule at all
_ATTEMPTED_UP_TO = 200  # corners; with no more, a team that is known to fail still shows its best attempt
_DIGITS = 5  # of a point on a path, after the first of the floor's size
_AFTER_STOP = 5.0  # seconds that the check may still take
_AFTER_LIMIT = 0.4  # the same, as a share of the time limit


class _Unsound(Exception):
    """The checker found a hiding place."""


def search_continuous(task: Task, budget: Budget, search: GraphSearch) -> Staged[None]:
    planning = _Planning(task, budget, search)
    try:
        result = yield from planning.answer()
    except LimitReached as limit:
        result = planning.undecided(limit.limit)
    except _Unsound:
        result = planning.undecided(Limit("the precision of the plan's corners"))
    yield planning.progress._replace(seconds=budget.elapsed)
    yield Finished(replace(result, seconds=budget.elapsed))


class _Planning:
    def __init__(self, task: Task, budget: Budget, search: GraphSearch) -> None:
        problem = task.problem
        assert problem.graph.plan and problem.graph.positions
        self.task, self.budget, self._search_graph = task, budget, search
        self.plan = problem.graph.plan
        self.polygons = floor_polygons(self.plan)
        self.walls = Walls(self.polygons)
        self.starts = [complex(self.walls.inward(problem.graph.positions[at])) for at in problem.start or ()]
        self.too_few = self.walls.least_searchers - 1  # for the floor itself
        self.progress = Progress(0, 0, 0, (), 0)

    def answer(self) -> Staged[Result]:
        fewest, team = self.task.fewest, self.task.problem.searchers
        if self.too_few >= (MAX_SEARCHERS if fewest else team):
            return (yield from self._hopeless(MAX_SEARCHERS if fewest else team))
        if team == 1 and not self.too_few and (result := (yield from self._alone())):
            if not fewest or result.status != "unclearable":
                return result
            self.too_few = 1
        return (yield from self._together(self.too_few + 1 if fewest else team))

    def undecided(self, limit: Limit) -> Result:
        team = self.too_few + 1 if self.task.fewest else self.task.problem.searchers
        result = result_so_far(limit, 0, searchers=team, states=self.progress.states)
        return replace(result, too_few=self.too_few if self.task.fewest else None)

    def _hopeless(self, team: int) -> Staged[Result]:
        if self.walls.parts > 1:
            yield Note("Each piece of the floor needs a searcher of its own, and two if it has an obstacle.")
        else:
            yield Note("A target can always keep an obstacle between itself and one searcher.")
        result = result_so_far(None, 0, searchers=team)
        if team == 1 and len(self.walls.corners) <= _ATTEMPTED_UP_TO:
            with suppress(LimitReached):
                result = yield from self._on_cells((yield from self._cells()), team)
        too_few = team if self.task.fewest else None
        return replace(
            result, status="unclearable", lower_bound=None, stopped_by=None, too_few=too_few, planner="exact"
        )

    def _alone(self) -> Staged[Result | None]:
        """None if the exact planner cannot answer."""
        with suppress(TooManyFaces):
            for tolerance in _TOLERANCES:
                with suppress(_Unsound):
                    return (yield from self._on_faces(tolerance))
        yield Note("This floor is too intricate for the exact planner, so it is cut into cells.")
        return None

    def _on_faces(self, tolerance: float) -> Staged[Result]:
        start, check = self.starts[0] if self.starts else None, self.budget.check
        cut = yield from staged("Cutting the floor into faces", faces(self.walls, tolerance), check)
        if narrowed := len(cut.regions) > _SEARCHED_FACES:
            cut = yield from staged("Looking for a route", corridor(cut, start, _SEARCHED_FACES), check)
        problem = cut.problem(self.plan, start)
        result = yield from self._search(Task(problem, self.task.strategy), _EXACT_STALL)
        result = replace(result, planner="exact", too_few=0 if self.task.fewest else None)
        if narrowed and result.moves:
            result = replace(result, optimal=False, lower_bound=0)
        if schedule := _schedule(result):
            result = yield from self._walked(result, *face_walks(cut, schedule, start))
        return result

    def _together(self, team: int) -> Staged[Result]:
        cells = yield from self._cells()
        if self.task.fewest and team == 2 and self._may_refine(cells):
            # Two are the fewest for certain if they are enough, which is worth finer cells.
            result = yield from self._on_cells(cells, team, walk_attempt=False)
            if result.status != "unclearable":
                return replace(result, too_few=self.too_few)
            cells = yield from self._cells(cells.size / 2)
        result = yield from self._on_cells(cells, team, self.task.fewest)
        if result.status == "unclearable" and not self.task.fewest and self._may_refine(cells):
            result = yield from self._on_cells((yield from self._cells(cells.size / 2)), team)
        if self.task.fewest:
            return replace(result, too_few=self.too_few, too_few_on_cells=result.too_few)
        return result

    def _may_refine(self, cells: WholeCells) -> bool:
        return not self.plan.asked and len(cells.regions) <= _REFINED_UP_TO

    def _cells(self, size: float | None = None) -> Staged[WholeCells]:
        size = size or (self.plan.asked / self.walls.size if self.plan.asked else usual_cell(self.walls))
        while True:
            try:
                work = whole_cells(self.walls, size)
                return (yield from staged("Cutting the floor into cells", work, self.budget.check))
            except TooManyPieces:
                if self.plan.asked:
                    raise
                if (size := 2 * size) > 0.2:
                    raise InputError("The floor is too intricate to cut into cells.", "graph") from None

    def _on_cells(
        self, cells: WholeCells, team: int, fewest: bool = False, walk_attempt: bool = True
    ) -> Staged[Result]:
        starts = self.starts[:1] * team if self.task.fewest else self.starts
        problem = cells.problem(self.plan, team, starts)
        known = yield from self._sweeps(problem)
        if known and known.searchers > (MAX_SEARCHERS if fewest else team):
            yield Note(f"A team of {known.searchers:,} is known to be enough.")
            known = None
        stall = max(_LEAST_STALL, len(problem.graph) / _PIECES_A_SECOND)
        result = yield from self._search(Task(problem, self.task.strategy, fewest), stall, bool(known))
        if known and (not result.schedule or known.searchers < result.searchers):
            result = yield from self._swept(known, result, problem.with_searchers(max(known.searchers, team)))
        result = replace(result, planner="whole cells")
        if (schedule := _schedule(result)) and (result.schedule or walk_attempt):
            starts = starts[:1] * result.searchers if fewest else starts
            result = yield from self._walked(result, *cell_walks(cells, problem.graph, schedule, starts))
        return result

    def _sweeps(self, problem: Problem) -> Staged[Sweeps | None]:
        if len(problem.graph) < _SWEPT_FROM or (problem.start and self.walls.parts > 1):
            return None
        left = self.budget.seconds_left()
        work = sweeps(problem, lambda: self.budget.seconds_left() < 0.8 * left < math.inf)
        return (yield from staged("Looking for a team", work, self.budget.check))

    def _swept(self, known: Sweeps, searched: Result, problem: Problem) -> Staged[Result]:
        """In place of a search that found nothing better."""
        schedule = known.schedule(problem)
        if searched.too_few is not None:
            yield Team(problem.searchers, searched.too_few)
        yield Best(schedule)
        result = result_so_far(
            searched.stopped_by,
            0,
            searchers=problem.searchers,
            states=searched.states,
            schedule=[list(problem.graph.names(at)) for at in schedule],
            too_few=searched.too_few,
        )
        return replace(result, searched=problem)

    def _search(self, task: Task, stall: float, fallback: bool = False) -> Staged[Result]:
        problem = task.problem
        if self.budget.grain:
            self.budget.grain = self.budget.grain.fitted(rules.place(problem, ()).bit_count())
        patience = Patience(self.budget, len(problem.graph), stall, fallback)
        patience.budget.drawn_states = min(self.budget.drawn_states, drawable_states(len(problem.graph)))
        yield Recast(problem)
        if self.task.fewest and not task.fewest:
            yield Team(problem.searchers, problem.searchers - 1)
        with closing(self._search_graph(task, patience.budget)) as events:
            for event in events:
                patience.hear(event)
                if isinstance(event, Finished):
                    result = event.result
                else:
                    self.progress = event if isinstance(event, Progress) else self.progress
                    yield event
        searched = problem.with_searchers(result.searchers)
        return replace(result, stopped_by=patience.limit(result.stopped_by), searched=searched)

    def _walked(self, result: Result, walks: Walks, reached: list[int]) -> Staged[Result]:
        """With its paths. They are checked just as they are reported, the tidiest first."""
        plain = self._paths(walks)
        if not result.schedule:
            return replace(result, attempt=plain[0], times=[plain[1][step] for step in reached])
        left = self.budget.seconds_left()

        def in_time() -> None:
            self.budget.check()
            if self.budget.seconds_left() < 0.6 * left < math.inf:
                raise self.budget.out_of_time()

        with suppress(LimitReached):
            yield from staged("Pulling the paths taut", walks.tighten(), in_time)
        taut = self._paths(walks)
        choices = [(self._rounded(taut[0]), taut[1]), taut, plain]
        for paths, times in (choice for at, choice in enumerate(choices) if choice not in choices[:at]):
            with suppress(InputError):  # a way through a wall
                work = checking(self.polygons, paths, times if result.planner == "whole cells" else ())
                check = yield from staged("Checking the paths", work, _Grace(self.budget).check)
                if check.cleared:
                    result = result.with_paths(self.plan, paths).with_check(self.plan, check)
                    return replace(result, times=[times[step] for step in reached])
        raise _Unsound

    def _rounded(self, paths: Paths) -> Paths:
        digits, exact = _DIGITS - math.floor(math.log10(self.walls.size)), int(bool(self.starts))
        return [
            [*path[:exact], *((round(x, digits), round(y, digits)) for x, y in path[exact:])]
            for path in paths
        ]

    def _paths(self, walks: Walks) -> tuple[Paths, list[float]]:
        places, times = walks.paths()
        return [list(self.walls.outward(path)) for path in places], times.tolist()


class _Grace:
    """A plan that is found would be lost if its check ended at once with the search."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._deadline = budget, math.inf

    def check(self) -> None:
        try:
            self._budget.check()
        except LimitReached as reached:
            grace = (
                1 + _AFTER_LIMIT * (self._budget.seconds or 0)
                if reached.limit.kind == "time"
                else _AFTER_STOP
            )
            self._deadline = min(self._deadline, self._budget.elapsed + grace)
            if self._budget.elapsed > self._deadline:
                raise


def _schedule(result: Result) -> Schedule:
    assert result.searched
    labels = [list(map(str, at)) for at in result.schedule or result.closest or []]
    return read_schedule(result.searched.graph, labels)
