"""Graphviz's DOT. pydot's parser is too slow for large graphs, and exponential in their nesting."""

import re
from collections.abc import Iterator

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_EDGES, MAX_GML_OR_DOT_BYTES, MAX_NESTING, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.graphs.networks import place_node
from lvgs.solver.inputs.text.builder import Builder
from lvgs.solver.inputs.text.reading import Input, bad, line_at

_SPACE = r"(?:\s++|//[^\r\n]*+|#[^\r\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
_HEAD = re.compile(
    rf'{_SPACE}(?:strict\s++)?(?:di)?graph\b{_SPACE}(?:"[^"]*+"|\w*+){_SPACE}\{{', re.IGNORECASE
)
_TOKEN = re.compile(
    rf'{_SPACE}(?:"((?:[^"\\]++|\\.)*+)"|(-?[0-9]*+\.[0-9]++|-?[\w\x80-\U0010ffff]++)|(--|->|.|\Z))',
    re.DOTALL,
)
_KEYWORDS = ("graph", "digraph", "subgraph", "node", "edge", "strict")
_NAME = "name"


def is_dot(text: str) -> bool:
    return bool(_HEAD.match(text))


def read_dot(source: Input) -> Graph:
    check_count(len(source.text), MAX_GML_OR_DOT_BYTES, "bytes of DOT")
    parser = _Parser(source.text)
    parser.accept("strict")
    parser.builder.both_ways = parser.builder.directed = parser.accept("digraph")
    if not parser.builder.directed:
        parser.expect("graph")
    parser.accept(_NAME)
    parser.block(1)
    if parser.kind:
        source.notes.append("Set aside: all that follows the first graph.")
    return parser.builder.graph(source.notes)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.builder = text, Builder()
        self.at = self.edges = 0
        self.tokens = self._tokens()
        self.kind, self.value = next(self.tokens)

    def _tokens(self) -> Iterator[tuple[str, str]]:
        while True:
            token = _TOKEN.match(self.text, self.at)
            assert token
            self.at = token.end()
            quoted, word, mark = token.groups()
            if quoted is not None:
                yield _NAME, re.sub(r'\\(?:\r?\n|(")|(\\))', lambda pair: pair[1] or pair[2] or "", quoted)
            elif word:
                yield word.lower() if word.lower() in _KEYWORDS else _NAME, word
            elif mark == "<":
                yield _NAME, self._html()
            elif mark == '"' or self.text.startswith("/*", self.at - 1):
                raise self._error("a quote or comment is never closed")
            else:
                yield mark, mark

    def _html(self) -> str:
        start, depth = self.at, 1
        for bracket in re.compile("[<>]").finditer(self.text, start, start + 100_000):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                self.at = bracket.end()
                return self.text[start - 1 : self.at]
        raise self._error("a < is never closed")

    def _error(self, fault: str) -> InputError:
        return bad(f"Line {line_at(self.text, self.at)} of the DOT file: {fault}.")

    def accept(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.kind, self.value = next(self.tokens)
        return found

    def expect(self, kind: str) -> str:
        value = self.value
        if not self.accept(kind):
            wanted = "a name" if kind == _NAME else quote(kind)
            raise self._error(f"expected {wanted}, but found {quote(value) if self.kind else 'the end'}")
        return value

    def name(self) -> str:
        parts = [self.expect(_NAME)]
        while self.accept("+"):
            parts.append(self.expect(_NAME))
        return "".join(parts)

    def block(self, depth: int) -> list[str]:
        """Returns the vertices between the braces."""
        check_count(depth, MAX_NESTING, "levels of nesting")
        self.expect("{")
        met: dict[str, None] = {}
        while not self.accept("}"):
            if self.accept("graph", "node", "edge"):
                self._attributes()
            elif not self.accept(";", ","):
                self._statement(depth, met)
        return list(met)

    def _statement(self, depth: int, met: dict[str, None]) -> None:
        lone = self.kind == _NAME
        ends = self._ends(depth)
        met |= dict.fromkeys(ends)
        while self.accept("--", "->"):
            lone, starts, ends = False, ends, self._ends(depth)
            met |= dict.fromkeys(ends)
            self.edges += len(starts) * len(ends)
            check_count(self.edges // 2, MAX_EDGES, "edges", "The graph")
            for one in starts:
                for other in ends:
                    self.builder.edge(one, other)
        attributes = self._attributes()
        self.builder.weighted |= not lone and "weight" in attributes
        for key in ends if lone else ():
            place_node(self.builder, key, attributes)
            label = attributes.get("label", "")
            if label.strip() and label != "\\N" and not (label.startswith("<") and label.endswith(">>")):
                self.builder.labels[key] = label

    def _ends(self, depth: int) -> list[str]:
        if self.accept("subgraph"):
            self.accept(_NAME)
            return self.block(depth + 1)
        if self.kind == "{":
            return self.block(depth + 1)
        keys: list[str] = []
        while not keys or (self.accept(",") and self.kind == _NAME):
            keys.append(self.name())
            if self.accept("="):  # not a vertex, but a setting of the graph
                self.name()
                return []
            while self.accept(":"):  # a port
                self.name()
            if keys[-1] not in self.builder.indices:
                self.builder.vertex(keys[-1], "In the DOT file")
                self.builder.declared &= self.kind not in ("--", "->")
        return keys

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                attributes[key] = self.name() if self.accept("=") else ""
                self.accept(",", ";")
        return attributes
