"""Any graph, however it is written, reads back the same or is refused. It never becomes another graph."""

import io
import json
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from readings import edges_of

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.reader import read

ROOMS = ["hall", "den", "yard", "loft", "attic", "porch", "study", "cellar", "pantry", "garage", "office"]
ROOMS += ["lobby", "stairs", "kitchen"]
NAMINGS = {
    "from 0": str,
    "from 1": lambda vertex: str(vertex + 1),
    "letters": lambda vertex: chr(ord("a") + vertex),
    "capitals": lambda vertex: chr(ord("A") + vertex),
    "codes": lambda vertex: f"v{vertex + 1}",
    "words": ROOMS.__getitem__,
}


def random_graph(chance, lone):
    """Mostly in one piece, as people's graphs are. Its vertices and edges come in order or shuffled."""
    size = chance.randint(3, len(ROOMS))
    shape = chance.choice(
        [
            lambda: nx.random_labeled_tree(size, seed=chance),
            lambda: nx.gnp_random_graph(size, chance.uniform(0.15, 0.8), seed=chance),
            lambda: nx.cycle_graph(size),
            lambda: nx.path_graph(size),
            lambda: nx.star_graph(size - 1),
            lambda: nx.complete_graph(min(size, 5)),
        ]
    )()
    shape.add_edge(0, 1)
    name = NAMINGS[chance.choice(list(NAMINGS))]
    edges = sorted(map(sorted, shape.edges))
    if chance.random() < 0.5:
        edges = [chance.sample(edge, 2) for edge in chance.sample(edges, len(edges))]
    graph = nx.Graph(listed=[(name(a), name(b), chance.randint(1, 9)) for a, b in edges])
    graph.add_nodes_from(name(vertex) for vertex in shape if lone or shape.degree(vertex))
    graph.add_weighted_edges_from(graph.graph["listed"])
    return graph


def edges(each, between="\n", around="{}"):
    return lambda graph: around.format(between.join(each.format(*edge) for edge in graph.graph["listed"]))


def lists(line, between=", ", each="{0}"):
    def write(graph):
        tails = {v: between.join(each.format(w, to["weight"]) for w, to in graph[v].items()) for v in graph}
        return "\n".join(line.format(vertex, tail) for vertex, tail in tails.items())

    return write


def with_vertices(form, between, write):
    return lambda graph: form.format(between.join(graph), write(graph), len(graph), graph.size())


def saved(write, **options):
    def text(graph):
        plain = nx.Graph(graph)
        plain.graph.clear()
        write(plain, stream := io.BytesIO(), **options)
        return stream.getvalue()

    return text


def as_json(convert):
    return lambda graph: json.dumps(convert(graph))


def bits(graph):
    return nx.to_numpy_array(graph, weight=None, dtype=int)


def rows(table, between=" "):
    return "\n".join(between.join(map(str, row)) for row in table)


def metis(graph):
    lines = ([column + 1 for column in np.flatnonzero(row)] for row in bits(graph))
    return f"{len(graph)} {graph.size()}\n{rows(lines)}\n"


def numbered(write):
    return lambda graph: write(nx.convert_node_labels_to_integers(graph, 1))


