"""The broadcast rate of every small instance, up to isomorphism."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import count, islice, permutations
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.bits import members_of
from ..base.deadline import Deadline
from ..check.pieces import check_scalar_code
from ..errors import InputError
from ..formats.readers.graph6 import HEADER, read_graph6, write_digraph6
from ..formats.readers.reading import at_line
from ..formats.stored.versioned_json import header
from ..graphs.acyclic import largest_acyclic_set
from ..instance import Instance
from ..verdicts.judge import judge
from ..verdicts.minrank import code_of_length

VERSION, LARGEST_WHOLE = 1, 6
_PARENTS_PER_TASK, _GRAPHS_PER_TASK, _LARGEST_QUICK = 8, 200, 8


class Entry(NamedTuple):
    """`method` is how the largest component is served: a scheme, or a scalar code's field."""

    graph: str
    lower: str
    upper: str
    method: str


def _arcs(size: int) -> list[tuple[int, int]]:
    """The arc of each bit of a code. The last client's arcs are the lowest bits."""
    return [arc for v in reversed(range(size)) for u in range(v) for arc in ((u, v), (v, u))]


@cache
def _images(size: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Under each permutation: where each bit goes, and where each code of the last client goes."""
    bit = {arc: place for place, arc in enumerate(_arcs(size))}
    moved = np.array(
        [[1 << bit[p[u], p[v]] for u, v in bit] for p in permutations(range(size))], np.int64
    )
    low = 2 * (size - 1)
    return moved, moved[:, :low] @ (np.arange(1 << low) >> np.arange(low)[:, None] & 1)


def _extensions(parent: int, size: int) -> list[int]:
    """A code is canonical when no relabelling lowers it. Then its first clients' code is too."""
    moved, of_last = _images(size)
    start = parent << 2 * (size - 1)
    relabelled = moved[:, list(members_of(start))].sum(axis=1)[:, None] + of_last
    return (start + np.flatnonzero(relabelled.min(axis=0) == relabelled[0])).tolist()


def canonical_codes(size: int) -> list[int]:
    return (
        [0]
        if size == 1
        else [c for parent in canonical_codes(size - 1) for c in _extensions(parent, size)]
    )


def _instance(code: int, size: int) -> Instance:
    arcs = _arcs(size)
    return Instance.from_arcs(size, (arcs[bit] for bit in members_of(code)))


def _in_chunks(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    stream = iter(items)
    return iter(lambda: list(islice(stream, size)), [])


def whole_tasks(size: int) -> list[tuple[str, int, list[Any]]]:
    """Work that lists each digraph on `size` clients once, by extending canonical smaller ones."""
    if not 1 <= size <= LARGEST_WHOLE:
        raise InputError(
            f"The whole census is for 1 to {LARGEST_WHOLE} clients, not {size}. For more, "
            "give --sample, or a digraph6 stream such as nauty writes."
        )
    if size == 1:
        return [("codes", 1, [0])]
    return [
        ("parents", size, chunk)
        for chunk in _in_chunks(canonical_codes(size - 1), _PARENTS_PER_TASK)
    ]


def sample_tasks(size: int, how_many: int, seed: int) -> Iterator[tuple[str, int, list[Any]]]:
    """Uniform over labelled digraphs, of which all but a few have no symmetry."""
    if not 1 <= size <= 62 or how_many < 1:
        raise InputError("A sample needs 1 to 62 clients, and at least one instance.")
    random = Random(seed)
    codes = (random.getrandbits(size * (size - 1)) for _ in range(how_many))
    return (("codes", size, chunk) for chunk in _in_chunks(codes, _GRAPHS_PER_TASK))


def stream_tasks(lines: Iterable[str]) -> Iterator[tuple[str, int, list[Any]]]:
    cleaned = (HEADER.sub("", line).strip() for line in lines)
    numbered = (
        item
        for item in zip(count(1), cleaned)
        if item[1] and not item[1].startswith(("#", ">A", ">Z"))
    )
    return (("lines", 0, chunk) for chunk in _in_chunks(numbered, _GRAPHS_PER_TASK))


def settle_task(task: tuple[str, int, list[Any]], time_limit: float) -> list[Entry]:
    kind, size, items = task
    if kind == "lines":
        return [settle(_read(*item), time_limit) for item in items]
    codes = (
        items
        if kind == "codes"
        else [code for parent in items for code in _extensions(parent, size)]
    )
    return [settle(_instance(code, size), time_limit) for code in codes]


def _read(number: int, line: str) -> Instance:
    return Instance.of(at_line(read_graph6, number, line).graph())


def settle(instance: Instance, time_limit: float) -> Entry:
    """Nearly every small instance has a binary code as short as its MAIS, so that goes first."""
    name = write_digraph6(instance)
    if 0 < instance.size <= _LARGEST_QUICK:
        acyclic = largest_acyclic_set(instance, Deadline(None)).clients
        if code := code_of_length(instance, 2, len(acyclic), acyclic, Deadline(None)):
            check_scalar_code(dict(enumerate(instance.holds)), code)
            return Entry(name, str(len(acyclic)), str(code.length), "GF(2)")
    verdict = judge(instance, time_limit=time_limit, through_cvxpy=False).verdict
    piece = max(verdict.pieces, key=lambda piece: len(piece.clients), default=None)
    method = "" if piece is None else f"GF({piece.code.field})" if piece.code else piece.scheme
    return Entry(name, str(verdict.lower), str(verdict.upper), method)


@dataclass
class Tally:
    """Running counts by rate and by method, and the instances that stay open."""

    by_rate: Counter[str] = field(default_factory=Counter)
    by_method: Counter[str] = field(default_factory=Counter)
    unsettled: list[Entry] = field(default_factory=list)

    def add(self, entry: Entry) -> None:
        if entry.lower == entry.upper:
            self.by_rate[entry.upper] += 1
            self.by_method[entry.method] += 1
        else:
            self.unsettled.append(entry)

    @property
    def instances(self) -> int:
        return self.by_rate.total() + len(self.unsettled)

    def summary(self) -> dict[str, Any]:
        return {
            **header("census", VERSION),
            "instances": self.instances,
            "settled": self.by_rate.total(),
            "unsettled": len(self.unsettled),
            "by_rate": {rate: self.by_rate[rate] for rate in sorted(self.by_rate, key=Fraction)},
            "by_method": dict(sorted(self.by_method.items())),
            "unsettled_instances": [entry._asdict() for entry in self.unsettled],
        }
