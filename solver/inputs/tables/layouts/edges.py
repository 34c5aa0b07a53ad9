"""An edge a row, with its ends in the first two cells or where a header says."""

import math
import re
from collections.abc import Iterator
from functools import partial

from lvgs.solver.base.errors import quote
from lvgs.solver.base.phrases import counted
from lvgs.solver.base.sizes import MAX_CORNERS
from lvgs.solver.inputs.plans.polygons import corner_in, is_rectilinear, is_simple
from lvgs.solver.inputs.tables.layouts.claims import NONE, POSSIBLE, PROVED, USUAL, Claim
from lvgs.solver.inputs.tables.layouts.evidence import vouched
from lvgs.solver.inputs.tables.layouts.hyphens import dash_claims, read_by_dash
from lvgs.solver.inputs.tables.layouts.rows import Rows, are_distinct, counts_rows, is_connected
from lvgs.solver.inputs.tables.lists import read_edges
from lvgs.solver.inputs.text.names import has_measures, kinds_of
from lvgs.solver.inputs.text.table import ATTRIBUTES, Quoted, number

_STATEMENTS = {"import", "from", "def", "class", "return", "package", "using", "var", "let", "node", "vertex"}
_SORT = re.compile(
    r"(?i)(user|item|movie|product|customer|actor|author|paper|person|group"
    r"|worker|job|student|course)[ _]?(?:id)?"
)
_ZEROS = ("0", "0.0")


def edge_claims(rows: Rows) -> Iterator[Claim]:
    if rows.dashed:
        yield from dash_claims(rows)
        return
    header = bool(rows.body.header)
    doubts = [_second_table, _all_pairs]
    if rows.widths and not header and rows.body.ends == (0, 1):
        doubts += [_statements, _two_sorts, _labels_first, _records, _more_vertices, _other_columns]
    doubt = next(filter(None, (find(rows) for find in doubts)), "")
    read = vouched(rows, partial(read_edges, rows.body), regular=header or len(rows.widths) == 1)
    standing = POSSIBLE if doubt else PROVED if header else USUAL
    yield Claim("edges", standing, read, "" if header else "Each row was read as one edge.", doubt)
    yield Claim("dashes", NONE, vouched(rows, partial(read_by_dash, rows)))


def _second_table(rows: Rows) -> str:
    for one, other in (("source", "target"), ("Source", "Target"), ("from", "to"), ("From", "To")):
        found = [index for index, row in enumerate(rows.cells) if one in row] if one in rows.names else []
        row = rows.cells[found[0]] if len(found) == 1 and found[0] else []
        if row[:2] == [one, other] and not isinstance(row[0], Quoted):
            return f"{rows.place(found[0])} is the header of another table. Give the edges alone."
    return ""


def _all_pairs(rows: Rows) -> str:
    """A matrix written out a cell a row."""
    if rows.widths != {3} or rows.body.ends != (0, 1) or not set(rows.column(2)) <= {*_ZEROS, "1", "1.0"}:
        return ""
    edges = {at: row for at, row in enumerate(rows.cells) if len(row) > 1 and row[0] != row[1]}
    pairs = {frozenset(row[:2]) for row in edges.values()}
    zero = next((at for at, row in edges.items() if row[2] in _ZEROS), None)
    if zero is None or not 1 < len(pairs) == math.comb(len(frozenset().union(*pairs)), 2):
        return ""
    return (
        f"{rows.place(zero)} has 0, and every pair of vertices is listed. Delete the rows that are no edges."
    )


def _statements(rows: Rows) -> str:
    """`import os` and `node 1` have two words too."""
    words = _STATEMENTS.intersection(rows.column(0)).difference(rows.column(1)) if rows.spaced else None
    if not words:
        return ""
    return f"{rows.place(rows.heads.index(min(words)))} begins with the keyword {quote(min(words))}."


