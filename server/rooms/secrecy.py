"""Who gets nothing from the solver, since a challenge that they have seen keeps its answer secret."""

import time
from collections.abc import Iterable

from lvgs.server.rooms.client import Client
from lvgs.server.rooms.room import Room

WITHHELD = "The solver keeps quiet until the lecturer reveals the challenge's answer."
_ABSENCE_SECONDS = 120  # a presenter may reload, but one who has gone home keeps no one waiting
_MOST_BROWSERS = 50_000


class Secrecy:
    """It binds a browser, not a connection, so that neither leaving the room nor another tab ends it.

    It covers every problem, for a small change of the graph or the strategy leaves the answer as it is.
    """

    def __init__(self) -> None:
        self._rooms: set[Room[Client]] = set()
        self._bound: dict[str, Room[Client]] = {}  # by browser

    def keep(self, room: Room[Client]) -> None:
        self._rooms.add(room)
        self.admit(room, room.followers)

    def is_kept(self, room: Room[Client]) -> bool:
        return room in self._rooms

    def admit(self, room: Room[Client], followers: Iterable[Client]) -> None:
        if room in self._rooms and len(self._bound) < _MOST_BROWSERS:
            for client in followers:
                self._bound.setdefault(client.browser, room)

    def lift(self, room: Room[Client]) -> None:
        if room in self._rooms:
            self._rooms.remove(room)
            self._bound = {browser: its for browser, its in self._bound.items() if its is not room}

    def binds(self, browser: str | None, client: Client | None = None) -> bool:
        """The presenter's own tab is free, even if another in that browser follows."""
        followed = client.follows if client and client.follows in self._rooms else None
        room = followed or self._bound.get(browser or "")
        if room is None or client in room.presenters:
            return False
        return time.monotonic() - room.attended < _ABSENCE_SECONDS
