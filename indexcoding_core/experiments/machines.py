"""Where a batch's tasks run: on local cores, or on a Dask cluster."""

import logging
import os
import pkgutil
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeAlias

from .. import worker
from ..errors import InputError

Task: TypeAlias = tuple[int, Any]
_Function: TypeAlias = Callable[[Any], Any]
_MOST_TRIES = 3
_KEEP_DYING = (
    "Workers keep being killed, perhaps for lack of memory. Try fewer of them. With --output FILE, "
    "the same command resumes where it stopped."
)
_LOG = logging.getLogger(__name__)


@dataclass(frozen=True)
class Machines:
    """`workers` is how many local processes to use: all cores by default."""

    workers: int | None = None
    scheduler: str | None = None

    def run(self, function: _Function, tasks: Iterator[Task]) -> Iterator[Task]:
        """Each task's number with its result, in any order."""
        if self.scheduler:
            return _on_cluster(function, tasks, self.scheduler)
        if self.workers is not None and self.workers < 1:
            raise InputError(f"The number of workers must be 1 or more, not {self.workers}.")
        if self.workers == 1:
            return (_numbered(function, task) for task in tasks)
        return _on_local_cores(function, tasks, self.workers or -1)


def _numbered(function: _Function, task: Task) -> Task:
    return task[0], function(task[1])


def _on_local_cores(function: _Function, tasks: Iterator[Task], workers: int) -> Iterator[Task]:
    """When a worker is killed, all are replaced, and the tasks that were out are sent again."""
    from joblib import Parallel, delayed
    from joblib.externals.loky import BrokenProcessPool

    out: dict[int, Any] = {}
    losses: dict[int, int] = {}
    turn = threading.Lock()  # joblib asks for tasks from a thread of its own

    def handed_out() -> Iterator[Task]:
        with turn:
            again = list(out.items())
        yield from again
        while True:
            with turn:
                if (task := next(tasks, None)) is None:
                    return
                out[task[0]] = task[1]
            yield task

    while True:
        parallel = Parallel(
            workers, return_as="generator_unordered", batch_size=1,
            initializer=worker.leave_with, initargs=(os.getpid(),),
        )  # fmt: skip
        try:
            for number, result in parallel(delayed(_numbered)(function, t) for t in handed_out()):
                del out[number]
                yield number, result
        except BrokenProcessPool:
            losses = {number: losses.get(number, 0) + 1 for number in list(out)}
            if max(losses.values(), default=_MOST_TRIES) >= _MOST_TRIES:
                raise InputError(_KEEP_DYING) from None
            _LOG.warning("A worker was killed. Its tasks are being run again.")
        if not out:
            return


def _on_cluster(function: _Function, tasks: Iterator[Task], address: str) -> Iterator[Task]:
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone: pip install ".[cluster]".') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the scheduler {address}: {error}") from None
    with client:
        check_cluster(client, __name__.partition(".")[0])
        running = as_completed(loop=client.loop)

        def submit(count: int) -> None:
            chosen = islice(tasks, count)
            running.update([client.submit(_numbered, function, t, pure=False) for t in chosen])

        submit(max(16, 4 * sum(client.nthreads().values())))
        for future in running:
            try:
                yield future.result()
            except KilledWorker:
                raise InputError(_KEEP_DYING) from None
            submit(1)


def check_cluster(client: Any, package: str) -> None:
    """The scheduler unpickles each task too, so it needs the package as the workers do."""
    marker = pkgutil.get_data, package, "py.typed"
    found = {"the scheduler": client.run_on_scheduler(*marker), **client.run(*marker)}
    if lacking := [name for name, data in found.items() if data is None]:
        raise InputError(
            f'The package is missing on {", ".join(lacking[:3])}. Install ".[cluster]" on the '
            "scheduler and on every worker."
        )
    if len(found) == 1:
        _LOG.warning("The scheduler has no workers yet. Waiting for one: dask worker ADDRESS")
