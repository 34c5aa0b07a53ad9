"""Floor plans as corner lists, WKT and GeoJSON."""

import re
from itertools import pairwise
from typing import Any

from lvgs.solver.base.sizes import MAX_CORNERS, check_count
from lvgs.solver.game.floorplan import polygon_graph
from lvgs.solver.game.graph import Graph, Point
from lvgs.solver.inputs.text.nesting import check_depth
from lvgs.solver.inputs.text.reading import Input, bad, reason
from lvgs.solver.inputs.text.table import Table, number, numbered_lines, trimmed

_OTHER_SHAPES = "Set aside: points and lines. Only polygons are floor, and only their rings are walls."


def read_corners(table: Table, source: Input) -> Graph:
    """An `x y` a row. A blank row, a row of NaN or the first corner again ends a ring."""
    check_count(len(table.rows) // 2, MAX_CORNERS, "corners", "The plan")
    rings: list[list[Point]] = [[]]
    for index, row in enumerate(map(trimmed, table.rows)):
        ended = len(rings[-1]) > 3 and rings[-1][0] == rings[-1][-1]
        gap = index > 0 and table.lines[index] > table.lines[index - 1] + 1
        if rings[-1] and (ended or gap or is_break(row)):
            rings.append([])
        if not is_break(row):
            if (corner := corner_in(row)) is None:
                raise bad(f"{table.place(index)}: a corner is two numbers, x and y.")
            rings[-1].append(corner)
    if not rings[0]:
        raise bad("There are no corners.")
    return polygon_graph(_nested(list(filter(None, rings))), source.cell, source.notes)


def corner_in(row: list[str]) -> Point | None:
    x, y = map(number, row) if len(row) == 2 else (None, None)
    return None if x is None or y is None or max(abs(x), abs(y)) >= 1e14 else (x, y)


def is_break(row: list[str]) -> bool:
    return all(cell.lower() == "nan" for cell in row)


def is_simple(corners: list[Point]) -> bool:
    import shapely

    return len(set(corners)) >= 3 and shapely.Polygon(corners).is_valid


def is_rectilinear(corners: list[Point]) -> bool:
    return len(corners) >= 4 and all(x == u or y == v for (x, y), (u, v) in pairwise([*corners, corners[0]]))


def _nested(rings: list[list[Point]]) -> list[list[list[Point]]]:
    """Each ring inside an outline is a hole of it. Blank rows that part no such rings mean nothing."""
    import shapely

    whole = [[[corner for ring in rings for corner in ring]]]
    if len(rings) == 1 or not all(map(is_simple, rings)):
        return whole
    shapes = [shapely.Polygon(ring) for ring in rings]
    around: dict[int, list[int]] = {index: [] for index in range(len(rings))}
    for outer, inner in shapely.STRtree(shapes).query(shapes, "contains_properly").T.tolist():
        around[inner].append(outer)
    if not any(around.values()) and is_simple(whole[0][0]):
        return whole
    polygons = {index: [rings[index]] for index, outers in around.items() if len(outers) % 2 == 0}
    for index, outers in around.items():
        if index not in polygons:
            nearest = max(outers, key=lambda outer: len(around[outer]))
            polygons.setdefault(nearest, [rings[nearest]]).append(rings[index])
    return list(polygons.values())


def read_wkt(source: Input) -> Graph:
    import numpy as np
    import shapely

    from lvgs.solver.game.floorplan.outline import rings_of

    text = "\n".join(line for _, line in numbered_lines(source.text))
    check_count(text.count(",") // 2 + text.count("(") // 4, MAX_CORNERS, "corners", "The plan")
    check_depth(re.sub(r"[^()]+", "", text))
    text = re.sub(r"(?i)SRID=[0-9]+;", "", text)
    try:
        with np.errstate(all="ignore"):
            shapes = [shapely.from_wkt(part) for part in re.split(r"(?<=\));?\s*\n\s*(?=[A-Za-z])", text)]
    except (shapely.errors.ShapelyError, NotImplementedError, ValueError) as error:
        raise bad(f"The WKT cannot be read: {reason(error).split('Exception: ')[-1]}.") from None
    polygons = []
    for shape in shapes:
        if shape.geom_type == "Polygon" and not shape.is_empty:
            polygons += rings_of(shape)
        elif hasattr(shape, "geoms"):
            shapes += shape.geoms
        else:
            source.notes.append(_OTHER_SHAPES)
    return _floor(polygons, source)


def read_geojson(document: Any, source: Input) -> Graph:
    polygons: list[Any] = []
    shapes = [document]
    for shape in shapes:
        match shape:
            case {"type": "Polygon", "coordinates": rings}:
                polygons.append(rings)
            case {"type": "MultiPolygon", "coordinates": [*parts]}:
                polygons += parts
            case {"features": [*parts]} | {"geometries": [*parts]}:
                shapes += parts
            case {"geometry": geometry}:
                shapes.append(geometry)
            case _:
                source.notes.append(_OTHER_SHAPES)
    graph = _floor(polygons, source)
    assert graph.plan and graph.positions
    if graph.plan.cell < 1e-3 and abs(graph.positions[0][1]) <= 90:
        source.notes.append(
            "The coordinates look like degrees, so cells are square in degrees, not in metres."
        )
    return graph


def _floor(polygons: list[Any], source: Input) -> Graph:
    if not polygons:
        raise bad("There is no polygon in it. A floor plan is a Polygon or a MultiPolygon.")
    return polygon_graph(polygons, source.cell, source.notes)
