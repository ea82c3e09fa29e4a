"""Pricing cliques by branch and bound."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..base.scheme_table import Charge
from ..graphs.cliques import grow_clique
from ..kernels.buffers import new_output, rows_of, unpack
from ..kernels.loading import kernel
from ..lp.columns import Candidate
from .search import Request, Scaled, SearchPricer

_LARGEST_DENSE = 1500


class CliquePricer(SearchPricer):
    """Finds cliques whose price, with the shares of those who hold all of one, exceeds 1."""

    _QUICK_EFFORTS = (600,)

    def _load(self) -> None:
        size = self._instance.size
        self._heavy = kernel("cliques", "heavy_cliques", size)
        self._transposed = kernel("cliques", "transposed_part", size)
        if self._is_dense:
            self._wanderer = kernel("tabu", "wander", size)

    @cached_property
    def _is_dense(self) -> bool:
        size = self._instance.size
        return (
            size <= _LARGEST_DENSE and self._instance.two_way_part.arc_count > 0.62 * size**2 > 1500
        )

    @cached_property
    def _adjacency(self) -> tuple[tuple[NDArray[np.int64], NDArray[np.int64]], ...]:
        return rows_of(self._instance.two_way_part.matrix), rows_of(self._instance.matrix)

    def _search(self, dual: Scaled, request: Request) -> tuple[list[Candidate], bool]:
        # A client priced at 0 adds nothing to a clique. The dearest come first for the colouring.
        priced = np.flatnonzero(dual.prices)
        priced = priced[np.argsort(-dual.prices[priced], kind="stable")]
        prices, threshold, out = dual.prices[priced], dual.unit + request.margin, new_output()
        written, exhaustive = 0, 0
        if self._is_dense and request.margin:
            written = self._wander(priced, prices, threshold, out, request)
        if not written:
            mutual, held = self._adjacency
            links, sharing = self._transposed(*mutual, priced, priced), np.flatnonzero(dual.shares)
            # Low degrees go first, which keeps every root's neighbourhood small.
            roots = np.argsort(np.diff(links[0]), kind="stable")
            written, exhaustive = self._heavy(
                *links,
                *self._transposed(*held, sharing, priced),
                prices,
                dual.shares[sharing],
                roots,
                threshold,
                request.effort,
                request.keep_all,
                out,
                request.alarm,
            )
        out[:written] = np.append(priced, -1)[out[:written]]
        cliques: Iterable[tuple[int, ...]] = dict.fromkeys(unpack(out, written))
        if self._charge is Charge.GLOBAL and len(priced) < self._instance.size:
            mutual_sets = self._instance.two_way_part.holds
            cliques = (tuple(grow_clique(clique, mutual_sets)) for clique in cliques)
        return [Candidate(clique, 1) for clique in cliques], bool(exhaustive)

    def _wander(
        self,
        priced: NDArray[np.int64],
        prices: NDArray[np.int64],
        threshold: int,
        out: NDArray[np.int64],
        request: Request,
    ) -> int:
        linked = self._instance.two_way_part.matrix.toarray()[np.ix_(priced, priced)]
        apart = np.ascontiguousarray(1 - linked - np.eye(len(priced), dtype=np.int64))
        for starts in (40, 400):
            seed = int(self._random.integers(1 << 30))
            if written := self._wanderer(
                apart, prices, threshold, starts, seed, out, request.alarm
            ):
                break
        return int(written)
