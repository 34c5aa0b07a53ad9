import re
import shutil
import subprocess
import sys

import naive
import networkx as nx
import pytest
from batches import SLOW_GRAPH, SLOW_OPTIONS, batch, closed_port, connected_graphs, rows
from problems import cases

from lvgs.cli import main
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.replay import replay
from lvgs.solver.inputs.saved.links import read_link
from lvgs.solver.inputs.task import make_task
from lvgs.solver.search.running import run


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def line(text, name):
    """The cells of the first line of a printed table with this name."""
    return re.split(r"\s{3,}", re.search(rf"^  {re.escape(name)}   .*", text, re.MULTILINE)[0].strip())[1:]


def test_ranges_of_sizes_give_the_papers_grid_table(here, capsys):
    assert main(["batch", "grid:2..6x2..6", "--range", "1..3,4", "-o", "out.csv"]) == 0
    moves = {(row["source"], int(row["range"])): row["moves"] for row in rows(here)}
    assert len(moves) == len(rows(here)) == 100
    for case in cases("paper")["tables"][20:]:
        assert moves[case["graph"], case["range"]] == ("" if case["moves"] is None else str(case["moves"]))
    assert line(capsys.readouterr().out, "grid:4x6") == ["∞", "∞", "3", "1"]


def test_each_random_family_gets_a_table_like_the_papers(here, capsys):
    main(["batch", "random-tree:4..5:1..30", "--range", "1,2", "-o", "out.csv"])
    table = capsys.readouterr().out.partition("random-tree:5:*")[2]
    ours = [row for row in rows(here) if row["source"].startswith("random-tree:5") and row["range"] == "1"]
    lengths = [int(row["moves"]) for row in ours if row["moves"]]
    assert line(table, "Cleared graphs") == [f"{len(lengths)}/30", "30/30"]
    assert line(table, "Average length")[0] == f"{sum(lengths) / len(lengths):.2f}"
    assert line(table, "Maximum length")[0] == str(max(lengths))


def test_the_summary_tells_how_often_the_move_rule_decides(tmp_path):
    done = batch(tmp_path, "-", "--moves", "concurrent,sequential", stdin=b"".join(connected_graphs(4)))
    # Of the six, only the 4-cycle has no vertex that sees all and yet is no path.
    assert line(done.stdout, "Cleared only if sequential") == ["1 (16.7%)"]
    assert line(done.stdout, "Same result") == ["5 (83.3%)"]
    [hard] = [row for row in rows(tmp_path) if row["status"] == "unclearable"]
    assert nx.is_isomorphic(nx.from_graph6_bytes(hard["graph6"].encode()), nx.cycle_graph(4))


def test_every_row_for_gengs_graphs_agrees_with_the_naive_solver(tmp_path):
    graphs = subprocess.check_output([shutil.which("geng") or "nauty-geng", "-cq", "6"])
    words = ["--range", "0,1", "--moves", "concurrent,sequential", "--target-speed", "1,inf"]
    assert batch(tmp_path, "-", *words, stdin=graphs).returncode == 0
    assert len(rows(tmp_path)) == 112 * 8
    for row in rows(tmp_path):
        graph = nx.from_graph6_bytes(row["graph6"].encode())
        game = naive.Game(
            graph,
            {x: set(nx.ego_graph(graph, x, int(row["range"]))) for x in graph},
            concurrent=row["move_rule"] == "concurrent",
            target_speed=None if row["target_speed"] == "inf" else 1,
        )
        assert game.fewest_moves() == (int(row["moves"]) if row["moves"] else None)


def test_rows_reopen_their_problems_and_hold_schedules_that_clear(here):
    (here / "rooms.txt").write_text("hall,great room\ngreat room,study\nstudy,hall\nstudy,attic\n")
    words = ["rooms.txt", "cycle:6", "#graph=tree:3&target-speed=2", "--searchers", "1,min", "--range", "0,1"]
    assert main(["batch", *words, "-o", "out.csv"]) == 0
    assert len(rows(here)) == 12
    for row in rows(here):
        reading = read_link(row["link"])
        task = make_task(reading.graph, reading.options)
        result = run(task)
        assert (result.status, str(result.searchers)) == (row["status"], row["searchers"])
        if row["status"] == "cleared":
            schedule = read_schedule(reading.graph, row["schedule"])
            assert len(schedule) - 1 == int(row["moves"]) == result.moves
            assert not replay(task.problem.with_searchers(result.searchers), schedule)[-1].dirty


def test_a_polygon_is_cut_at_each_listed_size(here):
    (here / "hall.wkt").write_text("POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))")
    assert main(["batch", "hall.wkt", "--cell", "2,1,0.5", "-o", "out.csv"]) == 0
    assert sorted((float(row["cell"]), int(row["vertices"])) for row in rows(here)) == [
        (0.5, 32),
        (1, 8),
        (2, 2),
    ]


def test_a_warning_about_a_file_reaches_the_terminal(here, capsys):
    corners = "0 0, 4 0, 4 1.9, 6 1.9, 6 0, 10 0, 10 4, 6 4, 6 2.1, 4 2.1, 4 4, 0 4, 0 0"
    (here / "two rooms.wkt").write_text(f"POLYGON (({corners}))")
    assert main(["batch", "two rooms.wkt", "--cell", "2", "-o", "out.csv"]) == 0
    assert "cuts a passage" in rows(here)[0]["notes"]
    assert re.search("Note on row 1, two rooms.wkt: .*cuts a passage", capsys.readouterr().err)


