"""Nothing in the picture is hidden, and what explains it is in view."""

import math
import re

import pytest
from playwright.sync_api import expect

import indexcoding_core as ic
from tests.browser.driver import HEADLINE
from tests.browser.measures import Seen

PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"


def in_view(*parts):
    for part in parts:
        expect(part.first).to_be_in_viewport(ratio=0.99)


def test_side_by_side_is_in_the_link_and_exports_as_one_figure(app, new_app):
    app.button("Side by side").click()
    app.says("Saves ½ on partial clique")
    app.settle()
    app.menu("Save")
    assert app.download("SVG").decode().count(">6</text>") == 4
    app.page.keyboard.press("Escape")
    app.menu("Family")
    app.button("Present", exact=False).click()
    expect(app.notation).to_be_hidden()
    app.settle()
    projector = new_app("/?" + app.page.url.partition("?")[2])
    figures = projector.page.locator(".side-by-side .cell")
    expect(figures).to_have_count(3)  # FCC and local have one cover
    expect(figures.locator("b")).to_have_text([re.compile(f": {r}$") for r in (6, 5, "9/2", 4)])
    in_view(figures, figures.last, projector.page.get_by_text("Any sets", exact=True))
    small = figures.last.bounding_box()["width"]
    figures.last.click()
    assert figures.last.bounding_box()["width"] > 2 * small
    app.button("Leave the presentation").click()
    app.type_graph(PENTAGON)
    expect(app.page.get_by_text("The four agree")).to_have_count(1)
    in_view(app.button("Make the rates differ"))


@pytest.mark.parametrize("family", ["Planar", "k-colourable", "Unit disks", "λ-precision disks"])
def test_generated_graphs_hide_nothing(app, family):
    for clients, seeds in ((30, 4), (12, 2)):
        app.generate(family, {"Clients": clients, "Seed": 0})
        for seed in range(seeds):
            if seed:
                app.button("Another seed", exact=False).click()
            app.says(f"{family}: {clients} clients, seed {seed}.")
            expect(app.page.locator(".sum").first).to_be_visible()
            app.settle()
            seen = Seen(app)
            assert seen.radius >= 12 and seen.share_of_screen() >= 0.2
            assert seen.touching() == seen.covered_by_tags() == 0 < len(seen.tags)
            assert seen.share_of_links_hidden() == 0
            assert family != "Planar" or seen.crossings() == 0
            in_view(app.surface, app.page.locator(".arithmetic"), app.button("Another", False))
    if family == "k-colourable":
        planted = ic.generate("k-colorable", 12, seed=1).nodes(data="color")
        expected = [[str(v) for v, color in planted if color == k] for k in range(3)]
        assert app.canvas("canvas.drawing.claim.classes") == expected
    app.page.get_by_role("slider", name="One-way").press("End")
    expect(app.page.get_by_text("every link is two-way")).to_be_hidden()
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
