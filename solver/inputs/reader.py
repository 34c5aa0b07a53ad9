"""Graphs, floor plans and sight matrices from text or bytes, for the CLI, the library and the page alike."""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_FILE_BYTES, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.families import family_graph
from lvgs.solver.inputs.options import SightRows
from lvgs.solver.inputs.text.reading import Cell, Input, Reading, bad
from lvgs.solver.inputs.text.table import numbered_lines, read_table
from lvgs.solver.inputs.writing import write_edges

if TYPE_CHECKING:
    from lvgs.solver.inputs.tables.sheets import Sheet

__all__ = ["FORMATS", "Reading", "read", "read_sight_matrix", "write_edges"]


class Format(NamedTuple):
    """Readers are named as "module.function" and imported on use, for some bring in large libraries."""

    title: str
    graph: str = ""  # the reader, if the format holds a graph
    sheets: str = ""  # or if it holds tables, whose rows are in one of the LAYOUTS


LAYOUTS = {
    "edges": Format("an edge list"),
    "edges-header": Format("an edge list under a header"),
    "edges-no-header": Format("an edge list with no header"),
    "dashes": Format("an edge list with dashes"),
    "adjacency": Format("an adjacency list"),
    "matrix": Format("an adjacency matrix"),
    "corners": Format("a polygon's corners"),
}
FORMATS = LAYOUTS | {
    "matlab": Format("MATLAB or Python notation", sheets="tables.literals.read_literals"),
    "latex": Format("LaTeX", sheets="tables.latex.read_latex"),
    "npy": Format("a NumPy file", sheets="tables.arrays.read_npy"),
    "mat": Format("a MATLAB file", sheets="tables.matfile.read_mat"),
    "xlsx": Format("an Excel workbook", sheets="tables.workbook.read_xlsx"),
    "graphml": Format("GraphML", "graphs.graphml.read_xml"),
    "gexf": Format("GEXF", "graphs.graphml.read_xml"),
    "gml": Format("GML", "graphs.networks.read_gml"),
    "dot": Format("DOT", "graphs.dot.read_dot"),
    "graph6": Format("graph6", "graphs.graph6.read_graph6"),
    "sparse6": Format("sparse6", "graphs.graph6.read_graph6"),
    "dimacs": Format("DIMACS", "graphs.dimacs.read_dimacs"),
    "mtx": Format("Matrix Market", "graphs.dimacs.read_matrix_market"),
    "map": Format("a text map", "plans.maps.read_map"),
    "movingai": Format("a Moving AI map", "plans.maps.read_moving_ai"),
    "wkt": Format("WKT", "plans.polygons.read_wkt"),
    "json": Format("JSON"),
    "node-link": Format("node-link JSON"),
    "geojson": Format("GeoJSON"),
    "problem": Format("a problem file"),
    "result": Format("a saved result"),
    "family": Format("a family"),
    "link": Format("a link"),
}
_JSON = ("json", "node-link", "geojson", "problem", "result")
_ALIASES = {
    "edgelist": "edges",
    "adjlist": "adjacency",
    "python": "matlab",
    "polygon": "corners",
    "g6": "graph6",
}


def read(
    data: bytes | str,
    name: str = "",
    format: str | None = None,
    cell: Cell = None,
    encoding: str | None = None,
) -> Reading:
    """Reads a file's bytes or typed text. `name` is only for messages.

    >>> read("1-2, 2-3").summary
    '3 vertices, 2 edges, as an edge list'
    """
    forced = format_named(format)
    check_count(len(data), MAX_FILE_BYTES, "bytes")
    try:
        return _read(Input(data, cell, encoding), forced)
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
    from lvgs.solver.inputs.recognition import recognise
    from lvgs.solver.inputs.tables.sheets import read_sight_sheets

    source = Input(data, encoding=encoding, notes=[] if notes is None else notes)
    try:
        check_count(len(data), MAX_FILE_BYTES, "bytes")
        format = recognise(source)
        if format == "json":
            sheets = _function("jsons.named_tables")(_function("jsons.load")(source))
        elif format and not FORMATS[format].sheets:
            raise bad(f"A sight matrix is a square table of 0 and 1, but this is {FORMATS[format].title}.")
        else:
            sheets = _sheets(source, format)
        return read_sight_sheets(sheets, graph, source.notes)
    except InputError as error:
        raise _in_file(error, name, "sight-matrix") from None


def format_named(format: str | None) -> str | None:
    word = str(format or "").strip().lower()
    if word in ("", "auto", "csv", "tsv"):  # CSV may hold any of the layouts
        return None
    if _ALIASES.get(word, word) not in FORMATS:
        raise InputError(f"There is no format {quote(format)}. Choose from {', '.join(FORMATS)}.", "format")
    return _ALIASES.get(word, word)


def _read(source: Input, forced: str | None) -> Reading:
    if forced == "family":
        return _family(source)
    # These build on this package, and a family need not wait for them.
    from lvgs.solver.inputs.recognition import recognise
    from lvgs.solver.inputs.saved.links import read_link
    from lvgs.solver.inputs.tables.sheets import read_sheets

    layout = forced if forced in LAYOUTS else None
    format = forced if forced and not layout else recognise(source)
    if layout and format and format != "json" and not FORMATS[format].sheets:
        format = None
    if format == "family":
        return _family(source)
    if format == "link":
        return read_link(source.text, source.cell)
    if format in _JSON:
        graph, format = _function("jsons.read_value")(_function("jsons.load")(source), source, layout)
        return source.finish(graph, format, FORMATS[format].title)
    if format and FORMATS[format].graph:
        return source.finish(_function(FORMATS[format].graph)(source), format, FORMATS[format].title)
    graph, layout = read_sheets(_sheets(source, format), source, layout)
    title = FORMATS[layout].title + (f" in {FORMATS[format].title}" if format else "")
    return source.finish(graph, format or layout, title)


def _family(source: Input) -> Reading:
    graph = family_graph(" ".join(line for _, line in numbered_lines(source.text[:100_000])))
    return source.finish(graph, "family", f"the family {graph.family}")


def _sheets(source: Input, format: str | None) -> Sequence["Sheet"]:
    return _function(FORMATS[format].sheets)(source) if format else [read_table(source.text, source.notes)]


def _function(name: str) -> Any:
    module, function = name.rsplit(".", 1)
    return getattr(import_module(f"{__package__}.{module}"), function)


def _in_file(error: InputError, name: str, option: str) -> InputError:
    return InputError(f"In {quote(name, 200)}: {error}" if name not in ("", "-") else str(error), option)
