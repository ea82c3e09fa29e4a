"""Every scheme, as a row of data over one linear program.

    minimise t
    subject to   Σ_S load(v, S) · ρ_S ≤ t     for every client v
                 Σ_{S ∋ v} ρ_S ≥ 1           for every client v
                 ρ ≥ 0

The solvers, the checker, the pages and the command line all read this table.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

from ..errors import InputError
from .names import look_up


class Sets(Enum):
    """Which sets a scheme may use, and so what each costs."""

    CLIQUES = "cliques"
    PARTIAL_CLIQUES = "partial cliques"
    RECURSIVE = "proper subsets, at the scheme's own rate"
    INTERLINKED = "GICs with k = 0"
    GICS = "GICs"


class Charge(Enum):
    """How a set of cost c loads a client that lacks u of its messages."""

    GLOBAL = "global"  # c
    TOUCH = "touch"  # c, or 0 if u is 0
    CAPPED = "capped"  # min(u, c)


@dataclass(frozen=True)
class Scheme:
    """A family of sets with their costs, and the way in which a cost loads each client."""

    id: str
    title: str
    sets: Sets
    charge: Charge
    idea: str
    # Schemes whose covers are covers of this one, at no higher rate.
    refines: tuple[str, ...] = ()

    @property
    def equals_fcc_if_undirected(self) -> bool:
        """docs/schemes.md has the proof."""
        return self.sets not in (Sets.INTERLINKED, Sets.GICS)


_ROWS = (
    Scheme(
        "fcc",
        "Fractional clique cover",
        Sets.CLIQUES,
        Charge.GLOBAL,
        "One XOR serves a clique: a set of clients who all hold each other's messages.",
    ),
    Scheme(
        "local",
        "Local chromatic",
        Sets.CLIQUES,
        Charge.CAPPED,
        "Cliques again, with their XORs then added together (mixed) into fewer.",
        refines=("fcc",),
    ),
    Scheme(
        "partial_clique",
        "Partial clique",
        Sets.PARTIAL_CLIQUES,
        Charge.GLOBAL,
        "Any set is served by as many sums as its worst-off member lacks of its messages.",
        refines=("fcc",),
    ),
    Scheme(
        "combined",
        "Combined",
        Sets.PARTIAL_CLIQUES,
        Charge.CAPPED,
        "Each coloured set gets its own sums, which are then added together (mixed) into fewer.",
        refines=("local", "partial_clique"),
    ),
    Scheme(
        "local_time_sharing",
        "Local time sharing",
        Sets.PARTIAL_CLIQUES,
        Charge.TOUCH,
        "Any sets, mixed so that a client skips the sets whose messages it holds in full.",
        refines=("local", "partial_clique"),
    ),
    Scheme(
        "recursive_time_sharing",
        "Recursive time sharing",
        Sets.RECURSIVE,
        Charge.TOUCH,
        "Local time sharing, with each set served by the same method again.",
        refines=("local_time_sharing",),
    ),
    Scheme(
        "recursive",
        "Recursive",
        Sets.RECURSIVE,
        Charge.CAPPED,
        "The combined scheme, with each set served by the same method again.",
        refines=("combined", "recursive_time_sharing"),
    ),
    Scheme(
        "interlinked_cycle",
        "Interlinked cycles",
        Sets.INTERLINKED,
        Charge.GLOBAL,
        "Inner clients share one sum, and the clients on the paths between them relay it.",
        refines=("fcc",),
    ),
    Scheme(
        "gic",
        "Generalized interlinked cycles",
        Sets.GICS,
        Charge.GLOBAL,
        "Interlinked cycles in which each inner client may miss k of the others.",
        refines=("partial_clique", "interlinked_cycle"),
    ),
    Scheme(
        "local_gic",
        "Local GIC",
        Sets.GICS,
        Charge.CAPPED,
        "Generalized interlinked cycles, mixed so that a client pays only for what it lacks.",
        refines=("combined", "gic"),
    ),
)

SCHEMES = {scheme.id: scheme for scheme in _ROWS}
HEADLINE: tuple[str, ...] = ("fcc", "local", "partial_clique", "combined")


def scheme_named(name: str, *others: str) -> Scheme:
    return look_up(SCHEMES, name, "scheme", *others)


def scheme_ids(names: Iterable[str] | str) -> tuple[str, ...]:
    listed = [names] if isinstance(names, str) else names
    if not (ids := tuple(dict.fromkeys(scheme_named(name).id for name in listed))):
        raise InputError("Give at least one scheme.")
    return ids
