import json
import math
import random
from fractions import Fraction
from itertools import combinations

import pytest
import shapely
from readings import refusal, said

from lvgs.solver.game.floorplan import map_graph, plan_sight, polygon_graph
from lvgs.solver.inputs.reader import read

ROWS = ("####", "#..#", "#.##", "####")
OUTLINE, HOLE = [(0, 0), (6, 0), (6, 5), (0, 5)], [(2, 2), (2, 3), (4, 3), (4, 2)]


def touches(one, other, wall):
    """Clips the segment to the wall's closed square, in fractions."""
    low, high = Fraction(0), Fraction(1)
    for start, end, middle in zip(one, other, wall, strict=True):
        if start == end:
            if start != middle:
                return False
        else:
            sides = sorted(Fraction(2 * (middle - start) + side, 2 * (end - start)) for side in (-1, 1))
            low, high = max(low, sides[0]), min(high, sides[1])
    return low <= high


def assert_sight(graph, sees):
    sight = plan_sight(graph)
    assert all(row >> vertex & 1 for vertex, row in enumerate(sight))
    for a, b in combinations(range(len(graph)), 2):
        assert sight[a] >> b & 1 == sight[b] >> a & 1 == sees(a, b), graph.names((a, b))


@pytest.mark.parametrize("seed", range(30))
def test_sight_on_a_map_is_that_of_the_definition(seed):
    chance = random.Random(seed)
    height, width, density = chance.randint(1, 8), chance.randint(1, 9), chance.choice([0.05, 0.15, 0.35])
    rows = ["".join(".#"[chance.random() < density] for _ in range(width)) + "." for _ in range(height)]
    walls = [(x + 1, -y - 1) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == "#"]
    graph = map_graph(rows, [])
    at = [(int(x), int(y)) for x, y in graph.positions]
    assert_sight(graph, lambda a, b: not any(touches(at[a], at[b], wall) for wall in walls))


def test_sight_is_whole_on_a_map_of_more_cells_than_are_transposed_at_once():
    graph = map_graph(["." * 30] * 20, [])
    assert set(plan_sight(graph)) == {graph.vertices}


def random_floor(seed):
    """With corners on the grid and on centres, so that many segments graze one or run along a wall."""
    chance = random.Random(seed)
    if seed % 3 == 0:
        turns = [(math.tau * step / 150, chance.uniform(3, 6)) for step in range(150)]
        return shapely.Polygon([(r * math.cos(turn), r * math.sin(turn)) for turn, r in turns])
    floor = shapely.box(0, 0, 9, 8)
    for _ in range(4):
        x, y, width, height = (
            chance.randint(low, high) / 2 for low, high in ((0, 16), (0, 14), (1, 5), (1, 5))
        )
        floor -= shapely.box(x, y, x + width, y + height)
    return floor


@pytest.mark.parametrize("seed", range(12))
def test_sight_and_edges_in_a_polygon_are_those_of_the_definition(seed):
    floor = random_floor(seed)
    graph = read(shapely.to_wkt(floor, rounding_precision=-1), cell=1).graph
    at = graph.positions
    assert all(floor.contains(shapely.Point(point)) for point in at)

    def sees(a, b):
        return floor.covers(shapely.LineString([at[a], at[b]]))

    assert_sight(graph, sees)
    beside = [(a, b) for a, b in combinations(range(len(at)), 2) if math.dist(at[a], at[b]) < 1.1]
    assert graph.edges == tuple(pair for pair in beside if sees(*pair))


def test_a_plans_scale_and_place_do_not_change_what_is_seen():
    moved = [[(0.1 * x + 1234.7, 0.1 * y - 0.3) for x, y in ring] for ring in (OUTLINE, HOLE)]
    assert plan_sight(polygon_graph([moved], 0.1, [])) == plan_sight(polygon_graph([[OUTLINE, HOLE]], 1, []))


@pytest.mark.parametrize(
    "text",
    [
        "####\n#..#\n#.##\n####\n",
        "\r\n  ####  \r\n  #..#\r\n\r\n  #.##\r\n  ####\r\n",
        "# The store room\n####\n#..#\n#.##\n####",
        "Ground floor\n####\n#..#\n#.#\n###",
        "# # # #\n# . . #\n# . # #\n# # # #",
        "type octile\nheight 4\nwidth 4\nmap\n@@@@\nTG.W\n@SO@\n@@@@\n",
    ],
)
def test_a_map_reads_the_same_however_it_is_written(text):
    reading = read(text)
    assert reading.graph.plan.rows == ROWS
    assert (reading.graph.labels, reading.graph.edges) == (("2_2", "2_3", "3_2"), ((0, 1), (0, 2)))
    assert "The guarantee is for the cells" in said(reading)


def corners(ring):
    return "".join(f"{x} {y}\n" for x, y in ring)


SHAPE = shapely.Polygon(OUTLINE, [HOLE])


