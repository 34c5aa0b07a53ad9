"""A SOURCE, as the CLI and the library take it. Nothing that a client of the server sends gets here."""

import os
import sys

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_FILE_BYTES, check_count
from lvgs.solver.inputs.families import FAMILIES, is_family
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.saved.links import is_link, read_link
from lvgs.solver.inputs.text.reading import Cell, Reading

__all__ = ["is_link", "read_bytes", "read_source"]


def read_source(
    source: str | os.PathLike[str], format: str | None = None, cell: Cell = None, encoding: str | None = None
) -> Reading:
    """A file, `-` for standard input, a share link or a family."""
    if isinstance(source, str) and source != "-" and not os.path.isfile(source):
        if is_family(source):
            return read(source, format="family", cell=cell)
        if is_link(source):
            return read_link(source, cell)
        if not os.path.exists(source):
            raise InputError(
                f"There is no file {quote(source, 200)}, and it is neither a link "
                f"nor a family such as grid:4x6 ({', '.join(FAMILIES)}).",
                "graph",
            )
    return read(read_bytes(source, "graph"), os.fspath(source), format, cell, encoding)


def read_bytes(path: str | os.PathLike[str], option: str) -> bytes:
    name = "Standard input" if path == "-" else quote(os.fspath(path), 200)
    try:
        if path == "-":
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            check_count(os.path.getsize(path), MAX_FILE_BYTES, "bytes", name)
            with open(path, "rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.", option) from None
    check_count(len(data), MAX_FILE_BYTES, "bytes", name)
    return data