def test_a_sight_matrix_serves_the_graphs_that_it_fits(here):
    (here / "b.txt").write_text("1 1 1\n0 1 0\n0 0 1\n")
    assert main(["batch", "path:3..4", "--sight-matrix", "b.txt", "-o", "out.csv"]) == 2
    assert {row["source"]: row["schedule"] for row in rows(here)} == {"path:3": "1", "path:4": ""}


def test_a_bad_graph_is_one_row(here, capsys):
    (here / "some.g6").write_bytes(b"Ch\nC\xff\nCl\n")
    assert main(["batch", "some.g6", "missing.txt", "tree:200", "path:3", "-o", "out.csv"]) == 2
    assert {row["source"]: (row["status"], bool(row["error"])) for row in rows(here)} == {
        "some.g6:1": ("cleared", False),
        "some.g6:2": ("error", True),
        "some.g6:3": ("unclearable", False),
        "missing.txt": ("error", True),
        "tree:200": ("error", True),
        "path:3": ("cleared", False),
    }
    assert "row 2, some.g6:2" in capsys.readouterr().err


def test_directed_graphs_are_refused_line_by_line(tmp_path):
    assert batch(tmp_path, "-", stdin=b"&B??\n&BG?\n").returncode == 2
    assert [row["status"] for row in rows(tmp_path)] == ["error", "error"]


def test_a_limit_is_one_row_and_never_unclearable(here):
    words = ["path:2..9", SLOW_GRAPH, "path:10..20", *SLOW_OPTIONS, "--time-limit", "1.5"]
    assert main(["batch", *words, "-o", "out.csv"]) == 3
    [slow] = [row for row in rows(here) if row["status"] != "cleared"]
    assert (slow["source"], slow["status"], slow["moves"]) == (SLOW_GRAPH, "limit", "")
    assert slow["stopped_by"] == "the time limit of 1.5 s" and len(rows(here)) == 20


def test_the_fewest_searchers_come_with_the_teams_that_are_too_few(here, capsys):
    assert main(["batch", "tree:3..4", "--searchers", "min", "-o", "out.csv", "--plot", "teams.svg"]) == 0
    assert sorted((row["searchers"], row["too_few"]) for row in rows(here)) == [("1", "0"), ("2", "1")]
    text = capsys.readouterr().out
    assert (line(text, "tree:4"), line(text, "  by 2 searchers")) == (["2 (8)"], ["1"])
    assert "Fewest searchers" in (here / "teams.svg").read_text()


def test_one_graph_gets_one_table_with_a_line_for_each_setting(here, capsys):
    assert main(["batch", "cycle:5", "--searchers", "1,2", "--range", "0,2", "-o", "out.csv"]) == 0
    text = capsys.readouterr().out
    assert [line(text, f"--searchers {team}") for team in (1, 2)] == [["∞", "0"], ["2", "0"]]


def test_names_stay_text_in_a_spreadsheet_and_a_terminal(here, capsys):
    name = "=1+1\n\x1b[2J.txt"
    (here / name).write_text("@a,b\n")
    assert main(["batch", name, "--range", "0", "--start", "@a", "-o", "out.csv"]) == 0
    [row] = rows(here)
    assert (row["source"], row["schedule"]) == (r"'=1+1\n\x1b[2J.txt", "'@a b")
    assert "\x1b" not in capsys.readouterr().out


def test_a_plot_is_redrawn_but_replaces_no_other_file(here, capsys):
    words = ["batch", "tree:1..3", "--range", "1,2", "-o", "out.csv", "--plot"]
    assert main([*words, "plot.svg"]) == main([*words, "plot.svg"]) == 0
    assert "Visibility range L" in (here / "plot.svg").read_text()
    (here / "thesis.pdf").write_text("mine")
    assert main([*words, "thesis.pdf"]) == 2
    assert (here / "thesis.pdf").read_text() == "mine" and "exists" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("grid:6..2x3", "runs up"),
        ("path:3 --range 1,far", '"far"'),
        ("path:3 --range 1,,2", "empty place"),
        ("path:3 --range 1..999999999999", "the limit is 10,000"),
        ("path:3 --searchers 0..2", "searchers must be"),
        ("path:3 --cell wide", '"wide"'),
        ("path:3 --format sanskrit", '"sanskrit"'),
        ("path:3 --encoding runes", '"runes"'),
        ("path:3 --jobs 0", "--jobs must be"),
        ("path:3 --plot plot.doc", ".png"),
        ("path:3 --plot nowhere/plot.png", "folder does not exist"),
        ("path:3 -o rows.xlsx", "a .csv file"),
        ("path:3 --scheduler 127.0.0.1:port", "needs an address"),
        ("path:3 --scheduler ftp://127.0.0.1:0", "needs an address"),
        ("path:3 --scheduler=", "needs an address"),
        (".", "no graphs"),
        ("- -", "only once"),
    ],
)
def test_a_slip_in_the_command_is_one_message_and_leaves_no_file(here, capsys, words, message):
    assert main(["batch", "-o", "out.csv", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert not list(here.iterdir())


@pytest.mark.parametrize(
    ("module", "words", "extra"),
    [
        ("distributed", "--scheduler tcp://127.0.0.1:{port}", "cluster"),
        ("matplotlib", "--plot a.png", "plot"),
    ],
)
def test_a_missing_extra_is_named(here, capsys, monkeypatch, module, words, extra):
    monkeypatch.setitem(sys.modules, module, None)
    with closed_port() as port:
        assert main(["batch", "path:3", *words.format(port=port).split(), "-o", "out.csv"]) == 2
    assert f'pip install ".[{extra}]"' in capsys.readouterr().err
