"""The page's one way to turn input into a problem. Nothing in a request can open a path or a URL."""

import math
from collections.abc import Mapping
from typing import Any

from lvgs.server.page.playback import picture
from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.game.drawing import layout
from lvgs.solver.game.graph import Graph, Point, make_graph
from lvgs.solver.game.notation import write_positions
from lvgs.solver.inputs.options import all_options, make_task, override
from lvgs.solver.inputs.reader import Reading, read, read_sight_matrix
from lvgs.solver.inputs.saved.links import read_link, write_link
from lvgs.solver.inputs.saved.problem_file import Json, is_point, read_document, to_document
from lvgs.solver.inputs.text.reading import Input, bad
from lvgs.solver.inputs.writing import write_text

_SOURCES = ("link", "document", "text", "data")
_FIELDS: dict[str, Any] = {
    **dict.fromkeys(("link", "text", "name", "format", "encoding"), str),
    **dict.fromkeys(("document", "options", "positions", "kept"), dict),
    "wasPlan": bool,
    **dict.fromkeys(("data", "sightData"), bytes),
    "cell": str | int | float,
}
_EDITABLE_EDGES = 20_000
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def describe(request: Mapping[str, Any]) -> Json:
    """Reads one of `link`, `document`, `text` and `data`, and applies `options`.

    `kept` are the options of the problem before an edit, and `wasPlan` says whether it was a floor plan.
    """
    given = _checked(request)
    reading = _read(given)
    graph, notes, options = reading.graph, list(reading.notes), dict(given.get("options", {}))
    options.pop("startText", None)  # so that a reply's options can be sent back
    if "text" in given and graph.positions is None:
        graph = _drawn(graph, given.get("positions", {}))
    matrix = given.get("sightData", options.get("sight-matrix"))
    if isinstance(matrix, bytes) or (isinstance(matrix, str) and matrix.strip()):
        options["sight-matrix"] = read_sight_matrix(matrix, graph, notes=notes)
    task = make_task(graph, override(override(_kept(given, reading), reading.options), options))
    settings = all_options(task)
    return {
        "link": write_link(task),
        "document": to_document(task),
        "options": settings | {"startText": write_positions(settings["start"] or [])},
        "summary": reading.summary.partition(", as ")[0]
        if given.keys() & {"document", "link"}
        else reading.summary,
        "notes": notes,
        "format": reading.format,
        "text": write_text(graph) if graph.family or len(graph.edges) <= _EDITABLE_EDGES else None,
        "picture": picture(task.problem),
    }


def _checked(request: Mapping[str, Any]) -> Json:
    if not isinstance(request, Mapping):
        raise InputError("The request must be an object.")
    given = {name: request[name] for name in _FIELDS if request.get(name) is not None}
    for name, value in given.items():
        if not isinstance(value, _FIELDS[name]):
            raise InputError(f"The request's {name} is of the wrong type.")
    if sum(name in given for name in _SOURCES) != 1:
        raise bad(f"Give exactly one of {', '.join(_SOURCES)}.")
    return given


def _read(given: Json) -> Reading:
    cell = given.get("cell")
    if "link" in given:
        return read_link(given["link"], cell)
    if "document" in given:
        source = Input("", cell=cell)
        return source.finish(read_document(given["document"], source), "problem", "a problem file")
    data = given["text"] if "text" in given else given["data"]
    return read(data, given.get("name", ""), given.get("format"), cell, given.get("encoding"))


def _kept(given: Json, reading: Reading) -> Json:
    """A whole problem keeps nothing, and sight does not carry over between a graph and a floor plan."""
    if reading.format in ("link", "problem", "result"):
        return {}
    same_kind = given.get("wasPlan", False) == (reading.graph.plan is not None)
    outdated = () if same_kind else ("sight", "range", "sight-matrix", "start")
    return {name: value for name, value in given.get("kept", {}).items() if name not in outdated}


def _drawn(graph: Graph, kept: Json) -> Graph:
    """The graph with the positions that its vertices had before an edit, and new ones nearby."""
    points: dict[int, Point] = {}
    for vertex, label in enumerate(graph.labels):
        if label in kept:
            if not is_point(kept[label]) or not all(abs(value) < 1e14 for value in kept[label]):
                raise bad(f"The position of vertex {quote(label)} is not two numbers.")
            points[vertex] = tuple(kept[label])
    if not points:
        return graph
    if len(points) < len(graph):
        _place_new(graph, points)
    return graph.drawn_at(points)


def _place_new(graph: Graph, points: dict[int, Point]) -> None:
    lengths = sorted(math.dist(points[a], points[b]) for a, b in graph.edges if a in points and b in points)
    unit = max(lengths[len(lengths) // 2], 1e-6) if any(lengths) and lengths[len(lengths) // 2] else 1.0

    def spot(point: Point) -> tuple[int, int]:
        return round(point[0] / unit), round(point[1] / unit)

    taken = set(map(spot, points.values()))
    queue = list(points)
    for vertex in queue:
        x, y = points[vertex]
        turn = 0
        for other in graph.neighbours[vertex]:
            while other not in points:
                reach, angle = unit * math.sqrt(1 + turn / 4), turn * _GOLDEN_ANGLE
                point = round(x + reach * math.cos(angle), 6), round(y + reach * math.sin(angle), 6)
                turn += 1
                if spot(point) not in taken or turn > 200 + 4 * len(graph.neighbours[vertex]):
                    points[other] = point
                    taken.add(spot(point))
                    queue.append(other)
    if apart := [vertex for vertex in range(len(graph)) if vertex not in points]:
        index = {vertex: number for number, vertex in enumerate(apart)}
        edges = [(index[a], index[b]) for a, b in graph.edges if a in index]
        drawing = layout(make_graph(graph.names(apart), edges))
        left, top = max(x for x, _ in points.values()) + unit, max(y for _, y in points.values())
        for vertex, (x, y) in zip(apart, drawing, strict=True):
            points[vertex] = round(left + x * unit, 6), round(top + y * unit, 6)
