"""A real `lvgs serve`, for tests and benchmarks."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass
class Server:
    process: subprocess.Popen
    log_file: Path
    port: int = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/"

    @property
    def log(self):
        return self.log_file.read_text(encoding="utf-8")

    def health(self):
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{self.url}health") as reply:
            return json.load(reply)

    def workers(self):
        server = psutil.Process(self.process.pid)
        if sys.platform == "win32" and sys.prefix != sys.base_prefix:  # a venv's python.exe only launches it
            (server,) = server.children()
        return server.children()


def until(condition, seconds=60):
    """Waits for a true value, and returns it."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} s"
        time.sleep(0.02)
    return value


@contextmanager
def live_server(*flags, port=None, env=None, browser=False):
    command = [sys.executable, "-m", "lvgs.cli", "serve", "--port", str(port or 0), *map(str, flags)]
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LVGS_")}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log_file = Path(folder, "log")
        with log_file.open("w") as log:
            process = subprocess.Popen(
                command + ["--no-browser"] * (not browser),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=inherited | (env or {}),
            )
        server = Server(process, log_file)
        try:
            until(lambda: "Ctrl-C" in server.log or process.poll() is not None)
            assert process.poll() is None, server.log
            server.port = int(re.search(r"lvgs is at http://[^/]+:(\d+)/", server.log)[1])
            yield server
        finally:
            process.terminate()
            try:
                process.wait(10)
            finally:
                process.kill()
