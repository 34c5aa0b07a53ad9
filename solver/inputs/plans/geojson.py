"""GeoJSON, with the levels, walls and doors of indoor maps."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from lvgs.solver.base.sizes import MAX_CORNERS, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.plans.floor import Ruler, floor_graph, measured_graph
from lvgs.solver.inputs.plans.levels import by_height, chosen_level, levels_named
from lvgs.solver.inputs.plans.polygons import NO_POLYGON, OTHER_SHAPES, system_named
from lvgs.solver.inputs.text.reading import Input, bad

_WALL = re.compile(
    r"([a-z]+[ _:-]|ifc|inner|outer|interior|exterior)?"
    r"(?:wall|column|pillar|obstacle|hole)s?(?:[ _-]?\d+|standardcase)?"
)
_DOOR = re.compile(r"([a-z]+[ _:-]|ifc)?(?:door|doorway|opening)s?(?:[ _-]?\d+)?")
_NO = ("no", "false", "0")
_FREE_TEXT = re.compile("name|title|label|description|note|comment")
_BUILT_FROM = {("LineString", "wall"), ("LineString", "door"), ("Point", "door")}
_THICKNESS, _DOOR_WIDTH = 0.002, 0.9  # of a wall that is a line, in lengths of the plan; in metres


class _Shape(NamedTuple):
    kind: str  # Polygon, LineString or Point
    coordinates: Any
    role: str  # floor, wall or door
    levels: tuple[str, ...]


def read_geojson(document: Any, source: Input) -> Graph:
    shapes = []
    for shape in _shapes(document):
        if shape.kind == "Polygon" or (shape.kind, shape.role) in _BUILT_FROM:
            shapes.append(shape)
        else:
            source.notes.append(OTHER_SHAPES)
    shapes = _on_one_level(shapes, source)
    floors = [shape.coordinates for shape in shapes if shape.role == "floor"]
    if not floors:
        raise bad("There are walls but no floor. Add the building's outline." if shapes else NO_POLYGON)
    crs = document.get("crs") if isinstance(document, dict) else None
    declared = system_named(str(crs)) if crs else None
    if all(shape.role == "floor" for shape in shapes):
        return measured_graph(floors, source, declared)
    return _walled(shapes, source, declared)


def _shapes(document: Any) -> Iterator[_Shape]:
    pending: list[tuple[Any, dict[str, Any]]] = [(document, {})]
    for item, tags in pending:
        if isinstance(item, dict) and "geometry" in item:
            tags = tags | _tags(item)
        match item:
            case {"type": "Polygon" | "LineString" | "Point" as kind, "coordinates": coordinates}:
                yield _Shape(kind, coordinates, _role(tags), levels_named(tags))
            case {"type": "MultiPolygon" | "MultiLineString" as kind, "coordinates": [*parts]}:
                pending += [({"type": kind[5:], "coordinates": part}, tags) for part in parts]
            case {"features": [*parts]} | {"geometries": [*parts]}:
                pending += [(part, tags) for part in parts]
            case {"geometry": geometry}:
                pending.append((geometry, tags))
            case _:
                yield _Shape("", None, "", ())


def _tags(feature: dict[str, Any]) -> dict[str, Any]:
    """OpenStreetMap's exports keep them one level down."""
    found = {"feature_type": feature.get("feature_type")}
    properties = feature.get("properties")
    if isinstance(properties, dict):
        inner = properties.get("tags")
        found |= properties | (inner if isinstance(inner, dict) else {})
    return {str(key).lower(): value for key, value in found.items() if value is not None}


def _role(tags: dict[str, Any]) -> str:
    """No two makers name the key alike, so any key counts. A room may be named "Climbing wall"."""
    if any(str(tags.get(key)).lower() in _NO for key in ("walkable", "navigable")):
        return "wall"
    for role, pattern, flags in (("wall", _WALL, "wall|obstacle"), ("door", _DOOR, "door")):
        for key, value in tags.items():
            word = str(value).strip().lower()[:40] if isinstance(value, str | int) else "no"
            if re.fullmatch(f"(?:is_?)?(?:{flags})", key) and word not in (*_NO, "none", ""):
                # OpenStreetMap also says so of a room that has one.
                if tags.get("indoor") not in ("room", "area", "corridor") and "building" not in tags:
                    return role
            elif (match := pattern.fullmatch(word)) and not (match[1] and _FREE_TEXT.search(key)):
                return role
    return "floor"


