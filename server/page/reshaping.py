"""Builds a wall on a polygon's floor, or lays more floor, as Draw asks."""

from typing import Any

from lvgs.solver.inputs.saved.problem_file import Json
from lvgs.solver.inputs.text.reading import bad


def reshaped(document: Json, wall: Any, floor: Any) -> Json:
    """`wall` and `floor` are rings, or None. Either may cross the outline, which a hole may not."""
    if wall is None and floor is None:
        return document
    import shapely

    from lvgs.solver.game.floorplan.outline import checked_rings, rings_of, valid_shapes

    def shape(polygons: Any) -> Any:
        return shapely.union_all(valid_shapes(checked_rings(polygons)))

    graph = document.get("graph")
    if not isinstance(graph, dict) or "polygons" not in graph:
        raise bad("Walls and floor can be added only to a polygon.")
    plan = shape(graph["polygons"])
    plan = plan if floor is None else plan.union(shape([[floor]]))
    plan = plan if wall is None else plan.difference(shape([[wall]]))
    if plan.is_empty:
        raise bad("That wall would leave no floor.")
    polygons = rings_of(shapely.simplify(plan, 0))
    return document | {"graph": graph | {"polygons": polygons}}
