"""The ways to search G_I. Each is a generator of events that returns an `Outcome`."""

from lvgs.solver.strategies.auto import anytime, auto
from lvgs.solver.strategies.bfs import bfs
from lvgs.solver.strategies.dfs import dfs
from lvgs.solver.strategies.full import full
from lvgs.solver.strategies.limited import Strategy

STRATEGIES: dict[str, Strategy] = {"auto": auto, "bfs": bfs, "dfs": dfs, "full": full, "anytime": anytime}
