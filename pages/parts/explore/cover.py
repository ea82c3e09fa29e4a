"""A rate, explained: its sets and weights, each client's load, and its LP."""

from collections.abc import Sequence

import streamlit as st

from indexcoding_core.base.number_text import is_short, letter_of, short
from indexcoding_core.base.scheme_table import SCHEMES, Charge, Scheme, Sets
from indexcoding_core.check.covers import loads
from indexcoding_core.drawing.paint import color_of
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.results import Part, Rate

from .. import text

_LOADS = {
    Charge.GLOBAL: "c(S)",
    Charge.TOUCH: r"[\,u(v,S) > 0\,]\; c(S)",
    Charge.CAPPED: r"\min\{u(v,S),\, c(S)\}",
}
_SETS = {
    Sets.CLIQUES: "S ranges over the cliques, and c(S) = 1.",
    Sets.PARTIAL_CLIQUES: "S ranges over all sets, and c(S) is the largest u(v, S) of a member v.",
    Sets.RECURSIVE: "S ranges over the proper subsets, and c(S) is this program's value on S.",
    Sets.INTERLINKED: "c(S) = |S| − n₁ + 1, for an interlinked cycle on S with n₁ inner clients.",
    Sets.GICS: "c(S) = k + 1 + Σ min(outdegree, k + 1), over the non-inner clients of a GIC on S.",
}


def explain(workspace: Workspace, rate: Rate) -> None:
    """The cover's sets, each client's load, and on request the LP with its dual."""
    scheme, names = SCHEMES[rate.scheme], workspace.names
    st.subheader(f"{scheme.title}: every set, and each client's load", anchor=False)
    if not is_short(rate.upper):
        st.code(f"{rate.upper}", language=None, wrap_lines=True)
    sets, clients = st.columns([3, 2], gap="large")
    with sets:
        sets_table(names, rate.cover)
    with clients:
        _loads(workspace, scheme, rate)
    if st.toggle("Show the linear program", key="show-lp"):
        _program(scheme, rate, names)


def sets_table(names: Sequence[str], cover: Sequence[Part]) -> None:
    """A row for each set, lettered and coloured as on the canvas."""
    text.plain("Each set is served together, for a share (its weight) of its members' messages.")
    text.table(
        ["Set", "Clients", "Weight", "Broadcasts for the whole set"],
        (
            (
                text.tag(letter_of(k), color_of(k)),
                _members(names, part),
                short(part.weight),
                short(part.cost),
            )
            for k, part in enumerate(cover)
        ),
    )


def _members(names: Sequence[str], part: Part, detail: str = "") -> text.Html:
    """The set's clients, which unfold to its own cover or its GIC."""
    label = text.safe(text.listing(names, part.clients) + detail)
    if part.gic:
        arcs = ", ".join(f"{names[u]} → {names[v]}" for u, v in part.gic.arcs)
        lines = (
            f"Inner: {text.listing(names, part.gic.inner)}; k = {part.gic.k}",
            f"Paths: {arcs}",
        )
        inside = "".join(f"<div>{text.safe(line)}</div>" for line in lines)
    elif part.parts:
        inside = "".join(
            _members(names, p, f": weight {short(p.weight)}, cost {short(p.cost)}")
            for p in part.parts
        )
    else:
        return text.Html(f"<div>{label}</div>")
    return text.Html(
        f"<details{' open' * (not detail)}><summary>{label}</summary>{inside}</details>"
    )


def _loads(workspace: Workspace, scheme: Scheme, rate: Rate) -> None:
    needed = loads(dict(enumerate(workspace.instance.holds)), scheme.charge, rate.cover)
    if scheme.charge is Charge.GLOBAL:
        text.plain("Every client listens to everything: weight × broadcasts, summed.")
    else:
        text.plain("A client skips what it already knows. The largest load is the rate.")
    text.table(
        ["Client", "Load: broadcasts that it needs"],
        ((workspace.names[v], short(load)) for v, load in needed.items()),
        strong={v for v, load in needed.items() if load == rate.upper},
    )


def _program(scheme: Scheme, rate: Rate, names: Sequence[str]) -> None:
    st.latex(
        r"\begin{aligned} \text{minimise } & t \\ \text{subject to } & \sum_S "
        + _LOADS[scheme.charge]
        + r"\; \rho_S \le t && \text{for every client } v \\"
        r"& \sum_{S \ni v} \rho_S \ge 1 && \text{for every client } v \\"
        + (r"& \rho_S \in \{0, 1\}" if rate.integral else r"& \rho_S \ge 0")
        + r"\end{aligned}"
    )
    text.plain(
        f"u(v, S) counts the messages of S that v lacks, its own included. {_SETS[scheme.sets]}"
    )
    text.plain(
        f"The dual proves that no weights beat {short(rate.dual.value)}, the sum of these prices: "
        "no set's price exceeds its load, averaged by the shares."
    )
    prices, shares = rate.dual.prices, rate.dual.shares
    text.table(
        ["Client", "Price", "Share"],
        (
            (
                names[v],
                short(prices[v]) if v in prices else 0,
                short(shares[v]) if v in shares else 0,
            )
            for v in sorted({*prices, *shares})
        ),
    )
