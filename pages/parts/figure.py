"""Still pictures on a page, in the theme's own colours."""

from typing import Any

import streamlit as st

from indexcoding_core.drawing.pictures import Picture
from indexcoding_core.formats.exports.pictures import svg_of

from .frame import asset
from .text import Html


@st.cache_resource(show_spinner=False)
def _component() -> Any:
    return st.components.v2.component(
        "indexcoding_figure",
        html='<div class="figure"></div>',
        js=asset("figure.js"),
        isolate_styles=False,
    )


def inline(picture: Picture) -> Html:
    return Html(svg_of(picture, ink="currentColor", paper="var(--st-background-color)"))


def show(markup: Html, key: str) -> None:
    _component()(key=f"figure-{key}", data=str(markup))
