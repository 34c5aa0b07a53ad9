"""Tells what a table's rows mean, and says so where they could mean something else."""

import re
from itertools import islice

from lvgs.solver.base.errors import InputError
from lvgs.solver.base.phrases import flag
from lvgs.solver.base.sizes import MAX_CORNERS
from lvgs.solver.game.graph import Graph, Point
from lvgs.solver.inputs.plans.polygons import corner_in, is_break, is_rectilinear, is_simple, read_corners
from lvgs.solver.inputs.tables.dashes import DASH, read_dashes
from lvgs.solver.inputs.tables.headers import Body, body_of
from lvgs.solver.inputs.tables.lists import HEAD, lines_of, read_adjacency, read_edges
from lvgs.solver.inputs.tables.matrices import adjacency_graph, read_matrix
from lvgs.solver.inputs.tables.matrix_shape import is_matrix
from lvgs.solver.inputs.text.builder import INTEGER, Builder
from lvgs.solver.inputs.text.reading import Input, bad, otherwise
from lvgs.solver.inputs.text.table import ATTRIBUTES, Quoted, Table, number, trimmed

_SAMPLE = 500


def read_rows(table: Table, source: Input, forced: str | None) -> tuple[Graph, str]:
    """The graph, and the name of the format that the rows were read in."""
    notes = source.notes
    if not table.rows:
        raise bad("There is no graph in it: it is empty, or all comments.")
    if forced == "matrix" or (not forced and is_matrix(table)):
        matrix = read_matrix(table, notes)
        if not forced and len(matrix.rows) <= (3 if table.separator else 2) and not matrix.labels:
            notes.append(f"So small a table was taken for a matrix. {otherwise('an edge list', 'edges')}")
        return adjacency_graph(matrix, notes), "matrix"
    if not forced and _is_sideways(table):
        notes.append(f"Each column was read as one edge. {otherwise('an adjacency list', 'adjacency')}")
        columns = list(map(list, zip(*table.rows, strict=True)))
        edges = Table(columns, list(range(1, len(columns) + 1)), table.name, "column")
        return read_edges(Body(edges, [])).graph(notes), "edges"
    if not forced and _is_keyless(table):
        notes.append(
            f"Row i was read as the neighbours of vertex i, from 0. {otherwise('an edge list', 'edges')}"
        )
        keyed = [[str(vertex), *row] for vertex, row in enumerate(table.rows)]
        return read_adjacency(Table(keyed, table.lines, table.name, table.unit), False).graph(
            notes
        ), "adjacency"
    if forced in ("edges-header", "edges-no-header"):
        body = Body(table.part(forced == "edges-header"), [])
    else:
        body = body_of(table, notes)
    layout = forced or _layout(body, notes)
    if layout == "corners":
        if body.header:
            body.table.rows = [[row[end] for end in body.ends if end < len(row)] for row in body.table.rows]
        return read_corners(body.table, source), layout
    if layout == "adjacency":
        builder = read_adjacency(body.table, _is_headed(body.table))
    elif layout == "dashes":
        builder = read_dashes(lines_of(body.table))
    else:
        builder = _edges(body, notes, bool(forced))
    return builder.graph(notes), layout


def _is_sideways(table: Table) -> bool:
    """Two long rows of whole numbers, as MATLAB's [s; t] is."""
    if len(table.rows) != 2 or not 3 < len(table.rows[0]) == len(table.rows[1]):
        return False
    values = (number(cell) for row in table.rows for cell in row)
    return all(value is not None and value.is_integer() for value in values)


def _is_keyless(table: Table) -> bool:
    """Lists of neighbours, as `[[1, 2], [0], [0]]`: uneven, and each is named back by those that it names."""
    if len(table.rows) < 3 or "0" in table.rows[0] or len({len(trimmed(row)) for row in table.rows}) == 1:
        return False
    return _is_mutual([[str(vertex), *trimmed(row)] for vertex, row in enumerate(table.rows)])


def _layout(body: Body, notes: list[str]) -> str:
    table = body.table
    if body.header and body.header[body.ends[0]] == "x" and len(table.rows) > 2:
        notes.append(
            f"Columns x and y were taken for a polygon's corners. {otherwise('an edge list', 'edges')}"
        )
        return "corners"
    if body.header:
        return "adjacency" if re.match("neighb|adjac", body.header[body.ends[1]]) else "edges"
    if _is_headed(table):
        return "adjacency"
    if _is_polygon(table, notes):
        return "corners"
    if _is_dashed(table) or body.ends != (0, 1):
        return "edges"
    return "adjacency" if _is_adjacency(table, notes) else "edges"


def _is_headed(table: Table) -> bool:
    """A colon after each first name; or an arrow, if some arrow leads to a list."""
    lines = [line for _, line in islice(lines_of(table), _SAMPLE)]
    heads = [head for head in map(HEAD.match, lines) if head]
    if 2 * len(heads) <= len(lines) or any(
        re.search(":|->|→", re.sub('"[^"]*"', "", head[2])) for head in heads
    ):
        return False
    if all(":" in head[0][head.end(1) : head.start(2)] for head in heads):
        return not any("," in head[1] and '"' not in head[1] for head in heads)
    return any("," in head[2].rstrip(",") for head in heads)


