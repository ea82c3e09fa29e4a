"""What if: a pinned baseline, the best links to add, and the links that can go."""

from collections.abc import Sequence

import streamlit as st

from indexcoding_core.base.number_text import count, short, span
from indexcoding_core.base.scheme_table import HEADLINE, SCHEMES
from indexcoding_core.drawing.paint import Paint, with_changes
from indexcoding_core.experiments.what_if import Link, Question, Ranking, rank_links

from .. import controls, text
from ..frame.state import Board
from ..work import jobs

_MOST_LISTED = 4


def marked(board: Board, paint: Paint | None) -> Paint | None:
    return paint if board.baseline is None else with_changes(paint, board.baseline, board.workspace)


def panel(board: Board) -> None:
    """The baseline's controls, and the ranking of single changes as it fills in."""
    workspace, settings = board.workspace, board.workspace.settings

    def pin(on: bool) -> None:
        board.baseline = board.workspace if on else None

    with controls.row():
        st.button(
            "Pin as the baseline", on_click=pin, args=[True], help="Cards then show their change"
        )
        if board.baseline:
            st.button("Unpin", on_click=pin, args=[False])
        two_way = st.checkbox(
            "Two-way links", workspace.instance.undirected and bool(workspace.arcs)
        )
    if len(workspace.names) < 2:
        text.plain("With two clients or more, this ranks the links to add or remove.")
        return
    scheme = settings.shown if settings.shown in SCHEMES else "combined"
    question = Question(
        workspace.instance, scheme, settings.integral and scheme in HEADLINE, two_way
    )
    progress = jobs.in_slices("what-if", rank_links, question)
    ranking = progress.result
    if progress.error:
        st.info(text.literal(progress.error))
    elif ranking is None or not ranking.settled:
        done, total = (ranking.done, ranking.total) if ranking else (0, len(workspace.names) ** 2)
        st.progress(
            done / total, f"Tried {done:,} of {total:,} changes" if done else "Trying each link…"
        )
    if ranking:
        _ranking(board, question, ranking)


def _none_found(ranking: Ranking, adding: bool) -> str:
    if adding:
        return "No single new link lowers it." if ranking.added else "No link is missing."
    return "Removing any link raises it." if ranking.removed else "There is no link to remove."


def _ranking(board: Board, question: Question, ranking: Ranking) -> None:
    names, title = board.workspace.names, SCHEMES[question.scheme].title
    if question.integral:
        title += " with whole messages"

    def apply(link: Link, adding: bool) -> None:
        if board.workspace.instance == question.instance:
            arcs, change = set(board.workspace.arcs), question.arcs_of(link)
            board.baseline = board.baseline or board.workspace
            board.edit(board.workspace.with_arcs(arcs | change if adding else arcs - change))

    def listed(links: Sequence[Link], adding: bool) -> None:
        for link in links[:_MOST_LISTED]:
            u, v = (names[end][:20] for end in link)
            words = f"Link {u} and {v}" if question.two_way else f"{u} caches {v}"
            if adding:
                words += f": rate {span(ranking.added[link].lower, ranking.added[link].upper)}"
            else:
                words = f"Unlink {u} and {v}" if question.two_way else f"{u} drops {v}"
            st.button(
                text.literal(words),
                f"what-if-{adding}-{link}",
                on_click=apply,
                args=[link, adding],
                width="stretch",
            )
        if len(links) > _MOST_LISTED:
            text.plain(f"and {len(links) - _MOST_LISTED:,} more")
        elif not links and ranking.settled and not ranking.undecided:
            text.plain(_none_found(ranking, adding))

    better, spare = st.columns(2)
    with better:
        st.markdown(f"**What to cache next.** {title} is {short(ranking.base.upper)} now.")
        listed(ranking.helpful, True)
    with spare:
        st.markdown("**What can go** at no cost, one at a time.")
        listed(ranking.free, False)
    if ranking.undecided:
        text.plain(f"{count(ranking.undecided, 'change')} could not be settled in the time.")
    if max(len(ranking.helpful), len(ranking.free)) > _MOST_LISTED:
        with st.popover("The whole ranking"):
            rows = [("add", link, ranking.added[link]) for link in ranking.helpful]
            rows += [("remove", link, ranking.removed[link]) for link in ranking.free]
            ends = ("Client", "Client") if question.two_way else ("Holder", "Message")
            text.table(
                ["Change", *ends, "Rate"],
                ((what, names[u], names[v], span(b.lower, b.upper)) for what, (u, v), b in rows),
            )
