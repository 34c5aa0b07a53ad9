"""The named games against the values published for them."""

import pytest
from problems import cases, family_task

from lvgs.solver.search.running import run


def fewest(family, **options):
    result = run(family_task(family, searchers="min", **options))
    assert result.fewest
    return result.searchers


@pytest.mark.parametrize(("legs", "cops"), [("3,4,4", 1), ("4,4,4", 2)])
def test_cops_who_see_one_edge_far_match_boting_yangs_spiders(legs, cops):
    assert fewest(f"spider:{legs}", game="cops", range=1) == cops


@pytest.mark.parametrize("side", [2, 3, 4, 5])
def test_lions_on_a_square_grid_lie_within_the_published_bounds(side):
    """From ⌊n/2⌋ + 1 to n: arXiv 2012.06702."""
    grid, column = f"grid:{side}x{side}", [str(1 + row * side) for row in range(side)]
    assert run(family_task(grid, game="lions", searchers=side // 2)).status == "unclearable"
    assert run(family_task(grid, game="lions", start=column)).moves == side - 1


def test_lions_move_with_a_target_of_speed_one_and_see_no_further_than_they_stand():
    assert family_task("cycle:5", game="lions") == family_task("cycle:5", target_speed=1, range=0)


def test_zero_visibility_cops_are_cops_with_range_zero():
    blind = family_task("cycle:5", game="zero-visibility-cops")
    assert blind == family_task("cycle:5", game="cops", range=0)
    assert [fewest(family, game="zero-visibility-cops") for family in ("path:6", "cycle:5")] == [1, 2]


def test_the_papers_game_gives_the_papers_tables():
    for case in cases("paper")["tables"]:
        assert run(family_task(case["graph"], game="paper", range=case["range"])).moves == case["moves"]
