"""The Examples menu: small pictures with their rates, in a few groups."""

from collections.abc import Callable

import streamlit as st

from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.gallery import GROUPS, previews

from .. import controls, figure, popovers, text
from ..work import jobs
from ..work.pool import QUICK


def menu(take: Callable[[Workspace, str], None]) -> None:
    """`take` is given the chosen graph and its caption."""
    groups, choices = {}, {}
    for group, examples in GROUPS.items():
        found = jobs.request(f"examples-{group}", previews, group, stages=[QUICK], patience=0.1)
        groups[group] = list(zip(examples, found.result or (), strict=False)), found.finished
        for example, preview in groups[group][0]:
            choices[example.title] = preview.workspace, example.caption

    def show(title: str) -> None:
        take(*choices[title])
        popovers.close()

    with st.container(key="examples"):
        jobs.show_errors("examples")
        controls.buttons(f"examples-{popovers.closings()}", example=show)
        figure.show(text.render("examples", groups=groups, svg=figure.inline), "examples")
