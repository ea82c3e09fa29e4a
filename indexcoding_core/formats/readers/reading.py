"""What every reader builds: a graph, and an account of how it was read."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import networkx as nx

from ...base.limits import LONGEST_NAME, check_size
from ...base.number_text import count
from ...drawing.workspace import Workspace
from ...errors import InputError
from ...instance import DiGraph
from .options import ReadOptions

WANTED_TWICE = (
    "A graph has one client for each message. When two clients want the same one, the problem is "
    "groupcast index coding, which has no such graph and is not covered here."
)


class Link(NamedTuple):
    holder: Any
    message: Any
    two_way: bool

    @classmethod
    def drawn(cls, source: Any, target: Any, at_source: bool, at_target: bool) -> Link:
        """By its arrowheads. With none, or two, a link is two-way."""
        ends = (target, source) if at_source and not at_target else (source, target)
        return cls(*ends, at_source == at_target)


@contextmanager
def library_errors(what: str) -> Iterator[None]:
    """Other people's parsers fail on bad input with exceptions of every kind."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        reason = f"{error} is missing" if isinstance(error, KeyError) else str(error).strip("\n .")
        raise InputError(f"This could not be read as {what}: {reason[-200:]}.") from None


@dataclass
class Reading:
    """Clients are named by strings. Self-loops and repeats are dropped, and counted."""

    format: str
    clients: dict[str, dict[str, Any]] = field(default_factory=dict)
    arcs: dict[tuple[str, str], None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)
    attributes: dict[str, Any] = field(default_factory=dict)
    saved: Workspace | None = None

    @classmethod
    def numbered(cls, name: str, size: int, first: int = 1) -> Reading:
        check_size(clients=size)
        return cls(name, {str(number): {} for number in range(first, first + size)})

    @classmethod
    def of_nodes(
        cls,
        name: str,
        nodes: Mapping[Any, Mapping[str, Any]],
        links: Iterable[tuple[Any, Any, bool]],
    ) -> Reading:
        """Clients go by their labels if each has its own, and otherwise by their ids."""
        reading, links = cls(name), list(links)
        check_size(len(nodes), len(links))
        nodes = {**nodes, **{end: {} for link in links for end in link[:2] if end not in nodes}}
        for key in ("label", "name", None):
            names = {v: str(data.get(key, "") if key else v).strip() for v, data in nodes.items()}
            if all(names.values()) and len(set(names.values())) == len(names):
                break
        else:
            raise InputError("Two nodes have the same name, or one has none.")
        places = {v: _position(data) for v, data in nodes.items()}
        placed = None not in places.values() and len(set(places.values())) == len(places)
        for node in nodes:
            reading.add_client(names[node], **({"pos": places[node]} if placed else {}))
        for holder, message, two_way in links:
            reading.add_link(names[holder], names[message], two_way)
        return reading

    def add_client(self, name: str, **attributes: Any) -> None:
        if name not in self.clients:
            if not name.strip() or re.search("[\ud800-\udfff]", name):
                raise InputError(f"A client's name must be text, not {name[:30]!r}.")
            if len(name) > LONGEST_NAME:
                raise InputError(f"The name {name[:30]}… is over {LONGEST_NAME} characters long.")
            check_size(clients=len(self.clients) + 1)
            self.clients[name] = {}
        self.clients[name].update(attributes)

    def add_link(self, holder: str, message: str, two_way: bool = False) -> None:
        """New names become clients. Raises LimitError as soon as there are too many arcs."""
        for name in (holder, message):
            if name not in self.clients:
                self.add_client(name)
        if holder == message:
            self.dropped["self-loop"] += 1
            return
        before = len(self.arcs)
        self.arcs[holder, message] = None
        if two_way:
            self.arcs[message, holder] = None
        if len(self.arcs) == before:
            self.dropped["repeat"] += 1
        check_size(arcs=len(self.arcs))

    def fill_up(self, size: int, line: int) -> None:
        """Adds the numbered clients that have no link, so that there are `size`."""
        if size == len(self.clients):
            return
        first = int("0" not in self.clients)
        if not all(n.isdecimal() and len(n) < 10 and int(n) < first + size for n in self.clients):
            raise InputError(
                f"Line {line} announces {size:,} clients, but {len(self.clients):,} are named. "
                "Give a client with no link a line of its own."
            )
        for number in range(first, first + size):
            self.add_client(str(number))

    def example(self) -> list[str]:
        """A note that shows the direction, unless every link goes both ways."""
        one_way = next((arc for arc in self.arcs if arc[::-1] not in self.arcs), None)
        return [f"assuming that {one_way[0]} holds {one_way[1]}"] if one_way else []

    def renamed(self, names: Mapping[str, str]) -> Reading:
        result = replace(self, clients={names[v]: {} for v in self.clients}, arcs={})
        for holder, message in self.arcs:
            result.add_link(names[holder], names[message])
        return result

    def in_numeric_order(self) -> Reading:
        if all(name.isdecimal() for name in self.clients):
            self.clients = {name: self.clients[name] for name in sorted(self.clients, key=int)}
        return self

    def changed(self, options: ReadOptions) -> Reading:
        """Reversed, then made two-way, then complemented, as far as `options` ask."""
        arcs, notes = self.arcs, list[str]()
        if options.reverse:
            arcs, notes = {(v, u): None for u, v in arcs}, ["arrows reversed"]
        if options.two_way:
            arcs, notes = arcs | {(v, u): None for u, v in arcs}, [*notes, "made two-way"]
        if options.complement:
            check_size(arcs=len(self.clients) * (len(self.clients) - 1) - len(arcs))
            pairs = ((u, v) for u in self.clients for v in self.clients if u != v)
            arcs, notes = {arc: None for arc in pairs if arc not in arcs}, [*notes, "complemented"]
        check_size(arcs=len(arcs))
        return replace(self, arcs=arcs, notes=self.notes + notes, saved=None) if notes else self

    def workspace(self) -> Workspace:
        return self.saved or Workspace.of(self.graph())

    def graph(self) -> DiGraph:
        graph: DiGraph = nx.DiGraph(read_as=self.summary, **self.attributes)
        graph.add_nodes_from(self.clients.items())
        graph.add_edges_from(self.arcs)
        return graph

    @property
    def remarks(self) -> list[str]:
        """What the reader assumed or left out."""
        return self.notes + [f"{count(n, what)} dropped" for what, n in self.dropped.items()]

    @property
    def summary(self) -> str:
        two_way = sum((v, u) in self.arcs for u, v in self.arcs)
        direction = "one-way and two-way" if two_way else "one-way"
        if two_way == len(self.arcs):
            direction = "two-way" if two_way else "no links"
        size = count(len(self.clients), "client")
        return ", ".join([self.format, direction, size, *self.remarks])


def _position(data: Mapping[str, Any]) -> tuple[float, float] | None:
    try:
        x, y = map(float, data["pos"] if "pos" in data else (data["x"], data["y"]))
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.hypot(x, y) < 1e11 else None


def at_line(read: Callable[[str], Reading], number: int, line: str) -> Reading:
    """For formats with a graph on each line."""
    try:
        return read(line)
    except InputError as error:
        raise type(error)(f"Line {number}: {error}") from None
