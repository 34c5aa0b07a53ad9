"""The flags that subcommands share. Values stay text: `make_task` is what checks them."""

import argparse
import math
from collections.abc import Collection
from typing import Any

from lvgs.cli.common.terminal import say
from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.exports.subject import DEFAULT_BASE
from lvgs.solver.game.problem import Task
from lvgs.solver.inputs.options import OPTION_NAMES, OPTIONS, override
from lvgs.solver.inputs.task import make_task
from lvgs.solver.inputs.text.reading import Hints

SOURCE_HELP = "a file, - for standard input, a share link, or a family such as grid:4x6, tree:3 or example:1"


def add_source_flags(parser: argparse.ArgumentParser) -> None:
    _add_flags(parser, "reading the source", OPTIONS.keys() - OPTION_NAMES)


def add_problem_flags(parser: argparse.ArgumentParser) -> None:
    _add_flags(parser, "the problem (these override a link's or problem file's own)", OPTION_NAMES)


def _add_flags(parser: argparse.ArgumentParser, title: str, names: Collection[str]) -> None:
    group = parser.add_argument_group(title)
    for option in OPTIONS.values():
        if option.name in names and option.switch:
            group.add_argument(f"--{option.name}", action=argparse.BooleanOptionalAction, help=option.meaning)
        elif option.name in names:
            group.add_argument(f"--{option.name}", metavar=option.value, help=option.meaning)


def add_limit_flags(parser: argparse.ArgumentParser, seconds: float | None = None) -> None:
    group = parser.add_argument_group("limits (at one, the answer is the best so far)")
    group.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=_positive,
        default=seconds,
        help=f"default: {seconds or 'none'}",
    )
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
    values = {name: getattr(args, OPTIONS[name].keyword, None) for name in OPTION_NAMES}
    return {name: value for name, value in values.items() if value is not None}


def load_task(args: argparse.Namespace) -> Task:
    """Reads `args.source`, says on standard error what was read, and applies the flags."""
    from lvgs.solver.inputs.reader import read_sight_matrix
    from lvgs.solver.inputs.sources import read_bytes, read_source

    options = options_from(args)
    matrix = options.get("sight-matrix")
    if matrix == args.source == "-":
        raise InputError("Standard input can hold the graph or the sight matrix, not both.", "sight-matrix")
    reading = read_source(args.source, args.format, args.cell, args.encoding, Hints.among(vars(args)))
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
