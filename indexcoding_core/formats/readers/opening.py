"""One graph of a file, laid out for the canvas."""

from dataclasses import dataclass

from ...drawing.workspace import Workspace
from .detection import graphs_in
from .options import ReadOptions


@dataclass(frozen=True)
class Opened:
    workspace: Workspace
    summary: str
    graphs: int  # in the whole file
    has_settings: bool


def open_graph(data: bytes, options: ReadOptions, number: int, *, time_limit: float) -> Opened:
    pending = graphs_in(data, options)
    reading = pending[min(number, len(pending)) - 1]()
    return Opened(reading.workspace(), reading.summary, len(pending), reading.saved is not None)
