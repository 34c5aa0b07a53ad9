"""Options, under the names that the CLI, links, problem files and the page all share."""

import math
import re
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

from lvgs.solver.base.bitsets import bitset
from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.phrases import counted
from lvgs.solver.base.sizes import MAX_SEARCHERS
from lvgs.solver.game.graph import Graph
from lvgs.solver.game.notation import read_positions
from lvgs.solver.game.problem import Positions, Problem, Task
from lvgs.solver.game.sight import SIGHT_MODELS
from lvgs.solver.search.strategies import STRATEGIES

# A value is text as typed, or its JSON equivalent. None and "" mean not given.
Options = Mapping[str, Any]

OPTION_NAMES = (
    "game",
    "sight",
    "range",
    "sight-matrix",
    "searchers",
    "start",
    "moves",
    "target-speed",
    "searcher-speed",
    "strategy",
)

_ONE_EDGE = {"searcher-speed": 1, "sight": "range"}
GAMES: dict[str, dict[str, Any]] = {
    "paper": {**_ONE_EDGE, "moves": "concurrent", "target-speed": "inf"},
    "cops": {**_ONE_EDGE, "moves": "sequential", "target-speed": 1},
    "zero-visibility-cops": {**_ONE_EDGE, "moves": "sequential", "target-speed": 1, "range": 0},
    "lions": {**_ONE_EDGE, "moves": "concurrent", "target-speed": 1, "range": 0},
}


def make_task(graph: Graph, options: Options | None = None) -> Task:
    """Checks the options and fills in the defaults.

    `sight-matrix` is a square table of 0 and 1, or the text of one in any format that the readers know.
    """
    given = _given(options or {})
    fewest = _word(given.get("searchers")) == "min"
    searchers, start = _team(graph, given, fewest)
    model, reach, matrix = _sight(graph, given)
    problem = Problem(
        graph,
        model,
        reach,
        matrix,
        searchers,
        start,
        concurrent=_choice(given, "moves", ("concurrent", "sequential")) == "concurrent",
        target_speed=_amount(given.get("target-speed", "inf"), "target-speed", 1),
        searcher_speed=_amount(given.get("searcher-speed", 1), "searcher-speed", 1),
    )
    return Task(problem, _choice(given, "strategy", tuple(STRATEGIES)), fewest)


def override(stored: Options, options: Options) -> dict[str, Any]:
    """A link's or file's options, changed by newer ones. Stored ones that these contradict give way."""
    merged, newer = _given(stored), _given(options)
    if "sight-matrix" in newer:
        outdated = ["sight", "range"]
    elif _word(newer.get("sight")) != "matrix" and {"sight", "range"} & newer.keys():
        outdated = ["sight-matrix"] + ["sight"] * ("sight-matrix" in merged)
    else:
        outdated = []
    return {name: value for name, value in merged.items() if name not in outdated} | newer


def all_options(task: Task) -> dict[str, Any]:
    """Every option's value but the sight matrix, as JSON. Links and problem files rest on these."""
    problem = task.problem
    return {
        "sight": problem.sight_model,
        "range": None if problem.sight_matrix else _or_inf(problem.sight_range),
        "searchers": "min" if task.fewest else problem.searchers,
        "start": problem.start and problem.graph.names(problem.start),
        "moves": "concurrent" if problem.concurrent else "sequential",
        "target-speed": _or_inf(problem.target_speed),
        "searcher-speed": _or_inf(problem.searcher_speed),
        "strategy": task.strategy,
    }


def changed_options(task: Task) -> dict[str, Any]:
    """Those of `all_options` that are not this graph's defaults."""
    graph, model = task.problem.graph, task.problem.sight_model
    defaults = all_options(make_task(graph)) | {"range": _default_range(model)}
    return {
        name: value
        for name, value in all_options(task).items()
        if value not in (defaults[name], None, "matrix")
    }


def _given(options: Options) -> dict[str, Any]:
    for name in options:
        if name not in OPTION_NAMES:
            raise InputError(f"There is no option {quote(name)}. The options are {', '.join(OPTION_NAMES)}.")
    given = {name: value for name, value in options.items() if value is not None and _word(value) != ""}
    if "game" not in given:
        return given
    game = GAMES[_choice(given, "game", tuple(GAMES))]
    del given["game"]
    return override(game, given)


def _word(value: Any) -> str | None:
    return value.strip().lower() if isinstance(value, str) else None


def _or_inf(amount: int | None) -> int | str:
    return "inf" if amount is None else amount


def _default_range(model: str) -> int | str:
    return 1 if model == "range" else "inf"


