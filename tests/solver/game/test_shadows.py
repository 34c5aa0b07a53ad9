"""The checker, on floors whose answers can be seen by eye."""

import pytest
import shapely
from random_floors import polygons_of

from lvgs.solver.base.errors import InputError
from lvgs.solver.game.shadows import check_paths, even_times, moments


def floor(wkt):
    return polygons_of(shapely.from_wkt(wkt))


H = floor("POLYGON ((0 0, 2 0, 2 4, 8 4, 8 0, 10 0, 10 10, 8 10, 8 6, 2 6, 2 10, 0 10, 0 0))")
PILLAR = floor("POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (6 4, 6.001 4, 6.001 4.001, 6 4.001, 6 4))")
YARD = floor("POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (2 2, 10 2, 10 8, 2 8, 2 2))")
PINCHED = floor("POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (4 0, 6 3, 2 3, 4 0))")
ROUND = [(1, 1), (11, 1), (11, 9), (1, 9), (1, 1)]


@pytest.mark.parametrize(
    ("polygons", "paths", "cleared"),
    [
        (H, [[(1, 5), (9, 5)]], True),
        (H, [[(1, 5), (7.999, 5)]], False),
        (H, [[(2, 4), (8, 4)]], True),  # along a wall
        (PILLAR, [[(1, 1), (11, 1), (11, 7), (1, 7), (1, 1)]], False),
        (PILLAR, [[(0, 0)], [(12, 0)]], False),  # behind the pillar their shadows overlap
        (PILLAR, [[(1, 1), (1, 1)], [(2, 1), (11, 7)]], True),
        (YARD, [[(1, 1)], [(11, 9)]], True),
        (YARD, [ROUND, ROUND], False),
        (YARD, [[(1, 1)] * 5, ROUND], True),
        (PINCHED, [[(1, 0.5), (1, 4), (7, 4), (7, 0.5)]], True),
    ],
)
def test_paths_clear_a_floor_or_leave_a_hiding_place(polygons, paths, cleared):
    check = check_paths(polygons, paths)
    assert (check.cleared, not check.dirty, check.hiding is None) == (cleared,) * 3


def test_a_line_of_sight_of_no_width_does_not_see_a_target_that_hugs_a_wall():
    """The searcher crosses the line through (7, 7), (10, 4) and (11, 3), on which one shadow hands over."""
    nook = floor("POLYGON ((0 0, 13 0, 10 4, 11 3, 11 4.5, 7 7, 9 12, 0 12, 0 0))")
    *_, last = moments(nook, [[(4, 10.5), (4, 9.8)]], [0, 0.5, 1])
    assert (len(last.dirty), len(last.clean)) == (2, 0)


def test_the_escaping_target_is_never_in_sight():
    paths = [ROUND[:4] + ROUND[2::-1]]
    stops, ground = check_paths(YARD, paths).escape, shapely.Polygon(YARD[0][0], YARD[0][1:])
    assert stops[0][0] == 0 and len(stops) > 3
    for moment in moments(YARD, paths, [0.01 + time for time in even_times(paths, 100)[:-1]]):
        target = [point for since, point in stops if since <= moment.time][-1]
        assert ground.contains(shapely.Point(target))
        assert not ground.covers(shapely.LineString([moment.at[0], target]))


@pytest.mark.parametrize(
    ("polygons", "path", "fault"),
    [
        (H, [(1, 1), (9, 1)], r"point 2: a wall is in the way from \(1, 1\) to \(9, 1\)"),
        (H, [(5, 1)], r"point 1: \(5, 1\) is not on the floor"),
        (PINCHED, [(3, 0), (5, 0)], "a wall is in the way"),
    ],
)
def test_a_path_through_a_wall_is_refused(polygons, path, fault):
    with pytest.raises(InputError, match=fault):
        check_paths(polygons, [path])
