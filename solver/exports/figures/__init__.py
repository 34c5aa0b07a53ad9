"""Pictures, each described once as a scene and then written as SVG, TikZ or pixels."""

from functools import partial

from lvgs.solver.moved import released_name

__getattr__ = partial(released_name, __name__)
