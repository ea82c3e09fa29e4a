"""What surrounds every page: the menu, the styles, the current graph and its background work."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("Explore", "Broadcast", "Guarantees", "Experiments", "Learn")
_ROUTED = "routed-by-app"


@cache
def asset(name: str) -> str:
    return (ROOT / "assets" / name).read_text(encoding="utf-8")


def page_path(name: str) -> Path:
    return ROOT / "pages" / f"{name}.py"


def navigation() -> None:
    # No icons: Streamlit would fetch a page's icon from Google, to use it as the favicon.
    menu = [st.Page(page_path(name), default=name == "Explore") for name in PAGES]
    st.session_state[_ROUTED] = True
    st.navigation(menu, position="top").run()


def split(left: int = 11, right: int = 9) -> list[DeltaGenerator]:
    """The column for the input and the column for its results. A tablet stacks them."""
    with st.container(key="split"):
        return st.columns([left, right], gap="medium")


@contextmanager
def page(title: str) -> Iterator[None]:
    """Wrap a page's body."""
    if not st.session_state.get(_ROUTED):
        # On a fresh server a direct URL skips app.py. Declaring the menu makes Streamlit use it.
        navigation()
        st.stop()
    from . import jobs

    jobs.begin_run()  # First, so that a worker starts while the rest is imported.
    from . import state

    if (destination := st.session_state.pop("go-to", title)) != title:
        st.switch_page(page_path(destination))
    logo = asset("logo.svg")
    st.set_page_config(f"{title} · Index Coding Explorer", page_icon=logo, layout="wide")
    st.logo(asset("wordmark.svg"), size="large")
    presenting = title == "Explore" and state.board().workspace.settings.presenting
    st.html(f"<style>{asset('app.css')}{asset('presenting.css') * presenting}</style>")
    yield
    state.write_address()
    jobs.end_run()
