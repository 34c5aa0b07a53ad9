"""A dash may join two vertices, or be part of a name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.tables.dashes import DASH, read_dashes
from lvgs.solver.inputs.tables.layouts.claims import NONE, POSSIBLE, PROVED, USUAL, Claim, Standing
from lvgs.solver.inputs.tables.layouts.evidence import vouched
from lvgs.solver.inputs.tables.layouts.rows import Rows, are_distinct
from lvgs.solver.inputs.tables.lists import lines_of, read_edges
from lvgs.solver.inputs.text.builder import Builder
from lvgs.solver.inputs.text.table import Quoted, number

_SAMPLE = 500


def dash_claims(rows: Rows) -> Iterator[Claim]:
    """For rows that all have a dash."""
    dashes, columns = _standings(rows)
    doubt = _doubt(rows) if dashes >= USUAL else ""
    read = vouched(rows, partial(read_by_dash, rows))
    offer = read if dashes >= USUAL else lambda source: read(replace(source, forced=True))
    yield Claim("dashes", POSSIBLE if doubt else dashes, offer, "Each dash was read as an edge.", doubt)
    by_column = vouched(rows, partial(read_edges, rows.body), regular=len(rows.widths) == 1)
    yield Claim(
        "edges", columns, read if dashes == PROVED else by_column, "Hyphens were read as parts of names."
    )


def read_by_dash(rows: Rows) -> Builder:
    return read_dashes(lines_of(rows.body.table))


def read_either_way(rows: Rows) -> Builder:
    return read_by_dash(rows) if rows.dashed and _standings(rows)[0] >= USUAL else read_edges(rows.body)


def _standings(rows: Rows) -> tuple[Standing, Standing]:
    """Of the dashes, and of the columns."""
    bare = [cell for cell in rows.names if not isinstance(cell, Quoted)]
    several = any(len(row) > 2 and DASH.search(row[2]) and number(row[2]) is None for row in rows.cells)
    if several or not rows.widths or any(re.search(r"\A[-–—→↔<>]+\Z|->|--", cell) for cell in bare):
        return PROVED, NONE
    if len(rows.cells) == 1 and all(re.fullmatch("[0-9]+(-[0-9]+)+", cell) for cell in bare):
        return USUAL, NONE
    try:
        by_dash = read_by_dash(rows)
    except InputError:
        return NONE, USUAL
    try:
        by_column = read_edges(rows.body)
    except InputError:
        return USUAL, NONE
    if len(by_dash.arcs) < len(by_column.arcs) or by_dash.repeats + by_dash.loops > by_column.repeats:
        return NONE, USUAL
    fewer = rows.spaced and len(by_dash.indices) < len(by_column.indices)
    if fewer or by_dash.weighted or len(rows.cells) == 1 or all(map(DASH.search, bare)):
        return USUAL, POSSIBLE
    if not rows.spaced and all(re.fullmatch(r"\w-\w|[0-9]+-[0-9]+", head) for head in rows.heads):
        return USUAL, USUAL  # `1-2, 3` on each line
    return POSSIBLE if rows.spaced else NONE, USUAL


def _doubt(rows: Rows) -> str:
    """Lists of neighbours are written with dashes too."""
    lines = lines_of(rows.body.table.part(0, _SAMPLE))
    walks = {place: re.split(r"(?:<?-++>?|[–—→↔])", line[:2000]) for place, line in lines}
    walks = {place: [name.strip() for name in walk] for place, walk in walks.items()}
    if len(walks) > 1 and not rows.spaced and all(len(walk) == 2 for walk in walks.values()):
        for place, (_, tail) in walks.items():
            if re.search(r",\s*+(?:[^\s,\d]|\d++$)", tail) and '"' not in tail:
                return f"{place}: what follows the comma may be a neighbour, a weight or a vertex alone."
    if all(len(walk) == 3 and sum(map(str.isdigit, walk)) == 1 for walk in walks.values()) and len(walks) > 1:
        return f"{rows.place(0)} has a number among its names, which may be a weight. For that, write a-b: 5."
    steps = [frozenset(step) for walk in walks.values() for step in pairwise(walk)]
    plain = rows.spaced and not any(" " in name for step in steps for name in step)
    if plain and len(set(steps)) < len(steps) and len(walks) > 2 and are_distinct(rows.heads):
        for place, walk in walks.items():
            if len(walk) > 2:
                return f"{place} may be a walk, or a vertex and its neighbours. For those, write 1: 2 3."
    return ""
