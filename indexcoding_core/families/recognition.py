"""Which families a graph's links belong to, and the subgraph that shows why when they do not."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any, TypeAlias

import networkx as nx

from ..base.bits import members_of
from ..base.deadline import Deadline, OutOfTime
from ..graphs.acyclic import largest_clique
from ..graphs.colouring import Colouring, best_colouring
from ..instance import Graph, Instance
from ..results import Witness

Link: TypeAlias = tuple[int, int]
_LARGEST_COMPLEMENTED = 400


@dataclass(frozen=True)
class Claim:
    """The family that the user is drawing inside: planar, outerplanar or k-colorable.

    `classes` are the colour classes that a generator planted, by the clients' names.
    """

    family: str
    colors: int = 3
    classes: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Obstruction:
    """Why a graph is outside a family. `links` is empty when there is no small reason to show."""

    reason: str
    links: tuple[Link, ...] = ()
    corners: tuple[int, ...] = ()


@dataclass(frozen=True)
class Traits:
    """Directions are ignored. `perfect` is None when the search did not finish."""

    planar: bool
    outerplanar: bool
    perfect: bool | None
    colouring: Colouring
    clique: Witness
    obstruction: Obstruction | None  # to the claim that was asked about
    settled: bool


def recognise(
    instance: Instance, claim: Claim | None = None, *, time_limit: float | None
) -> Traits:
    """The families of the graph with its arrows ignored, and what breaks `claim` if anything."""
    deadline, links = Deadline(time_limit), instance.made_two_way
    edges = [(u, v) for u, v in links.arcs if u < v]
    planar = is_planar(edges)
    outerplanar = planar and is_outerplanar(edges)
    clique = largest_clique(links, deadline.share(0.3))
    colouring = best_colouring(links, clique.lower, deadline.share(0.5))
    obstruction, settled = None, colouring.value is not None and clique.value is not None
    try:
        if claim and claim.family == "k-colorable":
            obstruction = _against_colours(links, claim.colors, colouring, clique)
        elif claim and not (planar if claim.family == "planar" else outerplanar):
            obstruction = _subdivision(edges, claim.family, deadline.share(0.8))
    except OutOfTime:
        obstruction, settled = Obstruction("the subgraph that shows it is not found yet"), False
    perfect = False if colouring.lower > clique.upper else _is_perfect(links, colouring, deadline)
    settled &= perfect is not None
    return Traits(planar, outerplanar, perfect, colouring, clique, obstruction, settled)


def is_planar(edges: Sequence[Link]) -> bool:
    graph: Graph = nx.Graph(
        edges[: 6 * len({v for edge in edges for v in edge})]
    )  # Euler: no more fit
    return bool(nx.is_planar(graph))


def is_outerplanar(edges: Sequence[Link]) -> bool:
    """Exactly when a new vertex can be linked to all the others without a crossing."""
    return is_planar([*edges, *((-1, v) for v in {v for edge in edges for v in edge})])


def _subdivision(edges: list[Link], family: str, deadline: Deadline) -> Obstruction:
    """networkx's own search tests once for every link, and cannot be stopped."""
    belongs: Callable[[list[Link]], bool] = is_planar if family == "planar" else is_outerplanar
    edges = edges[: 3 * len({v for edge in edges for v in edge})]  # Already too many, by Euler.
    step = len(edges)
    while step > 1:
        step, first = (step + 1) // 2, 0
        while first < len(edges):
            deadline.check()
            rest = edges[:first] + edges[first + step :]
            edges, first = (edges, first + step) if belongs(rest) else (rest, first)
    graph: Graph = nx.Graph(edges)
    corners = tuple(v for v in graph if len(graph[v]) > 2)
    shape = {5: "K₅", 6: "K₃,₃", 4: "K₄", 2: "K₂,₃"}[len(corners)]
    theorem = " (a Kuratowski subgraph)" if family == "planar" else ""
    return Obstruction(f"the marked paths form {shape}{theorem}", tuple(edges), corners)


def _against_colours(
    links: Instance, colors: int, colouring: Colouring, clique: Witness
) -> Obstruction | None:
    if colouring.lower <= colors:
        return None
    if colors == 2:
        cycle = _odd_cycle(links)
        reason = f"the marked cycle has odd length, {len(cycle)}"
        return Obstruction(reason, tuple(pairwise([*cycle, cycle[0]])), tuple(cycle))
    if clique.lower > colors:
        members = clique.clients[: colors + 1]
        reason = f"the {colors + 1} marked clients are all linked to each other"
        return Obstruction(reason, tuple(combinations(members, 2)), members)
    return Obstruction("a complete search found no colouring, though no clique is to blame")


def _odd_cycle(links: Instance) -> list[int]:
    graph = links.numbered_graph()
    for component in links.components:
        paths = nx.single_source_shortest_path(graph, component[0])
        for u, v in graph.edges(list(paths)):
            if len(paths[u]) == len(paths[v]):
                shared = sum(a == b for a, b in zip(paths[u], paths[v], strict=True))
                return [*paths[u][shared - 1 :], *reversed(paths[v][shared:])]
    raise AssertionError("the graph is bipartite")


def _is_perfect(links: Instance, colouring: Colouring, deadline: Deadline) -> bool | None:
    """A graph is perfect exactly when neither it nor its complement has an odd hole."""
    if colouring.upper <= 2:
        return True
    try:
        deadline.check()
        blocks: Any = nx.biconnected_components(links.numbered_graph().to_undirected())
        for block in blocks:
            part = links.induced(sorted(block))
            if part.size >= 5 and _has_odd_hole(part, deadline):
                return False
            # The complements of longer odd holes need four colours, and C₅ is its own.
            if part.size >= 7 and colouring.upper > 3:
                if part.size > _LARGEST_COMPLEMENTED:
                    return None
                if _has_odd_hole(part.complement(), deadline):
                    return False
    except OutOfTime:
        return None
    return True


def _has_odd_hole(links: Instance, deadline: Deadline) -> bool:
    """Grow chordless paths from each client through those after it, short ones first."""
    near = links.masks
    for longest in (5, 9, links.size):
        for root in range(links.size):
            later = -1 << (root + 1)
            stack: list[tuple[Iterator[int], int]] = [(members_of(near[root] & later), later)]
            while stack:
                deadline.check()
                ends, free = stack[-1]
                end = next(ends, None)
                if end is None:
                    stack.pop()
                    continue
                onward, closing_length = near[end] & free, len(stack) + 2
                if closing_length >= 5 and closing_length % 2 and onward & near[root]:
                    return True
                free &= ~near[end] & ~(1 << end)
                if closing_length < longest and free & near[root]:
                    stack.append((members_of(onward & ~near[root]), free))
    return False
