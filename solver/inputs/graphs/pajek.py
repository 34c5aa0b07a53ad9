"""Pajek's .net and the Trivial Graph Format: vertices with their labels, and then edges between their ids."""

import re

from lvgs.solver.base.errors import quote
from lvgs.solver.base.sizes import MAX_VERTICES, check_count
from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.text.builder import INTEGER, Builder, numbered_builder
from lvgs.solver.inputs.text.reading import Input, bad
from lvgs.solver.inputs.text.table import number, numbered_lines, plain_newlines

_WORD = re.compile(r'"([^"]*+)"|(\S++)')
_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_DIVIDER = re.compile(r"(?m)^#[ \t]*+$")


def is_pajek(text: str) -> bool:
    first = next((line for _, line in numbered_lines(text[:20_000])), "")
    return bool(re.match(r"(?i)\s*+\*(?:vertices|network)\b", first))


def read_pajek(source: Input) -> Graph:
    builder, section, row = Builder(), "", 0
    for line_number, line in numbered_lines(source.text):
        place = f"Line {line_number}"
        check_count(line.count(" "), 10 * MAX_VERTICES, "spaces", place)
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
        if line.lstrip().startswith("*"):
            section, row = words[0][1:].lower(), 0
            if section == "vertices" and not builder.indices and INTEGER.fullmatch("".join(words[1:2])):
                builder = numbered_builder(int(words[1]))
            elif section not in (_SECTIONS if builder.indices else ("network",)):
                raise bad(
                    f"{place}: {quote(line.strip())} is out of place. "
                    "Give one Pajek network: *Vertices with their number, then *Edges or *Arcs."
                )
            builder.directed |= section.startswith("arcs")
        elif section == "vertices":
            _describe(builder, words, place)
        elif section == "matrix":
            _matrix_row(builder, row := row + 1, words, place)
        elif section.endswith("list") or (section in _SECTIONS and len(words) > 1):
            builder.weighted |= not section.endswith("list") and number("".join(words[2:3])) not in (None, 1)
            for other in words[1 : None if section.endswith("list") else 2]:
                builder.known_edge(words[0], other, place)
        else:
            raise bad(f"{place}: {quote(line.strip())} is not a Pajek edge, such as 1 2 under *Edges.")
    if section not in _SECTIONS or (section == "matrix" and row != len(builder.indices)):
        raise bad("The Pajek file ends before its edges do. Is it whole?")
    return builder.finish(source)


def _describe(builder: Builder, words: list[str], place: str) -> None:
    key = words[0]
    if key not in builder.indices:
        raise bad(f"{place}: Pajek's vertices count from 1 to {len(builder.indices):,}, not {quote(key)}.")
    if len(words) > 1 and words[1].strip():
        builder.labels[key] = words[1]
    builder.mention(place, key)
    x, y = map(number, [*words, "", "", ""][2:4])
    if x is not None and y is not None:
        builder.place(key, x, -y)


def _matrix_row(builder: Builder, row: int, words: list[str], place: str) -> None:
    values = list(map(number, words))
    if len(values) != len(builder.indices) or None in values:
        raise bad(f"{place}: a row of this Pajek matrix is {len(builder.indices):,} numbers.")
    for column, value in enumerate(values, 1):
        if value:
            builder.known_edge(str(row), str(column), place)


def is_tgf(text: str) -> bool:
    """A lone # may also part two runs of edges, but then the lines above it name no vertices of their own."""
    parts = _DIVIDER.split(plain_newlines(text[:1_000_000]), 1)
    if len(parts) < 2:
        return False
    above, below = ([line.split(None, 2) for _, line in numbered_lines(part)] for part in parts)
    ids = {row[0] for row in above}
    if len(ids) < len(above) or not above or not all(any(map(str.isalnum, key)) for key in ids):
        return False
    labelled = all(len(row) == 1 or not INTEGER.fullmatch(row[1]) for row in above)
    if labelled and all(map(INTEGER.fullmatch, ids)):
        return all(len(row) > 1 for row in below[:20])
    return bool(below) and all(len(row) > 1 and set(row[:2]) <= ids for row in below[:20])


def read_tgf(source: Input) -> Graph:
    text, builder = plain_newlines(source.text), Builder()
    if not (divider := _DIVIDER.search(text)):
        raise bad("A TGF file has a line with only # between its vertices and its edges.")
    last = text.count("\n", 0, divider.start())
    for line_number, line in numbered_lines(text):
        place, (key, *rest) = f"Line {line_number}", line.split(None, 1)
        if line_number <= last:
            builder.new_vertex(key, place, re.sub(r'\A"([^"]*)"\Z', r"\1", "".join(rest).strip()))
        elif rest:
            builder.known_edge(key, rest[0].split(None, 1)[0], f"{place} of the TGF file")
        else:
            raise bad(f"{place}: an edge in TGF is two ids.")
    return builder.finish(source)
