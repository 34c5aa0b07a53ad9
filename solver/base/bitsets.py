"""Sets of vertices as integers: bit v is set when vertex v is a member."""

from collections.abc import Iterable, Iterator
from typing import Any


def bitset(vertices: Iterable[int]) -> int:
    bits = 0
    for vertex in vertices:
        bits |= 1 << vertex
    return bits


def members(bits: int) -> Iterator[int]:
    """The vertices in rising order.

    >>> list(members(bitset([5, 0, 2])))
    [0, 2, 5]
    """
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def first(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def runs(bits: int) -> list[int]:
    """The set as [first, end, first, end, …], which is short where members are neighbouring numbers.

    >>> runs(bitset([0, 1, 2, 5]))
    [0, 3, 5, 6]
    """
    edges, bounds = bits ^ bits << 1, []
    while edges:
        bounds.append(edges.bit_length() - 1)
        edges ^= 1 << bounds[-1]
    return bounds[::-1]


def to_flags(bits: int, count: int) -> Any:
    """As a NumPy array of truth values."""
    import numpy as np  # which small graphs need not wait for

    row = np.frombuffer(bits.to_bytes(count // 8 + 1, "little"), np.uint8)
    return np.unpackbits(row, count=count, bitorder="little").view(bool)


def from_flags(flags: Any) -> int:
    import numpy as np

    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
