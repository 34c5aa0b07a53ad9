"""Rooms: a presenter steers, and followers see the same."""

import base64
import hashlib
import hmac
import logging
import time
from collections.abc import Callable

from lvgs.server.base.refusals import Json
from lvgs.server.rooms.challenge import Challenge
from lvgs.server.rooms.client import Client
from lvgs.server.runs.registry import Runs, search_order
from lvgs.server.runs.run import Run
from lvgs.solver.base.errors import InputError, quote

log = logging.getLogger(__name__)

_MOST_ROOMS = 200


def _digest_of(secret: str) -> bytes:
    return hashlib.sha256(secret.encode()).digest()


def _code_of(secret: str) -> str:
    """From the secret alone, so that any instance, at any time, gives its holder the same room."""
    return base64.b32encode(_digest_of(secret)[:5]).decode().lower()


class Room:
    def __init__(self, secret: str) -> None:
        self.code = _code_of(secret)
        self.digest = _digest_of(secret)
        self.presenters: set[Client] = set()
        self.followers: set[Client] = set()
        self.state: Json | None = None
        self.run: Run | None = None  # the presenter's
        self.challenge: Challenge | None = None
        self.attended = time.monotonic()
        self.audience_told = 0

    @property
    def rank(self) -> int:
        return 1 + len(self.followers)

    def ended_run(self, key: str) -> Run | None:
        """A latecomer sees the search as the presenter left it, instead of starting it again."""
        run = self.run
        return run if run and run.key == key and run.outcome and "failed" not in run.outcome else None


class Rooms:
    def __init__(self, runs: Runs, idle_seconds: float, emit: Callable[..., None]) -> None:
        self._runs, self._idle_seconds, self._emit = runs, idle_seconds, emit
        self.open: dict[str, Room] = {}

    def present(self, client: Client, secret: str) -> Room:
        room = self.owned(secret) if _code_of(secret) in self.open else self._create(secret)
        if client.presents is not room:
            self.leave(client)
            client.presents = room
            room.presenters.add(client)
        if client.viewer:
            self.show(room, client.viewer.run)
        if room.challenge:
            room.challenge.changed = True
        return room

    def show(self, room: Room, run: Run) -> None:
        """The challenge shares the presenter's Stop and Run, as followers do."""
        room.run, challenge = run, room.challenge
        if challenge and challenge.run and challenge.run is not run and challenge.run.key == run.key:
            self._runs.release(challenge, challenge.run)
            self._runs.watch(challenge, run)
            challenge.run = run
            challenge.wake()

    def owned(self, secret: str) -> Room:
        room = self.open.get(_code_of(secret))
        if room is None or not hmac.compare_digest(room.digest, _digest_of(secret)):
            raise InputError("Only the presenter of an open room can do that.", "secret")
        return room

    def named(self, code: str) -> Room:
        if room := self.open.get(code.lower()):
            return room
        raise InputError(f"There is no room {quote(code)}. It has ended, or has yet to begin.", "room")

    def follow(self, client: Client, code: str) -> Room:
        room = self.named(code)
        self.leave(client)
        client.follows = room
        room.followers.add(client)
        return room

    def unfollow(self, client: Client) -> None:
        if client.follows:
            client.follows.followers.remove(client)
            client.follows = None

    def leave(self, client: Client) -> None:
        self.unfollow(client)
        if client.presents:
            client.presents.presenters.remove(client)
            client.presents = None

    def steer(self, room: Room, link: str, view: Json, challenge: bool) -> int:
        if room.challenge and (room.challenge.link != link or not challenge):
            self._close_challenge(room)
        if challenge:
            self._open_challenge(room, link)
        seq = room.state["seq"] + 1 if room.state else 1
        room.state = {"seq": seq, "link": link, "view": view, "challenge": challenge}
        room.attended = time.monotonic()
        self._tell(room.followers, "steered", room.state)
        return seq

    def end(self, room: Room, why: str) -> None:
        self._tell(room.followers, "ended", {})
        for client in room.followers | room.presenters:
            self.leave(client)
        self._close_challenge(room)
        del self.open[room.code]
        log.info("Room %s %s", room.code, why)

    def tick(self) -> None:
        """Counts go out from here, so that a class arriving at once costs the presenter few messages."""
        now = time.monotonic()
        for room in list(self.open.values()):
            if room.presenters:
                room.attended = now
            elif now - room.attended > self._idle_seconds:
                self.end(room, "expired")
            if room.audience_told != len(room.followers):
                room.audience_told = len(room.followers)
                self._tell(room.presenters, "audience", {"followers": room.audience_told})
            if room.challenge and room.challenge.changed:
                room.challenge.changed = False
                self._tell(room.presenters, "histogram", room.challenge.histogram())

    def _create(self, secret: str) -> Room:
        if len(self.open) >= _MOST_ROOMS:
            empty = [room for room in self.open.values() if not room.presenters and not room.followers]
            if not empty:
                raise InputError(f"This server has its limit of {_MOST_ROOMS} rooms open.", "room")
            self.end(min(empty, key=lambda room: room.attended), "made way for another")
        room = Room(secret)
        self.open[room.code] = room
        log.info("Room %s opened", room.code)
        return room

    def _open_challenge(self, room: Room, link: str) -> None:
        if room.challenge is None or room.challenge.link != link:
            room.challenge = Challenge(link)
        if room.challenge.run is None:
            run = self._runs.run_for(search_order(link))
            run = room.ended_run(run.key) or run
            self._runs.watch(room.challenge, run)
            room.challenge.run = run
            room.challenge.changed = True
            room.challenge.wake()

    def _close_challenge(self, room: Room) -> None:
        """Its results stay, in case the presenter opens it again."""
        if room.challenge and room.challenge.run:
            self._runs.release(room.challenge, room.challenge.run)
            room.challenge.run = None

    def _tell(self, clients: set[Client], name: str, message: Json) -> None:
        if clients:  # to nobody would mean to everybody
            self._emit(name, message, to=[client.sid for client in clients])
