"""Errors as the page gets them."""

from collections.abc import Sequence
from typing import Any

from lvgs.solver.base.errors import InputError
from lvgs.solver.search.budget import MEGABYTE

Json = dict[str, Any]

FAULT = "The server met a fault of its own. Its log has the details."
TOO_FAST = "Too many requests at once. Wait a moment, then try again."
BUSY = "The server is too busy just now. Try again in a moment."


class Refusal(InputError):
    """An error whose HTTP status is not 400."""

    def __init__(
        self, message: str, status: int, option: str | None = None, choices: Sequence[str] = ()
    ) -> None:
        super().__init__(message, option, choices)
        self.status = status


def status_of(error: InputError) -> int:
    return error.status if isinstance(error, Refusal) else 400


def error_reply(error: InputError) -> Json:
    choices = {"choices": error.choices} if error.choices else {}
    return {"error": {"message": str(error), "option": error.option, **choices}}


def too_large(what: str, limit: int) -> Refusal:
    return Refusal(
        f"{what} is over this server's limit of {limit / MEGABYTE:g} MB. "
        "Use the lvgs command, or a server with a higher --upload-limit.",
        413,
        "graph",
    )
