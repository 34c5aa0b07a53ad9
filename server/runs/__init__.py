"""Searches and their logs, each shared by all who watch it."""

from functools import partial

from lvgs.solver.moved import released_name

__getattr__ = partial(released_name, __name__)
