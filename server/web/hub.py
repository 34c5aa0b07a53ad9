"""What each socket message does. docs/protocol.md describes them."""

import json
import secrets
from collections.abc import Callable

from lvgs.server.base.addresses import Site, qr_data_url
from lvgs.server.base.frames import Frame
from lvgs.server.base.messages import compact
from lvgs.server.base.refusals import Json
from lvgs.server.base.settings import Settings
from lvgs.server.base.threads import Runtime
from lvgs.server.pool.questions import Answers
from lvgs.server.pool.scheduler import Pool
from lvgs.server.rooms.client import Client, Viewer
from lvgs.server.rooms.room import Rooms
from lvgs.server.runs.registry import Runs, paper_order, search_order
from lvgs.solver.base.errors import InputError

MESSAGES = ("run", "stop", "leave", "present", "steer", "end", "follow", "unfollow", "submit")


class Hub:
    """Each name in MESSAGES is a method. It is called under the lock, with a checked message."""

    def __init__(self, runtime: Runtime, settings: Settings, site: Site, emit: Callable[..., None]) -> None:
        self.runtime, self.settings, self.site = runtime, settings, site
        self.pool = Pool(runtime, settings)
        self.answers = Answers(runtime, self.pool, settings)
        self.runs = Runs(self.pool, settings)
        self.rooms = Rooms(self.runs, settings.room_idle, emit)
        self.clients: dict[str, Client] = {}

    def tick(self) -> None:
        self.runs.tick()
        self.pool.tick()
        self.rooms.tick()

    def census(self) -> Json:
        return {
            "clients": len(self.clients),
            "rooms": len(self.rooms.open),
            "runs": len(self.runs.live),
            "runsBegun": self.runs.begun,
            "cachedBytes": self.runs.cache.size + self.answers.cache.size,
            **self.pool.census(),
        }

    def part(self, client: Client) -> None:
        self.rooms.leave(client)
        self._drop_viewer(client, linger=True)

    def run(self, client: Client, message: Json) -> Json:
        if (message["link"] is None) == (message["paper"] is None):
            raise InputError('The message "run" must have either link or paper.', "link")
        order = search_order(message["link"]) if message["paper"] is None else paper_order(message["paper"])
        run = self.runs.run_for(order, message["token"])
        run = (client.follows and client.follows.ended_run(run.key)) or run
        if client.viewer and client.viewer.run is not run:
            self._drop_viewer(client)  # first, so that the new run can have its slot
        held = message["from"] or 0
        resumes = message["token"] == run.token and held <= run.log.count
        viewer = Viewer(client, message["id"], run, held if resumes else 0)
        self.runs.watch(viewer, run)
        self._drop_viewer(client)
        client.viewer = viewer
        if client.presents:
            self.rooms.show(client.presents, run)
        return {"token": run.token, "from": viewer.cursor}

    def stop(self, client: Client, message: Json) -> Json:
        viewer, room = client.viewer, client.presents
        if viewer is None or viewer.number != message["id"] or viewer.run.outcome:
            return {}
        run, stopped = viewer.run, viewer.run.stopped_copy()
        if room:
            self.rooms.show(room, stopped)
        for member in room.presenters | room.followers if room else {client}:
            if member.viewer and member.viewer.run is run:
                member.viewer.run = stopped
                self.runs.release(member.viewer, run)
                member.viewer.wake()
        return {}

    def leave(self, client: Client, _: Json) -> Json:
        self._drop_viewer(client)
        return {}

    def present(self, client: Client, message: Json) -> Json:
        secret = message["secret"] or secrets.token_urlsafe(24)
        room = self.rooms.present(client, secret)
        url, warnings = self.site.reachable(f"{client.page}r/{room.code}")
        return {
            "room": room.code,
            "secret": secret,
            "url": url,
            "qr": qr_data_url(url),
            "warnings": warnings,
            "followers": len(room.followers),
            "state": room.state,
        }

    def steer(self, _: Client, message: Json) -> Json:
        room = self.rooms.owned(message["secret"])
        return {
            "seq": self.rooms.steer(room, message["link"], message["view"] or {}, bool(message["challenge"]))
        }

    def end(self, _: Client, message: Json) -> Json:
        self.rooms.end(self.rooms.owned(message["secret"]), "ended")
        return {}

    def follow(self, client: Client, message: Json) -> Json:
        return {"state": self.rooms.follow(client, message["room"]).state}

    def unfollow(self, client: Client, _: Json) -> Json:
        self.rooms.unfollow(client)
        return {}

    def submit(self, client: Client, message: Json) -> Json:
        challenge = self.rooms.named(message["room"]).challenge
        if challenge is None or challenge.run is None:
            raise InputError("No challenge is open in this room.", "room")
        request = compact({"link": challenge.link, "schedule": message["schedule"]}).encode()
        self.runtime.lock.release()
        try:
            judged = json.loads(self.answers.ask(Frame("judge", {}, [request]), client.sid).parts[0])
        finally:
            self.runtime.lock.acquire()
        challenge.record(client.sid, message["player"], **judged)
        return {"moves": judged["moves"], "optimum": challenge.optimum}

    def _drop_viewer(self, client: Client, linger: bool = False) -> None:
        if viewer := client.viewer:
            client.viewer = None
            self.runs.release(viewer, viewer.run, linger)
