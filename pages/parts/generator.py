"""Generating a graph: the menu, and the quick changes that stay at hand afterwards."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from indexcoding_core.base.limits import MOST_CLIENTS
from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.families.generate import FAMILIES, Family, generate

from . import text
from .state import Board, Origin

# Disks this far apart hide neither each other's clients nor, but rarely, a link.
_SPACING = 0.9
_SLIDERS = {
    "degree": ("Density", 0.5, 10.0, 0.5),
    "precision": ("λ", 0.1, 2.0, 0.1),
    "one_way": ("One-way", 0.0, 1.0, 0.1),
}


def menu(board: Board) -> None:
    """The Generate menu: a family, its options and a seed."""
    popover = st.popover("Generate", icon=":material/casino:", key="generator", on_change="rerun")
    if not popover.open:
        return
    with popover, st.container(width=430):
        name = st.selectbox(
            "Family",
            FAMILIES,
            format_func=lambda key: FAMILIES[key].title,
            key="family",
            persist_state="session",
        )
        option_inputs(FAMILIES[name], "generate")
        st.number_input(
            "Seed: the same seed gives the same graph", 0, key="seed", persist_state="session"
        )
        with st.container(horizontal=True):
            arguments = [board, FAMILIES[name]]
            st.button("Generate graph", type="primary", on_click=_generate, args=[*arguments, 0])
            st.button("Next seed", on_click=_generate, args=[*arguments, 1])
        if problem := st.session_state.pop("generator-problem", ""):
            text.error(problem)


_OPTIONS: dict[str, tuple[str, Any, Any, Any]] = {
    "clients": ("Clients", 1, MOST_CLIENTS, 1),
    "degree": ("Density: links per client", 0.0, 200.0, 0.5),
    "colors": ("Colours, k", 1, 50, 1),
    "precision": ("Least distance, λ", 0.05, 2.0, 0.1),
    "spacing": ("Least gap between centres", 0.0, 2.0, 0.1),
    "ground": ("Size of the ground set", 1, 200, 1),
    "subset": ("Size of the subsets", 1, 200, 1),
    "order": ("Order: the colours needed", 1, 12, 1),
    "users": ("Users", 1, 200, 1),
    "cached": ("Users that cache each part", 0, 199, 1),
    "steps": ("Steps round the circle", None, None, ""),
    "one_way": ("Share of one-way links", 0.0, 1.0, 0.1),
}


def _option_keys(family: Family, prefix: str) -> dict[str, tuple[str, Any]]:
    offered = {**family.options, "one_way": 0.0}
    offered |= {"spacing": _SPACING} if "spacing" in offered else {}
    return {
        name: (f"{prefix}-{name}-{usual}", usual)
        for name, usual in offered.items()
        if name in _OPTIONS
    }


def option_inputs(family: Family, prefix: str, without: str = "") -> None:
    """One input for each of the family's options, two to a row."""
    inputs = [item for item in _option_keys(family, prefix).items() if item[0] != without]
    for first in range(0, len(inputs), 2):
        for (name, (key, usual)), column in zip(
            inputs[first : first + 2], st.columns(2), strict=False
        ):
            label, least, most, step = _OPTIONS[name]
            value = type(step)(usual)
            if isinstance(value, str):
                column.text_input(label, value, key=key, persist_state="session")
                continue
            column.number_input(label, least, most, value, step, key=key, persist_state="session")


def fill_in(family: Family, prefix: str, options: Mapping[str, Any]) -> None:
    for name, (key, usual) in _option_keys(family, prefix).items():
        st.session_state[key] = type(_OPTIONS[name][3])(options.get(name, usual))


def chosen_options(family: Family, prefix: str) -> dict[str, Any]:
    """Read in a button's callback, since a value typed just before the click arrives with it."""
    keys = _option_keys(family, prefix)
    return {name: st.session_state.get(key, usual) for name, (key, usual) in keys.items()}


def show_member(board: Board, origin: Origin) -> None:
    """Put a family's member on the board. Raises InputError if the options give none."""
    workspace = Workspace.generated(generate(origin.family, seed=origin.seed, **origin.options))
    title, size = FAMILIES[origin.family].title, count(len(workspace.names), "client")
    seed = f", seed {origin.seed}" * _is_random(origin)
    board.replace(workspace, f"{title}: {size}{seed}.")
    board.origin = origin


def _is_random(origin: Origin) -> bool:
    return "degree" in FAMILIES[origin.family].options or bool(origin.options.get("one_way"))


def _generate(board: Board, family: Family, advance: int) -> None:
    seed = st.session_state["seed"] = st.session_state["seed"] + advance
    try:
        show_member(board, Origin(family.id, seed, chosen_options(family, "generate")))
    except InputError as error:
        st.session_state["generator-problem"] = str(error)
        return
    st.session_state["generator"] = False


def quick_changes(board: Board) -> None:
    """After Generate: another seed in one click, and sliders that the rates follow."""
    origin = board.origin
    if origin is None:
        return

    def change(name: str) -> None:
        latest = board.origin or origin
        if name == "seed":
            changed = replace(latest, seed=latest.seed + 1)
        else:
            value = st.session_state[f"quick-{name}"]
            changed = replace(latest, options={**latest.options, name: value})
        try:
            show_member(board, changed)
        except InputError as error:
            board.problem = str(error)

    with st.container(horizontal=True, vertical_alignment="center", key="quick-changes"):
        if _is_random(origin):
            st.button("Another seed", icon=":material/casino:", on_click=change, args=["seed"])
        for name, (label, least, most, step) in _SLIDERS.items():
            if name in origin.options:
                value = st.session_state[f"quick-{name}"] = float(origin.options[name])
                st.slider(
                    label,
                    min(least, value),
                    max(most, value),
                    step=step,
                    format="percent" if name == "one_way" else "%g",
                    key=f"quick-{name}",
                    on_change=change,
                    args=[name],
                )
