"""GraphML and GEXF, read as a stream: limits hold from the first element, and errors have their line."""

import io
import re
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, InputSource, Locator

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from lvgs.solver.base.errors import quote
from lvgs.solver.base.sizes import MAX_ITEMS, MAX_NESTING, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.foreign import foreign_xml
from lvgs.solver.inputs.text.builder import Builder
from lvgs.solver.inputs.text.reading import Input, bad


def read_xml(source: Input) -> Graph:
    text = source.text.lstrip()
    check_count(text.count("<") - text.count("</"), MAX_ITEMS, "elements")
    check_count(text.count("="), 2 * MAX_ITEMS, "attributes")
    handler, parser, stream = _Handler(source), create_parser(), InputSource()
    stream.setCharacterStream(io.StringIO(text))
    parser.setContentHandler(handler)
    parser.forbid_external = False  # with external entities off, a DTD that is named is never fetched
    try:
        parser.parse(stream)
    except SAXParseException as error:
        raise bad(
            f"{handler.place(error.getLineNumber())}: the XML is not valid ({error.getMessage()})."
        ) from None
    except DefusedXmlException:
        raise bad("The XML declares entities, which are refused: they can expand without limit.") from None
    except UnicodeError:
        raise bad("The XML is not valid Unicode.") from None
    for one, other, line in handler.waiting:
        handler.builder.known_edge(one, other, handler.place(line))
    return handler.builder.finish(source)


class _Handler(ContentHandler):
    def __init__(self, source: Input) -> None:
        super().__init__()
        self.notes, self.builder = source.notes, Builder()
        self.skipped = source.text.count("\n", 0, len(source.text) - len(source.text.lstrip()))
        self.path: list[str] = []
        self.keys: dict[str, str] = {}  # what each of GraphML's data keys means
        self.nodes: list[tuple[str, dict[str, str]]] = []  # those that are open, with their data
        self.waiting: list[tuple[str, str, int]] = []  # edges that came before their ends
        self.key = ""
        self.text: list[str] = []
        self.graphs = 0

    def setDocumentLocator(self, locator: Locator) -> None:
        self.locator = locator

    def place(self, line: int | None = None) -> str:
        return f"Line {(line or self.locator.getLineNumber() or 1) + self.skipped}"

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = name.rpartition(":")[2]
        self.path.append(tag)
        if len(self.path) > MAX_NESTING:
            check_count(len(self.path), MAX_NESTING, "levels of nesting")
        if len(self.path) == 1 and tag not in ("graphml", "gexf"):
            raise bad(f"The XML is {quote(tag)}, not GraphML or GEXF. {foreign_xml(tag)}")
        if tag == "graph" and len(self.path) == 2:
            self.graphs += 1
            self.notes += ["Only the file's first graph was read."] * (self.graphs == 2)
        if self.graphs <= 1:
            self._start(tag, attrs)

    def _start(self, tag: str, attrs: AttributesImpl) -> None:
        builder, parent = self.builder, self.path[-2:][0]
        if tag == "key":
            self.keys[attrs.get("id", "")] = (attrs.get("attr.name") or attrs.get("id", "")).lower()
        elif tag == "graph":
            builder.directed |= "directed" in (attrs.get("edgedefault"), attrs.get("defaultedgetype"))
        elif tag == "node" and parent in ("graph", "nodes"):
            builder.new_vertex(attrs.get("id", ""), self.place(), attrs.get("label"))
            if "yfiles.foldertype" in attrs:
                builder.groups.add(attrs["id"])
            builder.groups.update([key for key, _ in self.nodes[-1:]], [attrs.get("pid", "")])
            self.nodes.append((attrs["id"], {}))
        elif tag == "edge" and parent in ("graph", "edges"):
            one, other = attrs.get("source", ""), attrs.get("target", "")
            builder.weighted |= "weight" in attrs
            builder.directed |= attrs.get("directed") == "true" or attrs.get("type") == "directed"
            if one in builder.indices and other in builder.indices:
                builder.edge(one, other, self.place())
            else:
                self.waiting.append((one, other, self.locator.getLineNumber() or 1))
        elif tag == "hyperedge":
            raise bad(f"{self.place()}: a hyperedge cannot be searched. Write it as ordinary edges.")
        elif tag in ("data", "NodeLabel"):
            self.key = self.keys.get(attrs.get("key", ""), attrs.get("key", "label"))
            builder.weighted |= parent == "edge" and self.key == "weight"
            self.text = []
        elif self.nodes and tag == "position" and parent == "node":
            builder.place(self.nodes[-1][0], attrs.get("x"), attrs.get("y"))
        elif self.nodes and tag == "Geometry" and "edge" not in self.path:
            self._place_box(self.nodes[-1][0], attrs)

    def _place_box(self, key: str, attrs: AttributesImpl) -> None:
        """yEd gives a box's top left corner, with y downwards."""
        self.builder.place(key, attrs.get("width", "0"), attrs.get("height", "0"))
        width, height = self.builder.positions[key]
        self.builder.place(key, attrs.get("x"), attrs.get("y"))
        x, y = self.builder.positions[key]
        self.builder.place(key, x + width / 2, -y - height / 2)

    def characters(self, content: str) -> None:
        if self.nodes and self.path[-1] in ("data", "NodeLabel"):
            self.text.append(content)

    def endElement(self, name: str) -> None:
        tag = self.path.pop()
        if not self.nodes:
            return
        key, data = self.nodes[-1]
        if tag == "NodeLabel" or (tag == "data" and self.path[-1] == "node"):
            if text := re.sub(r"\s*\n\s*", " ", "".join(self.text).strip()[:1000]):
                data.setdefault(self.key, text)
            self.text = []
        elif tag == "node" and self.path[-1] in ("graph", "nodes"):
            self.nodes.pop()
            if label := data.get("label", data.get("name")):
                self.builder.labels[key] = label
            if "x" in data and "y" in data:
                self.builder.place(key, data["x"], data["y"])
