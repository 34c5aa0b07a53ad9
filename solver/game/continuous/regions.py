"""Convex regions that tile the floor, and the doors between them."""

from typing import Any

import numpy as np
import shapely

from lvgs.solver.game.continuous.walls import Walls, numbers, pairs
from lvgs.solver.game.graph import Ring


class Regions:
    """Door d is a side that the regions `joined[d]` share. It leads from `doors[d, 0]` to `doors[d, 1]`."""

    def __init__(self, shapes: Any) -> None:
        self.shapes = shapes
        self.centres = numbers(shapely.get_coordinates(shapely.centroid(shapes)))
        points, owners = shapely.get_coordinates(shapes, return_index=True)
        self.points, index = np.unique(numbers(points), return_inverse=True)
        first = np.flatnonzero(owners[:-1] == owners[1:])
        # The corners of all regions in one list, as indices of `points`; each region's begin at its `firsts`.
        self.corners, self.owners = index[first], owners[first]
        self.firsts = self.owners.searchsorted(np.arange(len(shapes)))
        sides = np.sort(np.stack([index[first], index[first + 1]], axis=1), axis=1)
        order = np.lexsort(sides.T)
        shared = np.flatnonzero((sides[order[:-1]] == sides[order[1:]]).all(axis=1))
        self.joined = np.stack([self.owners[order[shared]], self.owners[order[shared + 1]]], axis=1)
        self.doors = self.points[sides[order[shared]]]

    def __len__(self) -> int:
        return len(self.shapes)

    def widest_doors(self) -> dict[tuple[int, int], Any]:
        """For each pair of neighbours, the smaller first."""
        order = np.argsort(np.abs(self.doors[:, 1] - self.doors[:, 0]), kind="stable")
        return dict(zip(map(tuple, np.sort(self.joined[order]).tolist()), self.doors[order], strict=True))

    def nearest(self, point: complex) -> int:
        return int(shapely.distance(self.shapes, shapely.points(pairs(np.array(point)))).argmin())

    def rings(self, walls: Walls) -> list[Ring]:
        points, corners = walls.outward(self.points), self.corners.tolist()
        spans = zip(self.firsts.tolist(), [*self.firsts[1:].tolist(), len(corners)], strict=True)
        return [tuple(points[corner] for corner in corners[first:end]) for first, end in spans]


def breadths(shapes: Any) -> Any:
    """Roughly how wide convex shapes are."""
    return 2 * shapely.area(shapes) / shapely.length(shapes)
