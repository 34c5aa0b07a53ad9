"""The flags that subcommands share. Values stay text: `options.make_task` is what checks them."""

import argparse
import math
from typing import Any

from lvgs.cli.common.terminal import say
from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.exports.subject import DEFAULT_BASE
from lvgs.solver.game.problem import Task
from lvgs.solver.inputs.options import GAMES, OPTION_NAMES, make_task, override
from lvgs.solver.search.strategies import STRATEGIES

SOURCE_HELP = "a file, - for standard input, a share link, or a family such as grid:4x6, tree:3 or example:1"


def add_source_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the source")
    group.add_argument("--format", metavar="NAME", help="the file's format (default: told from its content)")
    group.add_argument(
        "--encoding", metavar="NAME", help="its text encoding, such as cp1253 (default: detected)"
    )
    group.add_argument("--cell", metavar="SIZE", help="the side of the cells into which a polygon is cut")


def add_problem_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the problem (these override a link's or problem file's own)")
    for flag, value, meaning in (
        ("--range", "L", "how many edges far a searcher sees (default: 1; with line sight, inf)"),
        ("--sight", "range|line", "the sight model (default: range; on floor plans and example:2, line)"),
        ("--sight-matrix", "FILE", "a table of 0 and 1 whose row x says what is seen from x"),
        ("--searchers", "K|min", "how many searchers (default: 1); min finds the fewest that can clear"),
        ("--start", "V[,V...]", "where they start (default: wherever is best)"),
        (
            "--moves",
            "concurrent|sequential",
            "whether the target moves with the searchers (default) or after",
        ),
        ("--target-speed", "N|inf", "edges a move (default: inf)"),
        ("--searcher-speed", "N|inf", "edges a move (default: 1)"),
        ("--game", "NAME", f"a preset for sight, moves and speeds: {', '.join(GAMES)}"),
        ("--strategy", "NAME", f"how to search: {', '.join(STRATEGIES)} (default: auto)"),
    ):
        group.add_argument(flag, metavar=value, help=meaning)


def add_limit_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("limits (at one, the answer is the best so far)")
    group.add_argument("--time-limit", metavar="SECONDS", type=_positive, help="default: none")
    group.add_argument("--memory-limit", metavar="MB", type=_positive, help="default: most of what is free")


def add_base_flag(parser: "argparse._ActionsContainer") -> None:
    meaning = "the page's address, for links (default: %(default)s)"
    parser.add_argument("--base", metavar="URL", default=DEFAULT_BASE, help=meaning)


def add_task_arguments(parser: argparse.ArgumentParser, examples: str) -> None:
    """All that `load_task` reads, for a command that takes one problem."""
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.epilog = f"examples:\n{examples}"
    add_problem_flags(parser)
    add_source_flags(parser)


def options_from(args: argparse.Namespace) -> dict[str, Any]:
    """The problem's flags that were given. `sight-matrix` is still its file's name."""
    values = {name: getattr(args, name.replace("-", "_"), None) for name in OPTION_NAMES}
    return {name: value for name, value in values.items() if value is not None}


def load_task(args: argparse.Namespace) -> Task:
    """Reads `args.source`, says on standard error what was read, and applies the flags."""
    from lvgs.solver.inputs.reader import read_sight_matrix
    from lvgs.solver.inputs.sources import read_bytes, read_source

    options = options_from(args)
    matrix = options.get("sight-matrix")
    if matrix == args.source == "-":
        raise InputError("Standard input can hold the graph or the sight matrix, not both.", "sight-matrix")
    reading = read_source(args.source, format=args.format, cell=args.cell, encoding=args.encoding)
    say(f"Read {reading.summary}.")
    notes = list(reading.notes)
    if matrix:
        data = read_bytes(matrix, "sight-matrix")
        options["sight-matrix"] = read_sight_matrix(data, reading.graph, matrix, notes)
    for note in notes:
        say(f"Note: {note}")
    return make_task(reading.graph, override(reading.options, options))


def _positive(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 < number < 1e12:
        raise argparse.ArgumentTypeError(f"it must be a number above 0, not {quote(text)}")
    return number
