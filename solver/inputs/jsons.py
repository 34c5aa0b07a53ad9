"""JSON in its several meanings: problem files, saved results, GeoJSON, node-link graphs and plain lists."""

import ast
import re
import warnings
from collections.abc import Mapping
from typing import Any

from lvgs.solver.base.errors import InputError, TooLarge, quote
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.graphs.networks import place_node
from lvgs.solver.inputs.plans.floor import measured_graph
from lvgs.solver.inputs.plans.geojson import read_geojson
from lvgs.solver.inputs.saved.links import read_link
from lvgs.solver.inputs.saved.problem_file import read_document
from lvgs.solver.inputs.tables.sheets import read_sheets
from lvgs.solver.inputs.text.builder import Builder
from lvgs.solver.inputs.text.nesting import load_json
from lvgs.solver.inputs.text.reading import Input, bad
from lvgs.solver.inputs.text.table import Table, cell_text, rows_table

_LONGEST_PYTHON = 1_000_000  # characters; Python's parser takes a hundred times that in memory


def load(source: Input) -> Any:
    """JSON, or else a Python dictionary such as {1: [2, 3]}."""
    remarks = re.match(r"(?:\s*+(?://|#).*+)*+", source.text)
    assert remarks
    try:
        return load_json("\n" * remarks[0].count("\n") + source.text[remarks.end() :])
    except InputError as error:
        if (
            len(source.text) > _LONGEST_PYTHON
            or isinstance(error, TooLarge)
            or re.search(r"\b\w{1000}", source.text)
        ):
            raise
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.literal_eval(source.text.strip())
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError, OverflowError):
            raise error from None


def read_value(value: Any, source: Input, forced: str | None = None) -> tuple[Graph, str]:
    """The graph in parsed JSON, and the name of the format that it was in."""
    match value:
        case {"format": "lvgs-result", "link": str(link)}:
            reading = read_link(link, source.cell, source.hints)
            source.notes, source.options, source.cell = list(reading.notes), reading.options, None
            return reading.graph, "result"
        case {"status": str(), "schedule": _}:
            raise bad("This is a result without its problem. Give the graph, or a result from lvgs export.")
        case {"format": str()} if "nodes" not in value:
            return read_document(value, source), "problem"
        case {"type": str()} if value.keys() & {"coordinates", "features", "geometry", "geometries"}:
            return read_geojson(value, source), "geojson"
        case {"elements": {"nodes": _} as inner} | {"graph": {"nodes": _} as inner} if "nodes" not in value:
            return _node_link(inner, source), "node-link"
        case {"nodes": _} | {"vertices": _} | {"links": _} | {"edges": [{}, *_]}:
            return _node_link(value, source), "node-link"
        case [{}, *_]:
            return _node_link({"edges": value}, source), "node-link"
        case [[[_, _], [_, _], [_, _], *_], *_]:
            return measured_graph([value], source), "corners"
        case {} if tables := named_tables(value):
            return read_sheets(tables, source, forced)
        case {} if value and all(
            isinstance(others, list | tuple | set | Mapping) for others in value.values()
        ):
            return _neighbours(value, source), "adjacency"
    raise bad('The JSON is not a graph. Expected "nodes" and "links", lists of neighbours, or GeoJSON.')


def named_tables(value: Any) -> list[Table]:
    """{"A": [[0, 1], [1, 0]], "B": …}"""
    return [
        rows_table(rows, "".join(filter(str.isprintable, name[:40])))
        for name, rows in (value.items() if isinstance(value, dict) else ())
        if isinstance(name, str)
        and isinstance(rows, list)
        and rows
        and all(type(row) is list for row in rows)
    ]


def _neighbours(lists: dict[Any, Any], source: Input) -> Graph:
    builder = Builder(both_ways=True)
    for key in lists:
        builder.vertex(_key(key), "In the lists")
    for key, others in lists.items():
        for other in sorted(others, key=str) if isinstance(others, set) else others:
            builder.edge(_key(key), _key(other), f"The neighbours of {quote(key)}")
    builder.declared = False
    return builder.graph(source.notes)


def _node_link(fields: dict[str, Any], source: Input) -> Graph:
    nodes, links = fields.get("nodes", fields.get("vertices")), fields.get("links", fields.get("edges"))
    if not isinstance(links, list) or not isinstance(nodes, list | None):
        raise bad('Node-link JSON has a list of "nodes" and a list of "links" or "edges".')
    builder = Builder(both_ways=fields.get("directed") is True)
    builder.directed = builder.both_ways
    for index, node in enumerate(map(_flat, nodes or [])):
        data = node if isinstance(node, dict) else {"id": node}
        key = _key(next((data[name] for name in ("id", "key", "name") if name in data), index))
        builder.new_vertex(key, f"Node {index + 1}", data.get("label", data.get("name")))
        place_node(builder, key, data)
    ends = [_ends(link, f"Link {index}", builder) for index, link in enumerate(map(_flat, links), 1)]
    keys = list(builder.indices)
    # In D3's older form, links hold places in the list of nodes.
    by_place = any(_key(end) not in builder.indices for pair in ends for end in pair) and all(
        type(end) is int and 0 <= end < len(keys) for pair in ends for end in pair
    )
    if by_place:
        source.notes.append("The links' numbers were read as places in the list of nodes, from 0.")
    for index, pair in enumerate(ends, 1):
        one, other = (keys[end] if by_place else _key(end) for end in pair)
        (builder.edge if nodes is None else builder.known_edge)(one, other, f"Link {index}")
    return builder.graph(source.notes)


def _flat(item: Any) -> Any:
    """Cytoscape and Graphology keep an item's fields one level down."""
    for inner in ("data", "attributes"):
        if isinstance(item, dict) and isinstance(item.get(inner), dict):
            item = item[inner] | item
    return item


def _ends(link: Any, place: str, builder: Builder) -> list[Any]:
    match link:
        case {"source": one, "target": other} | {"from": one, "to": other}:
            builder.weighted |= "weight" in link or "value" in link
        case [one, other, *rest]:
            builder.weighted |= bool(rest)
        case _:
            raise bad(f'{place} needs a "source" and a "target".')
    return [end.get("id", end.get("name")) if isinstance(end, dict) else end for end in (one, other)]


def _key(value: Any) -> str:
    """JSON turns NetworkX's tuples into lists."""
    return str(cell_text(tuple(value) if isinstance(value, list) else value))
