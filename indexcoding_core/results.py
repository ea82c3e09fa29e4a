"""What the solvers return: frozen records of fractions and client labels."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

# A client's label: whatever the user's graph calls it, or its number inside the solvers.
Client: TypeAlias = Any
Labels: TypeAlias = Sequence[Hashable]


@dataclass(frozen=True)
class Bracket:
    """An exact quantity that lies from `lower` to `upper`."""

    lower: Fraction
    upper: Fraction

    @classmethod
    def of(cls, result: Any) -> Bracket:
        return cls(Fraction(result.lower), Fraction(result.upper))

    @property
    def value(self) -> Fraction | None:
        return self.upper if self.lower == self.upper else None

    def taken_from(self, total: int | Fraction) -> Bracket:
        return Bracket(total - self.upper, total - self.lower)


@dataclass(frozen=True)
class Gic:
    """A (k, n₁)-generalized interlinked cycle: its n₁ `inner` clients, and its arcs."""

    inner: tuple[Client, ...]
    arcs: tuple[tuple[Client, Client], ...]
    k: int

    def relabelled(self, labels: Labels) -> Gic:
        arcs = tuple((labels[u], labels[v]) for u, v in self.arcs)
        return Gic(tuple(labels[v] for v in self.inner), arcs, self.k)


@dataclass(frozen=True)
class Part:
    """A set of clients served together, for a `weight` share of each of their messages.

    Serving the set in full takes `cost` broadcasts: through its own cover `parts` in a recursive
    scheme, through the structure `gic`, or with neither as a partial clique.
    """

    clients: tuple[Client, ...]
    weight: Fraction
    cost: Fraction
    parts: tuple[Part, ...] = ()
    gic: Gic | None = None

    def relabelled(self, labels: Labels) -> Part:
        return replace(
            self,
            clients=tuple(labels[v] for v in self.clients),
            parts=tuple(part.relabelled(labels) for part in self.parts),
            gic=self.gic and self.gic.relabelled(labels),
        )


@dataclass(frozen=True)
class Dual:
    """A proof that no cover of a scheme beats the sum of the `prices`.

    No set's price exceeds the load that it puts on the clients, averaged by their `shares`.
    Clients that are left out have 0. In a recursive scheme, `nested` holds the duals that prove
    the costs of the sets for which an acyclic subset does not.
    """

    prices: Mapping[Client, Fraction]
    shares: Mapping[Client, Fraction]
    nested: Mapping[tuple[Client, ...], Dual] = field(default_factory=dict)

    @cached_property
    def value(self) -> Fraction:
        return sum(self.prices.values(), Fraction(0))

    def relabelled(self, labels: Labels) -> Dual:
        return Dual(
            {labels[v]: price for v, price in self.prices.items()},
            {labels[v]: share for v, share in self.shares.items()},
            {tuple(labels[v] for v in s): d.relabelled(labels) for s, d in self.nested.items()},
        )


@dataclass(frozen=True)
class Rate:
    """A scheme's rate, in broadcasts: `cover` achieves `upper`, and `dual` proves `lower`."""

    scheme: str
    lower: Fraction
    upper: Fraction
    cover: tuple[Part, ...]
    dual: Dual
    integral: bool = False

    @property
    def value(self) -> Fraction | None:
        """The exact rate, or None if the search stopped with a gap."""
        return self.upper if self.lower == self.upper else None

    def relabelled(self, labels: Labels) -> Rate:
        cover = tuple(part.relabelled(labels) for part in self.cover)
        return replace(self, cover=cover, dual=self.dual.relabelled(labels))


@dataclass(frozen=True)
class Witness:
    """The largest set of some kind that was found. No such set has more than `upper` clients."""

    clients: tuple[Client, ...]
    upper: int

    @property
    def lower(self) -> int:
        return len(self.clients)

    @property
    def value(self) -> int | None:
        """The size of the largest set, or None if the search stopped early."""
        return self.upper if self.lower == self.upper else None

    def relabelled(self, labels: Labels) -> Witness:
        return replace(self, clients=tuple(labels[v] for v in self.clients))


