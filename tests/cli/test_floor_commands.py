"""The commands on floors: solve, verify, export, batch and compare."""

import csv
import json
from pathlib import Path

import pytest
from commands import lvgs, refusal

EXAMPLES = Path(__file__).parents[2] / "examples"
GALLERY, PILLAR, YARD = (EXAMPLES / f"{name}.wkt" for name in ("gallery", "pillar", "courtyard"))

# Version 1 of both exports, and other ways to write the same paths.
PATHS = [[[1.0, 1.0], [1.0, 1.0]], [[11.0, 7.0], [11.0, 4.5]]]
CSV = "searcher,step,x,y\n1,0,1.0,1.0\n1,1,1.0,1.0\n2,0,11.0,7.0\n2,1,11.0,4.5\n"
GEOJSON = (
    '{"type": "FeatureCollection", "format": "lvgs-paths", "version": 1, "clears_plan": true, "features": ['
    '{"type": "Feature", "properties": {"searcher": 1, "distance": 0.0}, '
    '"geometry": {"type": "LineString", "coordinates": [[1.0, 1.0], [1.0, 1.0]]}}, '
    '{"type": "Feature", "properties": {"searcher": 2, "distance": 2.5}, '
    '"geometry": {"type": "LineString", "coordinates": [[11.0, 7.0], [11.0, 4.5]]}}]}\n'
)
WKT = "MULTILINESTRING ((1 1, 1 1), (11 7, 11 4.5))"
TYPED = "1:1,11:7 1:1,11:4.5"
SPREADSHEET = "\ufeffRun: 7\r\nStep;Searcher;X;Y\r\n1;a;1;1\r\n0;a;1;1\r\n0;b;11;7\r\n1;b;11;4,5\r\n;;;\r\n"


@pytest.mark.parametrize("flag", ["--paths", "--continuous --schedule"])
@pytest.mark.parametrize(
    "text", [CSV, GEOJSON, WKT, TYPED, SPREADSHEET, json.dumps(PATHS), json.dumps({"paths": PATHS})]
)
def test_verify_reads_paths_in_every_form(tmp_path, flag, text):
    (path := tmp_path / "paths").write_bytes(text.encode())
    status, out, _ = lvgs(f"verify {YARD} --json {flag} {path}")
    answer = json.loads(out)
    assert (status, answer["paths"], answer["clears_plan"], answer["distance"]) == (0, PATHS, True, 2.5)


@pytest.mark.parametrize(("name", "frozen"), [("paths-csv", CSV), ("paths-geojson", GEOJSON)])
def test_paths_are_exported_as_version_1_was(name, frozen):
    assert lvgs(f"export {YARD} --as {name} -o - --paths", TYPED).out == frozen


@pytest.mark.parametrize(
    ("paths", "fault"),
    [
        ("1:1 11:7", "Searcher 1, point 2: a wall is in the way"),
        ("1:1 1:x", 'point 2: "1:x" is not two usable numbers'),
        ("1:1,1:2 1:1", "Entry 2 has 1 point"),
        ("[[[1, 1]], [[1, 1], [1, 2]]]", "Searcher 2 has 2 points"),
        ("[[[1, NaN]]]", "not two usable numbers"),
        ("1_2 1_3", "a schedule of cells"),
        ("[]", "There are no paths"),
        ("LINESTRING (1 1", "WKT cannot be read"),
        ('{"paths": [], "version": 2}', "newer lvgs"),
        ('{"type": "Polygon"}', "LineString"),
        ("x,y\n1,1\n1", "Line 3"),
        ("missing.csv", "Cannot read"),
    ],
)
def test_bad_paths_are_refused(paths, fault):
    assert fault in refusal(f"verify {YARD} --paths", paths)


def test_paths_must_fit_the_team_and_the_start():
    assert "has 3 searchers" in refusal(f"verify {YARD} --searchers 3 --paths", TYPED)
    assert "begin at the start" in refusal(f"verify {YARD} --start 1:1 --paths", TYPED)


def test_verify_tells_how_a_target_escapes():
    status, out, _ = lvgs(f"verify {YARD} --paths", "1:1 11:1 11:7")
    assert status == 1 and out.startswith("Not cleared: a target") and "goes to (" in out


@pytest.mark.parametrize("name", ["result.json", "paths.csv", "paths.geojson"])
def test_what_is_solved_can_be_verified(tmp_path, name):
    assert lvgs(f"export {GALLERY} --continuous -o {tmp_path / name}").status == 0
    status, out, _ = lvgs(f"verify {GALLERY} --schedule {tmp_path / name}")
    assert status == 0 and "checked on the floor itself" in out


def test_no_paths_are_exported_that_do_not_clear(tmp_path):
    assert "no paths" in refusal(f"export {YARD} --continuous -o {tmp_path / 'paths.csv'}")


def test_a_batch_of_floors_has_their_columns_and_resumes(tmp_path):
    command = f"batch {PILLAR} {GALLERY} --searchers min --jobs 1 -o {tmp_path / 'floors.csv'}"
    assert lvgs(f"{command} --continuous").status == lvgs(f"{command} --continuous").status == 0
    rows = list(csv.DictReader((tmp_path / "floors.csv").read_text().splitlines()))
    found = [(row["searchers"], row["planner"], row["clears_plan"], row["check"][:2]) for row in rows]
    assert sorted(found) == [("1", "exact", "true", "v2"), ("2", "whole cells", "true", "v2")]
    assert all(lvgs("verify", row["link"], "--schedule", row["schedule"]).status == 0 for row in rows)
    assert "another batch" in refusal(command)


def test_compare_shows_where_cell_centres_fail():
    rows = [line.split("|")[2:-1] for line in lvgs(f"compare {PILLAR}").out.splitlines()[2:]]
    assert [(row[0].strip(), row[1].strip(), row[-1].strip()) for row in rows] == [
        ("cell centres", "1", "**no**"),
        ("whole cells", "2", "yes"),
        ("exact", "> 1", ""),
    ]
