import csv
import io

import pytest
from exporting import AWKWARD, AWKWARD_AS_SHOWN, compile_latex, exported, labelled_tree
from problems import family_task

from lvgs.solver.base.errors import InputError
from lvgs.solver.exports import tables
from lvgs.solver.exports.spreadsheet import as_text
from lvgs.solver.exports.tables import brief_set

# Location, seen component, all components and contamination vector, from time 0.
TABLE_1 = [
    ("λ", "{}", "{1,2,3,4,5,6,7}", "1"),
    ("1", "{1,2,3}", "{1,2,3} {4} {5} {6} {7}", "1,1,1,1"),
    ("2", "{1,2,4,5}", "{1,2,4,5} {3,6,7}", "1"),
    ("1", "{1,2,3}", "{1,2,3} {4} {5} {6} {7}", "0,0,1,1"),
    ("3", "{1,3,6,7}", "{1,3,6,7} {2,4,5}", "0"),
]
TABLE_2 = [
    ("λ", "{}", "{1,2,3,4,5,6,7,8,9,10,11,12}", "1"),
    ("1", "{1,2}", "{1,2} {3,4,5,6,7,8,9,10,11,12}", "1"),
    ("2", "{1,2,3}", "{1,2,3} {4,5,6,7,8,9,10,11,12}", "1"),
    ("3", "{2,3,4,9}", "{1} {2,3,4,9} {5,6,7,8} {10} {11,12}", "0,1,1,1"),
    ("4", "{3,4,5,7,8,9}", "{1,2} {3,4,5,7,8,9} {6} {10} {11,12}", "0,1,1,1"),
    ("9", "{3,4,9,10,11,12}", "{1,2} {3,4,9,10,11,12} {5,6,7,8}", "0,1"),
    ("4", "{3,4,5,7,8,9}", "{1,2} {3,4,5,7,8,9} {6} {10} {11,12}", "0,1,0,0"),
    ("5", "{4,5,6,7,8}", "{1,2,3} {4,5,6,7,8} {9,10,11,12}", "0,0"),
]


def csv_rows(task, schedule=None):
    content = exported("trace-csv", task, schedule)
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.mark.parametrize(("family", "table"), [("example:1", TABLE_1), ("example:2", TABLE_2)])
def test_the_csv_is_the_papers_table_row_for_row(family, table):
    rows = csv_rows(family_task(family), " ".join(row[0] for row in table[1:]))
    found = [
        [row[key] for key in ("time", "location", "seen", "components", "vector", "state")] for row in rows
    ]
    assert found == [
        [str(time), at, seen, parts, f"[{vector}]", f"({at}, ({vector}))"]
        for time, (at, seen, parts, vector) in enumerate(table)
    ]


def test_the_csv_names_what_is_dirty_and_what_is_dirty_again():
    row = csv_rows(family_task("example:1"), "1 2 1 3")[2]
    assert (row["move"], row["dirty"], row["recontaminated"]) == ("1", "{3,6,7}", "{3}")


def test_a_slow_target_has_dirty_vertices_instead_of_a_vector():
    task = family_task("path:6", game="cops")
    assert [(row["vector"], row["state"]) for row in csv_rows(task, "2")][1] == ("", "(2, {4,5,6})")
    assert b"Dirty vertices" in exported("trace-latex", task, "2")


def test_a_teams_location_is_not_taken_for_a_decimal_number():
    assert csv_rows(family_task("path:6", searchers=2), "1,5")[1]["location"] == "[1,5]"


def test_no_cell_of_the_csv_is_a_formula_or_holds_a_control_character():
    rows = csv_rows(labelled_tree(AWKWARD))
    assert [row["location"] for row in rows] == ["λ", "'=1+1", AWKWARD[0], AWKWARD[2]]
    assert all(label in rows[0]["dirty"] for label in AWKWARD_AS_SHOWN[:6])
    assert all(cell.isprintable() and not cell.startswith("=") for row in rows for cell in row.values())


@pytest.mark.parametrize("cell", ["=A1", "+1", "-1+1", "@SUM(A1)", " =1", "\tx", "＝1", "'quoted"])
def test_a_cell_that_a_spreadsheet_would_interpret_gets_an_apostrophe(cell):
    assert as_text(cell) == f"'{cell}"


def test_the_latex_table_is_the_papers_and_compiles_as_a_plain_tabular(tmp_path):
    source = exported("trace-latex", family_task("example:1"), "1 2 1 3")
    assert rb"2 & 1 & \emph{\{1,2,3\}} \{4\} \{5\} \{6\} \{7\} & (0,0,1,1) & (1, (0,0,1,1)) \\" in source
    assert b"longtable" not in source
    assert "Overfull" not in compile_latex(source, tmp_path)


def test_a_long_latex_table_breaks_across_pages_and_stays_within_them(tmp_path):
    log = compile_latex(exported("trace-latex", family_task("path:90")), tmp_path)
    assert " pages, " in log
    assert "Overfull" not in log


def test_a_large_set_is_abridged_but_counted():
    assert brief_set([str(v) for v in range(1, 13)]) == "{1,2,…,12}"
    assert brief_set([f"r{v}" for v in range(40)]) == "{r0,r1,r2,… 40 vertices}"
    assert brief_set([f"0{v}" for v in range(1, 9)]) == "{01,02,03,04,05,06,07,08}"


def test_a_huge_trace_is_refused_with_the_way_out(monkeypatch):
    monkeypatch.setattr(tables, "MAX_ENTRIES", 20)
    with pytest.raises(InputError, match="3 steps on 7 vertices.*JSON"):
        exported("trace-csv", family_task("example:1"))
