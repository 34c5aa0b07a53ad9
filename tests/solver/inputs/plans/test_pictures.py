"""Pictures and ROS maps, drawn here, against the shapes that were drawn."""

import io
import json
import math

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw
from scipy import ndimage

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.saved.links import write_link
from lvgs.solver.inputs.saved.problem_file import to_document
from lvgs.solver.inputs.sources import read_source
from lvgs.solver.inputs.task import make_task
from lvgs.solver.inputs.text.reading import Hints

# Two rooms, a wall one pixel thick with a door below it, and a pillar. y is upwards.
FLAT = shapely.box(40, 40, 400, 260) - shapely.box(200, 100, 201, 260) - shapely.box(300, 140, 320, 160)
YAML = """image: map.pgm
resolution: 0.05
origin: [-3.0, 2.0, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
"""


def flat(outside="grey", floor="white", ink="black", mode="RGB", more=lambda pen: None):
    image = Image.new(mode, (440, 300), outside)
    pen = ImageDraw.Draw(image)
    pen.rectangle((36, 36, 403, 263), floor, ink, 4)
    pen.line((200, 40, 200, 199), ink)
    pen.rectangle((300, 140, 319, 159), ink)
    more(pen)
    return image


def saved(image, kind="PNG", **how):
    file = io.BytesIO()
    image.save(file, kind, **how)
    return file.getvalue()


def floor_of(reading):
    (rings,) = reading.graph.plan.polygons
    return shapely.Polygon(rings[0], rings[1:])


def traced(image, **hints):
    return read(image if isinstance(image, bytes | str) else saved(image), cell=40, hints=Hints(**hints))


def scanned():
    noise = np.random.default_rng(1).normal(0, 3, (300, 440))
    return Image.fromarray((np.asarray(flat("white", mode="L")) * 0.8 + 30 + noise).astype(np.uint8))


def turned_by_the_camera():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(flat().rotate(90, expand=True), "JPEG", exif=exif, quality=90)


def as_text():
    return "P2\n# a remark\n440 300\n255\n" + " ".join(map(str, flat(mode="L").tobytes()))


CLEAR = (0, 0, 0, 0)
FORMS = {
    "grey outside": flat,
    "black outside": lambda: flat("black").convert("1"),
    "white paper": lambda: flat("white"),
    "an open front door": lambda: flat("white", more=lambda pen: pen.rectangle((80, 260, 110, 263), "white")),
    "unknown ground, as ROS saves it": lambda: saved(flat(205, 254, 0, "L"), "PPM"),
    "PGM as text": as_text,
    "16 bits": lambda: Image.fromarray(np.asarray(flat(mode="L")).astype(np.uint16) * 257),
    "JPEG": lambda: saved(flat("white"), "JPEG", quality=60),
    "JPEG on its side": turned_by_the_camera,
    "a palette": lambda: saved(flat(), "GIF"),
    "BMP": lambda: saved(flat(), "BMP"),
    "red walls": lambda: flat("white", ink="red"),
    "a grey floor": lambda: flat("white", "#d0d0d0"),
    "a coloured room": lambda: flat("white", more=lambda pen: pen.rectangle((40, 40, 199, 259), "#b0d8f0")),
    "a blueprint": lambda: flat("#103070", "#103070", "white"),
    "lines on nothing": lambda: flat(CLEAR, CLEAR, mode="RGBA"),
    "white lines on nothing": lambda: flat(CLEAR, CLEAR, "white", "RGBA"),
    "floor on nothing": lambda: flat((255, 255, 255, 0), "white", (255, 255, 255, 0), "RGBA"),
    "a scan": scanned,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_picture_gives_the_floor_that_was_drawn(form):
    floor = floor_of(traced(FORMS[form]()))
    assert len(floor.interiors) == 1
    assert shapely.hausdorff_distance(floor.boundary, FLAT.boundary) <= 4
    assert not floor.covers(shapely.LineString([(150, 110), (250, 110)]))
    assert floor.covers(shapely.LineString([(150, 90), (250, 90)]))


def test_square_corners_are_exact():
    assert floor_of(traced(flat())).equals(FLAT)


@pytest.mark.parametrize("degrees", [2, 17, 45, 71])
def test_a_slanted_wall_of_one_pixel_stays_a_wall_with_few_corners(degrees):
    x, y = 80 * math.cos(math.radians(degrees)), 80 * math.sin(math.radians(degrees))
    image = Image.new("L", (400, 300), "white")
    ImageDraw.Draw(image).line((200 - x, 150 + y, 200 + x, 150 - y), "black")
    floor = floor_of(traced(image))
    (wall,) = floor.interiors
    assert len(wall.coords) <= 9
    for along in np.linspace(-0.95, 0.95, 20):
        a, b = 200 + along * x, 150 + along * y
        assert not floor.covers(shapely.LineString([(a - y / 9, b + x / 9), (a + y / 9, b - x / 9)]))


def test_noise_is_traced_into_a_valid_polygon_near_its_pixels():
    for seed in range(6):
        light = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(90, 120)), 2) > -0.1
        floor = floor_of(read(saved(Image.fromarray(light)), hints=Hints(speck=0), cell=10))
        rows, columns = np.nonzero(ndimage.distance_transform_edt(~light) > 2.5)
        assert floor.is_valid and not shapely.contains_xy(floor, columns + 0.5, 89.5 - rows).any()


def litter(pen):
    pen.rectangle((100, 100, 101, 101), "black")
    pen.line((399, 60, 435, 60), "white")
    pen.rectangle((5, 5, 15, 15), "white")
    pen.point([(200, y) for y in range(50, 190, 3)], "white")


