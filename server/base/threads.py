"""Tasks, waiting and the web server, on real threads. green.py has the same on eventlet."""

import queue
import socket
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")
SILENT_SECONDS = 75  # then a connection is closed: a phone that leaves the network does not say so
_SWITCH_SECONDS = 0.2


class Runtime:
    """One lock guards all the server's state. Nothing waits while it holds the lock."""

    def __init__(self) -> None:
        self.lock = threading.RLock()

    def spawn(self, task: Callable[..., object], *args: Any) -> None:
        threading.Thread(target=task, args=args, daemon=True).start()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def event(self) -> threading.Event:
        return threading.Event()

    def queue(self) -> "queue.Queue[Any]":
        return queue.Queue()

    def blocking(self, call: Callable[..., T], *args: Any) -> T:
        """For a call that waits on a pipe or a process."""
        return call(*args)

    def serve(self, listener: socket.socket, app: Any, connections: int) -> None:
        from werkzeug.serving import WSGIRequestHandler, make_server

        class Quiet(WSGIRequestHandler):
            timeout = SILENT_SECONDS

            def log(self, *_: Any) -> None:
                """A request line can hold a whole problem."""

        # A step wakes hundreds of threads, and each asks for the interpreter this often until it has it.
        sys.setswitchinterval(_SWITCH_SECONDS)
        host, port = listener.getsockname()[:2]
        server = make_server(host, port, app, threaded=True, request_handler=Quiet, fd=listener.fileno())
        server.serve_forever()