def _two_sorts(rows: Rows) -> str:
    """Under `user,item`, each column has its own numbers."""
    sorts = [_SORT.fullmatch(cell) for cell in rows.table.rows[0][:2]] if rows.titles else []
    if len({sort[1].lower() for sort in sorts if sort}) < 2 or set(rows.column(0)).isdisjoint(rows.column(1)):
        return ""
    return (
        "The columns seem to number two sorts of thing, as in a bipartite graph. Name them apart: u1 and i1."
    )


def _labels_first(rows: Rows) -> str:
    """`1 hall` and `2 den`, and then edges between those ids."""
    ids: set[str] = set()
    for row in rows.cells:
        if len(row) < 2 or row[0] in ids or row[1] in ids:
            break
        ids.add(row[0])
    above, below = rows.cells[: len(ids)], rows.cells[len(ids) :]
    if len(ids) < 2 or not below or not all(len(row) > 1 and ids.issuperset(row[:2]) for row in below):
        return ""
    if not kinds_of(row[1] for row in above).isdisjoint(kinds_of(ids)):
        return ""
    return f"{rows.place(0)} seems to describe a vertex. Put a line with only # above the edges, as TGF does."


def _records(rows: Rows) -> str:
    """A name on each row, and then facts of another kind."""
    if (
        rows.typed
        and all(has_measures([cell]) for cell in rows.column(1))
        and kinds_of(rows.heads) == {"word"}
    ):
        return "The second column holds measures, and not vertices."
    if not rows.typed or len(rows.cells) < 3 or not are_distinct(rows.heads):
        return ""
    firsts, seconds = kinds_of(rows.column(0)), kinds_of(rows.column(1))
    unlike = firsts.isdisjoint(seconds) and ("word" in firsts | seconds or rows.widest > 2)
    if not unlike or is_connected(row[:2] for row in rows.cells):
        return ""
    return "The first two columns share no name, so these look like records, and not like edges."


def _more_vertices(rows: Rows) -> str:
    """Cells after the second are set aside only if they cannot well be vertices."""
    wide = [at for at, row in enumerate(rows.cells) if len(row) > 2] if rows.widest > 2 else []
    extras = {cell for at in wide for cell in rows.cells[at][2:]} - {"", ATTRIBUTES}
    if not extras:
        return ""
    place, ends, kinds = rows.place(wide[0]), {*rows.column(0), *rows.column(1)}, kinds_of(extras)
    alike = not has_measures(extras) and not kinds.isdisjoint(kinds_of(ends))
    if len(rows.cells) == 1 and (rows.widest > 3 or (alike and rows.typed)):
        return f"{place} has {rows.widest} cells, but an edge has two."
    if rows.spaced and kinds != {"number"}:
        return ""  # the reader says more of names with spaces
    if alike and len(rows.widths) > 1 and (rows.typed or rows.widest > 3):
        return f"{place} has more cells than other rows, and they could be vertices."
    words = {cell for cell in extras if number(cell) is None}
    return (
        f"{place} has more than two cells that name vertices." if 2 * len(words & ends) > len(words) else ""
    )


def _other_columns(rows: Rows) -> str:
    """Numbers that are a row's id, or coordinates."""
    if rows.widest < 3:
        return ""
    counting = len(rows.cells) > 2 and counts_rows(rows.heads)
    loops = sum(row[0] == row[1] for row in rows.cells if len(row) > 1)
    if counting and (loops or len({frozenset(row[:2]) for row in rows.cells}) < len(rows.cells)):
        return f"{rows.place(0)}: the first column may only count the rows."
    wide = rows.widest > 6 or rows.widest > max(4, len(rows.cells))
    if (rows.widest > 3 and 4 * loops > len(rows.cells)) or (wide and kinds_of(rows.names) == {"number"}):
        shape = f"{counted(len(rows.cells), 'row')} and {rows.widest:,} columns"
        return f"The table has {shape}, so it is no square matrix, and its rows are unlike edges."
    points = [corner_in(row[1:]) for row in rows.cells[:MAX_CORNERS]] if counting else []
    corners = list(filter(None, points))
    if len(corners) == len(points) and is_rectilinear(corners) and is_simple(corners):
        return f"{rows.place(0)} may be a numbered corner. For a polygon, leave the first column out."
    return ""