def _is_adjacency(table: Table, notes: list[str]) -> bool:
    """Rows of three may be an edge and its weight, or a vertex and two neighbours."""
    rows = list(map(trimmed, table.rows))
    wide = [row for row in rows if len(row) > 2]
    if not wide or wide[0][2] == ATTRIBUTES:
        return False
    if len({row[0] for row in rows}) < len(rows):
        if len(wide) < len(rows):
            notes.append(
                f"Only each row's first two cells were read. {otherwise('an adjacency list', 'adjacency')}"
            )
        return False
    names = {cell for row in rows for cell in row[:2]}
    extras = {cell for row in wide for cell in row[2:]} - {""}
    if all(number(cell) is not None for cell in extras) and not (
        all(map(INTEGER.fullmatch, names | extras)) and all(len(set(row)) == len(row) for row in wide)
    ):
        return False
    even = len(wide) == len(rows) and len(set(map(len, rows))) == 1 and (len(rows) > 1 or len(rows[0]) == 3)
    if even and not _is_mutual(rows):
        numbered = all(map(INTEGER.fullmatch, names | extras))
        listed = (_is_gapless(names | extras) and not _is_gapless(names)) if numbered else extras <= names
        if not listed and (numbered or len(extras) < len(rows)):
            notes.append(f"Each row was read as one edge. {otherwise('an adjacency list', 'adjacency')}")
            return False
    if not _is_mutual(rows):
        notes.append(
            f"Each row was read as a vertex and its neighbours. {otherwise('an edge list', 'edges')}"
            + " Names that have spaces need double quotes, or commas between them."
            * (table.separator == " " and not all(map(INTEGER.fullmatch, names)))
        )
    return True


def _is_mutual(rows: list[list[str]]) -> bool:
    lists = {row[0]: set(row[1:]) for row in rows}
    return all(name in lists.get(other, ()) for name, others in lists.items() for other in others)


def _is_gapless(names: set[str]) -> bool:
    numbers = set(map(int, names))
    return max(numbers) - min(numbers) < len(numbers)


def _is_polygon(table: Table, notes: list[str]) -> bool:
    """Pairs of numbers are corners when they make a poor edge list and a good polygon."""
    if not 3 <= len(table.rows) <= 2 * MAX_CORNERS:
        return False
    rings: list[list[Point]] = [[]]
    for index, row in enumerate(map(trimmed, table.rows)):
        if is_break(row) or (index and table.lines[index] > table.lines[index - 1] + 1):
            rings.append([])
        if not is_break(row):
            if (corner := corner_in(row)) is None:
                return False
            rings[-1].append(corner)
    corners = [corner for ring in rings for corner in ring]
    if len(corners) < 3:
        return False
    values = {value for corner in corners for value in corner}
    measured = any(map(is_break, table.rows)) or any(value < 0 or not value.is_integer() for value in values)
    gaps = max(values) - min(values) + 1 - len(values)
    loops = any(x == y for x, y in corners)
    if not (measured or gaps or loops or len(set(map(frozenset, corners))) < len(corners)):
        return False
    closed = corners[: corners.index(corners[0], 1)] if corners[0] in corners[1:] else []
    outline = max(filter(is_simple, (corners, rings[0], closed)), key=is_rectilinear, default=None)
    if outline and (measured or is_rectilinear(outline) or (loops and gaps > len(values))):
        notes.append(f"The numbers were taken for a polygon's corners. {otherwise('an edge list', 'edges')}")
        return True
    if measured or (loops and is_rectilinear(corners)):
        raise bad(
            "These pairs of numbers are odd names for vertices, and as corners they make no simple polygon. "
            f"Set the format: {flag('format')} edges, "
            f"or {flag('format')} corners to be told where the polygon fails."
        )
    if outline and len(outline) >= (4 if loops else 6) and (loops or gaps > len(values)):
        notes.append(f"The numbers were taken for edges. {otherwise('the corners of a polygon', 'corners')}")
    return False


def _is_dashed(table: Table) -> bool:
    """Whether every row that could be an edge has a dash outside quotes."""
    rows = list(map(trimmed, table.rows))

    def dashed(row: list[str]) -> bool:
        return any(
            DASH.search(cell) and not isinstance(cell, Quoted) and number(cell) is None for cell in row
        )

    return any(map(dashed, rows)) and all(dashed(row) or len(row) == 1 for row in rows)


def _edges(body: Body, notes: list[str], forced: bool) -> Builder:
    """A hyphen may join two vertices, or be part of a name."""
    table = body.table
    rows = list(map(trimmed, table.rows))
    if (body.header and any(len(row) > 1 for row in rows)) or not _is_dashed(table):
        return read_edges(body)
    bare = [cell for row in rows for cell in row if not isinstance(cell, Quoted)]
    unnameable = any(not cell.strip("-–—→↔<>") or "->" in cell or "--" in cell for cell in bare if cell)
    if unnameable or all(len(row) == 1 for row in rows) or any(_is_several(row) for row in rows):
        return read_dashes(lines_of(table))
    if len(rows) == 1 and not forced and all(re.fullmatch("[0-9]+(-[0-9]+)+", cell) for cell in rows[0]):
        return read_dashes(lines_of(table))
    try:
        by_dash = read_dashes(lines_of(table))
    except InputError:
        return read_edges(body)
    try:
        by_column = read_edges(body)
    except InputError:
        return by_dash
    if len(by_dash.arcs) < len(by_column.arcs) or by_dash.repeats + by_dash.loops > by_column.repeats:
        return by_column
    all_dashed = all(DASH.search(cell) for cell in bare if cell)
    spaced = table.separator == " "  # then spaces, too, may be parts of names
    fewer = spaced and len(by_dash.indices) < len(by_column.indices)
    if not forced and (all_dashed or by_dash.weighted or fewer):
        notes.append(f"Each dash was read as an edge. {otherwise('names with hyphens', 'edges')}")
        return by_dash
    if all_dashed or by_dash.weighted or spaced:
        notes.append(f"Hyphens were read as parts of names. {otherwise('edges such as a-b', 'dashes')}")
    return by_column


def _is_several(row: list[str]) -> bool:
    return len(row) > 2 and bool(DASH.search(row[2])) and number(row[2]) is None
