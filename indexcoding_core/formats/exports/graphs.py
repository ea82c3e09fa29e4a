"""A graph as text, in each format that is also read."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ...drawing.workspace import Workspace
from ..readers.graph6 import write_digraph6
from ..readers.graphml import write_graphml
from ..readers.notation import write_notation
from ..readers.tables.cells import guarded
from ..stored.workspace_file import write_workspace


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """With a byte-order mark, without which Excel misreads names such as Zoë."""
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(rows)
    text = out.getvalue()
    return text if text.isascii() else "\ufeff" + text


def _edge_list(workspace: Workspace) -> str:
    names, holds = list(map(guarded, workspace.names)), workspace.instance.holds
    rows = [("source", "target", "type")]
    for name, held in zip(names, holds, strict=True):
        rows += [(name, names[v], "directed") for v in sorted(held)] or [(name, "", "")]
    return as_csv(rows)


def _matrix(workspace: Workspace) -> str:
    names, holds = list(map(guarded, workspace.names)), workspace.instance.holds
    rows = (
        [name, *(int(v in held) for v in range(len(names)))]
        for name, held in zip(names, holds, strict=True)
    )
    return as_csv([["", *names], *rows])


@dataclass(frozen=True)
class Writer:
    title: str
    file_name: str
    write: Callable[[Workspace], str]


WRITERS = {
    "workspace": Writer("Workspace", "workspace.json", lambda w: write_workspace(w) + "\n"),
    "notation": Writer("Notation", "graph.txt", lambda w: write_notation(w.named_instance) + "\n"),
    "edge-list": Writer("Edge list", "edges.csv", _edge_list),
    "matrix": Writer("Matrix", "matrix.csv", _matrix),
    "digraph6": Writer("digraph6", "graph.d6", lambda w: write_digraph6(w.instance) + "\n"),
    "graphml": Writer("GraphML", "graph.graphml", write_graphml),
}
