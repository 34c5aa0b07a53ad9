import csv
import json
import sysconfig
from pathlib import Path

import numpy as np
import openpyxl
import scipy.io
from PIL import Image

from lvgs.solver import solve
from lvgs.solver.search.kernel import native

PATH = np.eye(9, k=1, dtype=int) + np.eye(9, k=-1, dtype=int)  # takes 6 moves


def rows(name):
    with open(name, encoding="utf-8", newline="") as file:
        return sorted(csv.DictReader(file), key=lambda row: int(row["number"]))


def test_the_wheels_kernel_agrees_with_the_search_in_python():
    assert native.load() and native.LIBRARY.is_relative_to(sysconfig.get_path("platlib"))
    for seed in range(12):
        problem = {"searchers": 1 + seed % 2, "moves": ("concurrent", "sequential")[seed % 3 == 0]}
        fast, plain = (solve(f"deleted-grid:3x4:{seed}", **problem, strategy=way) for way in ("auto", "bfs"))
        assert (fast.status, fast.moves) == (plain.status, plain.moves)


def test_the_kernel_stops_at_a_limit():
    """It does so by a C++ exception, across its threads."""
    assert not solve("grid:20x20", searchers=9, time_limit=1).optimal


def test_a_file_is_solved_verified_and_exported(lvgs):
    Path("σπίτι.txt").write_text("α β\r\nβ 厨\r\n厨 δ\r\nδ ε\r\n", encoding="utf-16", newline="")
    assert "厨" in lvgs("solve σπίτι.txt")
    Path("result.json").write_text(lvgs("solve σπ*.txt --json"), encoding="utf-16")  # as PowerShell's > does
    assert "2 moves" in lvgs("verify σπίτι.txt --schedule result.json")
    for name, sign in {"a.svg": b"<svg", "a.gif": b"GIF8", "a.html": b"importmap"}.items():
        Path(name).write_text("an earlier one")
        lvgs(f"export σπίτι.txt -o {name}")
        assert sign in Path(name).read_bytes()


def test_a_batch_reads_each_librarys_format_by_wildcard_and_resumes(lvgs):
    scipy.io.savemat("path.mat", {"A": PATH})
    np.save("path.npy", PATH)
    book = openpyxl.Workbook()
    for row in PATH.tolist():
        book.active.append(row)
    book.save("path.xlsx")
    Path("room.wkt").write_text("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")
    Image.fromarray(np.pad(np.full((40, 40), 255, np.uint8), 4)).save("room.png")
    lvgs("batch path.* room.* -o rows.csv --jobs 2")
    assert [row["moves"] for row in rows("rows.csv")] == ["6", "6", "6", "0", "0"]
    Path("rows.csv").write_bytes(Path("rows.csv").read_bytes()[:-20])
    lvgs("batch path.* room.* -o rows.csv")
    assert [row["number"] for row in rows("rows.csv")] == list("12345")


def test_a_batch_reads_a_pipe_as_powershell_writes_it(lvgs):
    lvgs("batch - -o rows.csv", stdin=b"\xef\xbb\xbf" + b"DhC\r\n" * 3)  # the path of 5
    assert [row["moves"] for row in rows("rows.csv")] == ["2"] * 3


def test_the_floor_round_a_pillar_needs_two(lvgs):
    Path("hall.wkt").write_text("POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))")
    result = json.loads(lvgs("solve hall.wkt --continuous --searchers min --json"))
    assert (result["status"], result["searchers"]) == ("cleared", 2)
