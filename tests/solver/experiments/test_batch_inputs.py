from itertools import islice

import pytest

from lvgs.solver.experiments.batch.inputs import Inputs
from lvgs.solver.experiments.batch.rows import HEADER


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_vast_range_starts_at_once():
    inputs = Inputs(["deleted-grid:2..3x4:1..1000000000000:0.25"])
    assert inputs.count == 2 * 10**12
    assert [source.name for source in islice(inputs, 2)] == [f"deleted-grid:2x4:{n}:0.25" for n in (1, 2)]


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_graph6_and_sparse6_lines_are_known_by_their_content(tmp_path, encoding):
    (tmp_path / "graphs").write_bytes(">>graph6<<Ch\r\n\r\n :Fa@x^ \r\nCl".encode(encoding))
    assert [(source.name, source.data) for source in Inputs(["graphs"])] == [
        ("graphs:1", b"Ch"),
        ("graphs:3", b":Fa@x^"),
        ("graphs:4", b"Cl"),
    ]


def test_a_bad_first_line_does_not_hide_the_others(tmp_path):
    (tmp_path / "graphs").write_text("oops!\nCh\nCl\n")
    assert [source.kind for source in Inputs(["graphs"])] == ["graph6"] * 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_edge_list_is_one_graph_though_a_name_in_it_is_graph6(tmp_path, encoding):
    content = ("Cl\n" + "".join(f"{n} {n + 1}\n" for n in range(20))).encode(encoding)
    (tmp_path / "rooms").write_bytes(content)
    assert list(Inputs(["rooms"])) == [("rooms", "file", content, None)]


def test_a_file_may_list_families(tmp_path):
    (tmp_path / "list").write_text("# to try\ntree:1..2\npetersen\n")
    assert [source.name for source in Inputs(["list"])] == ["tree:1", "tree:2", "petersen"]


def test_a_folder_gives_its_graphs_in_order_and_not_our_own_output(tmp_path):
    (tmp_path / "all/inner").mkdir(parents=True)
    for name in ("z.txt", "inner/a.txt", "b.txt", ".hidden", "README.md", "LICENSE", "plot.png"):
        (tmp_path / "all" / name).write_text("1 2\n")
    (tmp_path / "all/earlier.csv").write_bytes(HEADER + b"\n")
    (tmp_path / "all/inner/loop").symlink_to(tmp_path / "all")
    names = [source.name for source in Inputs(["all"], outputs=["./all/plot.png"])]
    assert names == ["all/b.txt", "all/inner/a.txt", "all/z.txt"]
