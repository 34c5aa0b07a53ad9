"""The worker processes, and whose turn it is in them."""

from functools import partial

from lvgs.solver.moved import released_name

__getattr__ = partial(released_name, __name__)
