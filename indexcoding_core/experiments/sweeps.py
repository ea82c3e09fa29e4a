"""A family's rates as one of its parameters varies, over many seeds."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from ..base.deadline import Deadline
from ..base.scheme_table import HEADLINE, scheme_named
from ..errors import InputError
from ..families.generate import family_named, generate, settings_for
from ..formats.exports.graphs import as_csv
from ..formats.exports.results_file import results_record
from ..graphs.colouring import best_colouring
from ..instance import DiGraph, Instance
from ..theorems.statements import FAMILY_FACTORS
from ..verdicts.survey import survey

Record: TypeAlias = dict[str, Any]
LOWER_BOUND, GUARANTEE = "mais", "guarantee"
_MOST_POINTS = 10_000_000


@dataclass(frozen=True)
class Sweep:
    """`seeds` members of a family at each of the `values` of one generator option."""

    family: str
    parameter: str
    values: tuple[float, ...]
    seeds: int = 10
    options: Mapping[str, Any] = field(default_factory=dict)
    schemes: tuple[str, ...] = HEADLINE
    time_limit: float = 2.0

    def check(self) -> None:
        """Raise InputError now for whatever would fail in a worker later."""
        if self.parameter in ("seed", *self.options):
            raise InputError(
                f"{self.parameter} is the parameter that varies, so it cannot be set too."
            )
        if not self.values or not 1 <= self.seeds * len(self.values) <= _MOST_POINTS:
            raise InputError(
                f"A sweep needs a value and a seed, and at most {_MOST_POINTS:,} graphs."
            )
        for value in self.values:
            settings_for(family_named(self.family), self._options_at(value))
        for scheme in self.schemes:
            scheme_named(scheme)
        Deadline(self.time_limit)

    def points(self) -> list[tuple[float, int]]:
        """Seed by seed, so that a partial run already spans the range."""
        return [(value, seed) for seed in range(self.seeds) for value in self.values]

    def graph(self, value: float, seed: int) -> DiGraph:
        return generate(self.family, seed=seed, **self._options_at(value))

    def measure(self, point: tuple[float, int]) -> Record:
        instance = Instance.of(self.graph(*point))
        found = survey(instance, self.schemes, time_limit=self.time_limit)
        record = {"parameter": self.parameter, "value": point[0], "seed": point[1]}
        record |= results_record(instance, found, None)
        factor = self._factor(instance, point[0])
        guarantee = factor and {
            "factor": str(factor),
            "fcc_at_most": str(factor * found.alpha.upper),
        }
        return record | {GUARANTEE: guarantee}

    def _options_at(self, value: float) -> dict[str, Any]:
        return {**self.options, self.parameter: value}

    def _factor(self, instance: Instance, value: float) -> Fraction | None:
        """The family's theorem bounds FCC/α, or else that for k colours does."""
        if not (instance.undirected and instance.arc_count):
            return None
        if (family := family_named(self.family).id) in FAMILY_FACTORS:
            return FAMILY_FACTORS[family]
        settings = settings_for(family_named(self.family), self._options_at(value))
        colours = settings.get("colors") or best_colouring(instance, 0, Deadline(0)).upper
        return Fraction(max(2, colours), 2)


def parse_values(text: str) -> tuple[float, ...]:
    """A list such as 4,8,16, or from:to:step."""
    words = re.split(r"[\s,:]+", text.strip())
    try:
        numbers = (
            list(map(Fraction, words))
            if all(re.fullmatch(r"[\d./]{1,12}", w) for w in words)
            else []
        )
        if ":" in text:
            first, last, step = numbers if len(numbers) == 3 else [*numbers, Fraction(1)]
            numbers = [
                first + k * step for k in range(min(math.floor((last - first) / step), 10_000) + 1)
            ]
    except (ValueError, ZeroDivisionError):
        numbers = []
    if not 0 < len(numbers) <= 10_000:
        raise InputError(f"Give the values as 4,8,16 or as from:to:step, not {text[:40]!r}.")
    return tuple(dict.fromkeys(int(x) if x.denominator == 1 else float(x) for x in numbers))


@dataclass(frozen=True)
class SweepProgress:
    records: tuple[Record, ...]
    settled: bool


def continue_sweep(
    sweep: Sweep, so_far: SweepProgress | None, *, time_limit: float
) -> SweepProgress:
    deadline, points = Deadline(time_limit), sweep.points()
    records = list(so_far.records if so_far else ())
    for point in points[len(records) :]:
        records.append(sweep.measure(point))
        if deadline.expired:
            break
    return SweepProgress(tuple(records), len(records) == len(points))


def brackets_of(record: Record) -> dict[str, tuple[Fraction, Fraction]]:
    found = {**record["rates"], LOWER_BOUND: record[LOWER_BOUND]}
    brackets = {name: (Fraction(b["lower"]), Fraction(b["upper"])) for name, b in found.items()}
    if record[GUARANTEE]:
        brackets[GUARANTEE] = (Fraction(record[GUARANTEE]["fcc_at_most"]),) * 2
    return brackets


@dataclass(frozen=True)
class Spread:
    """Over the seeds of one value. With an unsettled graph among them, the mean is a bracket."""

    value: float
    quantity: str
    least: Fraction
    most: Fraction
    mean: tuple[Fraction, Fraction]


def spreads(records: Iterable[Record]) -> list[Spread]:
    """The range and the exact mean of each quantity, at each value of the parameter."""
    groups, graphs = defaultdict(list), defaultdict[float, int](int)
    for record in records:
        graphs[record["value"]] += 1
        for name, bracket in brackets_of(record).items():
            groups[record["value"], name].append(bracket)
    found = []
    for (value, name), brackets in groups.items():
        lows, highs = zip(*brackets, strict=True)
        # A guarantee that holds for only some of the graphs has no mean to compare.
        if len(brackets) == graphs[value]:
            mean = Fraction(sum(lows), len(lows)), Fraction(sum(highs), len(highs))
            found.append(Spread(value, name, min(lows), max(highs), mean))
    return sorted(found, key=lambda spread: spread.value)


def sweep_as_csv(records: Sequence[Record]) -> str:
    """One row for each graph and quantity."""
    head = ["parameter", "value", "seed", "clients", "arcs", "quantity", "exact"]
    head += ["lower", "upper", "upper_numerator", "upper_denominator"]
    rows = (
        [
            *(record[key] for key in head[:5]),
            name,
            "yes" if low == high else "no",
            float(low),
            float(high),
            *high.as_integer_ratio(),
        ]
        for record in records
        for name, (low, high) in brackets_of(record).items()
    )
    return as_csv([head, *rows])
