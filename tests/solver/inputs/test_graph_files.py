import io
import json
import subprocess

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from readings import edges_of, pairs, refusal, said

from lvgs.solver.inputs.graphs.graph6 import read_graph6_line
from lvgs.solver.inputs.reader import read

NAMES = ["hall", "living room", "κουζίνα", 'a<b & "c"', "lone"]
POINTS = ((0, 0), (1.5, 0), (1.5, -2), (3, 4), (9, 9))


def drawn(attributes):
    network = nx.Graph()
    network.add_nodes_from((name, attributes(x, y)) for name, (x, y) in zip(NAMES, POINTS, strict=True))
    nx.add_path(network, NAMES[:4])
    return network


FILES = {
    "graphml": "\n".join(nx.generate_graphml(drawn(lambda x, y: {"x": float(x), "y": float(y)}))),
    "gexf": "\n".join(nx.generate_gexf(drawn(lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}))),
    "gml": "\n".join(nx.generate_gml(drawn(lambda x, y: {"graphics": {"x": x, "y": y}}))),
    "node-link": json.dumps(nx.node_link_data(drawn(lambda x, y: {"pos": [x, y]}), edges="links")),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("format", FILES)
def test_what_networkx_writes_is_recognised_with_its_names_and_coordinates(format, encoding):
    reading = read(FILES[format].encode(encoding))
    assert reading.format == format
    assert reading.graph.labels == tuple(NAMES)
    assert reading.graph.edges == ((0, 1), (1, 2), (2, 3))
    assert reading.graph.positions == POINTS
    assert read(FILES[format], format=format) == reading


def test_yed_boxes_give_their_labels_and_centres():
    node = '<node id="n{0}"><data key="d"><y:ShapeNode><y:Geometry x="{0}0" y="5" width="{0}" height="2"/>'
    node += "<y:NodeLabel>Room {0}</y:NodeLabel></y:ShapeNode></data></node>"
    edge = '<edge source="n2" target="n4"/>'
    reading = read(
        f'<graphml><graph edgedefault="directed">{edge}{node.format(2)}{node.format(4)}</graph></graphml>'
    )
    assert (reading.graph.labels, reading.graph.positions) == (("Room 2", "Room 4"), ((21, -6), (42, -6)))
    assert (reading.graph.edges, reading.notes) == (((0, 1),), ("Set aside: directions.",))


def test_xml_is_decoded_as_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-7"?><graphml><graph><node id="αβ"/></graph></graphml>'
    assert read(text.encode("iso-8859-7")).graph.labels == ("αβ",)


def test_repeated_labels_give_way_to_ids():
    reading = read('graph { a [label="door"]; b [label="door"]; a -- b }')
    assert reading.graph.labels == ("a", "b")
    assert "go by their ids" in said(reading)


DOT = """/* rooms */ strict graph "the house" {
  rankdir=LR; node [shape=box, label="\\N"]  // defaults
  a:n -- "b c" -- {d; e} [weight=2];
  subgraph cluster_0 { label=<<b>up</b>>; f -- -1.5 } -- "g" + "h"
  "say \\"x\\"" -- a
}"""


def graphviz_edges(text):
    drawing = json.loads(subprocess.run(["dot", "-Tjson"], input=text.encode(), capture_output=True).stdout)
    names = {item["_gvid"]: item["name"] for item in drawing["objects"]}
    return {frozenset((names[edge["tail"]], names[edge["head"]])) for edge in drawing["edges"]}


def test_dot_is_read_as_graphviz_reads_it():
    expected = graphviz_edges(DOT)
    assert len(expected) == 7
    assert edges_of(read(DOT).graph) == expected
    laid_out = read(subprocess.run(["dot", "-Tdot"], input=DOT.encode(), capture_output=True).stdout).graph
    assert edges_of(laid_out) == expected
    assert len(set(laid_out.positions)) == len(laid_out)


@pytest.mark.parametrize("count", [1, 2, 4, 7, 16, 63, 100])
@pytest.mark.parametrize(
    ("format", "write"), [("graph6", nx.to_graph6_bytes), ("sparse6", nx.to_sparse6_bytes)]
)
def test_graph6_and_sparse6_agree_with_networkx(count, format, write):
    for seed in range(6):
        network = nx.gnp_random_graph(count, 0.3, seed)
        reading = read(write(network, header=seed % 2))
        assert (reading.format, len(reading.graph)) == (format, count)
        assert reading.graph.edges == tuple(sorted(network.edges))
        assert read_graph6_line(write(network).decode()) == reading.graph


def test_of_many_graph6_lines_the_first_is_read_and_that_is_said():
    assert "lvgs batch" in said(read("Bg\nBw\n"))


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("c a path\np edge 4 2\ne 1 2\ne 2 3\n", "dimacs"),
        ("p sp 4 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 2 1", "dimacs"),
        ("p tw 4 2\n1 2\n2 3", "dimacs"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2", "mtx"),
        (
            '{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}, {"name": 4}], "links": [[0, 1], [1, 2]]}',
            "node-link",
        ),
        (json.dumps(nx.cytoscape_data(nx.Graph({1: [2], 2: [3], 3: [], 4: []}))), "node-link"),
    ],
)
def test_lone_vertices_of_a_counted_graph_are_kept(text, format):
    reading = read(text)
    assert (reading.format, reading.graph.labels) == (format, ("1", "2", "3", "4"))
    assert edges_of(reading.graph) == pairs("1/2, 2/3")


