import json
from dataclasses import replace

import pytest
from problems import cases

from lvgs.solver.base.errors import InputError
from lvgs.solver.experiments.paper import paper_events, published, tables
from lvgs.solver.experiments.paper.examples import example_tables
from lvgs.solver.experiments.paper.families import family_tables
from lvgs.solver.experiments.paper.random_graphs import random_tables
from lvgs.solver.game import rules
from lvgs.solver.inputs.saved.links import read_link
from lvgs.solver.inputs.task import make_task
from lvgs.solver.search.running import run


@pytest.fixture(scope="module")
def events():
    return json.loads(json.dumps(list(paper_events())))


@pytest.fixture(scope="module")
def cells(events):
    return {(body["table"], body["row"], body["column"]): body for kind, body in events if kind == "cell"}


def solved(cell):
    reading = read_link(cell["link"])
    return run(make_task(reading.graph, reading.options))


def verdicts(some_tables):
    return [cell.verdict for table in some_tables for _, _, cell in table.cells]


def test_tables_come_first_then_each_cell_once_then_the_end(events, cells):
    headings = [body for kind, body in events if kind == "table"]
    assert [kind for kind, _ in events] == ["table"] * len(headings) + ["cell"] * len(cells) + ["finished"]
    assert set(cells) == {
        (table["id"], row, column)
        for table in headings
        for row in range(len(table["rows"]))
        for column in range(len(table["columns"]))
    }


def test_the_paper_is_reproduced(events, cells):
    assert events[-1][1]["ok"]
    assert {cell["verdict"] for cell in cells.values()} == {"agrees", "within-error", "known-difference"}


def test_the_known_differences_are_these_and_have_reasons(cells):
    known = [cell for cell in cells.values() if cell["verdict"] == "known-difference"]
    assert all(cell["reason"] for cell in known)
    assert [(cell["table"], cell["paper"][-7:], cell["ours"][-7:]) for cell in known] == [
        ("examples", "3", "2"),
        ("examples", "47", "48"),
        ("examples", "76", "70"),
        ("examples", "6", "5"),
        ("walk-2", " {11,2}", "{11,12}"),
        ("trees", "n/a", "2"),
        ("wording", "16", "0"),
        ("wording", "0", "4"),
        ("wording", "4", "6"),
        ("wording", "66", "70"),
        ("deleted-grid-4x4", "44/100", cells["deleted-grid-4x4", 0, 0]["ours"]),
    ]
    assert "400 samples give 33%" in known[-1]["reason"]


def test_links_open_the_tree_and_grid_problems(cells):
    ours = [cell for cell in cells.values() if cell["table"] in ("trees", "grids")]
    for cell, case in zip(ours, cases("paper")["tables"], strict=True):
        assert read_link(cell["link"]).graph.family == case["graph"]
        assert solved(cell).moves == case["moves"]
        assert cell["ours"] == ("∞" if case["moves"] is None else str(case["moves"]))


def test_a_random_cell_links_to_a_sample_that_shows_it(cells):
    cleared, _, longest, shortest = (cells["deleted-grid-4x4", row, 1] for row in range(4))
    assert solved(cleared).status == "unclearable"
    assert [str(solved(cell).moves) for cell in (longest, shortest)] == [longest["ours"], shortest["ours"]]


def test_a_seed_repeats_its_samples_and_another_draws_others():
    def first_table(seed):
        return [cell.ours for _, _, cell in next(random_tables(10, seed)).cells]

    assert first_table(1) == first_table(1) != first_table(2)


def test_a_wrong_move_rule_disagrees(monkeypatch):
    barriers = rules.barriers
    monkeypatch.setattr(
        rules, "barriers", lambda game, *move: barriers(replace(game, concurrent=False), *move)
    )
    monkeypatch.setattr(tables, "run", lambda task: run(replace(task, strategy="bfs")))
    assert verdicts(family_tables()).count("disagrees") == 16


def test_a_known_difference_excuses_only_its_own_value(monkeypatch):
    monkeypatch.setattr(tables, "run", lambda task: replace(run(task), moves=7))
    [unfinished] = [cell for _, _, cell in family_tables()[1].cells if cell.paper == "n/a"]
    assert unfinished.verdict == "disagrees"


def test_a_wrong_row_of_a_walk_disagrees():
    walk = published.EXAMPLES[0].walk
    right, walk[3] = walk[3], (*walk[3][:2], "0,1,1,1")
    try:
        assert verdicts(example_tables()).count("disagrees") == 1
    finally:
        walk[3] = right


@pytest.mark.parametrize("options", [{"samples": 0}, {"samples": 10**6}, {"samples": "9"}, {"seed": -1}])
def test_bad_numbers_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        paper_events(**options)
