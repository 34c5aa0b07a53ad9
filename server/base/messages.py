"""The shape of everything that a client may send."""

import json
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from lvgs.server.base.refusals import Json
from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_SCHEDULE_MOVES, MAX_SEARCHERS
from lvgs.solver.search.panorama import LEFT_OUT

ROOM_PATTERN = "[A-Za-z0-9]{1,32}"
_VIEW_BYTES = 4_000
_LONGEST_ANSWER = 1_000
_MOST_BLOBS = 200_000  # and as many bands
_STEERED_LINK_BYTES = 500_000  # it goes to every follower at every step


class Field(NamedTuple):
    wanted: str
    fits: Callable[[Any], object]
    required: bool = True

    @property
    def optional(self) -> "Field":
        return self._replace(required=False)


def _word(pattern: str, wanted: str) -> Field:
    return Field(wanted, lambda value: isinstance(value, str) and re.fullmatch(pattern, value))


def _is_schedule(value: Any) -> bool:
    return isinstance(value, list) and all(
        isinstance(at, list) and all(isinstance(label, str) for label in at) for at in value
    )


def _is_paths(value: Any) -> bool:
    def is_point(point: Any) -> bool:
        return isinstance(point, list) and len(point) == 2 and all(map(_is_length, point))

    return (
        isinstance(value, list)
        and 0 < len(value) <= MAX_SEARCHERS
        and all(isinstance(path, list) and 0 < len(path) == len(value[0]) for path in value)
        and all(all(map(is_point, path)) for path in value)
    )


def _is_length(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e15


def _is_view(value: Any) -> bool:
    try:
        return isinstance(value, dict) and len(json.dumps(value, allow_nan=False)) <= _VIEW_BYTES
    except (TypeError, ValueError, RecursionError):
        return False


def _is_paper(value: Any) -> bool:
    return isinstance(value, dict) and bool(checked("paper", value))


def _is_landscape(value: Any) -> bool:
    return isinstance(value, dict) and bool(checked("landscape", value))


def _numbers(group: int, most: int) -> Field:
    """A flat list, of up to `most` groups."""
    return Field(
        f"a list of up to {most * group:,} whole numbers" + f", {group} for each entry" * (group > 1),
        lambda value: (
            isinstance(value, list)
            and len(value) <= most * group
            and len(value) % group == 0
            and all(type(number) is int and abs(number) < 2**53 for number in value)
        ),
    )


_FLAG = Field("true or false", lambda value: isinstance(value, bool))
_TEXT = Field("text", lambda value: isinstance(value, str))
_COUNT = Field("a whole number from 0 up", lambda value: type(value) is int and 0 <= value < 2**53)
_SCHEDULE = Field("a list of lists of vertex names", _is_schedule)
_PATHS = Field("a list of equally long lists of [x, y]", _is_paths)
_SECRET = _word(r"[\w-]{16,128}", "the one that the server gave")
_ROOM = _word(ROOM_PATTERN, "a room's code, of letters and digits")
_PAGE = _word(r"https?://[^\s?#]{1,1000}/", "the page's address, up to its last slash")
_NAME = _word(r"(?s).{1,128}", "text of up to 128 characters")
_ANSWER = Field(
    f"a list of up to {_LONGEST_ANSWER:,} whole numbers from 0 up",
    lambda value: isinstance(value, list) and len(value) <= _LONGEST_ANSWER and all(map(_COUNT.fits, value)),
)

_SHAPES: Mapping[str, Mapping[str, Field]] = {
    "run": {
        "id": _COUNT,
        "link": _TEXT.optional,
        "paper": Field("an object", _is_paper).optional,
        "from": _COUNT.optional,
        "token": _NAME.optional,
    },
    "paper": {"samples": _COUNT.optional, "seed": _COUNT.optional},
    "stop": {"id": _COUNT},
    "leave": {},
    "present": {"secret": _SECRET.optional, "page": _PAGE.optional},
    "steer": {
        "secret": _SECRET,
        "link": Field(
            f"text of up to {_STEERED_LINK_BYTES:,} characters, to be sent to a room",
            lambda value: isinstance(value, str) and len(value) <= _STEERED_LINK_BYTES,
        ),
        "view": Field(f"an object of up to {_VIEW_BYTES:,} bytes", _is_view).optional,
        "challenge": _FLAG.optional,
        "withhold": _FLAG.optional,
    },
    "end": {"secret": _SECRET},
    "follow": {"room": _ROOM},
    "unfollow": {},
    "submit": {"room": _ROOM, "player": _NAME, "schedule": _SCHEDULE},
    "play": {
        "link": _TEXT,
        "schedule": _SCHEDULE,
        "dirt": Field("a list of bit sets in hexadecimal", lambda value: _is_schedule([value])).optional,
    },
    "hint": {"link": _TEXT, "schedule": _SCHEDULE},
    "film": {"link": _TEXT, "paths": _PATHS},
    "mark": {"lesson": _TEXT, "answer": _ANSWER.optional},
    "answer": {"room": _ROOM, "player": _NAME, "link": _TEXT, "answer": _ANSWER},
    "hide": {
        "link": _TEXT,
        "schedule": _SCHEDULE,
        "walk": Field("a list of vertex names", lambda value: _is_schedule([value])),
        "hint": _FLAG.optional,
    },
    "share": {"url": _TEXT},
    "export": {
        "link": _TEXT,
        "format": _NAME,
        "schedule": _SCHEDULE.optional,
        "paths": _PATHS.optional,
        "times": Field(
            "a list of numbers", lambda value: isinstance(value, list) and all(map(_is_length, value))
        ).optional,
        "picture": Field("an object", lambda value: isinstance(value, dict)).optional,
        "step": _COUNT.optional,
        "base": _TEXT.optional,
        "landscape": Field("an object", _is_landscape).optional,
    },
    "landscape": {
        "searchers": _COUNT,
        "search": _word("|".join(LEFT_OUT), f"one of {', '.join(LEFT_OUT)}"),
        "bound": _COUNT,
        "least": _COUNT,
        "blobs": _numbers(4, _MOST_BLOBS),
        "bands": _numbers(4, _MOST_BLOBS),
        "path": _numbers(1, MAX_SCHEDULE_MOVES + 1).optional,
        "tooFew": _numbers(2, MAX_SEARCHERS).optional,
        "hideouts": Field(
            f"a whole number up to {_MOST_BLOBS:,}", lambda value: _COUNT.fits(value) and value <= _MOST_BLOBS
        ).optional,
        "onWalls": _FLAG.optional,
        "closed": _FLAG.optional,
        "decided": _FLAG.optional,
        "verdict": _word(r"(?s).{0,300}", "text of up to 300 characters").optional,
        "seconds": Field(
            "a number from 0 up", lambda value: type(value) in (int, float) and 0 <= value < 2**53
        ).optional,
    },
}


def checked(name: str, message: Any) -> Json:
    """The message's fields, with None for those left out. Others are ignored, as a newer page's may be.

    No error quotes a value, which could be a secret.
    """
    if not isinstance(message, dict):
        raise InputError(f"The message {quote(name)} must be one object.")
    for key, field in _SHAPES[name].items():
        if field.required if message.get(key) is None else not field.fits(message[key]):
            raise InputError(f"In {quote(name)}, {key} must be {field.wanted}.", key)
    return {key: message.get(key) for key in _SHAPES[name]}


def read_object(body: bytes) -> Json:
    try:
        value = json.loads(body)
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict):
        raise InputError("The request must be one JSON object.")
    return value


def compact(value: Any) -> str:
    """JSON in ASCII, on one line."""
    return json.dumps(value, separators=(",", ":"))
