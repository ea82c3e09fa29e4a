"""Running many tasks on local cores or a Dask cluster, with a journal to resume from.

The journal is JSON lines: a header that describes the work, then one line for each finished task.
"""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, Any

from .. import worker
from ..errors import InputError
from ..formats.stored.versioned_json import check_header, header, parse_json

VERSION = 1
Task = tuple[int, Any]


@dataclass(frozen=True)
class Machines:
    """`workers` is how many local processes to use: all cores by default."""

    workers: int | None = None
    scheduler: str | None = None


def run_batch(
    work: dict[str, Any],
    function: Callable[[Any], Any],
    tasks: Iterable[Any],
    machines: Machines,
    journal_path: Path | None = None,
) -> Iterator[Any]:
    """`function(task)` for each task, in their order. Results must be plain JSON."""
    with ExitStack() as stack:
        journal = (
            _Journal(stack.enter_context(_opened(journal_path)), work) if journal_path else None
        )
        digests: dict[int, str] = {}
        waiting: dict[int, Any] = {}
        refusals: list[InputError] = []

        def unfinished() -> Iterator[Task]:
            # Runs in joblib's own thread, where an exception would be lost.
            try:
                for number, task in enumerate(tasks):
                    digests[number] = hashlib.sha256(repr(task).encode()).hexdigest()[:12]
                    if not (journal and journal.has(number, digests[number])):
                        yield number, task
            except InputError as error:
                refusals.append(error)

        following = 0

        def ready() -> Iterator[Any]:
            nonlocal following
            while following in digests and (
                following in waiting or (journal and following in journal.places)
            ):
                yield (
                    waiting.pop(following)
                    if journal is None
                    else journal.result(following, digests[following])
                )
                del digests[following]
                following += 1

        run = _on_cluster if machines.scheduler else _on_local_cores
        for number, result in run(function, unfinished(), machines):
            if journal:
                journal.record(number, digests[number], result)
            else:
                waiting[number] = result
            yield from ready()
        if refusals:
            raise refusals[0]
        yield from ready()


def _opened(path: Path) -> IO[bytes]:
    try:
        return path.open("a+b")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


class _Journal:
    def __init__(self, file: IO[bytes], work: dict[str, Any]) -> None:
        self._file = file
        self.places: dict[int, tuple[int, str]] = {}  # each task's offset and digest
        opening = self._line(header("batch", VERSION) | {"work": work})
        file.seek(0)
        first = file.readline(len(opening) + 100_000)
        if opening.startswith(first) and first != opening:
            file.truncate(0)
            self._append(opening)
            return
        stated: Any = parse_json(first.decode(errors="replace")) if first.startswith(b"{") else None
        check_header(stated, "batch", VERSION)
        if stated.setdefault("work") != json.loads(opening)["work"]:
            raise InputError(
                f"{file.name} holds other work: {json.dumps(stated['work'])}. Name another file."
            )
        for number, line in enumerate(iter(file.readline, b""), 2):
            if not line.endswith(b"\n"):  # The run was killed while writing it.
                file.truncate(file.tell() - len(line))
                break
            try:
                entry = json.loads(line)
                self.places[entry["task"]] = file.tell() - len(line), entry["digest"]
            except (ValueError, KeyError, TypeError):
                raise InputError(
                    f"Line {number} of {file.name} is damaged. Delete that line to go on."
                ) from None

    def has(self, number: int, digest: str) -> bool:
        if number in self.places and self.places[number][1] != digest:
            raise InputError(f"{self._file.name} was written for other input. Name another file.")
        return number in self.places

    def record(self, number: int, digest: str, result: Any) -> None:
        place = self._append(self._line({"task": number, "digest": digest, "result": result}))
        self.places[number] = place, digest

    def result(self, number: int, digest: str) -> Any:
        self.has(number, digest)
        self._file.seek(self.places[number][0])
        return json.loads(self._file.readline())["result"]

    def _append(self, line: bytes) -> int:
        place = self._file.seek(0, os.SEEK_END)
        self._file.write(line)
        self._file.flush()
        return place

    @staticmethod
    def _line(entry: dict[str, Any]) -> bytes:
        return json.dumps(entry, separators=(",", ":")).encode() + b"\n"


def _numbered(function: Callable[[Any], Any], task: Task) -> Task:
    return task[0], function(task[1])


def _on_local_cores(
    function: Callable[[Any], Any], tasks: Iterator[Task], machines: Machines
) -> Iterator[Task]:
    from joblib import Parallel, delayed

    if machines.workers is not None and machines.workers < 1:
        raise InputError(f"The number of workers must be 1 or more, not {machines.workers}.")
    if machines.workers == 1:
        yield from (_numbered(function, task) for task in tasks)
        return
    parallel = Parallel(
        machines.workers or -1, return_as="generator_unordered", batch_size=1,
        initializer=worker.leave_with, initargs=(os.getpid(),),
    )  # fmt: skip
    yield from parallel(delayed(_numbered)(function, task) for task in tasks)


def _on_cluster(
    function: Callable[[Any], Any], tasks: Iterator[Task], machines: Machines
) -> Iterator[Task]:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone: pip install ".[cluster]".') from None
    try:
        client = Client(machines.scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the scheduler {machines.scheduler}: {error}") from None
    with client:
        running = as_completed(loop=client.loop)

        def submit(count: int) -> None:
            running.update(
                [
                    client.submit(_numbered, function, task, pure=False)
                    for task in islice(tasks, count)
                ]
            )

        submit(max(16, 4 * sum(client.nthreads().values())))
        for future in running:
            yield future.result()
            submit(1)
