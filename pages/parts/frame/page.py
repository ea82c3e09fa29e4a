"""A page is a frame that is drawn once, round a body that follows the graph."""

import time
from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .. import downloads, popovers
from ..assets import asset, component, styles
from ..work import jobs
from . import address, navigation, presenter


class Page:
    """Draws the title, the styles and the links to the other pages."""

    def __init__(self, title: str) -> None:
        self._title = title
        navigation.arrive(title)
        address.read_on_arrival()
        st.set_page_config(f"{title} · Index Coding Explorer", asset("logo.svg"), "wide")
        st.logo(asset("wordmark.svg"), size="large")
        look = asset("presenting.css") if presenter.is_presenting() else ""
        st.html(f"<style>{styles(title)}{look}</style>")
        with st.container(key="hidden-keys"):
            component("keys")(key="keys")
        self._drawn_for = _what_the_frame_shows()

    def run(self, body: Callable[[], None]) -> None:
        """Draw `body`. Its controls, the canvas among them, run it again and nothing else."""

        def follow_the_graph() -> None:
            if _what_the_frame_shows() != self._drawn_for:
                st.rerun()
            jobs.begin_run()
            body()
            with st.container(key="after-the-body"):
                presenter.controls(self._title)
                address.write(self._title)
                downloads.hand_over()
                if (pause := jobs.end_run()) is not None:
                    wait = {"seconds": pause, "from": time.monotonic()}
                    component("timer")(key="hidden-timer", data=wait, on_tick_change=lambda: None)

        # Streamlit knows a fragment by its function's name and its place. With one name for all,
        # a late message from the last page would run this page's body, and break the page.
        follow_the_graph.__qualname__ = self._title
        st.fragment(follow_the_graph)()


def _what_the_frame_shows() -> tuple[object, ...]:
    destination = st.session_state.get(navigation.DESTINATION)
    return presenter.is_presenting(), popovers.closings(), destination


def split(left: int = 11, right: int = 9, results_first: bool = False) -> list[DeltaGenerator]:
    """The column for the input and the column for its results. A tablet stacks them."""
    with st.container(key="split-reversed" if results_first else "split"):
        return st.columns([left, right], gap="medium")
