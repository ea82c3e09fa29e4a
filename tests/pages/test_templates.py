"""Read as a browser reads them, the templates show names as typed and none of their own markup."""

from html.parser import HTMLParser

import networkx as nx
import pytest

import indexcoding_core as ic
from indexcoding_core.codes.demonstration import demonstrate
from indexcoding_core.drawing.arguments import argument
from indexcoding_core.drawing.lp_table import LpTable
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.gallery import GALLERY
from indexcoding_core.results import Gic
from pages.parts import text
from pages.parts.broadcast.stage import Stage
from pages.parts.results import proof_table
from pages.parts.results.broadcasts import written_out
from tests.pages.test_broadcasts import walked

NAME = '"><q>{{7}}&lt;'
DRAWING = Workspace.of(nx.relabel_nodes(GALLERY[0].build().graph(), {"1": NAME}))


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.words = set(), ""
        self.feed(str(markup))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.words += data


def stage():
    walk, contents = walked(DRAWING, "combined"), (b"message",) * 6
    played = demonstrate(walk.code, contents, (), time_limit=30)
    return Stage(walk, played, DRAWING.names, contents, 4, ())


def program():
    rate = ic.rate(DRAWING.instance.numbered_graph(), "combined")
    return text.render("program", table=LpTable(DRAWING.named_instance, rate))


def proof():
    steps = argument(DRAWING, ic.verdict(DRAWING.instance.numbered_graph()).floor, {})
    return proof_table.markup(steps, 1)


@pytest.mark.parametrize(
    "write",
    [
        lambda: written_out(walked(DRAWING, "combined"), DRAWING.names, False),
        lambda: stage().markup(),
        lambda: stage().shelf(),
        program,
        proof,
    ],
)
def test_names_stay_text_and_markup_stays_markup(write):
    page = Page(write())
    assert NAME in page.words and "q" not in page.tags
    assert "₂" in page.words and "<s" not in page.words


def test_a_set_unfolds_to_its_own_cover_and_its_paths():
    cycle = ic.Part((0, 1), 1, 1, gic=Gic(inner=(0,), arcs=((0, 1), (1, 0)), k=0))
    outer = ic.Part((0, 1, 2), 1, 2, parts=(cycle, ic.Part((2,), 1, 1)))
    words = " ".join(Page(text.macros().members([NAME, "b", "c"], outer)).words.split())
    assert words == (
        f"{NAME}, b, c {NAME}, b: weight 1, cost 1 Inner: {NAME}; k = 0 "
        f"Paths: {NAME} → b, b → {NAME} c: weight 1, cost 1"
    )
