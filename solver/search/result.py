"""The answer to a problem."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal

from lvgs.solver.base.phrases import counted

Status = Literal["cleared", "unclearable", "limit"]


@dataclass(frozen=True)
class Result:
    """`schedule[t][k]` is searcher k after t moves. Fields read as attributes or as keys."""

    status: Status
    moves: int | None
    optimal: bool
    lower_bound: int | None  # None when unclearable
    searchers: int
    schedule: list[list[Hashable]] | None
    states: int  # without λ
    seconds: float
    stopped_by: str | None = None  # such as "the time limit of 5 s", if the search did not finish
    closest: list[list[Hashable]] | None = field(default=None, repr=False)  # see Outcome
    too_few: int | None = None  # with `searchers min`: teams up to this size are proved unclearable

    def __getitem__(self, key: str) -> Any:
        return self.fewest if key == "fewest" else vars(self)[key]

    @property
    def fewest(self) -> bool:
        """Whether the team clears the graph, and every smaller one is proved not to."""
        return self.status == "cleared" and self.too_few == self.searchers - 1

    def to_json(self) -> dict[str, Any]:
        fields = {key: value for key, value in vars(self).items() if key not in ("closest", "too_few")}
        if self.schedule is not None:
            fields["schedule"] = [[str(vertex) for vertex in at] for at in self.schedule]
        if self.too_few is not None:
            fields |= {"fewest": self.fewest, "too_few": self.too_few}
        return {**fields, "seconds": round(self.seconds, 6), "version": 1}

    @property
    def verdict(self) -> str:
        """The result in one line."""
        team = counted(self.searchers, "searcher")
        if self.status == "unclearable":
            return f"Unclearable with {team}" + (" or fewer" if (self.too_few or 0) > 1 else "")
        bound = f"at least {counted(self.lower_bound or 0, 'move')}"
        too_few = f"; {self.too_few} {'is' if self.too_few == 1 else 'are'} too few" if self.too_few else ""
        if self.moves is None:
            whose = "" if self.too_few is None else f" for {team}"
            known = f": a schedule{whose}, if there is one, takes {bound}" if self.lower_bound else whose
            return f"Undecided at {self.stopped_by}{known}{too_few}"
        cleared = f"Cleared in {counted(self.moves, 'move')}"
        if self.too_few is not None and not self.fewest:
            return f"{cleared} by {team}, not proved the fewest at {self.stopped_by}{too_few}"
        if not self.optimal:
            cleared += ", not proved shortest" + (
                f" ({bound})" if self.stopped_by and self.lower_bound else ""
            )
        if self.fewest:
            cleared += f"{'' if self.optimal else ','} by {team}, the fewest possible{too_few}"
        return cleared


def result_so_far(
    stopped_by: str | None,
    seconds: float,
    *,
    searchers: int = 1,
    states: int = 0,
    lower_bound: int = 0,
    schedule: list[list[Hashable]] | None = None,
    too_few: int | None = None,
) -> Result:
    """Of a search that did not finish. Its schedule may be proved optimal all the same."""
    moves = len(schedule) - 1 if schedule else None
    optimal = moves is not None and moves <= lower_bound and too_few in (None, searchers - 1)
    status: Status = "cleared" if schedule else "limit"
    bound = moves if optimal else lower_bound
    return Result(
        status, moves, optimal, bound, searchers, schedule, states, seconds, stopped_by, None, too_few
    )
