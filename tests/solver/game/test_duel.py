import random

import naive
import pytest
from problems import family_task, game_task
from random_games import check_path, wander

from lvgs.solver.base.bitsets import members
from lvgs.solver.base.errors import InputError
from lvgs.solver.game.duel import answer
from lvgs.solver.game.hiding import hide, longest
from lvgs.solver.game.replay import replay


def played(seed):
    """A random game, up to the step that clears it."""
    game = naive.random_game(seed, 14)
    problem = game_task(game).problem
    steps = replay(problem, wander(game, seed))
    return game, problem, steps[: next((time + 1 for time, step in enumerate(steps) if not step.dirty), None)]


def test_the_target_takes_real_paths_sneaks_back_when_it_can_and_is_caught_only_at_the_end():
    sneaked = exposed = caught = 0
    for seed in range(400):
        game, problem, steps = played(seed)
        here = answer(problem, steps[:1]).path[-1]
        assert (here in game.seen(steps[0].at)) == (not steps[0].dirty), seed
        for time, (before, step) in enumerate(zip(steps, steps[1:], strict=False), 2):
            target = answer(problem, steps[:time])
            within_reach = game.step(before.at, step.at, {here})
            if not step.dirty:
                assert target == ([here], [], None) and here in game.seen(step.at), seed
                caught += 1
                break
            for path in (target.path, *target.doubles):
                assert before.dirty >> path[0] & 1, seed
                check_path(game, before.at, step.at, path)
            assert target.path[0] == here if within_reach else target.exposed == here, seed
            assert len(target.doubles) == len(problem.graph.components(step.dirty)) - 1, seed
            here = target.path[-1]
            if regained := within_reach & set(members(step.recontaminated)):
                assert here in regained, seed
                sneaked += 1
            exposed += target.exposed is not None
    assert min(sneaked, exposed, caught) > 20


def test_a_player_hides_by_the_rules_and_the_hint_outlasts_every_other_walk():
    for seed in range(400):
        game, problem, steps = played(seed)
        chance, walk, cover = random.Random(seed), [], game.place(steps[0].at)
        assert len(longest(problem, steps, steps[0].dirty)) == sum(bool(step.dirty) for step in steps), seed
        while cover:
            walk.append(chance.choice(sorted(cover)))
            ahead = [step.at for step in steps[len(walk) - 1 :]]
            covers = [{walk[-1]}]
            for at, to in zip(ahead, ahead[1:], strict=False):
                covers.append(game.step(at, to, covers[-1]))
            cover = covers[1] if covers[1:] else set()
            standing = hide(problem, steps, walk)
            assert (set(members(standing.cover)), standing.caught) == (cover, False), seed
            if len(walk) > 1:
                assert [standing.path[0], standing.path[-1]] == walk[-2:], seed
                check_path(game, steps[len(walk) - 2].at, ahead[0], standing.path)
            best = longest(problem, steps[len(walk) :], standing.cover)
            assert len(best) == sum(map(bool, covers[1:])), seed
            assert not hide(problem, steps, walk + best).caught, seed
        if len(walk) < len(steps):
            assert hide(problem, steps, [*walk, 0])[:2] == (walk[-1:] or [0], True), seed


@pytest.mark.parametrize(
    ("walk", "words"),
    [
        ([0], 'The placement: the target cannot get to "1" unseen'),
        ([4, 0], 'Move 1: the target cannot get to "1" unseen'),
        ([4, 4, 4, 4], "Move 3: the game is over by then"),
    ],
)
def test_a_walk_that_breaks_the_rules_is_named_by_its_move(walk, words):
    problem = family_task("path:5").problem
    with pytest.raises(InputError, match=words):
        hide(problem, replay(problem, ((1,), (2,), (3,))), walk)
