"""nauty's graph6 and sparse6. Vertices count from 0, as they do there."""

import math
import re
from collections.abc import Iterator

from lvgs.solver.base.errors import quote
from lvgs.solver.base.sizes import MAX_EDGES, check_count, check_size
from lvgs.solver.game.graph import Graph, make_graph
from lvgs.solver.inputs.text.builder import pieces
from lvgs.solver.inputs.text.reading import Input, bad

_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def read_graph6(source: Input) -> Graph:
    lines = source.text.split(None, 1) or [""]
    graph = read_graph6_line(lines[0])
    if len(lines) > 1:
        source.notes.append("Only the first graph was read; lvgs batch solves them all.")
    source.notes += pieces(graph)
    return graph


def is_graph6(line: str) -> bool:
    if not (parts := _LINE.fullmatch(line)):
        return False
    count = _count(parts[2])
    return count > 0 and (bool(parts[1]) or len(parts[3]) == _length(count))


def read_graph6_line(line: str) -> Graph:
    """Batches read millions of these, which is why NetworkX and its import are left out.

    >>> read_graph6_line("Bg").edges
    ((0, 1), (1, 2))
    """
    if not (parts := _LINE.fullmatch(line.strip())):
        raise bad(f"{quote(line.strip())} is neither graph6 nor sparse6.")
    sparse, size, body = parts.groups()
    check_size(count := _count(size))
    if sparse:
        check_count(len(body), 5 * MAX_EDGES, "characters", "The sparse6 line")
    elif len(body) != _length(count):
        raise bad(f"graph6 for {count} vertices has {_length(count)} characters of edges, not {len(body)}.")
    edges = (_sparse_edges if sparse else _dense_edges)(body.translate(_BITS), count)
    return make_graph([str(vertex) for vertex in range(count)], edges)


def _count(size: str) -> int:
    digits = size[{1: 0, 4: 1, 8: 2}[len(size)] :]
    return int(digits.translate(_BITS), 2)


def _length(count: int) -> int:
    return -(-math.comb(count, 2) // 6)


def _dense_edges(bits: str, count: int) -> Iterator[tuple[int, int]]:
    check_size(count, bits.count("1"))
    for b in range(1, count):
        start = b * (b - 1) // 2
        at = bits.find("1", start, start + b)
        while at >= 0:
            yield at - start, b
            at = bits.find("1", at + 1, start + b)


def _sparse_edges(bits: str, count: int) -> Iterator[tuple[int, int]]:
    width, current = max(1, (count - 1).bit_length()), 0
    for at in range(0, len(bits) - width, width + 1):
        current += bits[at] == "1"
        other = int(bits[at + 1 : at + 1 + width], 2)
        if max(current, other) >= count:
            return
        if other > current:
            current = other
        else:
            yield other, current
