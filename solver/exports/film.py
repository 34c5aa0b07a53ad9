"""The shadows along some paths, frame by frame, for the page and for figures."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely

from lvgs.solver.game.floorplan import floor_size
from lvgs.solver.game.graph import Paths, Point, Polygon, Ring
from lvgs.solver.game.shadows import moments

News = Literal["cleared", "split", "merged", "lost"]

_SLIVER = 2e-6  # of the floor's area; a smaller shadow is drawn, but not counted
_STEP_OUT = 0.14  # of the floor's size


class Frame(NamedTuple):
    time: float  # in entries of the paths
    at: list[Point]
    views: list[Ring]
    dirty: list[Polygon]
    lost: list[Polygon]  # shadows that were clean in the frame before
    shadows: int  # how many are dirty
    share: float  # of the floor that is dirty
    news: list[News]  # what has happened to dirty shadows since the frame before
    target: Point | None = None  # if it gets away


def film(
    polygons: Sequence[Polygon],
    paths: Paths,
    times: Sequence[float],
    heed: Callable[[], object] | None = None,
) -> list[Frame]:
    """`heed` is called between frames, and may raise."""
    floor = shapely.area(_shapes(polygons)).sum()
    frames: list[Frame] = []
    shadows: list[Any] = []  # the dirty ones of each frame
    clean = _shapes([])
    for moment in moments(polygons, paths, times):
        if heed:
            heed()
        dirty = _shapes(moment.dirty)
        areas = shapely.area(dirty)
        counted = dirty[areas > min(_SLIVER * floor, areas.max(initial=0) / 2)]
        lost = clean[_is_lost(clean, dirty)]
        news = _news(shadows[-1], counted) + ["lost"] * len(lost) if shadows else []
        share = float(areas.sum() / floor)
        frames.append(Frame(*moment[:4], list(map(_rings, lost)), len(counted), share, news))
        shadows.append(counted)
        clean = _shapes(moment.clean)
        clean = clean[shapely.area(clean) > _SLIVER * floor]
    return _with_target(frames, shadows) if len(shadows[-1]) else frames


def distances(paths: Paths) -> Any:
    """How far the paths have gone at each entry: in each leg, the way of the searcher that goes furthest."""
    legs = np.abs(np.diff(np.array(paths, dtype=float) @ (1, 1j))).max(axis=0)
    return np.concatenate([[0], np.cumsum(legs)])


def step_out(polygons: Sequence[Polygon], searchers: Sequence[Sequence[float]], hiding: Point) -> Point:
    """A place in the light to which the target can walk straight, or else its hiding place."""
    last = next(moments(polygons, [[at] for at in searchers], [0]))
    floor = shapely.MultiPolygon(list(_shapes(polygons)))
    light = shapely.union_all(shapely.make_valid(_shapes([(view,) for view in last.views])))
    turns = np.exp(2j * np.pi * np.arange(24) / 24)
    for reach in _STEP_OUT * floor_size(polygons) * np.array([1, 0.6, 0.3, 1.7]):
        spots = [(hiding[0] + way.real, hiding[1] + way.imag) for way in (reach * turns).tolist()]
        free = [
            shapely.Point(spot)
            for spot in spots
            if light.contains(shapely.Point(spot)) and floor.covers(shapely.LineString([hiding, spot]))
        ]
        if free:
            best = max(free, key=light.boundary.distance)
            return best.x, best.y
    return hiding


def _shapes(polygons: Sequence[Polygon]) -> Any:
    return np.array([shapely.Polygon(rings[0], rings[1:]) for rings in polygons], dtype=object)


def _rings(shape: Any) -> Polygon:
    return tuple(tuple(ring.coords[:-1]) for ring in shapely.get_rings(shape))


def _is_lost(clean: Any, dirty: Any) -> Any:
    lost = np.zeros(len(clean), bool)
    lost[shapely.STRtree(dirty).query(shapely.point_on_surface(clean), "intersects")[0]] = True
    return lost


def _news(before: Any, after: Any) -> list[News]:
    """A shadow is taken to come from those that it overlaps, or else from the nearest."""
    sources, heirs = shapely.STRtree(before).query_nearest(after)[::-1]
    fates = np.bincount(sources, minlength=len(before))
    counts: dict[News, Any] = {"cleared": fates == 0, "split": fates > 1, "merged": np.bincount(heirs) > 1}
    return [kind for kind, those in counts.items() for _ in range(those.sum())]


def _with_target(frames: list[Frame], shadows: list[Any]) -> list[Frame]:
    """Back from the largest shadow at the end, through those that it came from, and deep inside each."""
    shadow = max(shadows[-1], key=shapely.area)
    for index in reversed(range(len(frames))):
        sources = shadows[index][shapely.STRtree(shadows[index]).query_nearest(shadow)]
        shadow = max(sources, key=shapely.area, default=shadow)
        x, y = shapely.maximum_inscribed_circle(shadow).coords[0]
        frames[index] = frames[index]._replace(target=(x, y))
    return frames