@pytest.mark.parametrize(
    ("head", "format"),
    [
        ("p edge 3 3", "dimacs"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 3", "mtx"),
        ("% sym unweighted\n% 3 3 3", "konect"),
    ],
)
def test_a_file_short_of_its_count_is_read_only_if_its_format_is_set(head, format):
    assert f"(--format {format})" in refusal(text := f"{head}\n1 2\n2 3")
    reading = read(text, format=format)
    assert edges_of(reading.graph) == pairs("1/2, 2/3")
    assert "says 3" in said(reading)


def test_a_subgraph_that_is_opened_again_has_the_members_that_graphviz_gives_it():
    text = "graph -1.5 { subgraph s { a; subgraph t { b } } subgraph t { c } x -- subgraph s { d } }"
    assert edges_of(read(text).graph) == graphviz_edges(text) == pairs("x/a, x/b, x/d")


def test_escapes_in_dot_labels_are_read_as_they_are_drawn():
    text = r'graph G { a [label="\N of \G"]; b [label="two\nlines\l"]; c [label="c:\\new"]; "d\ne" }'
    assert read(text).graph.labels == ("a of G", "two lines", "c:\\new", "d e")


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("a -- b\nb -- c [style=invis]", 2),
        ('a -- b\nedge [style="bold,invis"]\n{ b -- c }', 3),
        ("{ edge [style=invis] }\na -- b [style=invis, style=solid]; b [style=invis]; b -- c", None),
    ],
)
def test_invisible_dot_edges_are_pointed_out(body, line):
    reading = read(f"graph {{ {body} }}")
    assert edges_of(reading.graph) == pairs("a/b, b/c")
    assert [note.split(" has")[0] for note in reading.notes] == [f"Line {line}"] * bool(line)


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="g" yfiles.foldertype="group"><graph><node id="a"/></graph></node>'
        '<node id="b"/><edge source="a" target="b"/></graph></graphml>',
        '<gexf><graph><nodes><node id="g"/><node id="a" pid="g"/><node id="b"/></nodes>'
        '<edges><edge source="a" target="b"/></edges></graph></gexf>',
        'graph [ node [ id 0 label "g" isGroup 1 ] node [ id 1 label "a" gid 0 ] node [ id 2 label "b" ]'
        " edge [ source 1 target 2 ] ]",
        '[{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}, {"data": {"id": "b"}},'
        ' {"data": {"source": "a", "target": "b"}}]',
    ],
)
def test_a_group_is_no_vertex(text):
    reading = read(text)
    assert (reading.graph.labels, reading.graph.edges) == (("a", "b"), ((0, 1),))
    assert reading.notes == ('Set aside: groups, which only hold other vertices: "g".',)


def test_gml_numbers_with_an_exponent_keep_it():
    text = "graph [ node [ id 1 x 1e-05 y -2E3 w -Inf ] node [ id 2 x 1 y 1 w nan ] ]"
    assert read(text).graph.positions == ((1e-05, -2000), (1, 1))


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("scale", [1, 2.5, 1j])
@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
def test_matrix_market_agrees_with_scipy(form, scale, symmetry):
    network, stream = nx.gnp_random_graph(7, 0.4, 1), io.BytesIO()
    scipy.io.mmwrite(stream, form(scale * nx.to_numpy_array(network)), symmetry=symmetry)
    assert read(stream.getvalue()).graph.edges == tuple(sorted(network.edges))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '\n<graphml>\n<graph><node id="a"/>\n<edge source="a" target="b"/></graph></graphml>',
            "Line 4: there is no",
        ),
        ('<graphml><graph>\n<node id="a">\n</graph>', "Line 3: the XML is not valid"),
        (
            '<gexf><graph><nodes><node id="a"/>\n<node id="a"/></nodes></graph></gexf>',
            "Line 2: a second vertex",
        ),
        ("<html></html>", "not GraphML or GEXF"),
        ("graph {\n a -- ;\n}", "Line 2 of the DOT file: expected a name"),
        ("graph [\n node [ id 1 ]\n ] ]", "on line 3"),
        ("p edge 2 1\ne 1 3", 'Line 2: there is no vertex "3"'),
        ('{"nodes": [1],\n "links": [}', "line 2, column 12"),
        ('{"nodes": ["a"], "links": [{"source": "a", "target": "b"}]}', 'Link 1: there is no vertex "b"'),
        ('{"nodes": [{"id": 1, "x": "left", "y": 0}], "links": []}', "is not two numbers"),
        ('{"nodes": [1, 2]}', 'a list of "links"'),
        ('{"name": "x"}', "not a graph"),
    ],
)
def test_a_fault_is_named_by_its_place(text, message):
    assert message in refusal(text)
