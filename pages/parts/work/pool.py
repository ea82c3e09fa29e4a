"""Worker processes shared by all sessions, so that slow work blocks neither a page nor a class.

A job is tried in stages of growing time limits. Two workers take only the shortest, one of them is
always left for small graphs, and the others yield the cores to them. So no easy graph queues behind
a hard one.
"""

import logging
import os
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor
from concurrent.futures import TimeoutError as StillRunning
from dataclasses import dataclass, field
from typing import Any

from indexcoding_core import worker
from indexcoding_core.errors import InputError

QUICK, SLOW, MEDIUM, LONG = 0.5, 0.51, 4.0, float("inf")
_MOST_WAITING, _MOST_KEPT, _MOST_KEPT_BYTES = 200, 400, 200 * 2**20
_GRACE_BEFORE_KILLING, _OVERRUN_ALLOWED = 1.0, 60.0
_HEAD_START, _SECONDS_BETWEEN_ROLL_CALLS, _MOST_FAILED_STARTS = 1.5, 1.5, 3


@dataclass(eq=False)
class Job:
    """One call, shared by all who ask for it, with its best result so far."""

    key: str
    call: bytes  # the pickled function and arguments
    stages: list[float]  # the time limits still to try
    resumes: bool = False  # each stage carries on from the result of the last
    light: bool = False  # on a small graph

    result: Any = None
    result_bytes: int = 0
    so_far: bytes | None = None
    error: str = ""
    answered: threading.Event = field(default_factory=threading.Event)  # at a result or error
    running: bool = False
    owners: set[str] = field(default_factory=set)
    queued_at: float = field(default_factory=time.monotonic)

    @property
    def finished(self) -> bool:
        return not self.stages