# These have no way to write a vertex that has no edge.
OF_EDGES = {
    **{each: edges(each) for each in ("{} {}", "{},{}", "{}\t{}", "{};{}", "{}-{}", "{} - {}", "{} -> {}")},
    **{each: edges(each) for each in ("{} {} {}", "{},{},{}.5", "{}-{}: {}", "{} -- {} ({})", "- {} ⟷ {}")},
    **{each: edges(each) for each in ("{} pp {}", "{}\tdoor\t{}", "{0} {2}.5 {1}", "{} to {}", "e {} {}")},
    **{each: edges(each) for each in ("G.add_edge('{}', '{}', weight={})", "edge({},{}).", "'{}','{}'")},
    **{f"{each}{gap}…": edges(each, gap) for each, gap in [("{}-{}", ", "), ("{}−{}", " "), ("{},{}", " ")]},
    **{f"{each}{gap}…": edges(each, gap) for each, gap in [("{} {}", "  "), ("{} {}", "; "), ("{} {}", " ")]},
    **{
        f"{each}{gap}…": edges(each, gap)
        for each, gap in [("({},{})", ", "), ("{} {}", ", "), ("{}~{}", ",")]
    },
    "header": edges("{},{}", around="u,v\n{}"),
    "label": edges("{}-{}", ", ", "Edges: {}"),
    "tuples": edges("('{}', '{}', {})", ", ", "edges = [{}]"),
    "call": edges("('{}', '{}')", ", ", "G.add_edges_from([{}])"),
    "Mathematica": edges("{} <-> {}", ", ", "Graph[{{{}}}]"),
    "Mermaid": edges("  {} --> {}", around="graph LR\n{}"),
    "edgelist": saved(nx.write_edgelist),
    "bare edgelist": saved(nx.write_edgelist, data=False),
    "weighted edgelist": saved(nx.write_weighted_edgelist),
    "printed edges": lambda graph: repr(graph.edges(data=True)),
}
WHOLE = {
    **{line: lists(line) for line in ("{}: {}", "{}: {{{}}}", "{} -> [{}]", "N({}) = {{{}}}", '{},"{}"')},
    **{line: lists(line, " ") for line in ("{} {}", "{}: {};", "{} -> {}", "{}\t{}")},
    **{each: lists("{}: {}", each=each) for each in ("{0}({1})", "({0}, {1})", "{0}:{1}")},
    "in a cell": lambda graph: "node,neighbours\n" + lists("{},{}", ";")(graph),
    "sets": with_vertices("V = {{{0}}}\nE = {{{1}}}", ", ", edges("{{{},{}}}", ", ")),
    "sections": with_vertices("Nodes: {0}\nEdges:\n{1}", " ", edges("{} {}")),
    "vertices first": with_vertices("{0}\n{1}", "\n", edges("{} {}")),
    "vertices in a line": with_vertices("{0}\n{1}", " ", edges("{} {}")),
    "TGF": with_vertices("{0}\n#\n{1}", "\n", edges("{} {}")),
    "adjlist": saved(nx.write_adjlist),
    "adjlist with commas": saved(nx.write_adjlist, delimiter=","),
    "multiline adjlist": saved(nx.write_multiline_adjlist),
    "GML": saved(nx.write_gml),
    "GraphML": saved(nx.write_graphml),
    "GEXF": saved(nx.write_gexf),
    "Pajek": saved(nx.write_pajek),
    "node-link": as_json(lambda graph: nx.node_link_data(graph, edges="edges")),
    "adjacency data": as_json(nx.adjacency_data),
    "Cytoscape": as_json(nx.cytoscape_data),
    "dict of lists": lambda graph: f"graph = {nx.to_dict_of_lists(graph)}",
    "dict of dicts": as_json(nx.to_dict_of_dicts),
    "dict of pairs": lambda graph: str({v: [(w, to["weight"]) for w, to in graph[v].items()] for v in graph}),
    "dict of rows": as_json(lambda graph: {v: {w: int(w in graph[v]) for w in graph} for v in graph}),
    "labelled matrix": lambda g: rows(
        [["", *g], *([v, *row] for v, row in zip(g, bits(g), strict=True))], ","
    ),
}
# These number the vertices themselves.
BY_PLACE = {
    "matrix": lambda graph: rows(bits(graph)),
    "weighted matrix": lambda graph: rows(nx.to_numpy_array(graph), ","),
    "upper triangle": lambda graph: rows(np.triu(bits(graph))),
    "lower half": lambda graph: rows(row[: at + 1] for at, row in enumerate(bits(graph))),
    "nested lists": lambda graph: str([np.flatnonzero(row).tolist() for row in bits(graph)]),
    "METIS": metis,
    "counts": numbered(lambda graph: rows([(len(graph), graph.size()), *graph.edges])),
    "DIMACS": numbered(lambda g: rows([("p edge", len(g), g.size()), *(("e", *edge) for edge in g.edges)])),
    "graph6": lambda graph: nx.to_graph6_bytes(nx.convert_node_labels_to_integers(graph), header=False),
    "sparse6": lambda graph: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph), header=False),
}
STYLES = OF_EDGES | WHOLE | BY_PLACE
# One is refused by name. In the others, a row of numbers or words often has two readings.
OFTEN_REFUSED = {"multiline adjlist", "{} {} …", "e {} {}", "counts"}


def outcome(style, seed):
    graph = random_graph(random.Random(seed), lone=style not in OF_EDGES)
    text = STYLES[style](graph)
    try:
        found = read(text).graph
    except InputError as error:
        return "refused", text, str(error)
    if style in BY_PLACE:
        same = len(found) == len(graph) and list(found.edges) == sorted(
            zip(*np.triu(bits(graph)).nonzero(), strict=True)
        )
    else:
        same = set(found.labels) == set(graph) and edges_of(found) == set(map(frozenset, graph.edges))
    return "same" if same else "another", text, found


@pytest.mark.parametrize("style", STYLES)
def test_a_graph_reads_back_the_same_or_is_refused(style):
    outcomes = [outcome(style, seed) for seed in range(25)]
    assert [text for verdict, text, _ in outcomes if verdict == "another"] == []
    assert style in OFTEN_REFUSED or Counter(verdict for verdict, _, _ in outcomes)["same"] >= 22
