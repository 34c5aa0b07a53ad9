"""The compiled search as a strategy: it reports its landscape, bounds and schedules, but no single states."""

from dataclasses import replace

from lvgs.solver.game.problem import Problem
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.events import Best, Bound, Counts, Note, Outcome, Search
from lvgs.solver.search.kernel.native import ALL_REDUCTIONS, Job, Reduction, Status

_REPORT_EVERY = 0.02  # seconds
_NO_PROOF = Note(
    "There are too many states to try them all within the memory limit, so the search may find "
    "a schedule but not prove it shortest."
)


def compiled(
    problem: Problem,
    budget: Budget,
    reductions: Reduction = ALL_REDUCTIONS,
    anytime: bool = False,
    bound: int = 0,
) -> Search:
    """`bound` is a lower bound that has been reported already."""
    reported = 0  # the length of the best schedule
    proof_lost = False
    with Job(problem, budget, reductions, anytime) as job:
        while True:
            report = job.report(_REPORT_EVERY)
            yield from job.landscapes()
            if report.best != reported:
                reported = report.best
                yield Best(job.schedule())
            if report.lower_bound > bound and not report.closest:
                bound = report.lower_bound
                yield Bound(bound)
            yield Counts(report.states, report.expanded, (1, *job.layers()))
            whole = (
                report.status != Status.RUNNING or not budget.grain
            )  # the last snapshot follows the answer
            if whole and report.closest:
                return Outcome(None, closest=job.schedule(closest=True))
            if whole and report.best and bound >= report.best - 1:
                return Outcome(job.schedule(), optimal=True)
            if report.proof_lost and not proof_lost:
                proof_lost = True
                yield _NO_PROOF
            if report.status == Status.OUT_OF_TIME:
                raise budget.out_of_time()
            if report.status in (Status.OUT_OF_MEMORY, Status.GAVE_UP):
                raise budget.out_of_memory()


def bfs_expands_at_most(problem: Problem, budget: Budget, states: float) -> bool:
    """Whether `bfs` would end so soon. The kernel, with no reduction, tells in about a millisecond."""
    with Job(problem, replace(budget, grain=None, cores=1), Reduction(0), anytime=False) as job:
        while (report := job.report(0.0005)).status == Status.RUNNING and report.expanded <= states:
            pass
        return report.status == Status.DECIDED and report.expanded <= states
