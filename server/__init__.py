"""The web server: pages, runs, worker processes and rooms."""

import lvgs.solver.moved  # noqa: F401
