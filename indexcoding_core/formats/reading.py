"""What every reader builds: a graph, and an account of how it was read."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from ..errors import InputError
from ..instance import DiGraph
from ..limits import LONGEST_NAME, check_size
from ..wording import count


@dataclass
class Reading:
    """Clients are named by strings. Self-loops and repeats are dropped, and counted."""

    format: str
    clients: dict[str, dict[str, Any]] = field(default_factory=dict)
    arcs: dict[tuple[str, str], None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)

    def add_client(self, name: str, **attributes: Any) -> None:
        if name not in self.clients:
            if len(name) > LONGEST_NAME:
                raise InputError(f"The name {name[:30]}… is over {LONGEST_NAME} characters long.")
            check_size(clients=len(self.clients) + 1)
            self.clients[name] = {}
        self.clients[name].update(attributes)

    def add_link(self, holder: str, message: str, two_way: bool = False) -> None:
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

    def graph(self) -> DiGraph:
        graph: DiGraph = nx.DiGraph()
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
        return ", ".join(
            [self.format, direction, count(len(self.clients), "client"), *self.remarks]
        )
