"""Times, states and peak memory of `auto` beside `bfs`, `full` and a plain C++ search. Needs Linux.

python benchmarks/search.py [--baseline native_bfs.cpp] [--cases hard.json] [--inputs FOLDER] [--only NAME...]

The cases are a JSON object with the lists `exact`, `fewest_searchers` and `maps`. Each entry has a graph,
a range, the searchers and the fewest moves. A graph "inputs/NAME" is that file in the folder of inputs.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from search_runs import Case, Run, measure, measure_baseline

from lvgs.solver.search.budget import Budget, LimitReached
from lvgs.solver.search.kernel.native import ALL_REDUCTIONS, Reduction, load
from lvgs.solver.search.strategies.compiled import compiled

NO_SYMMETRY = [
    Case(f"deleted-grid:{size}:1", reach, searchers)
    for size, reach, searchers in [
        ("5x10", 1, 2),
        ("5x10", 1, 3),
        ("10x10", 1, 2),
        ("10x10", 2, 2),
        ("8x9", 2, 3),
        ("12x12", 3, 2),
        ("10x20", 2, 2),
        ("10x20", 4, 2),
    ]
]
GROWTH = [
    Case(f"deleted-grid:{side}x{side}:1", 2, searchers)
    for searchers, sides in [(1, (4, 8, 16)), (2, (4, 6, 8, 12, 16)), (3, (6, 8, 10, 12)), (4, (6, 8))]
    for side in sides
]
MEMORY = [Case("deleted-grid:8x8:1", 1, 4), Case("deleted-grid:8x16:1", 1, 3), Case("grid:8x16", 1, 4)]
REDUCED = [
    Case("tree:6", 1, 2),
    Case("grid:10x10", 2, 3),
    Case("deleted-grid:7x8:1", 1, 3),
    Case("deleted-grid:14x14:1", 4, 2),
    Case("grid:10x10", 1, 3),
]
PYTHON_SECONDS, ANYTIME_SECONDS, MEMORY_SECONDS, LONGEST_SECONDS = 1.5, 10, 5, 20
CASE = "Graph | Range | Searchers"


def table(title: str, head: str, rows: Iterable[str]) -> None:
    print(f"\n### {title}\n\n| {head} |\n|---{'|---:' * head.count('|')}|")
    for row in rows:
        print(f"| {row} |", flush=True)


def cells(run: Run | None) -> str:
    """Seconds, states and megabytes."""
    if run is None:
        return "refuses | |"
    if not run.finished:
        return f"> {run.seconds:.2g} | |"
    return f"{run.seconds:.3f} | {run.states:,} | {run.megabytes:.0f}"


def solved(case: Case, moves: int | None = None) -> Run:
    run = measure(case, "auto", 10 * LONGEST_SECONDS)
    if not run or not run.finished or moves not in (None, run.moves):
        sys.exit(f"auto gave {run} for {case}")
    return run


def agreeing(case: Case, auto: Run, other: Run | None) -> Run | None:
    if other and other.finished and other.moves != auto.moves:
        sys.exit(f"The searches disagree on {case}: {auto}, {other}")
    return other


def against_baseline(title: str, cases: dict[Case, int | None], program: Path | None, limit: float) -> None:
    def rows() -> Iterator[str]:
        ratios, over = [], ""
        for case, moves in cases.items():
            auto = solved(case, moves)
            row = f"{case} | {'∞' if auto.moves is None else auto.moves} | {cells(auto)}"
            if program and (plain := agreeing(case, auto, measure_baseline(program, case, limit))):
                ratios.append(plain.seconds / auto.seconds)
                over = over if plain.finished else "> "
                row += f" | {cells(plain)} | {'' if plain.finished else '> '}{ratios[-1]:.1f}"
            yield row
        if ratios:
            yield f"Geometric mean{' |' * 10} {over}{geometric_mean(ratios):.1f}"

    beside = " | Baseline s | States | MB | Times faster" if program else ""
    table(title, f"{CASE} | Moves | auto s | States | MB{beside}", rows())


def growth() -> Iterator[str]:
    hopeless: set[tuple[str, int | str]] = set()  # a larger graph would take the same team longer still
    for case in GROWTH:
        auto = solved(case)
        row = f"{case} | {'∞' if auto.moves is None else auto.moves} | {cells(auto)}"
        for strategy in ("bfs", "full"):
            if (strategy, case.searchers) in hopeless:
                row += " | | |"
                continue
            run = agreeing(case, auto, measure(case, strategy, PYTHON_SECONDS))
            if not (run and run.finished):
                hopeless.add((strategy, case.searchers))
            row += f" | {cells(run)}"
        yield row


def memory() -> Iterator[str]:
    for case in MEMORY:
        run = measure(case, "auto", MEMORY_SECONDS)
        assert run is not None
        each = (f"{run.megabytes * 1e6 / states:.0f}" for states in (run.states, run.proof_states))
        yield f"{case} | {run.states:,} | {run.megabytes:.0f} | {' | '.join(each)}"


def maps(cases: dict[Case, int | None]) -> Iterator[str]:
    for case, moves in cases.items():
        run = measure(case, "anytime", ANYTIME_SECONDS)
        assert run and run.moves and moves
        yield f"{case} | {moves} | {run.moves} | {run.moves / moves - 1:.0%} | {run.lower_bound}"


def fewest(cases: dict[Case, int | None]) -> Iterator[str]:
    for case, moves in cases.items():
        run = solved(case._replace(searchers="min"), moves)
        if run.searchers != case.searchers:
            sys.exit(f"auto found {run.searchers} searchers for {case}")
        yield f"{case} | {run.moves} | {run.seconds:.3f}"


def reductions() -> Iterator[str]:
    def seconds(case: Case, used: Reduction) -> str:
        problem, began = case.task().problem, time.process_time()
        with suppress(LimitReached):
            list(compiled(problem, Budget(MEMORY_SECONDS, cores=1), used))
            return f"{time.process_time() - began:.2f}"
        return f"> {MEMORY_SECONDS}"

    for left_out in (Reduction(0), *Reduction):
        name = (left_out.name or "nothing").lower().replace("_", " ")
        yield " | ".join([name, *(seconds(case, ALL_REDUCTIONS & ~left_out) for case in REDUCED)])


def listed(args: argparse.Namespace, name: str) -> dict[Case, int | None]:
    """Those of the list whose graphs are at hand, each with its fewest moves."""
    entries: list[dict[str, Any]] = json.loads(args.cases.read_text())[name] if args.cases else []
    cases = {}
    for entry in entries:
        folder, _, file = entry["graph"].partition("/")
        if folder != "inputs" or args.inputs:
            source = str(args.inputs / file) if folder == "inputs" else entry["graph"]
            cases[Case(source, entry.get("range"), entry["searchers"])] = entry["moves"]
    return cases


def main() -> None:
    parts = ["exact", "asymmetric", "growth", "memory", "maps", "fewest", "reductions"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--baseline", type=Path, help="C++ source; it is built with c++ -O3 -march=native")
    parser.add_argument("--baseline-seconds", type=float, default=LONGEST_SECONDS, help="for each case")
    parser.add_argument("--cases", type=Path)
    parser.add_argument("--inputs", type=Path)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    args = parser.parse_args()
    if load() is None:
        sys.exit("The compiled search is missing: run python -m buildsteps.kernel.")
    with tempfile.TemporaryDirectory() as scratch:
        program = args.baseline and Path(scratch, "baseline")
        if program:
            subprocess.run(["c++", "-O3", "-march=native", args.baseline, "-o", program], check=True)
        if "exact" in args.only and (cases := listed(args, "exact")):
            against_baseline("Hard cases", cases, program, args.baseline_seconds)
        if "asymmetric" in args.only:
            against_baseline("No symmetry", dict.fromkeys(NO_SYMMETRY), program, args.baseline_seconds)
    if "growth" in args.only:
        head = " | ".join(f"{strategy} s | States | MB" for strategy in ("auto", "bfs", "full"))
        table("Growth", f"{CASE} | Moves | {head}", growth())
    if "memory" in args.only:
        head = f"{CASE} | States | MB | Bytes a state | Bytes a state of the exact search"
        table(f"Memory after at most {MEMORY_SECONDS} s", head, memory())
    if "maps" in args.only and (cases := listed(args, "maps")):
        head = f"{CASE} | Fewest moves | Found | Over by | Lower bound"
        table(f"Anytime for {ANYTIME_SECONDS} s", head, maps(cases))
    if "fewest" in args.only and (cases := listed(args, "fewest_searchers")):
        table("The fewest searchers", f"{CASE} | Moves | Seconds", fewest(cases))
    if "reductions" in args.only:
        head = " | ".join(f"{case.source}, L {case.range}, K {case.searchers}" for case in REDUCED)
        table("Processor seconds on one core, with one part left out", f"Left out | {head}", reductions())


if __name__ == "__main__":
    main()