@pytest.mark.parametrize(
    "text",
    [
        SHAPE.wkt,
        "SRID=2100;" + shapely.force_3d(shapely.MultiPolygon([SHAPE])).wkt,
        shapely.to_geojson(SHAPE),
        json.dumps(
            {"type": "FeatureCollection", "features": [{"geometry": shapely.geometry.mapping(SHAPE)}]}
        ),
        json.dumps([OUTLINE, HOLE]),
        corners(OUTLINE) + "\n" + corners(HOLE),
        corners(OUTLINE) + "NaN NaN\n" + corners(HOLE),
        corners(OUTLINE + OUTLINE[:1] + HOLE + HOLE[:1]),
        ("x y\n" + corners(OUTLINE) + "\n" + corners(HOLE)).replace(" ", ","),
    ],
)
def test_a_polygon_with_a_hole_reads_the_same_in_every_format(text):
    reading = read(text, cell="1")
    assert reading.graph.plan.polygons == ((tuple(OUTLINE), tuple(HOLE)),)
    assert (len(reading.graph), reading.graph.labels[0], reading.graph.positions[0]) == (
        28,
        "1_1",
        (0.5, 4.5),
    )
    assert "The guarantee is for the cells" in said(reading)
    assert "Warning" not in said(reading)


def test_corners_that_could_be_edges_say_so():
    assert "(--format edges)" in said(read(corners(OUTLINE)))
    assert read(corners(OUTLINE), format="edges").graph.labels == ("0", "5", "6")
    assert read("1 3\n1 4\n2 4\n2 3").format == "edges"


def test_corners_are_found_by_their_columns_names():
    assert read("name,y,x\nsw,0,0\nse,0,6\nne,5,6\nnw,5,0").graph == read(corners(OUTLINE)).graph


def test_blank_rows_within_one_ring_mean_nothing():
    ring = [(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)]
    assert read(corners(ring[:3]) + "\n" + corners(ring[3:])).graph == read(corners(ring)).graph


def rooms(*boxes):
    return shapely.union_all([shapely.box(*box) for box in boxes]).wkt


TWO_ROOMS = (0, 0, 4, 4), (6, 0, 10, 4)
NARROW, WIDE = (4, 0.6, 6, 1.4), (4, 3, 6, 4)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (rooms(*TWO_ROOMS, NARROW), "cuts a passage near (5, "),
        (rooms(*TWO_ROOMS, NARROW, WIDE), "cuts a passage near"),
        (rooms(TWO_ROOMS[0], (4, 0.6, 9, 1.4)), "leaves floor without cells near (9, "),
    ],
    ids=["the only way", "one of two ways", "a dead end"],
)
def test_a_passage_that_the_cells_miss_is_warned_of_and_the_default_size_keeps_it(text, warning):
    assert warning in said(read(text, cell=1))
    assert "Warning" not in said(read(text))


@pytest.mark.parametrize("scale", [0.001, 1, 1000])
def test_the_default_cell_fits_the_corners_at_any_scale(scale):
    graph = read(rooms((0, 0, 9 * scale, 3 * scale), (0, 0, 2 * scale, 7 * scale))).graph
    assert (graph.plan.cell, len(graph)) == (scale, 35)


def test_rooms_that_share_a_side_are_one_floor():
    reading = read(shapely.box(0, 0, 2, 2).wkt + "\n" + shapely.box(2, 0, 4, 2).wkt, cell=1)
    assert (len(reading.graph), len(reading.graph.edges)) == (8, 10)
    assert "were joined" in said(reading)


def test_a_cell_size_for_something_else_is_set_aside_aloud():
    assert "cell size was set aside" in said(read("1 2", cell=1))


@pytest.mark.parametrize(
    ("text", "cell", "message"),
    [
        ("####\n#.x#\n####", None, 'Line 2, column 3 of the map is "x"'),
        ("....\n...\n....", None, "Line 2 of the map has 3 cells"),
        ("###\n###", None, "no floor"),
        ("type octile\nheight 2\nwidth 2\nmap\n..\n.", None, "Line 6 has 1 cells"),
        ("type octile\nheight 3\nwidth 2\nmap\n..\n..", None, "header says height 3"),
        ("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", None, "self-intersection at (1, 1)"),
        ("0 0\n2.5 2.5\n2.5 0\n0 2.5", None, "--format corners"),
        ("x,y\n0,0\n4,0\nn/a,3\n0,3", None, "Line 4: a corner is two numbers"),
        ("POLYGON ((0 0, 1 0, 1 1", None, "WKT cannot be read"),
        ("LINESTRING (0 0, 1 1)", None, "no polygon"),
        ('{"type": "Polygon", "coordinates": [[[0, 0], [1, "a"], [1, 1]]]}', None, "two numbers"),
        (SHAPE.wkt, 100, "no cell's centre is inside"),
        (SHAPE.wkt, "0", "above 0"),
        (SHAPE.wkt, "nan", "above 0"),
    ],
)
def test_a_faulty_plan_is_refused_with_its_place(text, cell, message):
    assert message in refusal(text, cell=cell)
