import math

import numpy as np
import pytest
from problems import family_task

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.options import all_options, changed_options, override
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.task import make_task

EYE = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]


def test_the_defaults_are_the_papers():
    assert all_options(family_task("path:3")) == {
        "sight": "range",
        "range": 1,
        "searchers": 1,
        "start": None,
        "moves": "concurrent",
        "target-speed": "inf",
        "searcher-speed": 1,
        "strategy": "auto",
    }
    assert changed_options(family_task("path:3", range="", start=None, moves="concurrent")) == {}


@pytest.mark.parametrize("text", ["example:2", "..\n.#"])
def test_plans_and_the_second_example_default_to_unbounded_line_sight(text):
    problem = make_task(read(text).graph).problem
    assert (problem.sight_model, problem.sight_range) == ("line", None)
    assert make_task(read(text).graph, {"sight": "range"}).problem.sight_range == 1


def test_typed_values_and_numbers_mean_the_same():
    typed = family_task("path:3", range=" 2 ", searchers="2", searcher_speed="INF", moves=" Sequential")
    assert typed == family_task(
        "path:3", range=2.0, searchers=np.int64(2), searcher_speed=math.inf, moves="sequential"
    )


def test_a_start_sets_the_team_or_is_shared_by_it():
    assert family_task("path:3", start="1,3").problem.searchers == 2
    assert family_task("path:3", start=2, searchers=3).problem.start == (1, 1, 1)


def test_a_game_is_a_preset_that_other_options_change():
    expected = {"range": 2, "moves": "sequential", "target-speed": 1}
    assert changed_options(family_task("path:3", game="zero-visibility-cops", range=2)) == expected


@pytest.mark.parametrize(
    "matrix", [[[0, 1, 0], [0] * 3, [0] * 3], np.eye(3, k=1) * [[1], [0], [0]], "0 1 0;0 0 0;0 0 0"]
)
def test_a_sight_matrix_gains_its_diagonal_and_may_be_one_way(matrix):
    assert family_task("path:3", sight_matrix=matrix).problem.sight == (0b011, 0b010, 0b100)


@pytest.mark.parametrize(
    ("stored", "newer", "merged"),
    [
        ({"range": 2, "searchers": 2}, {"range": 3, "moves": ""}, {"range": 3, "searchers": 2}),
        ({"sight": "line", "range": 2}, {"sight-matrix": EYE}, {"sight-matrix": EYE}),
        ({"sight-matrix": EYE, "sight": "matrix"}, {"range": 2}, {"range": 2}),
        ({"sight-matrix": EYE}, {"sight": "matrix"}, {"sight-matrix": EYE, "sight": "matrix"}),
    ],
)
def test_stored_options_give_way_to_newer_ones(stored, newer, merged):
    assert override(stored, newer) == merged


@pytest.mark.parametrize(
    ("options", "option"),
    [
        *(({"range": value}, "range") for value in (-1, 1.5, "two", True, math.nan, [1], "9" * 5000)),
        *(({"searchers": value}, "searchers") for value in (0, 33, "inf", math.inf)),
        ({"target-speed": 0}, "target-speed"),
        ({"searcher-speed": "-1"}, "searcher-speed"),
        ({"moves": "together"}, "moves"),
        ({"strategy": 3}, "strategy"),
        ({"game": "chess"}, "game"),
        ({"start": "9"}, "start"),
        ({"start": "a,b", "searchers": 3}, "start"),
        ({"start": "a,b", "searchers": "min"}, "start"),
        ({"sight": "line"}, "sight"),
        ({"sight": "matrix"}, "sight-matrix"),
        ({"sight-matrix": EYE, "range": 1}, "sight-matrix"),
        *(
            ({"sight-matrix": value}, "sight-matrix")
            for value in (3, EYE[:2], [[1], [1], [1]], [[2] * 3] * 3)
        ),
        ({"colour": "red"}, None),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_option_is_refused_by_name(options, option):
    with pytest.raises(InputError) as caught:
        make_task(read("a b\nb c").graph, options)
    assert caught.value.option == option
