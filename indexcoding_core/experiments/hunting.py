"""A seeded local search for the graph that most separates two quantities."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from random import Random

from ..base.deadline import Deadline
from ..base.scheme_table import SCHEMES
from ..drawing.workspace import Workspace
from ..errors import InputError
from ..families.generate import generate
from ..families.layout import tidy
from ..families.recognition import is_outerplanar, is_planar
from ..graphs.acyclic import largest_acyclic_set, largest_independent_set
from ..graphs.colouring import best_colouring
from ..instance import Instance
from ..results import Bracket
from ..schemes.solver import Solver

QUANTITIES = {
    "either": "The better of local and partial clique",
    **{name: scheme.title for name, scheme in SCHEMES.items()},
    "mais": "Lower bound (MAIS)",
    "alpha": "Unlinked clients (α)",
}
HUNTING_GROUNDS = {
    "random": "Any directed graph",
    "undirected": "Any undirected graph",
    "planar": "Planar",
    "outerplanar": "Outerplanar",
    "k-colorable": "3-colourable",
    "unit-disk": "Unit disks",
}
MOST_CLIENTS = 13
_STEPS_PER_START, _TEMPERATURE, _SECONDS_PER_GRAPH = 400, 0.02, 5


@dataclass(frozen=True)
class Hunt:
    """For the largest `larger` / `smaller`."""

    larger: str
    smaller: str
    family: str
    clients: int
    steps: int
    seed: int = 0


@dataclass(frozen=True)
class Find:
    """Both values are exact."""

    workspace: Workspace
    larger: Fraction
    smaller: Fraction
    step: int

    @property
    def ratio(self) -> Fraction:
        return self.larger / self.smaller


@dataclass(frozen=True)
class HuntProgress:
    records: tuple[Find, ...]  # each better than the one before
    current: Find | None
    steps: int
    settled: bool


def continue_hunt(
    hunt: Hunt, so_far: HuntProgress | None, *, time_limit: float | None
) -> HuntProgress:
    """Each step has its own seed, so the result does not depend on where the runs were cut."""
    if not 3 <= hunt.clients <= MOST_CLIENTS or hunt.larger == hunt.smaller:
        raise InputError(f"Choose two different quantities, and 3 to {MOST_CLIENTS} clients.")
    deadline, state = Deadline(time_limit), so_far or HuntProgress((), None, 0, False)
    records, current, step = list(state.records), state.current, state.steps
    while step < hunt.steps:
        random, step = Random(f"{hunt.seed} {step}"), step + 1
        current = None if step % _STEPS_PER_START == 0 else current
        drawing = (
            _mutated(hunt.family, current.workspace, random) if current else _start(hunt, random)
        )
        if values := _values(drawing.instance, hunt.larger, hunt.smaller):
            found = Find(drawing, *values, step)
            if current is None or found.ratio - current.ratio >= _TEMPERATURE * math.log(
                1 - random.random()
            ):
                current = found
            if not records or found.ratio > records[-1].ratio:
                records.append(replace(found, workspace=_presentable(drawing)))
        if deadline.expired:
            break
    return HuntProgress(tuple(records), current, step, step == hunt.steps)


def _presentable(drawing: Workspace) -> Workspace:
    return drawing if drawing.disks else replace(drawing, positions=tuple(tidy(drawing.graph())))


def _start(hunt: Hunt, random: Random) -> Workspace:
    family = "planar" if hunt.family == "undirected" else hunt.family
    degree = random.uniform(2, max(2.5, hunt.clients / 2.5))
    drawing = Workspace.of(
        generate(family, hunt.clients, seed=random.getrandbits(32), degree=degree)
    )
    return replace(drawing, claim=None) if hunt.family == "undirected" else drawing


def _mutated(family: str, drawing: Workspace, random: Random) -> Workspace:
    size = len(drawing.names)
    if drawing.disks:
        positions, moved = list(drawing.positions), random.randrange(size)
        (x, y), reach = (
            positions[random.choice([moved, random.randrange(size)])],
            random.choice([0.4, 1.5]),
        )
        positions[moved] = round(random.gauss(x, reach), 3), round(random.gauss(y, reach), 3)
        return replace(drawing, positions=tuple(positions)).with_disks(drawing.disks)
    arcs = set(drawing.arcs)
    # Some moves pick an existing link, or the graph would drift to half of all links.
    for _ in range(random.choice([1, 1, 2])):
        u, v = (
            random.choice(sorted(arcs))
            if arcs and random.random() < 0.3
            else random.sample(range(size), 2)
        )
        arcs ^= {(u, v)} if family == "random" else {(u, v), (v, u)}
    changed = drawing.with_arcs(arcs)
    return changed if _belongs(family, changed.instance) else drawing


def _belongs(family: str, instance: Instance) -> bool:
    if family == "k-colorable":
        return best_colouring(instance, 0, Deadline(None)).upper <= 3
    test = {"planar": is_planar, "outerplanar": is_outerplanar}.get(family)
    return test is None or test(instance.arcs)


@lru_cache(maxsize=2000)
def _values(instance: Instance, *names: str) -> tuple[Fraction, Fraction] | None:
    deadline = Deadline(_SECONDS_PER_GRAPH)
    acyclic = largest_acyclic_set(instance, deadline)
    solver = Solver(instance, acyclic.clients, through_cvxpy=False)

    def value(name: str) -> Fraction | None:
        if name == "either":
            local, partial = value("local"), value("partial_clique")
            return local and partial and min(local, partial)
        if name in SCHEMES:
            return solver.rate(SCHEMES[name], deadline).value
        return Bracket.of(
            acyclic if name == "mais" else largest_independent_set(instance, deadline)
        ).value

    larger, smaller = map(value, names)
    return (larger, smaller) if larger and smaller else None