def _choice(given: Options, name: str, choices: Sequence[str]) -> str:
    word = _word(given.get(name, choices[0]))
    if word is None or word not in choices:
        allowed = f"{', '.join(choices[:-1])} or {choices[-1]}"
        raise InputError(f"{name} must be {allowed}, not {quote(given[name])}.", name)
    return word


def _whole(value: Any) -> int | None:
    if isinstance(value, str):
        return int(value) if re.fullmatch(r"\s*[0-9]{1,9}\s*", value) else None
    if isinstance(value, bool) or not isinstance(value, Real):
        return None
    return int(float(value)) if not value < 0 and value < 10**9 and value == math.floor(value) else None


def _amount(value: Any, name: str, least: int) -> int | None:
    if _word(value) in ("inf", "∞") or (isinstance(value, float) and value == math.inf):
        return None
    number = _whole(value)
    if number is None or number < least:
        raise InputError(f"{name} must be a whole number from {least} up, or inf, not {quote(value)}.", name)
    return number


def _team(graph: Graph, given: Options, fewest: bool) -> tuple[int, Positions | None]:
    start = _start(graph, given.get("start"))
    if fewest:
        if start and len(start) > 1:
            raise InputError("With searchers min, start must be one vertex, on which all begin.", "start")
        return 1, start
    value = given.get("searchers", len(start) if start else 1)
    count = _whole(value)
    if not count or count > MAX_SEARCHERS:
        raise InputError(
            f"searchers must be a whole number from 1 to {MAX_SEARCHERS}, or min, not {quote(value)}.",
            "searchers",
        )
    if start and len(start) not in (1, count):
        raise InputError(
            f"start names {len(start)} vertices for {counted(count, 'searcher')}. "
            "Give one for each, or one for all.",
            "start",
        )
    return count, start and start * (count // len(start))


def _start(graph: Graph, value: Any) -> Positions | None:
    if value is None:
        return None
    if isinstance(value, str):
        return read_positions(graph, value, "start") or None
    labels = value if isinstance(value, list | tuple) else [value]
    return tuple(graph.vertex(str(label), "Start", "start") for label in labels) or None


def _sight(graph: Graph, given: Options) -> tuple[str, int | None, tuple[int, ...] | None]:
    if "sight-matrix" in given:
        if "range" in given or _word(given.get("sight", "matrix")) != "matrix":
            raise InputError(
                "A sight matrix says all that is seen: leave out sight and range.", "sight-matrix"
            )
        return "matrix", None, _sight_matrix(graph, given["sight-matrix"])
    if _word(given.get("sight")) == "matrix":
        raise InputError("Sight by matrix needs the matrix: give sight-matrix.", "sight-matrix")
    default = "line" if graph.plan is not None or graph.family == "example:2" else "range"
    model = _choice({"sight": default, **given}, "sight", tuple(SIGHT_MODELS))
    if model == "line":
        _check_drawn(graph)
    return model, _amount(given.get("range", _default_range(model)), "range", 0), None


def _check_drawn(graph: Graph) -> None:
    if graph.positions is None:
        raise InputError(
            "Line sight needs a drawn graph, and this one has no coordinates. "
            "Draw it on the page, or use a file that has them.",
            "sight",
        )
    for a, b in graph.edges:
        if graph.positions[a] == graph.positions[b]:
            ends = " and ".join(map(quote, graph.names((a, b))))
            raise InputError(f"Line sight needs a direction, but {ends} are drawn on the same spot.", "sight")


class SightRows(tuple[int, ...]):
    """A value for `sight-matrix` that is already a bit set a row, as readers give it."""


def _sight_matrix(graph: Graph, value: Any) -> tuple[int, ...]:
    if isinstance(value, str):
        from lvgs.solver.inputs.reader import read_sight_matrix  # the readers build on this module

        value = read_sight_matrix(value, graph)
    size = len(graph)
    needs = f"the graph has {counted(size, 'vertex', 'vertices')}"
    table = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(table, list | tuple):
        raise InputError("sight-matrix must be a square table of 0 and 1.", "sight-matrix")
    if len(table) != size:
        raise InputError(f"The sight matrix has {counted(len(table), 'row')}, but {needs}.", "sight-matrix")
    if isinstance(table, SightRows):
        return tuple(row | 1 << vertex for vertex, row in enumerate(table))
    for number, row in enumerate(table, 1):
        if not isinstance(row, list | tuple) or len(row) != size:
            raise InputError(
                f"Row {number} of the sight matrix needs {size} entries: {needs}.", "sight-matrix"
            )
        for column, entry in enumerate(row, 1):
            if entry not in (0, 1):
                raise InputError(
                    f"Row {number}, column {column} of the sight matrix is {quote(entry)}, not 0 or 1.",
                    "sight-matrix",
                )
    return tuple(bitset(y for y, entry in enumerate(row) if entry) | 1 << x for x, row in enumerate(table))
