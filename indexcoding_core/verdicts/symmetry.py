"""A small graph's symmetries, with which its polymatroid LP shrinks.

Averaging a solution over them gives a solution of the same value, so sets that a symmetry maps to
each other can share one variable. A proof for that smaller program is spread over the orbits again.
"""

from collections.abc import Sequence
from itertools import islice

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..graphs.subsets import Table, unions
from ..instance import Instance

_MOST_SYMMETRIES = 48


def symmetries(instance: Instance) -> list[Table]:
    """Some automorphisms other than the identity, each as the image of every subset's mask."""
    graph = instance.numbered_graph()
    matcher = nx.isomorphism.DiGraphMatcher(graph, graph)
    found = islice(matcher.isomorphisms_iter(), _MOST_SYMMETRIES)
    return [unions([1 << to[v] for v in graph]) for to in found if any(to[v] != v for v in graph)]


def orbits(sets: Table, images: Sequence[Table]) -> Table:
    """For each of the sorted `sets`, the number of its orbit. The first set's is 0."""
    if not images:
        return np.arange(len(sets))
    tails = np.tile(np.arange(len(sets)), len(images))
    heads = np.concatenate([np.searchsorted(sets, image[sets]) for image in images])
    moves = sparse.coo_array((np.ones(len(tails)), (tails, heads)), (len(sets), len(sets)))
    return np.asarray(connected_components(moves, directed=False)[1], np.int64)


def orbit_of(masks: tuple[int, ...], images: Sequence[Table]) -> list[tuple[int, ...]]:
    """Everywhere that the symmetries, one after another, take these sets together."""
    orbit, seen = [masks], {masks}
    for member in orbit:
        for moved in {tuple(int(image[mask]) for mask in member) for image in images} - seen:
            seen.add(moved)
            orbit.append(moved)
    return sorted(orbit)
