"""Connected pages, and the lectures that they give or follow."""

from functools import partial

from lvgs.solver.moved import released_name

__getattr__ = partial(released_name, __name__)
