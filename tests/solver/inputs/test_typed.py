"""Graphs as people and programs write them, and texts that only look like graphs. A model wrote these."""

import pytest
from problems import cases
from readings import edges_of, refusal

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.text.account import Account

TYPED = cases("typed")


def outcome(text, **options):
    try:
        graph = read(text, **options).graph
    except InputError as error:
        return str(error)
    return len(graph) if graph.plan else (set(graph.labels), edges_of(graph))


@pytest.mark.parametrize("graph", TYPED["graphs"])
def test_each_way_of_writing_a_graph_gives_that_graph(graph):
    items = [item.split(" ~ ") for item in graph.split(" + ")]
    right = {name for item in items for name in item}, {frozenset(item) for item in items if len(item) == 2}
    for text in TYPED["graphs"][graph]:
        assert outcome(text) == right, text
        assert outcome(f"\ufeff{text}\n".replace("\n", "\r\n").encode()) == right, text


@pytest.mark.parametrize("cells", TYPED["plans"])
def test_numbers_that_draw_a_floor_plan_give_its_cells(cells):
    for text in TYPED["plans"][cells]:
        assert outcome(text, cell=1) == int(cells), text


@pytest.mark.parametrize("words", TYPED["refusals"])
def test_what_has_no_one_reading_is_refused_and_each_reading_that_is_offered_works(words):
    for text in TYPED["refusals"][words]:
        account = Account()
        with pytest.raises(InputError) as caught:
            read(text, account=account)
        assert words in str(caught.value), text
        for other in account.others:
            assert read(text, format=other.format).summary.startswith(other.size), text


def test_the_readings_that_a_note_offers_are_what_their_formats_give():
    offers = 0
    for text in (text for texts in TYPED["graphs"].values() for text in texts):
        read(text, account=(account := Account()))
        for other in account.others:
            offers += 1
            assert read(text, format=other.format).summary.startswith(other.size), (text, other)
    assert offers > 20


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("ab bc", {"edges": "2 vertices, 1 edge", "joined": "3 vertices, 2 edges"}),
        ("TODO - buy milk", {"dashes": "2 vertices, 1 edge"}),
        ("Dog", {"graph6": "5 vertices, 4 edges"}),
        ("10 20\n30 40\n50 60\n70 80", {"edges": "8 vertices, 4 edges"}),
    ],
)
def test_what_is_a_graph_only_by_chance_is_offered_and_not_taken(text, sizes):
    with pytest.raises(InputError) as caught:
        read(text)
    assert set(caught.value.choices) == set(sizes)
    for format, size in sizes.items():
        assert read(text, format=format).summary.startswith(size)


def test_a_weight_that_is_missing_does_not_make_vertices_of_the_others():
    for missing in ("", "NaN", "n/a"):
        assert read(f"a,b,{missing},c,3\nb,c,1,d,4\nc,d,7").graph.labels == ("a", "b", "c", "d")


@pytest.mark.parametrize(
    "text",
    [
        "A = [0 1 0; 1 0 1; 0 1 0]; t = [1 2 3 4 5];",
        "edges = [(1, 2), (2, 3)]\nweights = [1, 2, 3, 4]",
        '{"name": "path 1 2 3", "size": 400, "edges": [[1, 2], [2, 3]]}',
    ],
)
def test_other_values_beside_a_graph_add_no_vertices(text):
    assert read(text).graph.labels == ("1", "2", "3")


def test_a_format_that_is_set_overrules_the_evidence():
    assert "half of a pair of brackets" in refusal("f(a x)\nx) y")
    assert read("f(a x)\nx) y", format="edges").graph.labels == ("f(a", "x)", "y")
    assert "several graphs" in refusal(several := "# Graph 1\n1 2\n# Graph 2\n2 3")
    assert len(read(several, format="edges").graph.edges) == 2
    assert read("apple\npear", format="edges").graph.labels == ("apple", "pear")
