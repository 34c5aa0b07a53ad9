"""Print a link that holds the whole problem."""

import argparse

from lvgs.cli.common.flags import add_base_flag, add_task_arguments
from lvgs.cli.common.lessons import load_link
from lvgs.cli.common.terminal import say, show

_EXAMPLES = """\
  lvgs link grid:4x6 --range 3
  lvgs link office.edges --searchers 2 --base https://example.org/lvgs/

The link alone goes to standard output. Every command takes a link as its SOURCE."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_base_flag(parser)
    add_task_arguments(parser, _EXAMPLES)


def run(args: argparse.Namespace) -> int:
    from lvgs.solver.exports.documents import page_url
    from lvgs.solver.inputs.saved.links import link_warnings

    url = f"{page_url(args.base)}#{load_link(args)}"
    show(url)
    for warning in link_warnings(url):
        say(f"Note: {warning}")
    return 0
