"""Keeps a drawing in place when its graph is edited as text."""

import math

from lvgs.solver.base.errors import quote
from lvgs.solver.game.drawing import layout
from lvgs.solver.game.graph import Graph, Point, make_graph
from lvgs.solver.inputs.saved.problem_file import Json, is_point
from lvgs.solver.inputs.text.reading import bad

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def redrawn(graph: Graph, kept: Json) -> Graph:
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
