"""From a task to its events and its result."""

from functools import partial

from lvgs.solver.moved import released_name

__getattr__ = partial(released_name, __name__)
