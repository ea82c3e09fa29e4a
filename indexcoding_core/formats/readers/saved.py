"""The graphs in our own files: a workspace with its list, a certificate, or a code."""

from typing import Any

from ...drawing.workspace import Workspace
from ..stored.workspace_file import read_clients_and_arcs, read_lecture, read_workspace
from .reading import Reading

STORED = ("indexcoding-workspace", "indexcoding-certificate", "indexcoding-code")


def reading_of(document: Any) -> Reading:
    kind = document["format"].removeprefix("indexcoding-")
    if kind == "workspace":
        return _reading(read_workspace(document))
    names, arcs = read_clients_and_arcs(document)
    links = [(names[u], names[v], False) for u, v in arcs]
    return Reading.of_nodes(f"the graph of a {kind}", {name: {} for name in names}, links)


def readings_of(document: Any) -> list[Reading]:
    """The kept graphs, and then the one on the canvas if that is another."""
    workspace, graphs = read_workspace(document), read_lecture(document).graphs
    readings = [_reading(kept.workspace, kept.title) for kept in graphs]
    if not any(kept.is_the_graph_of(workspace) for kept in graphs):
        readings.append(_reading(workspace))
    return readings


def _reading(workspace: Workspace, title: str = "") -> Reading:
    graph, notes = workspace.graph(), [f"titled “{title}”"] if title else []
    clients, arcs = dict(graph.nodes(data=True)), dict.fromkeys(graph.edges)
    attributes = graph.graph | ({"name": title} if title else {})
    return Reading("workspace", clients, arcs, notes, attributes=attributes, saved=workspace)
