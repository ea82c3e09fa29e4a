"""Still pictures on a page, in the theme's own colours."""

from indexcoding_core.drawing.pictures import Picture
from indexcoding_core.formats.exports.pictures import svg_of

from .frame import component
from .text import Html


def inline(picture: Picture) -> Html:
    return Html(svg_of(picture, ink="currentColor", paper="var(--st-background-color)"))


def show(markup: Html, key: str) -> None:
    component("figure", '<div class="figure"></div>')(key=f"figure-{key}", data=str(markup))
