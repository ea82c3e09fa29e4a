"""Still pictures on a page, in the theme's own colours."""

from markupsafe import Markup

from indexcoding_core.drawing.pictures import Picture
from indexcoding_core.formats.exports.pictures import svg_of

from .assets import component


def inline(picture: Picture) -> Markup:
    return Markup(svg_of(picture, ink="currentColor", paper="var(--st-background-color)"))


def show(markup: Markup, key: str) -> None:
    component("figure")(key=f"figure-{key}", data=str(markup))
