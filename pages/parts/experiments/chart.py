"""A sweep as a chart: at each value, the four schemes side by side over the lower bound MAIS."""

import json
from collections.abc import Sequence
from itertools import product
from typing import Any

from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.experiments.sweeps import GUARANTEE, LOWER_BOUND, Spread

from ..assets import asset
from ..results import charts
from .sweep_words import has_guarantee, mean_text

_MOST_LABELLED = 7


def sweep_chart(spreads: Sequence[Spread], axis: str) -> dict[str, Any]:
    """Vega-Lite, without Altair, which takes longer over a chart than the sweep over its graphs."""
    chart: dict[str, Any] = json.loads(asset("sweep_chart.json"))
    means = {(spread.value, spread.quantity): spread.mean for spread in spreads}
    values = sorted({value for value, _ in means})
    marks = [("floor", LOWER_BOUND, "MAIS "), *(("rate", name, "") for name in HEADLINE)]
    if has_guarantee(spreads):
        marks.append(("promise", GUARANTEE, "promised "))
    rows = []
    for value, (kind, quantity, words) in product(values, marks):
        low, high = means[value, quantity]
        rows.append(
            {
                "at": f"{value:g}",
                "kind": kind,
                "name": SCHEMES[quantity].title if kind == "rate" else None,
                "y": float(low if kind == "floor" else high),
                "floor": float(means[value, LOWER_BOUND][0]),
                "mean": words + mean_text(low, high),
                "label": words + mean_text(low, high) if len(values) <= _MOST_LABELLED else "",
            }
        )
    chart["encoding"]["x"]["title"] = axis
    return chart | {"data": {"values": rows}, "config": charts.readable()}
