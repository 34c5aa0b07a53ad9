"""The ways to search G_I. Each is a generator of events that returns an `Outcome`."""

from lvgs.solver.search.strategies.auto import anytime, auto
from lvgs.solver.search.strategies.bfs import bfs
from lvgs.solver.search.strategies.checking import Strategy
from lvgs.solver.search.strategies.dfs import dfs
from lvgs.solver.search.strategies.full import full

STRATEGIES: dict[str, Strategy] = {"auto": auto, "bfs": bfs, "dfs": dfs, "full": full, "anytime": anytime}
