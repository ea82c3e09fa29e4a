"""Making links one-way until the four headline rates differ."""

import networkx as nx

from ..base.deadline import Deadline
from ..base.scheme_table import SCHEMES
from ..errors import InputError
from ..instance import Instance
from ..schemes.solver import Solver


def arcs_to_drop(instance: Instance, *, time_limit: float) -> list[tuple[int, int]]:
    """Arcs of an undirected graph without which `combined` beats `fcc`.

    Turn a chordless cycle one-way, and then the links that leave it. By the end the cycle is a
    component of its own, where a partial clique saves a broadcast and no clique does. Stop
    sooner if the two rates are proven to differ sooner.
    """
    deadline = Deadline(time_limit)
    cycle = _quiet_cycle(instance)
    order = [(after, before) for before, after in zip(cycle, [*cycle[1:], cycle[0]], strict=True)]
    order += [(u, v) for v in cycle for u in sorted(instance.holds[v].difference(cycle))]
    arcs = set(instance.arcs)
    for dropped in range(1, len(order)):
        if deadline.expired:
            break
        solver = Solver(Instance.from_arcs(instance.size, arcs.difference(order[:dropped])))
        fcc, combined = (solver.rate(SCHEMES[name], deadline) for name in ("fcc", "combined"))
        if combined.upper < fcc.lower:
            return order[:dropped]
    return order


def _quiet_cycle(instance: Instance) -> list[int]:
    """A chordless cycle through the client with the fewest links that lies on one."""
    graph = instance.numbered_graph().to_undirected()
    graph.remove_edges_from(list(nx.bridges(graph)))
    on_a_cycle = [v for v in graph if graph[v]]
    if not on_a_cycle:
        raise InputError(
            "This graph has no cycle, so the schemes agree whichever way its links point. "
            "Close a cycle first."
        )
    start = min(on_a_cycle, key=lambda v: len(instance.holds[v]))
    end = min(graph[start], key=lambda v: len(instance.holds[v]))
    graph.remove_edge(start, end)
    return list(nx.shortest_path(graph, start, end))
