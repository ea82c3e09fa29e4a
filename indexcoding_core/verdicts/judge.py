"""The verdict on the broadcast rate: best lower bound ≤ Ind ≤ best achievable rate."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import networkx as nx

from ..base.deadline import Deadline, OutOfTime
from ..base.scheme_table import SCHEMES
from ..check.floors import check_verdict
from ..graphs.acyclic import largest_acyclic_set
from ..instance import Instance, Neighbours
from ..results import Block, Part, Piece, Polymatroid, Rate, ScalarCode, Verdict
from ..schemes.solver import Solver
from . import polymatroid
from .chains import acyclic_blocks, raised_chain, total
from .minrank import cheap_code, code_of_length

# Bytes fit best into fields of characteristic 2, so those go first.
FIELDS = (2, 4, 3, 5)
_LARGEST_FOR_MATRICES = 300


@dataclass(frozen=True)
class VerdictSoFar:
    """`settled` means that more time would not change it."""

    verdict: Verdict
    settled: bool


def piece_of(rate: Rate, size: int) -> Piece:
    return Piece(tuple(range(size)), rate.upper, rate.scheme, rate.cover)


def judge(
    instance: Instance,
    *,
    time_limit: float | None,
    fields: Sequence[int] = FIELDS,
    through_cvxpy: bool = True,
) -> VerdictSoFar:
    """Ind adds up over strongly connected components, so each is judged alone."""
    deadline, components = Deadline(time_limit), ordered_components(instance)
    parts = [instance.induced(component) for component in components]
    searches: dict[Neighbours, _ComponentSearch] = {}
    distinct = sorted({part.holds: part for part in parts}.values(), key=lambda part: part.size)
    for done, part in enumerate(distinct):
        turn = deadline.share(0.25 / (len(distinct) - done) ** 0.5)
        searches[part.holds] = _ComponentSearch(part, fields, through_cvxpy, turn)
    # Every component gets a first turn before any gets the time that is left.
    for share in (0.5, 0.95) if len(searches) > 1 else (0.95,):
        pending = [search for search in searches.values() if search.open]
        for done, search in enumerate(pending):
            search.narrow_gap(deadline.share(share / (len(pending) - done)))
    found = [searches[part.holds].verdict.relabelled(part.labels) for part in parts]
    floor = tuple(block for verdict in found for block in verdict.floor)
    verdict = Verdict(floor, tuple(piece for verdict in found for piece in verdict.pieces))
    check_verdict(dict(enumerate(instance.holds)), verdict)
    return VerdictSoFar(verdict, not any(search.open for search in searches.values()))


def ordered_components(instance: Instance) -> list[tuple[int, ...]]:
    """No component holds a message of a later one."""
    components = instance.components
    owner = {v: number for number, component in enumerate(components) for v in component}
    after: nx.DiGraph[int] = nx.empty_graph(len(components), nx.DiGraph)
    if len(components) > 1:
        pairs = {(owner[u], owner[v]) for v, held in enumerate(instance.holds) for u in held}
        after.add_edges_from((a, b) for a, b in pairs if a != b)
    return [components[number] for number in nx.lexicographical_topological_sort(after)]


def polymatroid_bound(instance: Instance, deadline: Deadline) -> Polymatroid:
    """Exact where each component fits the LP. Otherwise `upper` is an achievable rate."""
    floor, upper = list[Block](), Fraction(0)
    components = ordered_components(instance)
    for done, component in enumerate(components):
        part, turn = instance.induced(component), deadline.share((len(components) - done) ** -0.5)
        search = _ComponentSearch(part, (), True, turn.share(0.2))
        search.try_scheme("combined", turn.share(0.2))
        ceiling = search.raise_floor(turn, with_entropies=True) if search.gap else None
        floor += search.verdict.relabelled(component).floor
        upper += search.piece.rate if ceiling is None else ceiling
    return Polymatroid(total(floor), upper, tuple(floor))


class _ComponentSearch:
    """One component. The steps run from cheap to dear until the two sides meet."""

    def __init__(
        self, instance: Instance, fields: Sequence[int], through_cvxpy: bool, deadline: Deadline
    ) -> None:
        self._instance, self._fields = instance, fields
        self._acyclic = largest_acyclic_set(instance, deadline)
        self._solver = Solver(instance, self._acyclic.clients, through_cvxpy)
        self.floor = acyclic_blocks(self._acyclic.clients)
        everyone, one = tuple(range(instance.size)), Fraction(1)
        alone = tuple(Part((v,), one, one) for v in everyone)
        self.piece = Piece(everyone, Fraction(instance.size), "fcc", alone)
        self._steps: list[tuple[Callable[[Deadline], object], float]] = [
            (partial(self.try_scheme, "fcc"), 0.3),
            (partial(self.try_scheme, "partial_clique"), 0.15),
            (partial(self.try_scheme, "combined"), 0.25),
            (self._try_matrices, 1),
            (self._try_acyclic_set, 0.2),
            (self.raise_floor, 0.5),
            (partial(self.try_scheme, "local_gic"), 0.2),
            *((partial(self._try_field, order), 0.25) for order in fields),
            (partial(self.try_scheme, "recursive"), 1),
        ]

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.floor, (self.piece,))

    @property
    def gap(self) -> Fraction:
        return self.piece.rate - total(self.floor)

    @property
    def open(self) -> bool:
        return bool(self.gap and self._steps)

    def narrow_gap(self, deadline: Deadline) -> None:
        """A step that is cut short comes again, if there is time."""
        for _ in range(2):
            for step, share in list(self._steps):
                turn = deadline.share(share)
                is_first = self.piece.rate == self._instance.size
                if self.gap and (is_first or not deadline.expired):
                    ample = turn.share(0.8)
                    step(turn)
                    if not ample.expired:
                        self._steps.remove((step, share))

    def try_scheme(self, name: str, deadline: Deadline) -> None:
        rate = self._solver.rate(SCHEMES[name], deadline)
        if rate.upper < self.piece.rate:
            self.piece = piece_of(rate, self._instance.size)

    def raise_floor(self, deadline: Deadline, with_entropies: bool = False) -> Fraction | None:
        """Returns an upper bound on the polymatroid bound, if asked and found."""
        instance, ceiling = self._instance, None
        if polymatroid.fits(instance):
            proof, ceiling = polymatroid.solve_polymatroid(instance, deadline, with_entropies)
            if proof is not None:
                whole = (Block(tuple(range(instance.size)), proof),)
                self.floor = max(self.floor, whole, key=total)
                return ceiling
        self.floor = raised_chain(instance, self.floor, self.piece.rate, deadline)
        return ceiling

    def _try_acyclic_set(self, deadline: Deadline) -> None:
        if self._acyclic.value is None:
            found = acyclic_blocks(largest_acyclic_set(self._instance, deadline).clients)
            self.floor = max(self.floor, found, key=total)

    def _try_matrices(self, deadline: Deadline) -> None:
        for order in self._fields if self._instance.size <= _LARGEST_FOR_MATRICES else ():
            if not deadline.expired:
                self._offer(cheap_code(self._instance, order))

    def _try_field(self, order: int, deadline: Deadline) -> None:
        try:
            while (length := math.ceil(self.piece.rate) - 1) >= total(self.floor):
                code = code_of_length(
                    self._instance, order, length, self._acyclic.clients, deadline
                )
                if code is None:
                    return
                self._offer(code)
        except OutOfTime:
            return

    def _offer(self, code: ScalarCode) -> None:
        if code.length < self.piece.rate:
            self.piece = Piece(self.piece.clients, Fraction(code.length), "minrank", code=code)
