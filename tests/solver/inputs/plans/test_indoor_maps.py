"""Levels, walls and degrees."""

import json

import pytest
import shapely

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.saved.links import write_link
from lvgs.solver.inputs.task import make_task
from lvgs.solver.inputs.text.reading import Hints
from lvgs.solver.inputs.writing import write_text

HALL, TOWER, WALL = shapely.box(0, 0, 5, 3), shapely.box(0, 0, 2, 4), shapely.box(2, 0, 3, 2)


def collection(*features):
    listed = [
        {"type": "Feature", "properties": tags, "geometry": it.__geo_interface__} for it, tags in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed})


def floor_of(text, **hints):
    polygons = read(text, hints=Hints(**hints)).graph.plan.polygons
    return shapely.MultiPolygon([(rings[0], rings[1:]) for rings in polygons])


@pytest.mark.parametrize(
    "text",
    [
        collection((HALL, {"level": "0"}), (TOWER, {"level": "1"})),
        collection((HALL, {"floorLevel": 0}), (TOWER, {"floorLevel": 1})),
        collection((HALL, {"building:level": 0}), (TOWER, {"building:level": 1})),
        collection((HALL, {"Floor": 0}), (TOWER, {"Floor": 1.0})),
        collection((HALL, {"tags": {"level": "0"}}), (TOWER, {"tags": {"level": "1"}})),
        collection((HALL, {"level_id": [0]}), (TOWER, {"level_id": [1]}), (HALL | TOWER, {})),
        collection((HALL, {"level": "0"}), (TOWER, {"level": "1"}), (HALL & TOWER, {"level": "0;1"})),
        collection((shapely.force_3d(HALL), {}), (shapely.force_3d(TOWER, 1), {})),
        shapely.MultiPolygon([shapely.force_3d(HALL), shapely.force_3d(TOWER, 1)]).wkt,
    ],
)
def test_levels_are_named_and_one_is_chosen(text):
    with pytest.raises(InputError, match=r'several levels. Choose one of "0", "1" \(--level\)'):
        read(text)
    assert floor_of(text, level=0).equals(HALL) and floor_of(text, level="1").equals(TOWER)
    with pytest.raises(InputError, match='There is no level "2"'):
        floor_of(text, level="2")


@pytest.mark.parametrize(
    "tags",
    [
        {"type": "wall"},
        {"indoor": "wall"},
        {"Layer": "A-WALL"},
        {"category": "column"},
        {"class": "IfcWall"},
        {"name": "Wall 3"},
        {"wall": True},
        {"obstacle": "yes"},
        {"walkable": False},
        {"role": "hole"},
    ],
)
def test_wall_polygons_are_walls(tags):
    graph = read(collection((HALL, {"type": "building_outline"}), (WALL, tags)), cell=1).graph
    assert (len(graph), len(graph.edges)) == (13, 16)


@pytest.mark.parametrize(
    "tags", [{"name": "Climbing wall"}, {"wall": "no"}, {"indoor": "room", "wall": "brick"}]
)
def test_a_room_that_mentions_a_wall_is_floor(tags):
    assert floor_of(collection((HALL, {}), (WALL, tags))).equals(HALL)


def test_lines_are_walls_too_and_doors_cut_through_them():
    parts = [(HALL, {}), (shapely.LineString([(2, 0), (2, 3)]), {"indoor": "wall"})]
    assert len(floor_of(collection(*parts)).geoms) == 2
    for door in (
        shapely.Point(2, 1),
        shapely.box(1.9, 0.6, 2.1, 1.4),
        shapely.LineString([(2, 0.6), (2, 1.4)]),
    ):
        floor = floor_of(collection(*parts, (door, {"door": "hinged"})))
        assert [floor.covers(shapely.LineString([(1, y), (3, y)])) for y in (1, 2)] == [True, False]


def test_walls_alone_are_refused():
    with pytest.raises(InputError, match="walls but no floor"):
        read(collection((WALL, {"type": "wall"})))


# At 60° north a degree is 55,800 m eastwards and 111,412 m northwards.
ROOM = shapely.box(10, 60, 10.0004, 60.0002)
CORNERS = shapely.get_coordinates(ROOM).tolist()


@pytest.mark.parametrize(
    "text",
    [
        ROOM.wkt,
        f"SRID=4326;{ROOM.wkt}",
        collection((ROOM, {})),
        collection((ROOM, {}), (shapely.box(10.0001, 60.0001, 10.00012, 60.00011), {"type": "pillar"})),
        json.dumps([CORNERS]),
        json.dumps({"type": "Polygon", "coordinates": [[[str(x), str(y), "0"] for x, y in CORNERS]]}),
        "\n".join(f"{x} {y}" for x, y in CORNERS),
        "lat,lon\n" + "\n".join(f"{y},{x}" for x, y in CORNERS),
        "Longitude;Latitude\n" + "\n".join(f"{x};{y}" for x, y in CORNERS),
    ],
)
def test_degrees_become_metres(text):
    assert floor_of(text).bounds == pytest.approx((0, 0, 22.32, 22.28), abs=0.01)
    assert "degrees became metres" in " ".join(read(text).notes)


def test_the_place_on_earth_is_kept():
    graph = read(ROOM.wkt).graph
    assert graph.plan.own(graph.plan.measured((10.0001, 60.0001))) == pytest.approx(
        (10.0001, 60.0001), abs=1e-9
    )
    assert read(write_link(make_task(graph))).graph == read(write_text(graph)).graph == graph


def test_the_user_may_say_what_the_coordinates_are():
    assert floor_of(ROOM.wkt, coordinates="plain").equals(ROOM)
    assert floor_of(ROOM.wkt, coordinates="lat-lon").bounds[2:] == pytest.approx((21.93, 44.24), abs=0.01)
    assert read(ROOM.wkt, cell="0.00002").graph.plan.cell == 2.23
    with pytest.raises(InputError, match="cannot be longitude and latitude"):
        floor_of(shapely.box(0, 0, 500, 500).wkt, coordinates="lon-lat")
