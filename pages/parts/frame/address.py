"""The address bar, which holds the graph. The browser's Back and Forward bring earlier ones."""

import json
import secrets
from functools import lru_cache
from urllib.parse import urljoin

import streamlit as st

from indexcoding_core.drawing.lecture import NO_GRAPHS, Lecture
from indexcoding_core.errors import InputError
from indexcoding_core.formats.stored.workspace_file import (
    link_document,
    read_lecture,
    read_workspace,
    write_link,
)

from ..assets import component
from . import state

_GRAPH = "g"


def read_on_arrival() -> None:
    if "address" not in st.session_state:
        _read(secrets.token_hex(4), st.query_params.to_dict())


def of_learn() -> dict[str, str]:
    """What the address holds beside the graph, on the Learn page. It may be changed in place."""
    values: dict[str, str] = st.session_state["address"]
    return values


def of_exercise(link: str) -> str:
    return urljoin(st.context.url or "", f"Learn?exercise={link}")


def holds_everything() -> bool:
    return _link(state.board().lecture) is not None


def _longest_link() -> str | None:
    return _link(state.board().lecture) or _link(NO_GRAPHS)


def _link(lecture: Lecture) -> str | None:
    """Of the current graph. Each session keeps its latest, which a run asks for several times."""
    write = st.session_state.setdefault("links", lru_cache(maxsize=2)(write_link))
    link: str | None = write(state.board().workspace, lecture)
    return link


def write(page: str) -> None:
    values = dict(of_learn()) if page == "Learn" else {}
    # An exercise that was set is handed in as its link, which needs no other graph.
    if set(values) != {"exercise"} and (link := _longest_link()):
        values[_GRAPH] = link
    # Not st.query_params, whose every write adds a step to the browser's history, even the first.
    with st.container(key="hidden-address"):
        component("address")(
            key="address-bar",
            data={"page": page, "values": values, "visit": st.session_state["visit"]},
            on_visit_change=lambda: _read(*json.loads(st.session_state["address-bar"]["visit"])),
        )


def _read(visit: str, values: dict[str, str]) -> None:
    if visit == st.session_state.get("visit"):
        return
    st.session_state["visit"] = visit
    board, link = state.board(), values.pop(_GRAPH, None)
    # Mail and course sites add values of their own to a link.
    st.session_state["address"] = {k: values[k] for k in ("lesson", "exercise") if k in values}
    if not link or link == _longest_link():
        return
    try:
        document = link_document(link)
        workspace, lecture = read_workspace(document), read_lecture(document)
    except InputError as error:
        board.problem = f"{error} The graph below is not from that link."
        return
    # A list that has outgrown the link is in none of the addresses, and must not be lost to Back.
    if lecture.graphs or holds_everything():
        board.change_lecture(lecture)
    board.revisit(workspace)