@dataclass(frozen=True)
class ScalarCode:
    """The broadcast is Σ vectors[v] · x_v over GF(`field`), with elements numbered as in galois."""

    field: int
    vectors: Mapping[Client, tuple[int, ...]]

    @property
    def length(self) -> int:
        return len(next(iter(self.vectors.values()), ()))

    def relabelled(self, labels: Labels) -> ScalarCode:
        return replace(self, vectors={labels[v]: vector for v, vector in self.vectors.items()})


@dataclass(frozen=True)
class Minrank(Bracket):
    """`code` has length `upper`, and no such code over its field is shorter than `lower`."""

    code: ScalarCode


@dataclass(frozen=True)
class Step:
    """`weight` times  h(S + a) + h(S + b) ≥ h(S + a + b) + h(S),  where S is `given`."""

    given: tuple[Client, ...]
    a: Client
    b: Client
    weight: Fraction


@dataclass(frozen=True)
class EntropyProof:
    """Inequalities that add up to h(∅) ≥ n − Σ units. `units[v]` weighs h(v) ≤ h(∅) + 1."""

    units: Mapping[Client, Fraction]
    steps: tuple[Step, ...]

    def relabelled(self, labels: Labels) -> EntropyProof:
        steps = (
            Step(tuple(labels[v] for v in s.given), labels[s.a], labels[s.b], s.weight)
            for s in self.steps
        )
        return EntropyProof({labels[v]: w for v, w in self.units.items()}, tuple(steps))


@dataclass(frozen=True)
class Block:
    """Clients that need `value` broadcasts among themselves: one client, or by a `proof`."""

    clients: tuple[Client, ...]
    proof: EntropyProof | None = None

    @property
    def value(self) -> Fraction:
        spared = sum(self.proof.units.values()) if self.proof else 0
        return Fraction(len(self.clients) - spared)

    def relabelled(self, labels: Labels) -> Block:
        proof = self.proof and self.proof.relabelled(labels)
        return Block(tuple(labels[v] for v in self.clients), proof)


@dataclass(frozen=True)
class Polymatroid(Bracket):
    """The polymatroid bound. `floor` proves `lower`, as in a verdict."""

    floor: tuple[Block, ...]


@dataclass(frozen=True)
class Piece:
    """A way to serve `clients` on their own: a `cover` of `scheme`, or a scalar `code`."""

    clients: tuple[Client, ...]
    rate: Fraction
    scheme: str  # "minrank" for a code
    cover: tuple[Part, ...] = ()
    code: ScalarCode | None = None

    def relabelled(self, labels: Labels) -> Piece:
        return replace(
            self,
            clients=tuple(labels[v] for v in self.clients),
            cover=tuple(part.relabelled(labels) for part in self.cover),
            code=self.code and self.code.relabelled(labels),
        )


@dataclass(frozen=True)
class Verdict:
    """`lower` ≤ the broadcast rate ≤ `upper`.

    No block of `floor` holds a message of a later one, so their needs add up to `lower`. The
    `pieces` partition the clients, and their rates add up to `upper`.
    """

    floor: tuple[Block, ...]
    pieces: tuple[Piece, ...]

    @cached_property
    def lower(self) -> Fraction:
        return sum((block.value for block in self.floor), Fraction(0))

    @cached_property
    def upper(self) -> Fraction:
        return sum((piece.rate for piece in self.pieces), Fraction(0))

    @property
    def value(self) -> Fraction | None:
        """The broadcast rate, or None if the two sides do not meet."""
        return self.upper if self.lower == self.upper else None

    def relabelled(self, labels: Labels) -> Verdict:
        floor = tuple(block.relabelled(labels) for block in self.floor)
        return Verdict(floor, tuple(piece.relabelled(labels) for piece in self.pieces))
