"""What passes between the server and a worker: a line of JSON, then any raw parts. Never a pickle."""

import hashlib
import json
from collections.abc import Sequence
from typing import IO, NamedTuple

from lvgs.server.base.refusals import Json

EVENT_SEPARATOR = ",\n"  # no event holds a line break, so events can be counted and cut without parsing


class Frame(NamedTuple):
    kind: str
    fields: Json
    parts: Sequence[bytes] = ()

    def head(self) -> bytes:
        return json.dumps([self.kind, self.fields, [len(part) for part in self.parts]]).encode()

    def key(self) -> str:
        """The same for equal orders."""
        digest = hashlib.sha256(self.head())
        for part in self.parts:
            digest.update(part)
        return digest.hexdigest()


def write_frame(pipe: IO[bytes], frame: Frame) -> None:
    pipe.writelines([frame.head(), b"\n", *frame.parts])
    pipe.flush()


def read_frame(pipe: IO[bytes]) -> Frame | None:
    """None once the other side has gone, even in the middle of a frame."""
    head = pipe.readline()
    if not head.endswith(b"\n"):
        return None
    kind, fields, sizes = json.loads(head)
    parts = [pipe.read(size) for size in sizes]
    return Frame(kind, fields, parts) if list(map(len, parts)) == sizes else None
