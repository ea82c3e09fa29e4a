"""Where graphs come from: the gallery, the generators and the notation box."""

from typing import Any

import streamlit as st

from indexcoding_core.base.limits import MOST_CLIENTS
from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.errors import InputError
from indexcoding_core.families.generate import FAMILIES, Family, generate
from indexcoding_core.formats.readers.notation import NotationError, write_notation
from indexcoding_core.formats.readers.printed_notation import read_printed_notation
from indexcoding_core.gallery import GALLERY, Example

from . import text
from .state import Board

_MOST_TYPED_ARCS = 12_000


def gallery(board: Board) -> None:
    def show(example: Example) -> None:
        board.replace(example.build(), f"{example.title}. {example.why}")
        st.session_state["gallery"] = False

    with st.popover(
        "Examples", icon=":material/collections_bookmark:", key="gallery", on_change="rerun"
    ) as menu:
        for example in GALLERY if menu.open else ():
            label = f"**{example.title}.** {example.why}"
            st.button(label, type="tertiary", on_click=show, args=[example])


def generator(board: Board) -> None:
    """The Generate menu: a family, its options and a seed."""
    menu = st.popover("Generate", icon=":material/casino:", key="generator", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=430):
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
    "ground": ("Size of the ground set", 1, 200, 1),
    "subset": ("Size of the subsets", 1, 200, 1),
    "order": ("Order: the colours needed", 1, 12, 1),
    "steps": ("Steps round the circle", None, None, ""),
    "one_way": ("Share of one-way links", 0.0, 1.0, 0.1),
}


def _option_keys(family: Family, prefix: str) -> dict[str, tuple[str, Any]]:
    offered = {**family.options, "one_way": 0.0}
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


def chosen_options(family: Family, prefix: str) -> dict[str, Any]:
    """Read in a button's callback, since a value typed just before the click arrives with it."""
    keys = _option_keys(family, prefix)
    return {name: st.session_state.get(key, usual) for name, (key, usual) in keys.items()}


def _generate(board: Board, family: Family, advance: int) -> None:
    options = chosen_options(family, "generate")
    seed = st.session_state["seed"] = st.session_state["seed"] + advance
    try:
        workspace = Workspace.of(generate(family.id, seed=seed, **options))
    except InputError as error:
        st.session_state["generator-problem"] = str(error)
        return
    board.replace(
        workspace, f"{family.title}: {count(len(workspace.names), 'client')}, seed {seed}."
    )
    st.session_state["generator"] = False


def notation_box(board: Board) -> None:
    """The text follows the picture, except while it holds a typing error."""
    workspace, key = board.workspace, f"notation-{board.id}"
    if len(workspace.arcs) > _MOST_TYPED_ARCS:
        return
    shown = workspace.names, workspace.arcs, board.epoch
    if key not in st.session_state or st.session_state.get(f"{key}-of") != shown:
        st.session_state[key] = write_notation(workspace.named_instance)
        st.session_state[f"{key}-of"], st.session_state[f"{key}-error"] = shown, None
    # A form, not on_change: during fast edits the browser echoes old text as if it were typed.
    with (
        st.form(f"form-{key}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", wrap=False),
    ):
        label = "As text: (1|2,3) means that client 1 holds messages 2 and 3"
        st.text_input(label, st.session_state[key], key=key, autocomplete="off")
        st.form_submit_button("Apply", on_click=_typed, args=[board, key])
    if error := st.session_state[f"{key}-error"]:
        if isinstance(error, NotationError):
            st.code(error.pointer, language=None)
        text.error(f"{error} The picture still shows the last good graph.")


def _typed(board: Board, key: str) -> None:
    try:
        reading = read_printed_notation(st.session_state[key])
    except InputError as error:
        st.session_state[f"{key}-error"] = error
        return
    remarks = f"As typed: {'; '.join(reading.remarks)}." if reading.remarks else ""
    board.replace(board.workspace.retyped(reading.graph()), remarks)
