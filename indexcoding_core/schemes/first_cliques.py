"""The cliques that FCC's first LP should have, so that few rounds of pricing follow it."""

from itertools import islice

import networkx as nx
import numpy as np

from ..base.deadline import Deadline
from ..instance import Instance
from ..kernels.buffers import rows_of
from ..kernels.loading import kernel
from ..lp.columns import Candidate
from ..lp.interior import approximate

# Where listing the maximal cliques was measured to be quicker than searching for them.
_SIZES, _DENSITIES, _MOST_LISTED = (60, 260), (0.3, 0.62), 1 << 24
_LARGE, _SPARSE = 300, 7  # clients, and links for each
# For each client: the cliques that join a look, that stay for the next, and that go to HiGHS.
_JOINING, _STAYING, _CHOSEN = 20, 3, 1.5
_GAPS = (0.05, 0.003)


def first_cliques(instance: Instance, deadline: Deadline) -> list[Candidate]:
    """All maximal ones of a large sparse graph, a choice in a dense one, and otherwise none."""
    links, size = instance.two_way_part, instance.size
    if size >= _LARGE and links.arc_count <= _SPARSE * size:
        graph: nx.Graph[int] = nx.Graph([(u, v) for u, v in links.arcs if u < v])
        return [Candidate(tuple(sorted(c)), 1) for c in islice(nx.find_cliques(graph), 4 * size)]
    if (
        _SIZES[0] <= size <= _SIZES[1]
        and _DENSITIES[0] <= links.arc_count / size**2 <= _DENSITIES[1]
    ):
        return _most_wanted(links, deadline)
    return []


def _most_wanted(links: Instance, deadline: Deadline) -> list[Candidate]:
    """Each look solves the LP roughly, over the cliques that the last look priced highest."""
    size, listed = links.size, np.empty(_MOST_LISTED, np.int16)
    with deadline.loading():
        list_all, priced = (
            kernel("listing", f, size) for f in ("maximal_cliques", "clique_prices")
        )
    turn, graph = deadline.share(0.2), rows_of(links.matrix)
    length = turn.run_kernel(lambda alarm: list_all(*graph, listed, alarm))
    if length < 0:
        return []
    ends = np.flatnonzero(listed[:length] < 0)
    starts = np.r_[0, ends[:-1] + 1]
    width, joining = int((ends - starts).max()), min(len(ends), _JOINING * size)
    if len(ends) <= joining or width > 30:
        return []
    alone = np.full((size, width), size)
    alone[:, 0] = np.arange(size)
    prices, kept = np.maximum(1, np.diff(graph[0])) ** -1.5, np.zeros(0, int)
    for gap in _GAPS:
        dearest = np.argpartition(-priced(listed, len(ends), prices), joining)[:joining]
        kept = np.union1d(kept, dearest)
        places = np.minimum(starts[kept, None] + np.arange(width), ends[kept, None])
        members = np.sort(listed[places].astype(np.int64) % (size + 1), axis=1)  # -1 becomes size
        prices, wanted = approximate(np.vstack([members, alone]), size, gap)
        order = np.argsort(-wanted[: len(kept)])
        kept = kept[order[: _STAYING * size]]
    chosen = members[order[: int(_CHOSEN * size)]].tolist()
    return [Candidate(tuple(v for v in row if v < size), 1) for row in chosen]
