"""What the pages' controls have in common."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from indexcoding_core.errors import InputError

from . import text
from .assets import component


def acting(name: str, shown: object, act: Callable[[Any], None]) -> dict[str, Any]:
    """The key and callback of a control that shows `shown`, and calls `act` once for a new value.

    When `shown` changes it is another control, so no code needs to write into its state. Streamlit
    keeps the old one's callback, though, and takes a late copy of its value for a change.
    """
    key, last = f"{name}-{shown}", shown

    def changed() -> None:
        nonlocal last
        if st.session_state[key] != last:
            last = st.session_state[key]
            act(last)

    return {"key": key, "on_change": changed}


def typed(key: str, act: Callable[[dict[str, Any]], None]) -> Callable[[], None]:
    """The callback for a component's `typed` state. Its time tells a new value from a late copy."""

    def changed() -> None:
        value = st.session_state[key]["typed"]
        if value and value["at"] > st.session_state.get("last-typed", 0):
            st.session_state["last-typed"] = value["at"]
            act(value)

    return changed


def buttons(key: str, **actions: Callable[[str], None]) -> None:
    """A click on a `<button name=… value=…>` of a template calls that action with the value."""
    key = f"hidden-{key}"

    def clicked() -> None:
        if click := st.session_state[key]["click"]:
            actions[click["name"]](click["value"])

    component("buttons")(key=key, data=list(actions), on_click_change=clicked)


def row(key: str | None = None, wrap: bool = True) -> DeltaGenerator:
    """A line of controls and words."""
    return st.container(
        key=key, horizontal=True, vertical_alignment="center", gap="xsmall", wrap=wrap
    )


def choice(label: str, titles: Mapping[Any, str], chosen: str = "", **more: Any) -> Any:
    """A drop-down list of the keys of `titles`. It starts at `chosen`, or else at the first."""
    place = list(titles).index(chosen) if chosen in titles else 0
    return st.selectbox(label, titles, place, titles.__getitem__, **more)


def tabs(label: str, titles: Collection[str], key: str) -> str:
    """A row of choices, of which the first is the default. It outlasts a page switch."""
    return st.segmented_control(
        label,
        titles,
        default=next(iter(titles)),
        required=True,
        key=key,
        label_visibility="collapsed",
        persist_state="session",
    )


@contextmanager
def refusable(form: str) -> Iterator[None]:
    """A callback cannot draw, so its bad input is kept for `show_refusal`, until the next try."""
    st.session_state.pop(f"refusal-{form}", None)
    try:
        yield
    except InputError as error:
        st.session_state[f"refusal-{form}"] = str(error)


def show_refusal(form: str) -> None:
    if refusal := st.session_state.get(f"refusal-{form}"):
        text.error(refusal)
