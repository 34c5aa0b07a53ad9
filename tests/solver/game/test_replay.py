from itertools import pairwise, product

import naive
import networkx as nx
import pytest
from problems import family_task, game_task
from random_games import check_path, wander

from lvgs.solver.base.bitsets import members
from lvgs.solver.base.errors import InputError
from lvgs.solver.game.chase import chase
from lvgs.solver.game.notation import read_schedule
from lvgs.solver.game.replay import escape, replay


def test_every_step_of_random_schedules_agrees_with_the_naive_rules():
    for seed in range(1000):
        game = naive.random_game(seed, 14)
        schedule = wander(game, seed)
        dirty = game.place(schedule[0])
        for time, step in enumerate(replay(game_task(game).problem, schedule)):
            before, dirty = dirty, game.step(schedule[time - 1], step.at, dirty) if time else dirty
            found = [set(members(bits)) for bits in (step.seen, step.dirty, step.recontaminated)]
            assert found == [game.seen(step.at), dirty, dirty - before], seed


def test_an_escape_is_a_legal_walk_that_is_never_seen():
    moving = 0
    for seed in range(1000):
        game = naive.random_game(seed, 14)
        schedule, problem = wander(game, seed), game_task(game).problem
        walk = escape(problem, replay(problem, schedule))
        assert (walk is None) == game.clears(schedule), seed
        if walk is None:
            continue
        assert all(path[-1] not in game.seen(at) for path, at in zip(walk, schedule, strict=True)), seed
        for (earlier, path), (at, to) in zip(pairwise(walk), pairwise(schedule), strict=True):
            assert path[0] == earlier[-1], seed
            check_path(game, at, to, path)
            moving += len(path) > 1
    assert moving > 200


def test_an_escape_keeps_off_what_has_come_into_sight_if_it_can():
    problem = family_task("grid:3x3").problem
    for schedule in product(range(9), repeat=2):
        if problem.reach[schedule[0]] >> schedule[1] & 1:
            before, after = steps = replay(problem, tuple((vertex,) for vertex in schedule))
            for end in members(after.recontaminated):
                unseen = nx.Graph(problem.graph.edges).subgraph(set(range(9)) - set(members(after.seen)))
                if nx.node_connected_component(unseen, end) & set(members(before.dirty)):
                    assert set(escape(problem, steps, end)[-1]) <= set(unseen), (schedule, end)


def test_a_chase_is_legal_and_on_a_cycle_makes_the_target_move():
    for seed in range(200):
        game = naive.random_game(seed, 14)
        schedule, problem = wander(game, seed), game_task(game).problem
        chased = chase(problem, schedule)
        assert [step.at for step in replay(problem, chased)][: len(schedule)] == list(schedule)
    cycle = family_task("cycle:10").problem
    assert any(len(path) > 1 for path in escape(cycle, replay(cycle, chase(cycle, ((0,),)))))


@pytest.mark.parametrize(
    ("options", "schedule", "words"),
    [
        ({}, "", "The schedule is empty"),
        ({}, "1 2 9", 'Move 2: there is no vertex "9"'),
        ({}, "1 3", 'Move 1: searcher 1 cannot go from "1" to "3"; they are more than 1 edge apart'),
        ({}, "1 1,2", "Move 1 has 2 positions, but the problem has 1 searcher"),
        ({"start": "2"}, "1 2", 'The placement must be the fixed start, "2"'),
        ({}, '1 "2', "a stray quote at character 3"),
    ],
)
def test_an_illegal_schedule_is_named_by_its_move(options, schedule, words):
    problem = family_task("path:5", **options).problem
    with pytest.raises(InputError, match=words):
        replay(problem, read_schedule(problem.graph, schedule))
