"""NetworkX graphs, and GML, which NetworkX reads."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from lvgs.solver.base.sizes import MAX_GML_OR_DOT_BYTES, check_count, check_size
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.text.builder import Builder
from lvgs.solver.inputs.text.nesting import check_nesting
from lvgs.solver.inputs.text.reading import Input, bad, reason

_ODD_NUMBER = re.compile(
    r'"[^"]*+"|(?<=[ \t])(?:([-+]?(?i:inf(?:inity)?|nan))\b|([-+]?[0-9]++)(?=[eE][-+]?[0-9]))'
)


def read_gml(source: Input) -> Graph:
    import networkx as nx

    text = source.text
    check_count(len(text), MAX_GML_OR_DOT_BYTES, "bytes of GML")
    check_nesting(text.replace("\\", ""))
    check_size(len(re.findall(r"\bnode\s*+\[", text)), len(re.findall(r"\bedge\s*+\[", text)) // 2)
    # NetworkX refuses a repeated edge unless the file says that it has some.
    text = re.sub(r"(?m)^([^#\"\n]*?\bgraph\s*+\[)", r"\1 multigraph 1 ", text, count=1)
    text = _ODD_NUMBER.sub(_plain_number, text)
    try:
        network = nx.parse_gml(text, label=None)
    except Exception as error:  # besides its own error, it raises what odd values cause
        where = re.sub(r"at \((\d+), \d+\)", r"on line \1", reason(error))
        raise bad(f"The GML cannot be read: {where}.") from None
    builder = network_builder(network, {node: str(node) for node in network})
    for node, data in network.nodes(data=True):
        if isinstance(label := data.get("label", data.get("name")), str | int) and str(label).strip():
            builder.labels[str(node)] = str(label)
        if data.get("isGroup"):
            builder.groups.add(str(node))
    return builder.finish(source)


def _plain_number(found: re.Match[str]) -> str:
    """As NetworkX needs it: it knows only INF and NAN, and takes 1e-05 for 1 and a key."""
    if found[1]:
        return "NAN" if "a" in found[1].lower() else found[1].upper().removesuffix("INITY")
    return f"{found[2]}.0" if found[2] else found[0]


def network_builder(network: Any, keys: Mapping[Any, str]) -> Builder:
    builder = Builder(both_ways=network.is_directed())
    builder.directed = network.is_directed()
    for node, data in network.nodes(data=True):
        builder.new_vertex(keys[node], "In the graph")
        place_node(builder, keys[node], data)
    for one, other, weight in network.edges(data="weight"):
        builder.weighted |= weight is not None
        builder.edge(keys[one], keys[other])
    return builder


def place_node(builder: Builder, key: str, data: Mapping[str, Any]) -> None:
    """Finds coordinates under any of their usual names."""
    for fields in (data, data.get("graphics"), data.get("position"), data.get("pos")):
        if isinstance(fields, Mapping):
            point = [fields[axis] for axis in "xy" if axis in fields]
        elif isinstance(fields, str):
            point = re.findall(r"[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?", fields[:200])
        else:
            point = list(fields) if isinstance(fields, Collection) else []
        if len(point) in (2, 3):
            builder.place(key, *point[:2])
            return
