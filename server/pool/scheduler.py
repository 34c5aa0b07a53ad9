"""A bounded pool of warm workers, with a queue. jobs.py explains its lanes."""

import logging
import time

from lvgs.server.base.frames import Frame
from lvgs.server.base.refusals import BUSY, Refusal
from lvgs.server.base.settings import Settings
from lvgs.server.base.threads import Runtime
from lvgs.server.pool.jobs import MEDIUM, Job, Lane, Turn, lanes, most_processes
from lvgs.server.pool.process import Process
from lvgs.solver.search.budget import MEGABYTE

log = logging.getLogger(__name__)

_SPARE = 2  # idle workers kept ready
_HEAVY_SECONDS = 0.5  # from here on a job leaves the processor to smaller ones
_MOST_WAITING = 2_000
_BLOATED_BYTES = 300 * MEGABYTE  # an idle worker this large is replaced
# What a job that does not check its budget may overdraw, before its worker is killed.
_GRACE_SECONDS = 2.0
_GRACE_BYTES = 100 * MEGABYTE

_DIED = "The worker process was killed, perhaps for lack of memory. Try again, or try a smaller problem."
_NO_WORKER = "The server cannot start a worker process. Its log has the details."


class Pool:
    def __init__(self, runtime: Runtime, settings: Settings) -> None:
        self._runtime, self._settings = runtime, settings
        self._lanes = lanes(settings)
        self._processes: set[Process] = set()
        self._starting: set[Process] = set()
        self._idle: list[Process] = []
        self._turns: dict[Process, Turn] = {}
        self._next_start = 0.0
        self.waiting: list[Job] = []

    def submit(self, job: Job) -> None:
        if len(self.waiting) >= _MOST_WAITING and not job.rank:
            raise Refusal(BUSY, 503)
        self.waiting.append(job)
        self._dispatch()

    def cancel(self, job: Job) -> None:
        if job in self.waiting:
            self.waiting.remove(job)
        for process, turn in self._turns.items():
            if turn.job is job:
                turn.job, turn.began = None, time.monotonic()
                process.send(Frame("abandon", {}))

    def queue(self) -> list[Job]:
        """The jobs that are waiting or on trial, in order."""
        trials = [turn.job for turn in self._turns.values() if turn.job and turn.lane.seconds]
        return sorted([*self.waiting, *trials], key=self._lanes[0].precedence)

    def census(self) -> dict[str, int]:
        counts = {"workers": self._processes, "idle": self._idle, "busy": self._turns, "queued": self.waiting}
        return {name: len(members) for name, members in counts.items()}

    def tick(self) -> None:
        for process, turn in list(self._turns.items()):
            self._police(process, turn)
        self._dispatch()

    def close(self) -> None:
        self._next_start = float("inf")
        processes = list(self._processes)
        for process in processes:
            process.kill()
        for process in processes:
            process.reap()

    def _jobs_in(self, lane: Lane) -> list[Job]:
        return [turn.job for turn in self._turns.values() if turn.job and turn.lane is lane]

    def _dispatch(self) -> None:
        if self.waiting:  # the news of a worker's death may still be on its way
            self._idle = [process for process in self._idle if process.is_alive()]
        for lane in self._lanes:
            if lane.level == MEDIUM:
                self._make_way()
            self._fill(lane)
        self._replenish()

    def _fill(self, lane: Lane) -> None:
        while len(running := self._jobs_in(lane)) < lane.slots:
            owners = {job.owner for job in running if job.owner}
            trials = {} if lane.seconds else self._trials()
            ready = [*trials, *self.waiting] if self._idle else trials
            fitting = [job for job in ready if job.fits(lane) and job.owner not in owners]
            if not fitting:
                return
            job = min(fitting, key=lane.precedence)
            if job in trials:
                trials[job].promote(lane)
            else:
                self._begin(job, lane)

    def _trials(self) -> dict[Job, Turn]:
        timed = (turn for turn in self._turns.values() if turn.lane.seconds and not turn.abandoned)
        return {turn.job: turn for turn in timed if turn.job}

    def _make_way(self) -> None:
        """Anyone may present, so presenters with no audience must not be able to hold up a lecture."""
        lane = self._lanes[0]
        running = self._jobs_in(lane)
        if len(running) == lane.slots and self._idle:
            least = min(running, key=lambda job: job.rank)
            if any(job.level >= MEDIUM and job.rank > least.rank for job in self.waiting):
                self.cancel(least)
                least.cut_short("the request of a presenter with a larger audience")
                self._fill(lane)

    def _begin(self, job: Job, lane: Lane) -> None:
        self.waiting.remove(job)
        process = self._idle.pop()
        self._turns[process] = Turn(job, lane, process.usage())
        budget = {"seconds": job.seconds, "megabytes": self._settings.memory_limit, "cores": lane.cores}
        process.send(job.order._replace(fields={**job.order.fields, "budget": budget}))

    def _replenish(self) -> None:
        room = most_processes(self._settings) - len(self._processes)
        for _ in range(min(room, _SPARE - len(self._idle) - len(self._starting))):
            if time.monotonic() < self._next_start:
                return
            try:
                process = Process(self._runtime, self._hear)
            except OSError as error:
                self._cannot_start(str(error))
            else:
                self._processes.add(process)
                self._starting.add(process)

    def _cannot_start(self, why: str) -> None:
        log.error("A worker could not start: %s", why)
        self._next_start = max(self._next_start, time.monotonic() + 1)
        if not self._processes:
            for job in [job for job in self.waiting if time.monotonic() - job.asked > _GRACE_SECONDS]:
                self.waiting.remove(job)
                job.fail(Refusal(_NO_WORKER, 503))

    def _hear(self, process: Process, frame: Frame | None) -> None:
        turn = self._turns.get(process)
        if frame is None:
            self._bury(process)
        elif frame.kind == "ready":
            self._starting.remove(process)
            self._idle.insert(0, process)
        elif turn is None:  # its last words before a kill took effect
            return
        elif frame.kind == "events":
            if turn.lane.seconds:
                turn.held.append(frame)
            elif turn.job:
                turn.job.hear(frame)
            return
        else:
            self._conclude(process, turn, frame)
        self._dispatch()

    def _conclude(self, process: Process, turn: Turn, frame: Frame) -> None:
        del self._turns[process]
        if process.usage().resident > _BLOATED_BYTES:
            process.kill()
        else:
            self._idle.append(process)
        if turn.job is None:
            return
        if frame.kind == "abandoned":
            self._requeue(turn.job, turn.lane)
        elif frame.kind == "error":
            turn.job.fail(Refusal(**frame.fields))
        else:
            for heard in (*turn.held, frame):
                turn.job.hear(heard)

    def _requeue(self, job: Job, lane: Lane) -> None:
        job.level = lane.level + 1
        self.waiting.append(job)

    def _bury(self, process: Process) -> None:
        self._processes.remove(process)
        if process in self._starting:
            self._starting.remove(process)
            self._cannot_start("it exited")
        elif process in self._idle:
            self._idle.remove(process)
            log.warning("Worker %d died while idle", process.pid)
        elif (turn := self._turns.pop(process, None)) and turn.job:
            log.warning("Worker %d died during a %s", process.pid, turn.job.order.kind)
            turn.job.fail(Refusal(_DIED, 503))

    def _police(self, process: Process, turn: Turn) -> None:
        job, lane, usage = turn.job, turn.lane, process.usage()
        elapsed, spent = time.monotonic() - turn.began, usage.seconds - turn.before.seconds
        megabytes = self._settings.memory_limit
        if job and spent > _HEAVY_SECONDS and not turn.gave_way and not job.rank:
            turn.gave_way = True
            process.give_way()
        if job is None:
            if elapsed > _GRACE_SECONDS:
                self._kill(process, "its job is no longer wanted")
        elif megabytes and usage.resident - turn.before.resident > megabytes * MEGABYTE + _GRACE_BYTES:
            job.cut_short(self._kill(process, f"the memory limit of {megabytes:g} MB"))
        elif job.seconds and elapsed > job.seconds * 1.5 + _GRACE_SECONDS:
            job.cut_short(self._kill(process, f"the time limit of {job.seconds:g} s"))
        elif lane.seconds and spent > lane.seconds + _GRACE_SECONDS:
            self._kill(process, "its job needs a longer lane")
            self._requeue(job, lane)
        elif lane.seconds and not turn.abandoned and spent > lane.seconds:
            turn.abandoned = True
            process.send(Frame("abandon", {}))

    def _kill(self, process: Process, why: str) -> str:
        log.warning("Killed worker %d: %s", process.pid, why)
        del self._turns[process]
        process.kill()
        return why
