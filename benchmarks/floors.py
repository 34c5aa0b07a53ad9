"""Times the continuous game, and prints the tables of docs/continuous.md."""

import argparse
import math
import random
import statistics
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import shapely

from lvgs.solver import solve
from lvgs.solver.base.work import finish
from lvgs.solver.game.continuous.pieces import pieces
from lvgs.solver.game.continuous.walls import Walls
from lvgs.solver.game.continuous.whole_cells import whole_cells
from lvgs.solver.game.floorplan import floor_polygons
from lvgs.solver.inputs.sources import read_source
from lvgs.solver.inputs.text.reading import Hints

CORNERS, PIECES, SEEDS = 100, 2500, 5


def hall(chance: random.Random) -> Any:
    """With alcoves on either side."""
    alcoves = [
        shapely.box(
            4 * at + chance.random(), 6, 4 * at + 2 + chance.random(), 6 + side * chance.uniform(7, 11)
        )
        for at, side in zip(range(CORNERS // 4 - 1), [1, -1] * CORNERS, strict=False)
    ]
    return shapely.union_all([shapely.box(-1, 0, CORNERS, 12), *alcoves])


def cave(chance: random.Random) -> Any:
    half = range(CORNERS // 2)
    low, high = ([(x, chance.uniform(0, 3) + 3 * math.sin(x / 3) + up) for x in half] for up in (0, 3.5))
    return shapely.Polygon(low + high[::-1])


def bent_star(chance: random.Random) -> Any:
    """Most corners see most others, which makes the most faces."""
    while True:
        spokes = [(chance.uniform(0.5, 1), math.tau * at / CORNERS) for at in range(CORNERS)]
        corners = [(far * math.cos(turn), far * math.sin(turn)) for far, turn in spokes]
        if (star := shapely.Polygon([(x + y * y, y) for x, y in corners])).is_valid:
            return star


def tangle(chance: random.Random) -> Any:
    """A tour of random points, with its crossings undone."""
    tour = [(chance.random(), chance.random()) for _ in range(CORNERS)]
    while True:
        sides = shapely.linestrings(list(zip(tour, tour[1:] + tour[:1], strict=True)))
        if not (crossings := shapely.STRtree(sides).query(sides, "crosses").T.tolist()):
            return shapely.Polygon(tour)
        first, last = sorted(chance.choice(sorted(crossings)))
        tour[first + 1 : last + 1] = tour[last:first:-1]


def pillars(chance: random.Random) -> Any:
    places = [(5 * x + 3 * chance.random(), 5 * y + 3 * chance.random()) for x in range(6) for y in range(4)]
    return shapely.box(-2, -2, 30, 20).difference(shapely.MultiPoint(places).buffer(0.3, 1))


def one_searcher(_plans: list[Path]) -> None:
    print(f"| {CORNERS} corners | Cleared, of {SEEDS} | Median s | Worst s |\n|---|---:|---:|---:|")
    solve(shapely.box(0, 0, 1, 1), continuous=True)  # so that no figure includes the imports
    for family in (hall, cave, bent_star, tangle):
        seconds, cleared = [], 0
        for seed in range(SEEDS):
            floor, began = family(random.Random(seed)), time.process_time()
            result = solve(floor, continuous=True)
            seconds.append(time.process_time() - began)
            assert result.planner == "exact" and result.status != "limit"
            cleared += bool(result.clears_plan)
        name = family.__name__.replace("_", " ")
        print(f"| {name} | {cleared} | {statistics.median(seconds):.2f} | {max(seconds):.2f} |", flush=True)


def cells(plans: list[Path]) -> None:
    print("| Plan | Corners | Pieces | Seconds |\n|---|---:|---:|---:|")
    floors = {family.__name__: [family(random.Random(0))] for family in (cave, pillars)}
    rings: dict[str, Any] = {
        name: [[ring.coords[:-1] for ring in shapely.get_rings(part)] for part in parts]
        for name, parts in floors.items()
    }
    for path in plans:
        plan = read_source(path, hints=Hints(continuous=True)).graph.plan
        assert plan
        rings[path.name] = floor_polygons(plan)
    for name, polygons in rings.items():
        walls = Walls(polygons)
        size = math.sqrt(sum(shapely.Polygon(it[0], it[1:]).area for it in polygons) / 500) / walls.size
        while len(finish(pieces(walls, size))[0]) < PIECES:
            size *= 0.96
        began = time.process_time()
        count = len(finish(whole_cells(Walls(polygons), size)).regions)
        print(
            f"| {name} | {len(walls.corners):,} | {count:,} | {time.process_time() - began:.2f} |", flush=True
        )


def teams(plans: list[Path]) -> None:
    print("| Plan | Pieces | Searchers | Distance | Checked | Seconds |\n|---|---:|---:|---:|---|---:|")
    for path in plans:
        began = time.perf_counter()
        result = solve(path, continuous=True, searchers="min")
        assert result.searched
        figures = f"{len(result.searched.graph):,} | {result.searchers} | {result.distance or 0:,.0f}"
        checked = "yes" if result.clears_plan else "no"
        print(f"| {path.name} | {figures} | {checked} | {time.perf_counter() - began:.0f} |", flush=True)


TABLES: dict[str, Callable[[list[Path]], None]] = {"one": one_searcher, "cells": cells, "teams": teams}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plans", nargs="*", type=Path, help="pictures, maps or polygons, for cells and teams")
    parser.add_argument("--only", choices=TABLES, help="one table")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    for table in [arguments.only] if arguments.only else TABLES:
        TABLES[table](arguments.plans)
        print()
