"""Check a schedule, and show how the target escapes if it fails."""

import argparse
import json
import os
from typing import Any

from lvgs.cli import NOT_CLEARED
from lvgs.cli.common.flags import add_task_arguments, load_task
from lvgs.cli.common.report import add_report_flags, show_escape, show_trace
from lvgs.cli.common.schedules import SCHEDULE_HELP, load_schedule
from lvgs.cli.common.terminal import show
from lvgs.solver.base.bitsets import members
from lvgs.solver.base.errors import InputError
from lvgs.solver.exports.subject import Subject
from lvgs.solver.exports.tables import checked_trace
from lvgs.solver.game.replay import escape, moment
from lvgs.solver.search.budget import Budget

_EXAMPLES = """\
  lvgs verify example:1 --schedule "1 2 1 3"          the paper's Table 1
  lvgs verify grid:2x3 --searchers 2 --schedule "1,4 2,5"
  lvgs verify office.edges --schedule result.json     from solve --json
  lvgs verify result.json                             from export, which adds the problem

Exit status: 0 it clears, 1 it does not, 2 bad input or an illegal move."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--schedule", help=SCHEDULE_HELP)
    add_task_arguments(parser, _EXAMPLES)
    add_report_flags(parser)


def run(args: argparse.Namespace) -> int:
    if args.schedule is None:
        if not (args.source.lower().endswith(".json") and os.path.isfile(args.source)):
            raise InputError('Give the schedule to check, such as --schedule "1 2 1 3".', "schedule")
        args.schedule = args.source
    task, schedule = load_schedule(args, load_task(args))
    subject = Subject(task, Budget(), schedule)
    if args.json:
        print(json.dumps(_as_json(subject, args.trace)))
    else:
        show(f"{subject.verdict}.")
        clear_at = _first_clear(subject)
        if clear_at is not None and clear_at < len(schedule) - 1:
            show(f"{moment(clear_at)} already leaves the graph clear.")
        show_escape(subject)
        show_trace(subject, args.trace)
    return NOT_CLEARED if subject.steps[-1].dirty else 0


def _first_clear(subject: Subject) -> int | None:
    return next((time for time, step in enumerate(subject.steps) if not step.dirty), None)


def _as_json(subject: Subject, trace: bool | None) -> dict[str, Any]:
    problem, steps = subject.problem, subject.steps
    names, walk = problem.graph.names, escape(problem, steps)
    fields: dict[str, Any] = {
        "cleared": walk is None,
        "moves": len(steps) - 1,
        "cleared_after": _first_clear(subject),
        "searchers": problem.searchers,
        "schedule": subject.schedule,
        "dirty": names(members(steps[-1].dirty)),
        "escape": walk and [names(path) for path in walk],
        "version": 1,
    }
    if trace:
        fields["trace"] = [
            row._asdict() | {"components": [part._asdict() for part in row.components]}
            for row in checked_trace(problem, steps)
        ]
    return fields
