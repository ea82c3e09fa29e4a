"""Nothing in the picture is hidden, and what explains it is in view."""

import math
import re
from fractions import Fraction

import flint
import pytest
from playwright.sync_api import expect

import indexcoding_core as ic
from tests.browser.driver import HEADLINE
from tests.browser.measures import Seen
from tests.reference import from_notation

PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"


def in_view(*parts):
    for part in parts:
        expect(part.first).to_be_in_viewport(ratio=0.99)


def assert_sums_serve_everyone(app, rate):
    """Reads the XORs off the screen, and tests them by rank."""
    graph, rows = from_notation(app.notation.input_value()), []
    for text in app.page.locator(".sum").all_inner_texts():
        plain = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
        terms = re.findall(r"x(\d+)([ab]?)", plain)
        halves = "ab" if not terms[0][1] else "-"
        rows += ({(int(v), half or turn) for v, half in terms} for turn in halves)
    assert Fraction(len(rows), 2) == rate

    def rank(clients):
        columns = [(v, half) for v in clients for half in "ab"] or [None]
        return flint.nmod_mat([[int(c in row) for c in columns] for row in rows], 2).rank()

    for client in graph:
        noise = set(graph) - set(graph[client]) - {client}
        assert rank(noise | {client}) == rank(noise) + 2


def test_each_card_shows_broadcasts_that_work_and_their_arithmetic(app):
    app.says("The sets take 2 + 1 + 1 + 1 = 5.")
    app.says("Every client already holds one broadcast's worth; mixing saves it: 4.")
    for scheme, rate in zip(HEADLINE, ("6", "5", "9/2", "4"), strict=True):
        app.card(scheme).click()
        app.says(re.compile(f"How .* reaches {rate}"))
        in_view(app.page.locator(".sums"), app.page.locator(".arithmetic"))
        assert_sums_serve_everyone(app, Fraction(rate))
    first = app.page.locator(".sum").first
    first.hover()
    named = re.findall("x(.)", first.inner_text())
    assert app.canvas("canvas.scene().lit") == ["₁₂₃₄₅₆".index(digit) for digit in named]

    parts = (app.surface, app.card("fcc"), app.notation, app.page.get_by_text("What if?"))
    before = [part.bounding_box() for part in parts]
    expect(app.page.locator(".canvas").get_by_role("button", name="Rename")).to_be_hidden()
    app.page.mouse.click(*app.client(6))
    decoding = app.page.locator("[data-decoding]:visible")
    expect(decoding).to_contain_text(re.compile("Client 6 holds x₃, x₅.*cancels.*recovers x₆"))
    in_view(decoding, app.page.locator(".canvas").get_by_role("button", name="Rename"))
    assert [part.bounding_box() for part in parts] == before


def test_lower_bounds_step_through_on_the_picture(app):
    app.button("Why not under 4").click()
    expect(app.page.locator(".steps li")).to_have_count(6)
    app.button("Next", exact=False).click()
    expect(app.page.locator(".legend")).to_contain_text("decoded now")
    app.type_graph(PENTAGON)
    app.says("at most 3L + 5 and at least 10 + L")
    expect(app.page.locator(".steps li")).to_have_count(4)
    in_view(app.page.locator(".steps"))
    assert Seen(app).crossings() == 0
    app.card("fcc").click()
    app.says("½ + ½ + ½ + ½ + ½ = 5/2")
    assert_sums_serve_everyone(app, Fraction(5, 2))


def test_a_squashing_proof_is_a_picture(app):
    app.generate("Cycle", {"Clients": 21})
    app.says("21/2 broadcasts are enough")
    app.button("Why not under 21/2").click()
    app.says("This graph hides a pentagon")
    expect(app.page.locator(".inset text")).to_have_text(list("ABCDE"))
    in_view(app.page.locator(".inset"), app.page.locator(".steps"))
    assert len(app.canvas("Object.keys(canvas.paint.fills)")) == 21


def test_side_by_side_is_in_the_link_and_exports_as_one_figure(app, new_app):
    app.button("Side by side").click()
    app.says("Saves ½ on partial clique")
    app.settle()
    app.menu("Save")
    assert app.download("SVG").decode().count(">6</text>") == 4
    app.page.keyboard.press("Escape")
    app.menu("Settings")
    app.button("Present", exact=False).click()
    expect(app.notation).to_be_hidden()
    app.settle()
    projector = new_app("/?" + app.page.url.partition("?")[2])
    figures = projector.page.locator(".side-by-side figure")
    expect(figures.locator("h2")).to_have_text([re.compile(f": {r}$") for r in (6, 5, "9/2", 4)])
    in_view(figures, figures.last)
    app.button("Leave the presentation").click()
    app.type_graph(PENTAGON)
    expect(app.page.get_by_text("The four agree")).to_have_count(1)
    in_view(app.button("Make links one-way"))


@pytest.mark.parametrize(
    ("family", "hidden"),
    [("Planar", 0), ("k-colourable", 1 / 20), ("Unit disks", 0.1), ("λ-precision disks", 0.1)],
)
def test_generated_graphs_hide_nothing(app, family, hidden):
    for clients, seeds in ((30, 4), (12, 2)):
        app.generate(family, {"Clients": clients})
        for seed in range(seeds):
            if seed:
                app.button("Another seed", exact=False).click()
            app.says(f"{family}: {clients} clients, seed {seed}.")
            expect(app.page.locator(".sum").first).to_be_visible()
            app.settle()
            seen = Seen(app)
            assert seen.radius >= 12 and seen.share_of_screen() >= 0.2
            assert seen.touching() == seen.covered_by_tags() == 0 < len(seen.tags)
            assert seen.share_of_links_hidden() <= hidden
            assert family != "Planar" or seen.crossings() == 0
            in_view(app.surface, app.page.locator(".arithmetic"), app.button("Another", False))
    if family == "k-colourable":
        planted = ic.generate("k-colorable", 12, seed=1).nodes(data="color")
        expected = [[str(v) for v, color in planted if color == k] for k in range(3)]
        assert app.canvas("canvas.drawing.claim.classes") == expected
    app.page.get_by_role("slider", name="One-way").press("End")
    app.page.wait_for_function("!document.querySelector('.st-key-equal')")
    app.settle()
    seen = Seen(app)
    assert not any(seen.graph.has_edge(v, u) for u, v in seen.graph.edges)
    assert seen.covered_by_tags() == 0


def test_a_small_typed_edit_keeps_the_view_and_rename_waits_for_an_input_method(app):
    app.tool("−")
    app.drag(app.at(20, 20), app.at(50, 45))
    before = [app.client(number) for number in range(1, 7)]
    app.type_graph(app.notation.input_value() + ",(7|1)")
    app.has_rates("7", "6", "11/2", "5")
    assert all(math.dist(app.client(k + 1), spot) < 0.5 for k, spot in enumerate(before))
    app.page.mouse.dblclick(*app.client(7))
    box = app.page.locator(".rename")
    box.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    expect(box).to_be_focused()
    box.press("Enter")
    expect(box).to_be_hidden()


def test_a_phone_shows_the_canvas_and_the_four_rates(new_app):
    app = new_app(size=(390, 844), has_touch=True)
    app.has_rates("6", "5", "9/2", "4")
    in_view(app.surface, *map(app.card, HEADLINE))
    stage, tools = app.surface.bounding_box(), app.page.locator(".toolbar").bounding_box()
    assert stage["height"] >= 340 and tools["y"] + tools["height"] <= stage["y"] + 0.5
