"""Making links one-way until the four headline rates differ."""

from contextlib import suppress

import networkx as nx

from ..base.deadline import Deadline
from ..base.scheme_table import SCHEMES
from ..errors import InputError
from ..instance import Instance
from ..schemes.solver import Solver


def arcs_to_drop(instance: Instance, *, time_limit: float) -> list[tuple[int, int]]:
    """Arcs without which `combined` beats `fcc`.

    Turn a short cycle one-way, and then the links that enter it. By the end the cycle is a
    component of its own, where a partial clique saves a broadcast and no clique does. Stop
    sooner if the two rates are proven to differ sooner.
    """
    deadline = Deadline(time_limit)
    cycle = _quiet_cycle(instance)
    kept = set(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
    order = [(u, v) for v in cycle for u in sorted(instance.holders[v]) if (u, v) not in kept]
    order.sort(key=lambda arc: arc[0] not in cycle)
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
    """A cycle of three or more, through the client with the fewest links that lies on one."""
    graph = instance.numbered_graph()
    for u, v in list(nx.bridges(graph.to_undirected())):
        graph.remove_edges_from([(u, v), (v, u)])
    for arc in sorted(graph.edges, key=lambda arc: [len(instance.holds[v]) for v in arc]):
        with suppress(nx.NetworkXNoPath):
            return list(nx.shortest_path(nx.restricted_view(graph, [], [arc[::-1]]), *arc[::-1]))
    raise InputError(
        "This graph has no cycle of three or more clients, so dropping arrows cannot part the "
        "schemes. Close a cycle first."
    )