def _on_one_level(shapes: list[_Shape], source: Input) -> list[_Shape]:
    """What names no level is on all, but a building's outline gives way to a level's own floor."""
    if not any(shape.levels for shape in shapes):
        floors = [shape for shape in shapes if shape.role == "floor"]
        heights = iter(by_height([shape.coordinates for shape in floors]))
        shapes = [
            shape._replace(levels=next(heights)) if shape.role == "floor" else shape for shape in shapes
        ]
    level = chosen_level([shape.levels for shape in shapes if shape.kind == "Polygon"], source)
    if level is None:
        return shapes
    own = [shape for shape in shapes if level in shape.levels]
    several = any(shape.levels and level not in shape.levels for shape in shapes)
    floored = several and any(shape.role == "floor" for shape in own)
    shared = [shape for shape in shapes if not shape.levels]
    if floored and any(shape.role == "floor" for shape in shared):
        source.notes.append("Set aside: polygons of floor that name no level.")
    return own + [shape for shape in shared if not (floored and shape.role == "floor")]


def _walled(shapes: list[_Shape], source: Input, declared: str | None) -> Graph:
    import shapely

    from lvgs.solver.game.floorplan.outline import checked_corners, checked_rings, rings_of, valid_shapes

    areas = [shape for shape in shapes if shape.kind == "Polygon"]
    rings = checked_rings([shape.coordinates for shape in areas])
    ruler = Ruler([corner for polygon in rings for corner in polygon[0]], source, declared)
    parts: dict[str, list[Any]] = {"floor": [], "wall": [], "door": []}
    measured = [[list(map(ruler, ring)) for ring in polygon] for polygon in rings]
    for shape, polygon in zip(areas, valid_shapes(measured), strict=True):
        parts[shape.role].append(polygon)
    left, bottom, right, top = shapely.total_bounds(parts["floor"])
    thickness = _THICKNESS * max(right - left, top - bottom)
    marks = [shape for shape in shapes if shape.kind != "Polygon"]
    check_count(len(marks), MAX_CORNERS, "walls and doors", "The plan")
    for kind, coordinates, role, _ in marks:
        points = list(map(ruler, checked_corners([coordinates] if kind == "Point" else coordinates)))
        if len(points) == 1:
            parts[role].append(shapely.Point(points[0]).buffer(_DOOR_WIDTH / 2, cap_style="square"))
        else:
            reach, cap = (thickness / 2, "square") if role == "wall" else (2 * thickness, "flat")
            parts[role].append(shapely.LineString(points).buffer(reach, cap_style=cap, join_style="mitre"))
    # Snapped to a fine grid, so that a wall which was drawn up to another leaves no crack.
    grid = 10.0 ** math.floor(math.log10(thickness / 20))
    thresholds = [part for shape, part in zip(areas, measured, strict=True) if shape.role == "door"]
    floor, walls, doors = (
        shapely.union_all(group, grid_size=grid)
        for group in (parts["floor"] + valid_shapes(thresholds), parts["wall"], parts["door"])
    )
    if parts["wall"]:
        source.notes.append(f"Walls were taken out of the floor: {len(parts['wall']):,} of the shapes.")
        walls = shapely.difference(walls, doors, grid_size=grid) if parts["door"] else walls
        floor = shapely.difference(floor, walls, grid_size=grid)
    pieces = [part for part in shapely.get_parts(floor) if part.area > thickness**2]
    if not pieces:
        raise bad("The walls cover all of the floor. A wall's polygon is the wall itself, not the room.")
    floor = shapely.simplify(shapely.MultiPolygon(pieces), 0)
    return floor_graph(rings_of(floor), source, degrees=ruler.origin)
