"""Where the polygons of every format become a plan: in metres if they were in degrees."""

import math
from typing import Any

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.phrases import flag
from lvgs.solver.game.floorplan import polygon_graph
from lvgs.solver.game.graph import Backdrop, Graph, Plan, Point
from lvgs.solver.inputs.formats import COORDINATES
from lvgs.solver.inputs.text.reading import Input

_WIDEST = 0.05  # degrees, or some kilometres
_LEAST_CELL = 1e-3  # metres; a smaller cell must be meant in degrees
_METRES_A_DEGREE = 111_320


def floor_graph(
    polygons: list[Any], source: Input, backdrop: Backdrop | None = None, degrees: Point | None = None
) -> Graph:
    """From polygons that are already in their final units."""
    if backdrop or source.hints.whole_polygons:
        source.options["continuous"] = True
    cell = source.cell
    if degrees and cell not in (None, ""):
        from lvgs.solver.game.floorplan.cutting import cell_size

        if (cell := cell_size(cell)) < _LEAST_CELL:
            cell = float(f"{cell * _METRES_A_DEGREE:.3g}")
            source.notes.append(f"The cell size was taken to be in degrees, which makes {cell:g} m.")
    graph = polygon_graph(polygons, cell, source.notes, source.continuous)
    return graph.with_plan(backdrop=backdrop, degrees=degrees)


def measured_graph(polygons: list[Any], source: Input, declared: str | None = None) -> Graph:
    """From polygons as a file gives them. `declared` is what the file says of its coordinates."""
    from lvgs.solver.game.floorplan.outline import checked_rings

    rings = checked_rings(polygons)
    ruler = Ruler([corner for polygon in rings for corner in polygon[0]], source, declared)
    polygons = [[list(map(ruler, ring)) for ring in polygon] for polygon in rings]
    return floor_graph(polygons, source, degrees=ruler.origin)


class Ruler:
    """Turns a file's points into the plan's. Degrees become metres from the south-west corner."""

    def __init__(self, corners: list[Point], source: Input, declared: str | None) -> None:
        given = _given(source.hints.coordinates)
        self._kind = given or declared or _guessed(corners)
        self.origin: Point | None = None
        if self._kind == "plain":
            return
        longitudes, latitudes = zip(*map(self._ordered, corners), strict=True)
        if max(map(abs, longitudes)) > 360 or max(map(abs, latitudes)) > 89:
            raise InputError(
                f"These corners cannot be {COORDINATES[self._kind]}. "
                f"Say what they are ({flag('coordinates')}).",
                "coordinates",
            )
        self.origin = min(longitudes), min(latitudes)
        self._plan = Plan(degrees=self.origin)
        otherwise = "" if given else f" If they are not, say what they are ({flag('coordinates')})."
        source.notes.append(
            f"The corners were taken as {COORDINATES[self._kind]}, and the degrees became metres.{otherwise}"
        )

    def __call__(self, point: Point) -> Point:
        return self._plan.measured(self._ordered(point)) if self.origin else point

    def _ordered(self, point: Point) -> Point:
        return (point[1], point[0]) if self._kind == "lat-lon" else (point[0], point[1])


def _given(value: Any) -> str | None:
    word = str(value or "").strip().lower()
    if word and word not in COORDINATES:
        raise InputError(
            f"coordinates must be one of {', '.join(COORDINATES)}, not {quote(value)}.", "coordinates"
        )
    return word or None


def _guessed(corners: list[Point]) -> str:
    """In any other unit, a building does not measure a few hundredths."""
    xs, ys = zip(*corners, strict=True)
    across = max(max(xs) - min(xs), max(ys) - min(ys))
    x, y = max(map(abs, xs)), max(map(abs, ys))
    near_zero = math.hypot(x, y) < 10 * across
    if not 5e-6 < across < (_WIDEST / 10 if near_zero else _WIDEST) or max(x, y) > 180 or min(x, y) > 89:
        return "plain"
    return "lat-lon" if y > 89 else "lon-lat"
