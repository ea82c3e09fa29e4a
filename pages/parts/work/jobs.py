"""A session's background work. Asking a slot for something new cancels what it outdates."""

import hashlib
import math
import pickle
import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import streamlit as st

from indexcoding_core.instance import Instance
from indexcoding_core.schemes.table import is_listable

from ..text import error
from .pool import MEDIUM, QUICK, Job, Pool

T = TypeVar("T")
_SHORTEST_PAUSE, _LONGEST_PAUSE, _FEW = 0.25, 1.5, 8
_PATIENCE_IN_A_CROWD = 5
_SLICES = (1.5,) * 800  # twenty minutes
_CONNECTED: set[str] = set()


@dataclass(frozen=True)
class Progress(Generic[T]):
    """`result` is the best answer so far, for exactly the arguments that were asked."""

    result: T | None
    finished: bool
    error: str


@dataclass
class _Session:
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    jobs: dict[str, Job] = field(default_factory=dict)
    asked: set[str] = field(default_factory=set)  # the slots of this run
    pause: float = math.inf  # seconds from this run to the next
    keeps_still: bool = False

    def has_lost(self, slot: str) -> bool:
        """Whether the pool gave the job up while the connection was down."""
        job = self.jobs[slot]
        return f"{self.id} {slot}" not in job.owners and not job.finished

    def drop(self, slot: str) -> None:
        if slot in self.jobs:
            pool().release(f"{self.id} {slot}", self.jobs.pop(slot))


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    return Pool(is_present=lambda owner: owner.split()[0] in _CONNECTED)


@st.cache_resource(scope="session", on_release=_CONNECTED.discard, show_spinner=False)
def _connect(session_id: str) -> str:
    """Streamlit releases this when the tab closes or its connection drops."""
    _CONNECTED.add(session_id)
    return session_id


def _session() -> _Session:
    session: _Session = st.session_state.setdefault("jobs", _Session())
    return session


def staged(time_limit: float, shortest: float = QUICK) -> list[float]:
    """Work that must first load galois gives MEDIUM, which keeps it off the quick worker."""
    earlier = [limit for limit in (QUICK, MEDIUM) if shortest <= limit <= time_limit / 2]
    return [*earlier, max(time_limit, shortest)]


def request(
    slot: str,
    function: Callable[..., T],
    *arguments: Any,
    stages: Sequence[float],
    patience: float = 0.3,
    resumes: bool = False,
) -> Progress[T]:
    """Run `function(*arguments, time_limit=…)` in a worker, for each limit in `stages` in turn.

    It stops at the first result whose `settled` is not false. The page waits `patience` seconds
    for a new job, and then runs again until the job has finished.
    """
    session, call = _session(), pickle.dumps((function, arguments))
    key = hashlib.sha256(call + repr(stages).encode()).hexdigest()
    job = session.jobs.get(slot)
    if job is None or job.key != key or session.has_lost(slot):
        session.drop(slot)
        light = stages[0] <= QUICK and bool(arguments) and _is_small_graph(arguments[0])
        owner = f"{session.id} {slot}"
        job = session.jobs[slot] = pool().claim(owner, key, call, stages, resumes, light)
        # In a crowd answers take longer, and running the page again for each would add to it.
        if pool().owners() >= _FEW:
            patience *= _PATIENCE_IN_A_CROWD
        job.answered.wait(patience)
    session.asked.add(slot)
    if not (finished := job.finished):
        run_again_in(_pause_for(job))
    return Progress(job.result, finished, job.error)


def _pause_for(job: Job) -> float:
    """The longer a stage has taken, the less often the page looks for its result."""
    is_first_answer = job.result is None and job.stages[:1] <= [QUICK]
    if pool().owners() >= _FEW and not is_first_answer:
        return _LONGEST_PAUSE  # or a class would keep the server busy with nothing else
    return min(_LONGEST_PAUSE, max(_SHORTEST_PAUSE, (time.monotonic() - job.queued_at) / 2))


def _is_small_graph(value: object) -> bool:
    """Or a code for one."""
    graph = getattr(value, "instance", value)
    return isinstance(graph, Instance) and is_listable(graph)


def in_slices(
    slot: str, function: Callable[..., T], task: Any, start: T | None = None, quick: bool = False
) -> Progress[T]:
    """Run `function(task, so_far, time_limit=…)` again and again, taking turns with other work.

    `quick` work is known to pause often, so it may start on a quick worker.
    """
    stages = (QUICK,) * 8 + _SLICES if quick else _SLICES
    return request(slot, function, task, start, stages=stages, patience=0.1, resumes=True)


def is_held(slot: str) -> bool:
    return slot in _session().jobs


def show_errors(prefix: str) -> None:
    """Of this run's jobs whose slots start with `prefix`."""
    session = _session()
    for slot in sorted(session.asked):
        if slot.startswith(prefix) and session.jobs[slot].error:
            error(session.jobs[slot].error)
            st.button("Try again", key=f"retry-{slot}", on_click=session.drop, args=[slot])


def run_again_in(seconds: float) -> None:
    _session().pause = min(_session().pause, seconds)


def keep_still() -> None:
    """Work goes on, but its results wait for the user's next action."""
    _session().keeps_still = True


def begin_run() -> None:
    session = _session()
    _connect(session.id)
    session.asked, session.pause, session.keeps_still = set(), math.inf, False


def end_run() -> float | None:
    """Drop the jobs that this run did not ask for. Gives the seconds to the next run, if any."""
    pool().start()  # Only now, or the workers would take the cores from the first page.
    session = _session()
    for slot in session.jobs.keys() - session.asked:
        session.drop(slot)
    return None if session.keeps_still or session.pause == math.inf else session.pause
