"""Short ways to state problems in tests."""

import json
from pathlib import Path

from lvgs.solver.game.graph import make_graph
from lvgs.solver.inputs.families import family_graph
from lvgs.solver.inputs.task import make_task


def cases(name):
    return json.loads((Path(__file__).parent / "cases" / f"{name}.json").read_text())


def family_task(family, **options):
    return make_task(family_graph(family), {name.replace("_", "-"): value for name, value in options.items()})


def game_task(game, strategy="auto"):
    """The solver's task for a `naive.Game`. Labels are the game's vertex numbers."""
    vertices = range(len(game.graph))
    return make_task(
        make_graph([str(v) for v in vertices], game.graph.edges),
        {
            "sight-matrix": [[y in game.sight[x] for y in vertices] for x in vertices],
            "searchers": game.searchers,
            "start": game.start,
            "moves": "concurrent" if game.concurrent else "sequential",
            "target-speed": game.target_speed or "inf",
            "searcher-speed": game.searcher_speed or "inf",
            "strategy": strategy,
        },
    )


def numbers(schedule):
    return [[int(label) for label in at] for at in schedule]
