"""Floor plans: grid maps and polygons as graphs of cells, and line of sight in them."""

from typing import Any

from lvgs.solver.game.floorplan.cells import map_graph
from lvgs.solver.game.graph import Graph

__all__ = ["map_graph", "plan_sight", "polygon_graph"]


def polygon_graph(polygons: list[Any], cell: Any, notes: list[str]) -> Graph:
    """Cuts polygons, each its outline and then its holes, into cells. None picks their size."""
    from lvgs.solver.game.floorplan.cutting import cut  # Shapely, which other graphs need not wait for

    return cut(polygons, cell, notes)


def plan_sight(graph: Graph) -> tuple[int, ...]:
    assert graph.plan is not None
    if graph.plan.rows:
        from lvgs.solver.game.floorplan.grid_sight import grid_sight

        return grid_sight(graph.plan.rows)
    from lvgs.solver.game.floorplan.polygon_sight import polygon_sight

    return polygon_sight(graph)
