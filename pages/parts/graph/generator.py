"""Generating a graph: the menu, and the quick changes that stay at hand afterwards."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from indexcoding_core.base.limits import MOST_CLIENTS
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.experiments.distinct_rates import Origin
from indexcoding_core.families.directions import with_one_way_links
from indexcoding_core.families.disks import DiskKind
from indexcoding_core.families.distinct_members import SIZES
from indexcoding_core.families.generate import FAMILIES, Family, generate

from .. import controls, popovers
from ..frame.state import Board
from . import distinct

# Disks this far apart hide neither each other's clients nor, but rarely, a link.
_SPACING = 0.9
# Each option's label, least and greatest value, and step.
OPTIONS: dict[str, tuple[str, Any, Any, Any]] = {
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
_DISTINCT = "distinct_rates"
_DIRECTED = ("random", DiskKind.RANGES)  # whose density counts arcs


def menu(board: Board) -> None:
    """The Generate menu: a family, its options and a seed."""
    with st.container(width=430):
        titles = {name: family.title for name, family in FAMILIES.items()}
        name = controls.choice("Family", titles, key="family", persist_state="session")
        family = FAMILIES[name]
        with st.container(key=f"options-{name}"):
            if "degree" in family.options:
                label = "Make the rates differ (8 to 16 clients)"
                st.checkbox(label, key=_DISTINCT, persist_state="session")
            _option_inputs(family)
        seed, seed_key = board.origin.seed if board.origin else 0, f"seed-{board.epoch}"
        st.number_input("Seed: the same seed gives the same graph", 0, value=seed, key=seed_key)
        with st.container(horizontal=True):
            click: dict[str, Any] = {"on_click": partial(_generate, board, family, seed_key)}
            st.button(
                "Generate graph", f"generate-{board.epoch}", type="primary", args=[0], **click
            )
            st.button("Next seed", f"next-seed-{board.epoch}", args=[1], **click)
        controls.show_refusal("generator")


def _offered(family: Family) -> dict[str, tuple[str, Any]]:
    """Each option's key and usual value."""
    offered = {**family.options, "one_way": 0.0}
    if "spacing" in offered:
        offered["spacing"] = _SPACING
    if "degree" in offered and st.session_state.get(_DISTINCT):
        del offered["degree"], offered["one_way"]
    return {
        name: (f"generate-{name}-{usual}", usual)
        for name, usual in offered.items()
        if name in OPTIONS
    }


def _option_inputs(family: Family) -> None:
    for number, (name, (key, usual)) in enumerate(_offered(family).items()):
        if number % 2 == 0:
            columns = st.columns(2)
        (label, least, most, step), column = OPTIONS[name], columns[number % 2]
        value = type(step)(usual)
        if isinstance(value, str):
            column.text_input(label, value, key=key, persist_state="session")
        else:
            column.number_input(label, least, most, value, step, key=key, persist_state="session")


@controls.refusable("generator")
def _generate(board: Board, family: Family, seed_key: str, advance: int) -> None:
    """The inputs are read here, since a value typed just before the click arrives with it."""
    state = st.session_state
    options = {name: state.get(key, usual) for name, (key, usual) in _offered(family).items()}
    if "degree" in family.options and state.get(_DISTINCT):
        options[_DISTINCT] = True
        if options["clients"] not in SIZES:
            raise InputError("Choose 8 to 16 clients, or untick Make the rates differ.")
    show_member(board, Origin(family.id, state[seed_key] + advance, options))
    popovers.close()


def show_member(board: Board, origin: Origin) -> None:
    """Put a family's member on the board. Raises InputError if the options give none."""
    if origin.options.get(_DISTINCT):
        distinct.start_afresh(board, origin)
        return
    workspace = Workspace.generated(generate(origin.family, seed=origin.seed, **origin.options))
    seed = f", seed {origin.seed}" if _is_random(origin) else ""
    board.replace(workspace, f"{distinct.title(origin, workspace)}{seed}.", origin)


def _is_random(origin: Origin) -> bool:
    return distinct.has_members(origin) or bool(origin.options.get("one_way"))


def quick_changes(board: Board) -> None:
    """After Generate: another seed in one click, and sliders that show the graph as it is now."""
    origin, workspace = board.origin, board.workspace
    if origin is None or not workspace.names:
        return
    instance, clients = workspace.instance, len(workspace.names)
    links = instance.made_two_way.arc_count // 2
    one_way = 2 * links - instance.arc_count

    def slider(name: str, label: str, value: Any, span: tuple[Any, Any, Any], shown: str) -> None:
        least, most, step = span
        control = controls.acting(
            f"quick-{name}-{board.epoch}", value, partial(_change, board, origin, name)
        )
        st.slider(label, min(least, value), max(most, value), value, step, shown, **control)

    with controls.row("quick-changes"):
        if _is_random(origin):
            arguments = [board, origin, "seed", origin.seed + 1]
            key = f"another-seed-{board.epoch}"
            st.button(
                "Another seed", key, icon=":material/casino:", on_click=_change, args=arguments
            )
        if distinct.has_members(origin):
            # A generator only aims at a density, and cannot always come near.
            held = instance.arc_count if origin.family in _DIRECTED else 2 * links
            degree = origin.options.get("degree")
            if degree is None or abs(degree - held / clients) > 1:
                degree = round(2 * held / clients) / 2
            slider("degree", "Density", float(degree), (0.5, 10.0, 0.5), "%g")
        if workspace.disks and workspace.disks.precision:
            slider("precision", "λ", workspace.disks.precision, (0.1, 2.0, 0.1), "%g")
        if links and origin.family != DiskKind.RANGES:
            slider("one_way", "One-way", one_way, (0, links, 1), f"%d of {links}")


def _change(board: Board, origin: Origin, name: str, value: Any) -> None:
    workspace, options = board.workspace, dict(origin.options)
    if name != "seed" and options.pop(_DISTINCT, None) and origin.family not in _DIRECTED:
        options["one_way"] = 1 - workspace.instance.two_way_part.arc_count / max(
            1, workspace.instance.made_two_way.arc_count
        )
    if name == "one_way":
        share = 2 * value / workspace.instance.made_two_way.arc_count
        origin, was_unedited = replace(origin, options=options | {name: share}), board.is_unedited
        board.edit(workspace.with_arcs(with_one_way_links(workspace.instance, value)))
        if was_unedited:
            board.describe(f"{distinct.title(origin, workspace)}.", origin)
        return
    try:
        if name == "seed":
            show_member(board, replace(origin, seed=value))
        else:
            show_member(board, replace(origin, options=options | {name: value}))
    except InputError as error:
        board.problem = str(error)
