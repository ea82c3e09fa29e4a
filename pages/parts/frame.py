"""What surrounds every page: the menu, the styles, the current graph and its background work."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("Explore", "Broadcast", "Guarantees", "Experiments", "Learn")
_WITH_STYLES = ("Broadcast", "Learn")
_ROUTED = "routed-by-app"


@cache
def asset(name: str) -> str:
    return (ROOT / "assets" / name).read_text(encoding="utf-8")


@st.cache_resource(show_spinner=False)
def component(name: str, html: str | None = None) -> Any:
    """The script assets/`name`.js, run in the page itself."""
    script = asset(f"{name}.js")
    return st.components.v2.component(
        f"indexcoding_{name}", html=html, js=script, isolate_styles=False
    )


def page_path(name: str) -> Path:
    return ROOT / "pages" / f"{name}.py"


def navigation() -> None:
    # No icons: Streamlit would fetch a page's icon from Google, to use it as the favicon.
    menu = [st.Page(page_path(name), default=name == "Explore") for name in PAGES]
    st.session_state[_ROUTED] = True
    st.navigation(menu, position="top").run()


def split(left: int = 11, right: int = 9, results_first: bool = False) -> list[DeltaGenerator]:
    """The column for the input and the column for its results. A tablet stacks them."""
    with st.container(key="split-reversed" if results_first else "split"):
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
    from . import presenter, state

    if (destination := st.session_state.pop("go-to", title)) != title:
        st.switch_page(page_path(destination))
    logo = asset("logo.svg")
    st.set_page_config(f"{title} · Index Coding Explorer", page_icon=logo, layout="wide")
    st.logo(asset("wordmark.svg"), size="large")
    presenting = state.board().workspace.settings.presenting
    own = asset(f"{title}.css") if title in _WITH_STYLES else ""
    st.html(f"<style>{asset('app.css')}{own}{asset('presenting.css') * presenting}</style>")
    yield
    presenter.controls(title, presenting)
    state.write_address()
    jobs.end_run()