def test_specks_spikes_pinholes_and_pockets_are_dropped_with_a_note():
    reading = traced(flat(more=litter))
    assert floor_of(reading).equals(FLAT)
    dropped = "1 speck under 3 pixels across; spikes and gaps under 3 pixels wide; 1 pocket that cannot"
    assert dropped in " ".join(reading.notes)


def test_the_user_sets_the_size_of_specks_and_doors_stay_open():
    assert len(floor_of(traced(flat(more=litter), speck="0")).interiors) > 2
    assert floor_of(traced(flat(), speck=80)).equals(FLAT | shapely.box(300, 140, 320, 160))
    with pytest.raises(InputError, match='speck must be a number from 0 up, not "big"'):
        traced(flat(), speck="big")


def test_a_room_behind_a_shut_door_is_warned_of():
    notes = traced(flat(more=lambda pen: pen.line((200, 40, 200, 260), "black"))).notes
    assert any(note.startswith("Warning: 45% of the floor is walled off") for note in notes)


def test_the_paper_round_a_building_is_no_pocket():
    assert not [note for note in traced(flat("white")).notes if "pocket" in note or "walled off" in note]


def photograph(channels):
    noise = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(200, 300, channels)), (9, 9, 0))
    return saved(Image.fromarray((128 + 50 * noise / noise.std()).clip(0, 255).astype(np.uint8).squeeze()))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: photograph(3), "photograph"),
        (lambda: photograph(1), "photograph"),
        (lambda: Image.new("L", (50, 50), "white"), "blank"),
        (lambda: Image.new("L", (50, 50), "black"), "blank"),
        (lambda: Image.new("RGBA", (50, 50)), "blank"),
        (lambda: saved(flat())[:300], "damaged"),
        (lambda: b"\x89PNG\r\n", "damaged"),
        (lambda: b"P5\n6000 6000\n255\n\0\0", "6,000 × 6,000 pixels; the limit is 25,000,000"),
        (lambda: b"P5\n600000 600000\n255\n\0\0", "the limit is 25,000,000"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        traced(make())


@pytest.mark.parametrize("text", ["P1 P2\nP2 P3", "P2 3 4\n3 4 5", "P5 1 2\n1 2 3", "image: origin a\na: b"])
def test_graphs_with_such_names_are_still_graphs(text):
    assert read(text).graph.plan is None


def ros(folder, yaml=YAML, image=None):
    (folder / "map.pgm").write_bytes(saved(image or flat(205, 254, 0, "L"), "PPM"))
    (folder / "map.yaml").write_bytes(yaml.encode())
    return read_source(folder / "map.yaml", cell=2)


def test_a_ros_map_is_in_its_own_metres(tmp_path):
    assert floor_of(ros(tmp_path)).bounds == (-1, 4, 17, 15)
    assert floor_of(ros(tmp_path, YAML.replace(", 0]", f", {math.pi / 2}]"))).bounds == (-16, 4, -5, 22)
    moved = YAML.replace("map.pgm", "/home/robot/maps/map.pgm").replace("0.05", "5e-2")
    for text in (moved, YAML.replace("\n", "\r"), YAML.replace(": ", ":\xa0")):
        assert floor_of(ros(tmp_path, text)).bounds == (-1, 4, 17, 15)


def test_a_ros_map_has_its_own_shades(tmp_path):
    usual = floor_of(ros(tmp_path))
    assert floor_of(ros(tmp_path, YAML.replace("negate: 0", "negate: true"), flat(50, 1, 255, "L"))) == usual
    assert floor_of(ros(tmp_path, YAML + "mode: raw", flat(255, 0, 100, "L"))) == usual
    rug = flat(100, 254, 0, "L", lambda pen: pen.rectangle((80, 80, 119, 119), 195))
    assert floor_of(ros(tmp_path, image=rug)).area == pytest.approx(usual.area - 4)
    assert floor_of(ros(tmp_path, YAML.replace("0.196", "0.25"), rug)) == usual
    assert "grey of unknown ground is floor" in ros(tmp_path, YAML.replace("0.196", "0.25")).notes[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("map.pgm", "other.pgm", '"other.pgm", is not beside'),
        ("0.05", "fine", '"resolution" must be a number .* not "fine"'),
        ("[-3.0, 2.0, 0]", "3", r'"origin" must be \[x, y, yaw\]'),
        ("2.0, 0]", "2.0, 0", "Line 4 of the map's YAML"),
        ("negate: 0", "negate: 2", '"negate" must be 0 or 1'),
        ("0.196", "0", "No pixel of the map is free"),
    ],
)
def test_a_bad_ros_map_is_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        ros(tmp_path, YAML.replace(old, new))


def test_a_map_that_comes_as_text_opens_no_file(tmp_path):
    ros(tmp_path)
    with pytest.raises(InputError, match="needs its picture"):
        read(YAML.replace("map.pgm", str(tmp_path / "map.pgm")))


def test_links_hold_the_outline_and_problem_files_the_picture_too(tmp_path):
    graph = ros(tmp_path).graph
    link, document = write_link(make_task(graph)), json.dumps(to_document(make_task(graph)))
    assert len(link) < 300 and read(link).graph.plan == graph.plan
    assert read(document).graph.plan.backdrop == graph.plan.backdrop
    with pytest.raises(InputError, match='"picture" must hold'):
        read(document.replace("iVBOR", '\\"><script>'))
