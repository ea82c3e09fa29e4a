"""What the solvers return: frozen records of fractions and client labels."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias

# A client's label: whatever the user's graph calls it, or its number inside the solvers.
Client: TypeAlias = Any
Labels: TypeAlias = Sequence[Hashable]


@dataclass(frozen=True)
class Part:
    """A set of clients served together, for a `weight` share of each of their messages.

    Serving the set in full takes `cost` broadcasts.
    """

    clients: tuple[Client, ...]
    weight: Fraction
    cost: Fraction

    def relabelled(self, labels: Labels) -> Part:
        return replace(self, clients=tuple(labels[v] for v in self.clients))


@dataclass(frozen=True)
class Dual:
    """A proof that no cover of a scheme beats the sum of the `prices`.

    No set's price exceeds the load that it puts on the clients, averaged by their `shares`.
    Clients that are left out have 0.
    """

    prices: Mapping[Client, Fraction]
    shares: Mapping[Client, Fraction]

    @property
    def value(self) -> Fraction:
        return sum(self.prices.values(), Fraction(0))

    def relabelled(self, labels: Labels) -> Dual:
        return Dual(
            {labels[v]: price for v, price in self.prices.items()},
            {labels[v]: share for v, share in self.shares.items()},
        )


@dataclass(frozen=True)
class Rate:
    """A scheme's rate, in broadcasts: `cover` achieves `upper`, and `dual` proves `lower`."""

    scheme: str
    lower: Fraction
    upper: Fraction
    cover: tuple[Part, ...]
    dual: Dual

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
