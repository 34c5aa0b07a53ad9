"""The planner for any team: pieces that count as seen only if all of them is.

A convex piece is seen from all along a straight way if both ends see all its corners, and no hole lies
between. So whatever a concurrent move holds is held in the floor itself.
"""

from typing import Any

import numpy as np
import shapely

from lvgs.solver.base.bitsets import from_flags, to_flags
from lvgs.solver.base.work import Work, part_of
from lvgs.solver.game.continuous.pieces import pieces
from lvgs.solver.game.continuous.regions import Regions, breadths
from lvgs.solver.game.continuous.walls import Walls, cross, numbers, visible
from lvgs.solver.game.graph import Graph, Plan
from lvgs.solver.game.problem import Problem

_GIVE = 1e-11  # walls give way by this much, so that rounding cannot hide a corner that lies on one
_GRAZING = 1e-6  # radians; what is seen past a corner by less would rest on the last digits of the paths
_SLIVER = 1e-6  # a piece that is no broader is no place to look from
_OFF_THE_JAMB = 0.1  # of a door's width; a straight move keeps so far from its ends


class WholeSight:
    """Sets of pieces are bit sets."""

    def __init__(self, walls: Walls, regions: Regions) -> None:
        self._regions = regions
        normals = -1j * walls.sides / np.abs(walls.sides)
        both = normals + normals[walls.before]
        self._starts = walls.corners + _GIVE * 2 * both / np.maximum(np.abs(both) ** 2, 1e-6)
        self._ends = self._starts[walls.after]
        reach = np.abs(regions.points[regions.corners] - regions.centres[regions.owners]).max()
        self.longest_move = 3 * reach
        self._cores = _cores(walls, self.longest_move + 2 * reach)
        # As seen from each hole, a piece lies within `_spreads` of the direction `_bearings`.
        self._bearings, self._spreads = np.zeros((2, len(regions), len(self._cores)))
        for hole, core in enumerate(self._cores):
            usual = regions.centres - core
            turns = np.angle((regions.points[regions.corners] - core) / usual[regions.owners])
            low, high = (way.reduceat(turns, regions.firsts) for way in (np.minimum, np.maximum))
            self._bearings[:, hole], self._spreads[:, hole] = (
                np.angle(usual) + (low + high) / 2,
                (high - low) / 2,
            )

    def seen(self, eye: complex) -> int:
        regions = self._regions
        lit = np.zeros(len(regions.points), dtype=bool)
        lit[visible(regions.points - eye, self._starts - eye, self._ends - eye, _GRAZING)] = True
        whole = np.ones(len(regions), dtype=bool)
        whole[regions.owners[~lit[regions.corners]]] = False
        return self._past_holes(whole, eye, eye)

    def held(self, start: complex, end: complex, seen_from_both: int) -> int:
        if not len(self._cores) or start == end:
            return seen_from_both
        return self._past_holes(to_flags(seen_from_both, len(self._regions)), start, end)

    def _past_holes(self, chosen: Any, start: complex, end: complex) -> int:
        if len(self._cores):
            looks = self._cores - start
            sweeps = np.angle((self._cores - end) / looks) / 2
            some = np.flatnonzero(chosen)
            off = np.abs(self._bearings[some] - (np.angle(looks) + sweeps))
            hidden = np.minimum(off, np.abs(off - 2 * np.pi)) <= self._spreads[some] + np.abs(sweeps)
            chosen[some[hidden.any(axis=1)]] = False
        return from_flags(chosen)


def _cores(walls: Walls, breadth: float) -> Any:
    """A point in each hole that is narrow enough to lie between a move and a piece."""
    shapes = shapely.get_parts(shapely.polygonize([shapely.union_all(walls.lines)]))
    points = numbers(shapely.get_coordinates(shapely.point_on_surface(shapes)))
    return points[~walls.holds(points) & (shapely.length(shapely.minimum_width(shapes)) <= breadth)]


class WholeCells:
    def __init__(self, walls: Walls, size: float, regions: Regions, names: list[str]) -> None:
        self.walls, self.size, self.regions, self._names = walls, size, regions, names
        self.sight = WholeSight(walls, regions)
        self.rows: list[int] = []  # of the sight matrix
        doors = regions.widest_doors()
        self.edges = sorted(doors)
        ends = np.array([doors[edge] for edge in self.edges], dtype=complex).reshape(-1, 2)
        start, end = regions.centres[np.array(self.edges, dtype=int).reshape(-1, 2)].T
        one, other = (cross(end - start, jamb - start) for jamb in ends.T)
        straight = (one * other < 0) & (np.minimum(abs(one), abs(other)) > _OFF_THE_JAMB * abs(one - other))
        # A move stays in its two pieces, or it would not see the door between them all the while.
        self.vias = {self.edges[edge]: complex(ends[edge].mean()) for edge in np.flatnonzero(~straight)}

    def look(self) -> Work[None]:
        """Finds what each piece's centre sees, less what some move would lose sight of on the way."""
        sight, rows, centres = self.sight, self.rows, self.regions.centres.tolist()
        total = len(centres) + len(self.edges) / 4
        for centre, breadth in zip(centres, breadths(self.regions.shapes), strict=True):
            rows.append((sight.seen(centre) if breadth > _SLIVER else 0) | 1 << len(rows))
            yield len(rows) / total
        for done, (a, b) in enumerate(self.edges):
            both, via = rows[a] & rows[b], self.vias.get((a, b))
            if via is None:
                held = sight.held(centres[a], centres[b], both)
            else:
                held = sight.held(centres[a], via, sight.held(via, centres[b], both & sight.seen(via)))
            if lost := both & ~held:
                loser, other = (a, b) if rows[a].bit_count() < rows[b].bit_count() else (b, a)
                rows[loser] &= ~lost | 1 << loser
                rows[other] &= ~(lost & 1 << loser)
            yield (len(centres) + done / 4) / total

    def problem(self, plan: Plan, searchers: int, starts: list[complex]) -> Problem:
        walls, regions = self.walls, self.regions
        shapes = tuple(regions.rings(walls))
        vias = dict(zip(self.vias, walls.outward(list(self.vias.values())), strict=True))
        graph = Graph(
            tuple(self._names),
            tuple(self.edges),
            walls.outward(regions.centres),
            plan,
            shapes=shapes,
            vias=vias,
        )
        return Problem(
            graph, "matrix", None, tuple(self.rows), searchers, tuple(map(regions.nearest, starts)) or None
        )


def whole_cells(walls: Walls, cell: float) -> Work[WholeCells]:
    cells = WholeCells(walls, cell, *(yield from part_of(pieces(walls, cell), 0, 0.1)))
    yield from part_of(cells.look(), 0.1, 1)
    return cells
