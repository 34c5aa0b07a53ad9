import pytest
from problems import family_task

from lvgs.solver.base.errors import InputError
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.events import Found, Phase
from lvgs.solver.search.running import run, search


@pytest.mark.parametrize(("example", "states"), [("example:1", 36), ("example:2", 70)])
def test_the_examples_have_their_information_states(example, states):
    assert run(family_task(example, strategy="full")).states == states


def test_a_fixed_start_does_not_shrink_the_information_graph():
    assert run(family_task("example:1", strategy="full", start="4")).states == 36


def test_every_state_is_listed_once_before_any_edge():
    events = list(search(family_task("example:1", strategy="full"), Budget(drawn_states=100)))
    assert [event.name for event in events if isinstance(event, Phase)] == ["vertices", "edges", "path"]
    listed = [event for event in events[: events.index(Phase("edges"))] if isinstance(event, Found)]
    assert len({(state.at, state.dirty) for state in listed}) == len(listed) == 37


def test_a_slow_target_is_refused_with_the_reason():
    with pytest.raises(InputError, match="needs an unbounded target") as refusal:
        run(family_task("path:5", strategy="full", target_speed=1))
    assert refusal.value.option == "strategy"


def test_an_absurd_number_of_states_is_refused_by_name():
    # From the hub, each of the 25 legs is clear or dirty; from the end of one, the rest are one component.
    with pytest.raises(InputError, match=f"has {2**25 + 25 * 2:,} states") as refusal:
        run(family_task("spider:" + ",".join("1" * 25), strategy="full", range=0))
    assert refusal.value.option == "strategy"


def test_states_too_many_to_count_are_refused_with_a_lower_bound():
    with pytest.raises(InputError, match="has at least .* states"):
        run(family_task("grid:20x25", strategy="full", searchers=8))
