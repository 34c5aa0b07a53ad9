"""What speaks against a list, once it has been read."""

import re
from collections.abc import Callable
from functools import partial

from lvgs.solver.base.errors import quote
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.tables.layouts.claims import Reader
from lvgs.solver.inputs.tables.layouts.rows import Rows, is_gapless
from lvgs.solver.inputs.text.builder import INTEGER, Builder
from lvgs.solver.inputs.text.names import SENTENCE, SHORT, breakage, is_keyword, kind_of, kinds_of, oddity
from lvgs.solver.inputs.text.reading import Input, Unearned
from lvgs.solver.inputs.text.table import Quoted, number

_DECORATED = re.compile(r"(.+?) ?(?:[.,;]|[:=] ?[0-9.]+|[(\[][\w. ]+[)\]])")
_HYPHENATED = re.compile(f"({SHORT})-({SHORT})")


def vouched(rows: Rows, build: Callable[[], Builder], regular: bool = False) -> Reader:
    """A reader that refuses what it built if the names tell against it. `regular` rows excuse odd ones."""
    return partial(_read, rows, build, regular)


def _read(rows: Rows, build: Callable[[], Builder], regular: bool, source: Input) -> Graph:
    builder = build()
    source.notes += rows.titles
    graph = builder.finish(source)
    if not source.forced:
        if not rows.numbered:
            _Names(graph, rows, regular).check(source.notes)
        if not rows.body.header:
            _check_whole(graph, rows)
    return graph


class _Names:
    """A name in double quotes is never doubted."""

    def __init__(self, graph: Graph, rows: Rows, regular: bool) -> None:
        self.graph, self.rows, self.regular = graph, rows, regular
        self.labels = set(graph.labels)
        self.quoted = {cell for cell in rows.names if isinstance(cell, Quoted)}
        self.quoted.update(re.findall('"([^"]*)"', rows.table.text))
        self.joined = {label for label, others in zip(graph.labels, graph.neighbours, strict=True) if others}
        self.numbered = any(map(INTEGER.fullmatch, graph.labels))
        self.words = sum(kind_of(label) == "word" for label in self.joined)

    def check(self, notes: list[str]) -> None:
        header = self.rows.body.header
        names = [name for name in self.graph.labels if not name.isdigit() and name not in self.quoted]
        for name in names:
            if fault := self._broken(name) or (not header and (self._out_of_place(name) or self._odd(name))):
                advice = "If it is a name, put it in double quotes."
                raise Unearned(f"{self._place(name)}: {quote(name)} {fault}, so it is no vertex. {advice}")
        if header:
            return
        if edge := self._hidden_edge(names):
            raise Unearned(f"{self._place(edge)}: {quote(edge)} seems to be an edge, unlike the other names.")
        if odd := next(filter(oddity, names), None):
            notes.append(f"{self._place(odd)}: {quote(odd)} {oddity(odd)}, but was kept as one name.")

    def _is_lone(self, name: str) -> bool:
        return bool(self.joined) and name not in self.joined and not self.rows.body.header

    def _broken(self, name: str) -> str | None:
        rows = self.rows
        if is_keyword(name) and (self._is_lone(name) or (rows.spaced and not (self.regular or rows.dashed))):
            return "is a keyword"
        in_cells = not rows.typed or (bool(rows.body.header) and not rows.spaced)
        excused = in_cells and self.regular and not re.search("--|->|[0-9] [0-9]", name)
        return None if excused else breakage(name)

    def _odd(self, name: str) -> str | None:
        odd = oddity(name)
        excused = self.regular and not self._is_lone(name) and (odd != SENTENCE or len(self.graph.edges) > 1)
        return None if excused else odd

    def _out_of_place(self, name: str) -> str | None:
        """Beside the other names. Rooms may be numbered 1.1 and 1.2, but not 1.0, or 1.5 beside 2."""
        if number(name) is not None:
            measure = re.search(r"\.0\Z|\A-?0?\.|[eE]", name) or (self.numbered and "." in name)
            return "is a measure" if measure else None
        if not name.isalnum() and (stem := _DECORATED.fullmatch(name)) and stem[1] in self.labels:
            return f"is {quote(stem[1])} with something after it"
        if self.words == 1 and len(self.joined) > 3 and re.match(rf"{SHORT} [a-z]{{3}}", name):
            return "has a word after it, unlike the other names"
        if self._is_lone(name) and ((not self.words and kind_of(name) == "word") or len(name.split()) > 3):
            return "stands alone, and is unlike the other names"
        return None

    def _hidden_edge(self, names: list[str]) -> str | None:
        """A name such as 1-2 whose halves are vertices too, or link up with those of its like."""
        found = filter(None, map(_HYPHENATED.fullmatch, names))
        halves = {parts[0]: parts.groups() for parts in found if kind_of(parts[1]) == kind_of(parts[2])}
        if len(halves) == len(self.graph) or any(one == other for one, other in halves.values()):
            return None  # rows and columns
        starts = self.labels.union(one for one, _ in halves.values())
        return next((name for name, (_, end) in halves.items() if end in starts), None)

    def _place(self, name: str) -> str:
        cells = self.rows.cells
        exact = (index for index, row in enumerate(cells) if name in row)
        within = (index for index, row in enumerate(cells) if name in " ".join(row) or name in ",".join(row))
        return self.rows.place(next(exact, next(within, 0)))


def _check_whole(graph: Graph, rows: Rows) -> None:
    """Any table of two columns, and any list of words, would make some graph."""
    size = len(graph.edges)
    listed = rows.table.separator == "\n" or (rows.widest < 3 and (rows.typed or rows.table.unit == "row"))
    if not size and not (listed and _are_plainly_vertices(graph.labels)):
        raise Unearned(f"{rows.place(0)}: there is no edge in {quote(' '.join(rows.cells[0]))}, or after it.")
    if not rows.typed:
        return
    if len(rows.titles) > len(rows.cells) and size < 2:
        raise Unearned(f"{rows.table.place(0)} is no edge, and nor are most of the lines.")
    signed = rows.table.separator == "\n"
    if signed and len(rows.cells) == 1 and graph.labels[0].isdigit() and "word" in kinds_of(graph.labels):
        raise Unearned(f"{rows.place(0)} has words after a number, and they are no neighbours.")
    if size < 2 or any(len(others) > 1 for others in graph.neighbours):
        return
    kinds = kinds_of(graph.labels)
    scattered = kinds == {"number"} and size > 3 and not (rows.numbered and is_gapless(graph.labels))
    if (
        scattered
        or (size > 2 and len(kinds) > 1)
        or ("word" in kinds and (size > 2 or signed or len(kinds) > 1))
    ):
        raise Unearned(
            "No two lines share a vertex, so these look like names with values, and not like edges."
        )


def _are_plainly_vertices(labels: tuple[str, ...]) -> bool:
    """As 1, 2, 3 or a, b, c are. 12 and ab may be edges, and words may be anything."""
    if all(map(INTEGER.fullmatch, labels)):
        return max(map(int, labels)) <= 10 or (len(labels) > 1 and is_gapless(labels))
    return all(len(label) == 1 for label in labels)
