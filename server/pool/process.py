"""The server's end of one worker process."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Callable
from typing import IO, NamedTuple

import psutil

from lvgs.server.base.frames import Frame, read_frame, write_frame
from lvgs.server.base.threads import Runtime

# Gets each frame, under the lock, and None once the process has ended.
Receiver = Callable[["Process", Frame | None], None]


class Usage(NamedTuple):
    seconds: float  # of processor time, which a busy machine does not inflate
    resident: int


class Process:
    def __init__(self, runtime: Runtime, hear: Receiver) -> None:
        self._runtime, self._hear = runtime, hear
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "lvgs.server.worker"],  # -P: no imports from the current folder
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            process_group=0,  # Ctrl-C is for the server alone
        )
        self.pid = self._child.pid
        self._meter = psutil.Process(self.pid)
        self._orders = runtime.queue()
        runtime.spawn(self._write, self._child.stdin)
        runtime.spawn(self._read, self._child.stdout)

    def send(self, frame: Frame) -> None:
        self._orders.put(frame)

    def usage(self) -> Usage:
        try:
            times = self._meter.cpu_times()
            return Usage(times.user + times.system, self._meter.memory_info().rss)
        except psutil.Error:
            return Usage(0, 0)

    def is_alive(self) -> bool:
        try:
            return self._meter.status() != psutil.STATUS_ZOMBIE
        except psutil.Error:
            return False

    def give_way(self) -> None:
        """Of the job in hand. Only Linux can do so by thread, and so not for good."""
        if sys.platform == "linux":
            with contextlib.suppress(psutil.Error, OSError):
                for thread in self._meter.threads():
                    if thread.id != self.pid:
                        os.setpriority(os.PRIO_PROCESS, thread.id, os.getpriority(os.PRIO_PROCESS, 0) + 5)

    def kill(self) -> None:
        self._child.kill()

    def reap(self) -> None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(1)

    def _write(self, pipe: IO[bytes]) -> None:
        while frame := self._orders.get():
            self._runtime.blocking(_write_if_open, pipe, frame)
            del frame  # an upload need not stay until the next job
        with contextlib.suppress(OSError):
            pipe.close()

    def _read(self, pipe: IO[bytes]) -> None:
        try:
            while frame := self._runtime.blocking(read_frame, pipe):
                with self._runtime.lock:
                    self._hear(self, frame)
                self._runtime.sleep(0)
        finally:
            self.kill()
            self._runtime.blocking(self._child.wait)
            pipe.close()
            self._orders.put(None)
            with self._runtime.lock:
                self._hear(self, None)


def _write_if_open(pipe: IO[bytes], frame: Frame) -> None:
    with contextlib.suppress(OSError):  # the reader reports the death
        write_frame(pipe, frame)
