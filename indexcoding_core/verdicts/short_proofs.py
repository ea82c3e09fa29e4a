"""An entropy proof, retold in a few steps over whole sets.

The polymatroid LP's dual adds one client at a time, and is long. Over the same closed sets, allow

    a gift:     h(S) ≤ h(∅) + the size of a smallest set that decodes S,
    a meeting:  h(A) + h(B) ≥ h(A ∪ B) + h(A ∩ B),   for any two sets,

and take as few as can be, each a whole number of times, to add up to a multiple of the same bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np
from scipy import sparse

from ..base import highs
from ..base.bits import mask_of, members_of
from ..base.deadline import Deadline
from ..instance import Instance
from ..lp.rational import common_denominator
from ..results import Block, EntropyProof
from .floors import Quotient
from .polymatroid import closures

Clients = tuple[int, ...]  # places among the block's parts
_MOST_SETS_PAIRED, _MOST_SETS, _MOST_PROOFS, _MOST_STEPS = 130, 250, 12, 40


@dataclass(frozen=True)
class Gift:
    """A listener hears the broadcast, is `handed` some messages, and ends with those it `knows`."""

    handed: Clients
    knows: Clients
    times: int


@dataclass(frozen=True)
class Meeting:
    """Two listeners decode `together` between them, and each knows all of `shared`."""

    first: Clients
    second: Clients
    together: Clients
    shared: Clients
    times: int


@dataclass(frozen=True)
class ShortProof:
    """Each taken its number of `times`, the steps add up to the block's bound exactly."""

    gifts: tuple[Gift, ...]
    meetings: tuple[Meeting, ...]


@dataclass(frozen=True)
class ShortProofs:
    """By the places of their blocks in a floor. `settled` is false if the time ran out."""

    by_place: dict[int, ShortProof]
    settled: bool


def short_proofs(instance: Instance, floor: Sequence[Block], *, time_limit: float) -> ShortProofs:
    """For the first few blocks that rest on entropy. A proof with no short form is left out."""
    deadline, found = Deadline(time_limit), dict[int, ShortProof]()
    for place, block in enumerate(floor):
        if block.proof is not None and len(found) < _MOST_PROOFS:
            places = {group[0].clients[0]: k for k, group in enumerate(block.parts)}
            proof = block.proof.relabelled([places.get(v, 0) for v in range(instance.size)])
            if short := _retold(Quotient.of(instance, block.parts), proof, deadline):
                found[place] = short
    return ShortProofs(found, not deadline.expired)


def _retold(quotient: Quotient, proof: EntropyProof, deadline: Deadline) -> ShortProof | None:
    closure, scale = closures(quotient.instance), common_denominator(quotient.sizes)
    sizes = np.zeros(1, int)
    for size in quotient.sizes:
        sizes = np.concatenate([sizes, sizes + int(size * scale)])
    meetings, sets = _meetings(closure.tolist(), proof)
    if len(sets) > _MOST_SETS:
        return None
    by_size = np.argsort(sizes, kind="stable")
    closed, first = np.unique(closure[by_size], return_index=True)
    smallest = dict(zip(closed.tolist(), by_size[first].tolist(), strict=True))
    gifts, column = sets[1:], {mask: k for k, mask in enumerate(sets)}
    terms: list[tuple[tuple[int, int], ...]] = [((sets[0], 1), (mask, -1)) for mask in gifts]
    terms += [((a, 1), (b, 1), (union, -1), (shared, -1)) for a, b, union, shared in meetings]
    rows, columns, signs = zip(
        *((row, column[mask], sign) for row, step in enumerate(terms) for mask, sign in step),
        strict=True,
    )
    matrix = sparse.csr_array((signs, (rows, columns)), (len(terms), len(sets)))
    costs = [int(sizes[smallest[mask]]) for mask in gifts]
    spared = sum(weight * int(sizes[1 << v]) for v, weight in proof.units.items())

    times = _fewest(matrix, np.array(costs), Fraction(spared), deadline)
    if times is None:
        return None

    def named(mask: int) -> Clients:
        return tuple(members_of(mask))

    given = [Gift(named(smallest[m]), named(m), times[k]) for k, m in enumerate(gifts) if times[k]]
    met = [
        Meeting(named(a), named(b), named(union), named(shared), times[row])
        for row, (a, b, union, shared) in enumerate(meetings, len(gifts))
        if times[row]
    ]
    given.sort(key=lambda gift: (-len(gift.knows), gift.knows))
    return ShortProof(tuple(given), _in_order(given, met))


def _fewest(matrix: Any, costs: Any, spared: Fraction, deadline: Deadline) -> list[int] | None:
    """How often to take each step. The first columns of `matrix` and `costs` are the gifts'."""
    cp = highs.load_cvxpy(deadline)
    times = cp.Variable(matrix.shape[0], integer=True, nonneg=True)
    scale, bottom = cp.Variable(integer=True), np.eye(1, matrix.shape[1] - 1, dtype=int)[0]
    problem = cp.Problem(
        cp.Minimize(cp.sum(times)),
        [
            (matrix.T @ times)[:-1] == scale * bottom,
            costs @ times[: len(costs)] <= scale * float(spared),
            scale >= 1,
            cp.sum(times) <= _MOST_STEPS,
        ],
    )
    highs.solve(problem, deadline)
    if times.value is None:
        return None
    # Whatever the solver's status, the steps are added up again in integers.
    found = np.rint(times.value).astype(int)
    total = (matrix.T @ found)[:-1]
    adds_up = found.min() >= 0 < total[0] and not total[1:].any()
    same_bound = int(costs @ found[: len(costs)]) == int(total[0]) * spared
    return found.tolist() if adds_up and same_bound else None


def _meetings(
    closure: list[int], proof: EntropyProof
) -> tuple[list[tuple[int, int, int, int]], list[int]]:
    """The proof's own steps and every pair of its sets, with all those sets in rising order."""
    meetings = set()
    for step in proof.steps:
        given, a, b = mask_of(step.given), 1 << step.a, 1 << step.b
        meetings.add(
            (closure[given | a], closure[given | b], closure[given | a | b], closure[given])
        )
    sets = {closure[0], closure[-1], *(closure[1 << v] for v in proof.units)}.union(*meetings)
    sets = every if len(every := set(closure)) <= _MOST_SETS_PAIRED else sets
    for a, b in combinations(sorted(sets), 2) if len(sets) <= _MOST_SETS_PAIRED else ():
        if a & b not in (a, b) and {closure[a | b], a & b} <= sets:
            meetings.add((a, b, closure[a | b], a & b))
    return sorted(meetings), sorted(sets)


def _in_order(gifts: Sequence[Gift], meetings: list[Meeting]) -> tuple[Meeting, ...]:
    """So that, as far as can be, a listener is introduced before it meets another."""
    known, ordered = {gift.knows for gift in gifts}, []
    while meetings:
        meeting = max(meetings, key=lambda m: (m.first in known) + (m.second in known))
        meetings.remove(meeting)
        ordered.append(meeting)
        known |= {meeting.together, meeting.shared}
    return tuple(ordered)
