"""Reading graphs from files."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, TypeAlias

from ..errors import InputError
from ..instance import DiGraph
from .readers.detection import Found, graphs_in
from .readers.options import ReadOptions
from .readers.text import read_bounded

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


def read_graph(source: Source, *, index: int | None = None, **options: Any) -> DiGraph:
    """The graph in a file, with the format recognised from the content. Clients are strings.

    `graph.graph["read_as"]` says how it was read. A file with several graphs needs `index`,
    from 0. The options are `format`, `link_range`, `two_way`, `reverse`, `complement`, `header`
    and `encoding`: see docs/formats.md.

    >>> import io
    >>> read_graph(io.StringIO("source,target\\nAna,Ben\\nZoë,")).graph["read_as"]
    'edge list, one-way, 3 clients'
    """
    pending = _pending(source, options)
    if index is None:
        pending = [found for found in pending if not found.is_notes]
    if index is None and len(pending) > 1:
        raise InputError(
            f"The file holds {len(pending):,} graphs. Give an index, or use read_graphs."
        )
    if not isinstance(index or 0, int) or not 0 <= (index or 0) < len(pending):
        raise InputError(f"The index must be from 0 to {len(pending) - 1}, not {index!r}.")
    return pending[index or 0]().graph()


def read_graphs(source: Source, **options: Any) -> Iterator[DiGraph]:
    """Every graph in a file, with the options of `read_graph`."""
    return (read().graph() for read in _pending(source, options) if not read.is_notes)


def _pending(source: Source, options: dict[str, Any]) -> list[Found]:
    if isinstance(source, str | os.PathLike):
        try:
            with Path(source).open("rb") as file:
                data: bytes | str = read_bounded(file)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(f"Cannot read {str(source)[:200]}: {reason}.") from None
    elif hasattr(source, "read"):
        data = read_bounded(source)  # type: ignore[misc]
    else:
        raise InputError(f"Expected a path or an open file, not {type(source).__name__}.")
    return graphs_in(data.encode() if isinstance(data, str) else data, ReadOptions(**options))
