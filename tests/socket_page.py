"""A page's socket, spoken by hand, so that a test decides what is read and acknowledged, and when."""

import json
import re
import selectors
import socket
from collections import deque
from itertools import count
from urllib.parse import urlencode, urlsplit

import requests
import websocket

_PATIENCE = 60


class _WebSocket:
    def __init__(self, url, headers):
        headers = dict(headers)
        parts = urlsplit(url)
        # The library would set options on its own socket that Wine lacks.
        connection = socket.create_connection((parts.hostname, parts.port), _PATIENCE)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket = websocket.create_connection(
            f"ws{url.removeprefix('http')}&transport=websocket",
            timeout=_PATIENCE,
            origin=headers.pop("Origin", None),
            header=headers,
            socket=connection,
            skip_utf8_validation=True,
        )
        self.read()

    def read(self):
        if not (packet := self.socket.recv()):
            raise ConnectionError
        return [packet]

    def write(self, packet):
        self.socket.send(packet)

    def cut(self):
        self.socket.shutdown()


class _Polling:
    def __init__(self, url, headers):
        self.http = requests.Session()
        self.http.trust_env = False
        self.http.headers.update(headers)
        self.url = f"{url}&transport=polling"
        self.url += f"&sid={json.loads(self.read()[0][1:])['sid']}"

    def read(self):
        reply = self.http.get(self.url, timeout=_PATIENCE)
        reply.raise_for_status()
        return reply.text.split("\x1e")

    def write(self, packet):
        self.http.post(self.url, packet.encode(), timeout=_PATIENCE).raise_for_status()

    def cut(self):
        self.http.close()


class Page:
    def __init__(self, url, polling=False, headers=None, **query):
        address = f"{url}socket.io/?{urlencode({'EIO': 4, **query})}"
        self.transport = (_Polling if polling else _WebSocket)(address, headers or {})
        self.acknowledges = True
        self.unacknowledged = []
        self.heard = []  # every (name, message), with ("reply", message) for an answer
        self.id = 0
        self._packets = deque()
        self._numbers = count(1)
        self._replies = {}
        self._taken = {}
        self.transport.write("40")
        if (greeting := self._packet()).startswith("44"):
            self.transport.cut()
            raise ConnectionRefusedError(json.loads(greeting[2:])["message"])

    def ask(self, name, *message):
        number = next(self._numbers)
        self.transport.write(f"42{number}{json.dumps([name, *message])}")
        while number not in self._replies:
            self._read()
        return self._replies.pop(number)

    def all(self, name):
        return [message for heard, message in self.heard if heard == name]

    def next(self, name):
        taken = self._taken.get(name, 0)
        while len(self.all(name)) <= taken:
            self._read()
        self._taken[name] = taken + 1
        return self.all(name)[taken]

    def run(self, link=None, **more):
        self.id += 1
        return self.ask("run", {"id": self.id, "link": link, **more})

    @property
    def events(self):
        """Of the latest run."""
        return [event for batch in self.all("batch") if batch["id"] == self.id for event in batch["events"]]

    @property
    def log(self):
        return [event for event in self.events if event[0] != "queued"]

    def until(self, *names):
        """The latest run's first event with one of these names."""
        events = self.events
        while not (found := next((event for event in events if event[0] in names), None)):
            assert not {event[0] for event in events} & {"finished", "error"}, events[-1]
            name, message = self._read()
            events = message["events"] if name == "batch" and message["id"] == self.id else []
        return found

    def finish(self):
        return self.until("finished")[1]

    def solve(self, link):
        self.run(link)
        return self.finish()

    def catch_up(self):
        self.acknowledges = True
        while self.unacknowledged:
            self.transport.write(f"43{self.unacknowledged.pop(0)}[]")

    def settle(self):
        """Reads all that the server sent before now."""
        assert self.ask("stop", {"id": 0}) == {}

    def answer_pings(self):
        """Without waiting for anything. On a WebSocket only."""
        with selectors.DefaultSelector() as selector:
            selector.register(self.transport.socket.sock, selectors.EVENT_READ)
            while selector.select(0):
                (packet,) = self.transport.read()
                if packet == "2":
                    self.transport.write("3")
                else:
                    self._packets.append(packet)

    def close(self):
        try:
            self.transport.write('42["leave",{}]')
            self.transport.write("41")
        except (OSError, websocket.WebSocketException):
            pass  # the test has cut it, or ended its server
        finally:
            self.transport.cut()

    def _packet(self):
        while True:
            if not self._packets:
                self._packets.extend(self.transport.read())
            packet = self._packets.popleft()
            if packet == "2":
                self.transport.write("3")
            elif packet == "1":
                raise ConnectionError
            elif packet.startswith("4"):
                return packet

    def _read(self):
        kind, number, body = re.fullmatch(r"4(\d)(\d*)(.*)", self._packet(), re.DOTALL).groups()
        if kind == "3":
            self._replies[int(number)] = json.loads(body)[0]
            self.heard.append(("reply", self._replies[int(number)]))
        else:
            self.heard.append(tuple(json.loads(body)))
            if number:
                self.unacknowledged.append(number)
                if self.acknowledges:
                    self.catch_up()
        return self.heard[-1]


def heavy_link(number=0):
    """Some schedule is found at once, but no machine proves the shortest.

    Links that differ only in `number` are the same problem, but share no run.
    """
    return "graph=grid:9x12&searchers=6&strategy=anytime" + f"&step={number}" * (number > 0)
