"""Graphs, floor plans and sight matrices from text or bytes, for the CLI, the library and the page alike."""

from collections.abc import Sequence

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_FILE_BYTES, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.game.sight import SightRows
from lvgs.solver.inputs import jsons
from lvgs.solver.inputs.continuous import no_matrix
from lvgs.solver.inputs.families import family_graph
from lvgs.solver.inputs.formats import FORMATS, LAYOUTS, format_named, function_named
from lvgs.solver.inputs.recognition import recognise
from lvgs.solver.inputs.saved.links import read_link
from lvgs.solver.inputs.tables.sheets import Sheet, read_sheets, read_sight_sheets
from lvgs.solver.inputs.text.reading import NO_HINTS, Cell, Hints, Input, Reading, bad
from lvgs.solver.inputs.text.table import numbered_lines, read_table

_JSON = ("json", "node-link", "geojson", "problem", "result")


def read(
    data: bytes | str,
    name: str = "",
    format: str | None = None,
    cell: Cell = None,
    encoding: str | None = None,
    hints: Hints = NO_HINTS,
) -> Reading:
    """Reads a file's bytes or typed text. `name` is only for messages.

    >>> read("1-2, 2-3").summary
    '3 vertices, 2 edges, as an edge list'
    """
    forced = format_named(format)
    check_count(len(data), MAX_FILE_BYTES, "bytes")
    try:
        return _read(Input(data, cell, encoding, hints=hints), forced)
    except InputError as error:
        raise _in_file(error, name, error.option or "graph") from None


def read_sight_matrix(
    data: bytes | str,
    graph: Graph,
    name: str = "",
    notes: list[str] | None = None,
    encoding: str | None = None,
) -> SightRows:
    """The matrix B in any form that A may have. What there is to say of it is added to `notes`."""
    if graph.uncut:
        raise no_matrix()
    source = Input(data, encoding=encoding, notes=[] if notes is None else notes)
    try:
        check_count(len(data), MAX_FILE_BYTES, "bytes")
        format = recognise(source)
        sheets: Sequence[Sheet]
        if format == "json":
            sheets = jsons.named_tables(jsons.load(source))
        elif format and not FORMATS[format].sheets:
            raise bad(f"A sight matrix is a square table of 0 and 1, but this is {FORMATS[format].title}.")
        else:
            sheets = _sheets(source, format)
        return read_sight_sheets(sheets, graph, source.notes)
    except InputError as error:
        raise _in_file(error, name, "sight-matrix") from None


def _read(source: Input, forced: str | None) -> Reading:
    if forced == "family":
        return _family(source)
    layout = forced if forced in LAYOUTS else None
    format = forced if forced and not layout else recognise(source)
    if layout and format and format != "json" and not FORMATS[format].sheets:
        format = None
    if format == "family":
        return _family(source)
    if format == "link":
        return read_link(source.text, source.cell, source.hints)
    if format in _JSON:
        graph, format = jsons.read_value(jsons.load(source), source, layout)
        return source.finish(graph, format, FORMATS[format].title)
    if format and FORMATS[format].graph:
        return source.finish(function_named(FORMATS[format].graph)(source), format, FORMATS[format].title)
    graph, layout = read_sheets(_sheets(source, format), source, layout)
    title = FORMATS[layout].title + (f" in {FORMATS[format].title}" if format else "")
    return source.finish(graph, format or layout, title)


def _family(source: Input) -> Reading:
    graph = family_graph(" ".join(line for _, line in numbered_lines(source.text[:100_000])))
    return source.finish(graph, "family", f"the family {graph.family}")


def _sheets(source: Input, format: str | None) -> Sequence[Sheet]:
    return (
        function_named(FORMATS[format].sheets)(source) if format else [read_table(source.text, source.notes)]
    )


def _in_file(error: InputError, name: str, option: str) -> InputError:
    message = f"In {quote(name, 200)}: {error}" if name not in ("", "-") else str(error)
    return InputError(message, option, error.choices)
