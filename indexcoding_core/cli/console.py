"""Input and output that the commands share."""

import json
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO, Annotated, Any, TypeVar

import typer

from ..base.limits import MOST_BYTES
from ..errors import InputError

Output = Annotated[
    str, typer.Option("--output", "-o", help="A file to write. In PowerShell use this, not >.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
TimeLimit = Annotated[float, typer.Option(help="Seconds for each graph; then a bracket is given.")]

Journal = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="Keep results here as they finish, and resume from it."),
]
Workers = Annotated[int | None, typer.Option(help="Local processes. Default: one for each core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
T = TypeVar("T")
_SECONDS_BETWEEN_NOTICES = 5


def progress(items: Iterable[T], total: int | None, noun: str) -> Iterator[T]:
    started = told = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if time.monotonic() > told + _SECONDS_BETWEEN_NOTICES:
            told = time.monotonic()
            notice(f"{done:,}{f' of {total:,}' if total else ''} {noun} in {told - started:.0f} s")


def read_bytes(source: str, most: int = MOST_BYTES) -> bytes:
    """A file's content, or standard input's for "-". More than `most` bytes is refused."""
    from ..formats.readers.text import read_bounded

    with opened(source) as file:
        return read_bounded(file, source, most)


@contextmanager
def opened(source: str) -> Iterator[IO[bytes]]:
    try:
        with nullcontext(sys.stdin.buffer) if source == "-" else Path(source).open("rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"Cannot read {source[:200]}: {error.strerror or error}.") from None


def write_bytes(target: str, data: bytes) -> None:
    if target == "-":
        if sys.platform == "win32" and not (data.isascii() or sys.stdout.isatty()):
            notice("PowerShell garbles redirected output like this. Use -o FILE.")
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        return
    try:
        Path(target).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror}.") from None


def notice(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_json(record: dict[str, Any]) -> None:
    """Fractions become strings. It is ASCII, which no shell's redirection can garble."""
    print(json.dumps(record, default=str), flush=True)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(*(Column(name, overflow="fold") for name in headings), box=box.SIMPLE_HEAD)
    for row in rows:
        # As Text, or Rich would read brackets in a client's name as markup.
        table.add_row(*(Text(str(cell)) for cell in row))
    Console().print(table)