class Pool:
    """A queue of jobs, and a thread for each worker that feeds it and replaces it if it dies."""

    def __init__(
        self,
        lanes: Sequence[tuple[float, float]] | None = None,
        is_present: Callable[[str], bool] = lambda owner: True,
        warm_up: Callable[[bool, bool], None] = worker.warm_up,
    ) -> None:
        """Each lane is one worker, with the shortest and longest stage that it takes."""
        spare_cores = min(4, max(0, (os.cpu_count() or 2) - 2))
        usual = [
            (0, QUICK),
            (SLOW, LONG),
            (0, QUICK),
            (SLOW, MEDIUM),
            *[(SLOW, LONG)] * spare_cores,
        ]
        self._changed = threading.Condition()
        self._jobs: OrderedDict[str, Job] = OrderedDict()
        self._closed = self._compiled = self._has_a_worker = False
        self._threads, self._warm_up = [], warm_up
        threading.Thread(target=self._forget_the_absent, args=[is_present], daemon=True).start()
        # Workers start one after another, so that the first is ready as soon as it can be.
        turn = self._started = threading.Event()
        for number, lane in enumerate(lanes or usual):
            ready = threading.Event()
            arguments = (lane, turn, ready, number == 0)
            self._threads.append(threading.Thread(target=self._serve, args=arguments, daemon=True))
            self._threads[-1].start()
            turn = ready

    def start(self) -> None:
        """Start the workers, if no job has yet."""
        self._started.set()

    def claim(
        self,
        owner: str,
        key: str,
        call: bytes,
        stages: Sequence[float],
        resumes: bool = False,
        light: bool = False,
    ) -> Job:
        """The job named `key`, started if need be. `owner` waits for it until `release`.

        A `light` job does not wait for the first worker to load: its first stage runs here and now.
        """
        here = False
        with self._changed:
            job = self._jobs.get(key)
            if job is None:
                job = Job(key, call, list(stages), resumes, light)
                if sum(not other.finished for other in self._jobs.values()) >= _MOST_WAITING:
                    job.stages, job.error = [], "The server is busy. Try again in a moment."
                    job.answered.set()
                    return job
                self._jobs[key] = job
                here = job.running = light and not self._has_a_worker
            self._jobs.move_to_end(key)
            if not job.finished:
                job.owners.add(owner)
            self._changed.notify_all()
        if here:
            try:
                self._record(job, worker.run(call, stages[0]), "")
            except Exception as fault:
                self._record(job, None, _in_words(fault))
        else:
            self.start()
        return job

    def release(self, owner: str, job: Job) -> None:
        with self._changed:
            job.owners.discard(owner)
            if not (job.owners or job.finished or job.running):
                self._jobs.pop(job.key, None)

    def owners(self) -> int:
        """How many requests are waiting for an answer."""
        with self._changed:
            return sum(len(job.owners) for job in self._jobs.values())

    def wait(self, until: Callable[[], bool], seconds: float) -> None:
        with self._changed:
            self._changed.wait_for(until, seconds)

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self.start()
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def _serve(
        self, lane: tuple[float, float], turn: threading.Event, ready: threading.Event, first: bool
    ) -> None:
        turn.wait()
        # Leave the cores to the first page until it is drawn, or has work for this lane.
        self.wait(lambda: self._closed or self._has_work(0 if first else QUICK), _HEAD_START)
        # loky, because multiprocessing's spawn would run the app's script again in each worker.
        from joblib.externals.loky import ProcessPoolExecutor

        failed_starts = 0
        while not self._closed and threading.main_thread().is_alive():
            executor = ProcessPoolExecutor(
                1, env=worker.ENVIRONMENT, initializer=worker.leave_with, initargs=(os.getpid(),)
            )
            try:
                executor.submit(self._warm_up, False, lane[0] > 0).result()
                # A later quick worker compiles the searches, since nobody is waiting for it.
                if not first and lane[0] == 0:
                    self._load_kernels(executor)
                ready.set()
                failed_starts, self._has_a_worker = 0, True
                self._feed(lane, executor)
            except Exception as fault:
                ready.set()
                failed_starts += 1
                if failed_starts >= _MOST_FAILED_STARTS:
                    self._report_failed_start(lane, fault)
            executor.shutdown(wait=False, kill_workers=True)

    def _feed(self, lane: tuple[float, float], executor: Any) -> None:
        """Until the worker is spent. At its first rest it loads what another has compiled."""
        loaded = False
        while not self._closed:
            if job := self._take(lane, until_compiled=not loaded):
                if not self._run(job, executor):
                    return
            elif not self._closed:
                self._load_kernels(executor)
                loaded = True

    def _load_kernels(self, executor: Any) -> None:
        executor.submit(self._warm_up, True, False).result()
        with self._changed:
            self._compiled = True
            self._changed.notify_all()

    def _report_failed_start(self, lane: tuple[float, float], fault: Exception) -> None:
        """Tells the next job. So a worker is only tried again when somebody needs it."""
        cause = f"{type(fault).__name__}: {str(fault).strip()[:200]}"
        error = f"A worker process cannot start ({cause}). Is the install whole, and memory free?"
        logging.getLogger(__name__).error(error)
        if job := self._take(lane):
            self._record(job, None, error)

    def _forget_the_absent(self, is_present: Callable[[str], bool]) -> None:
        """A closed tab never releases its jobs. A short gap may only be a lost connection."""
        missed: set[str] = set()
        while not self._closed:
            time.sleep(_SECONDS_BETWEEN_ROLL_CALLS)
            with self._changed:
                claims = [(owner, job) for job in self._jobs.values() for owner in job.owners]
            absent = {owner for owner, _ in claims if not is_present(owner)}
            for owner, job in claims:
                if owner in absent & missed:
                    self.release(owner, job)
            missed = absent

    def _has_work(self, longer_than: float) -> bool:
        return any(job.stages and job.stages[0] > longer_than for job in self._jobs.values())

    def _take(self, lane: tuple[float, float], until_compiled: bool = False) -> Job | None:
        with self._changed:
            while not self._closed:
                waiting = [j for j in self._jobs.values() if not (j.finished or j.running)]
                if any(
                    j.running and not j.light and j.stages[0] <= QUICK for j in self._jobs.values()
                ):
                    waiting = [j for j in waiting if j.light or j.stages[0] > QUICK]
                if fitting := [j for j in waiting if lane[0] <= j.stages[0] <= lane[1]]:
                    job = min(fitting, key=lambda j: j.queued_at)
                    job.running = True
                    return job
                if until_compiled and self._compiled:
                    break
                self._changed.wait()
        return None

    def _run(self, job: Job, executor: Any) -> bool:
        """Run the job's next stage, and say whether the worker can be used again."""
        limit, started = job.stages[0], time.monotonic()
        outcome, error, healthy = None, "", True
        try:
            future = executor.submit(worker.run, job.call, limit, job.so_far)
            while outcome is None and healthy:
                try:
                    outcome = future.result(0.1)
                except StillRunning:
                    spent = time.monotonic() - started
                    unwanted = not job.owners and limit > MEDIUM and spent > _GRACE_BEFORE_KILLING
                    if spent > limit + _OVERRUN_ALLOWED:
                        error = "This ran far past its time limit, and was stopped."
                    healthy = not (unwanted or error or self._closed)
        except BrokenExecutor:
            error, healthy = (
                "The worker on this stopped unexpectedly. A new one is starting.",
                False,
            )
        except Exception as fault:
            error = _in_words(fault)
        self._record(job, outcome, error)
        return healthy

    def _record(self, job: Job, outcome: bytes | None, error: str) -> None:
        result = None if outcome is None else worker.unpack(outcome)
        with self._changed:
            if outcome is not None:
                job.result, job.result_bytes = result, len(outcome)
                job.so_far = outcome if job.resumes else None
                job.stages = [] if getattr(result, "settled", True) else job.stages[1:]
            if error:
                job.error, job.stages = error, []
            job.running, job.queued_at = False, time.monotonic()
            if job.finished:
                job.call, job.so_far = b"", None
                job.owners.clear()
            # Failures are not kept, so that asking again tries again.
            if error or not (job.finished or job.owners):
                self._jobs.pop(job.key, None)
            self._forget_old_results()
            job.answered.set()
            self._changed.notify_all()

    def _forget_old_results(self) -> None:
        kept = [job for job in self._jobs.values() if job.finished]
        size = sum(job.result_bytes for job in kept)
        while len(kept) > _MOST_KEPT or size > _MOST_KEPT_BYTES:
            size -= self._jobs.pop(kept.pop(0).key).result_bytes


def _in_words(fault: Exception) -> str:
    if isinstance(fault, InputError):
        return str(fault)
    return f"This could not be computed ({type(fault).__name__}: {fault})."
