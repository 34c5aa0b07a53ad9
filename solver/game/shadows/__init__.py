"""The checker: follows the shadows in the polygon itself. It shares no code with the planners."""

from lvgs.solver.game.shadows.following import Check, Moment, check_paths, checking, even_times, moments

__all__ = ["Check", "Moment", "check_paths", "checking", "even_times", "moments"]
