"""Short ways to check what was read."""

import pytest

from lvgs.solver.base.errors import InputError
from lvgs.solver.inputs.reader import read


def edges_of(graph):
    return {frozenset(graph.names(edge)) for edge in graph.edges}


def pairs(text):
    """ "a/b, b/c" as a set of edges."""
    return {frozenset(pair.split("/")) for pair in text.split(", ") if pair}


def said(reading):
    return " ".join(reading.notes)


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read(data, **options)
    return str(caught.value)
