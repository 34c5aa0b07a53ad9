"""The landscape of a search as it stands, gathered from its events."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lvgs.solver.events import Landscape, Pictured
from lvgs.solver.grain import Grain

# What a picture leaves out of G_I.
LEFT_OUT: dict[Pictured, str] = {
    "states": "",
    "layers": "Left out: mirror images, and states that cannot lead to a shorter schedule than others do.",
    "scouts": "This search follows the least dirt, by any route; it leaves out mirror images and outdone states.",
}


class Blob(NamedTuple):
    moves: int
    dirty: int
    states: int
    frontier: int


class Band(NamedTuple):
    moves: int  # of the blob that it leads to, from the column before
    source: int  # dirty vertices
    target: int
    weight: int


@dataclass
class Panorama:
    """All the `Landscape` events of one team, added up."""

    grain: Grain
    search: Pictured = "states"
    bound: int = 0
    least: int = 0
    path: Sequence[int] = ()
    _blobs: dict[tuple[int, int], Blob] = field(default_factory=dict)
    _bands: dict[tuple[int, int, int], Band] = field(default_factory=dict)

    def add(self, event: Landscape) -> None:
        if event.search != self.search:
            self.search, self._blobs, self._bands = event.search, {}, {}
        self.bound, self.least, self.path = event.bound, event.least, event.path or self.path
        self._blobs |= {numbers[:2]: Blob(*numbers) for numbers in _in_fours(event.blobs)}
        self._bands |= {numbers[:3]: Band(*numbers) for numbers in _in_fours(event.bands)}

    @property
    def blobs(self) -> list[Blob]:
        return sorted(blob for blob in self._blobs.values() if blob.states)

    @property
    def bands(self) -> list[Band]:
        return sorted(self._bands.values())

    @property
    def states(self) -> int:
        return sum(blob.states for blob in self._blobs.values())


def _in_fours(numbers: Iterable[int]) -> Iterator[tuple[int, int, int, int]]:
    each = iter(numbers)
    return zip(each, each, each, each, strict=True)
