"""DIMACS and Matrix Market: a line of sizes, then edges between vertices that count from 1."""

import re
from collections.abc import Iterator

from lvgs.solver.base.errors import quote
from lvgs.solver.base.sizes import check_size
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.text.builder import INTEGER, Builder
from lvgs.solver.inputs.text.reading import Input, bad
from lvgs.solver.inputs.text.table import number, numbered_lines

_PROBLEM = re.compile(r"(?:\s*+(?:c\b|[#%])[^\r\n]*+)*+\s*+p[ \t]++[A-Za-z]++[ \t]++[0-9]++[ \t]++[0-9]")


def is_dimacs(text: str) -> bool:
    return bool(_PROBLEM.match(text))


def read_dimacs(source: Input) -> Graph:
    lines = (line for line in _lines(source.text) if line[1][0] != "c")
    place, words = next(lines, ("Line 1", [""]))
    if words[0] != "p" or len(words) < 4 or not all(map(INTEGER.fullmatch, words[2:4])):
        raise bad(f"{place}: DIMACS begins with p edge VERTICES EDGES.")
    builder, promised, found = _numbered(int(words[2])), int(words[3]), 0
    for place, words in lines:
        kind, *fields = ["e", *words] if words[0].isdigit() else words  # PACE leaves out the letter
        if kind in ("e", "a") and len(fields) >= 2:
            builder.known_edge(fields[0], fields[1], place)
            builder.weighted |= len(fields) > 2
            builder.directed |= kind == "a"
            found += 1
        elif kind == "v" and len(fields) == 3 and fields[0] in builder.indices:
            builder.place(*fields)
        elif kind not in ("n", "d", "x"):
            raise bad(f"{place}: {quote(' '.join(words))} is not a DIMACS edge, such as e 1 2.")
    return _finished(builder, promised, found, source)


def read_matrix_market(source: Input) -> Graph:
    lines = _lines(source.text)
    place, words = next(lines, ("Line 1", [""]))
    if len(words) != 3 or not all(map(INTEGER.fullmatch, words)) or words[0] != words[1]:
        raise bad(f"{place}: expected the sizes of a square matrix in coordinate form, such as 5 5 8.")
    builder, promised, found = _numbered(int(words[0])), int(words[2]), 0
    for place, words in lines:
        if len(words) < 2:
            raise bad(f"{place}: an entry is a row, a column and perhaps a value.")
        value = number(words[2]) if len(words) > 2 else 1
        if value != 0:
            builder.known_edge(words[0], words[1], place)
        builder.weighted |= value not in (0, 1)
        found += 1
    builder.directed = "general" in source.text[:200] and any(
        (b, a) not in builder.arcs for a, b in builder.arcs
    )
    return _finished(builder, promised, found, source)


def _lines(text: str) -> Iterator[tuple[str, list[str]]]:
    return ((f"Line {line_number}", line.split(None, 5)) for line_number, line in numbered_lines(text))


def _numbered(count: int) -> Builder:
    check_size(count)
    builder = Builder(both_ways=True)
    for vertex in range(1, count + 1):
        builder.vertex(str(vertex))
    return builder


def _finished(builder: Builder, promised: int, found: int, source: Input) -> Graph:
    if promised not in (found, 2 * found, found / 2):
        source.notes.append(f"The header says {promised:,} edges, but the file has {found:,}. Is it whole?")
    return builder.graph(source.notes)
