"""Changes of the rules that might make an unclearable graph clearable."""

from typing import Any, NamedTuple

from lvgs.solver.game.problem import Task
from lvgs.solver.inputs.options import all_options


class Remedy(NamedTuple):
    name: str
    title: str
    options: dict[str, Any]  # the first is the change, and any other follows from it


def remedies(task: Task) -> list[Remedy]:
    now, found = all_options(task), []
    if not task.fewest:
        team = {"searchers": now["searchers"] + 1, "start": now["start"] and [*now["start"], now["start"][0]]}
        found.append(Remedy("searcher", "one more searcher", team))
    if isinstance(now["range"], int):
        found.append(Remedy("range", "more range", {"range": now["range"] + 1}))
    if task.problem.concurrent and not task.problem.continuous:
        found.append(Remedy("sequential", "sequential moves", {"moves": "sequential"}))
    return found
