"""Running many tasks in order, with a journal to resume from.

The journal is JSON lines: a header that describes the work, then one line for each finished task.
"""

import codecs
import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any

from ..errors import InputError
from ..formats.readers.text import decoded
from ..formats.stored.versioned_json import check_header, header, parse_json
from .machines import Machines, Task

VERSION = 1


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

        for number, result in machines.run(function, unfinished()):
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
        if first.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            first = self._as_utf8(first)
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

    def _as_utf8(self, first: bytes) -> bytes:
        """An editor may have saved it in another encoding. Returns its first line again."""
        text = decoded(first + self._file.read())[0]
        check_header(parse_json(text.partition("\n")[0]), "batch", VERSION)
        self._file.truncate(0)
        self._append(text.encode())
        self._file.seek(0)
        return self._file.readline()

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
