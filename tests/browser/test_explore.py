import math

from playwright.sync_api import expect

from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.formats.stored.workspace_file import write_link
from tests.reference import from_notation, naive_rate

FOUR = "(1|6),(2|1),(3|2,4),(4|1,5),(5|2,3),(6|3,5)"
PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"
CORNERS = [
    (350 + 150 * math.sin(k * math.tau / 5), 220 - 150 * math.cos(k * math.tau / 5))
    for k in range(5)
]


def test_first_screen_needs_no_scrolling(app):
    for part in (app.surface, app.card("combined"), app.notation, app.page.locator(".lead")):
        expect(part.first).to_be_in_viewport(ratio=0.99)
    expect(app.card("combined")).to_contain_text("optimal")
    expect(app.card("local")).not_to_contain_text("optimal")
    app.card("partial_clique").click()
    app.says("How partial clique reaches 9/2")
    expect(app.page.locator(".legend")).to_contain_text("× 1/2")


def test_the_lp_follows_the_card_explains_its_cells_and_is_in_the_link(app, new_app):
    app.button("The LP").click()
    app.says("Combined: the least t is 4.")
    for part in (app.surface, app.page.locator(".formula"), app.page.locator(".dual")):
        expect(part).to_be_in_viewport(ratio=0.99)
    first = app.page.locator(".program tbody tr").first.locator("[data-set]")
    app.card("fcc").click()
    expect(first).to_have_text(["1"] * 6, use_inner_text=True)
    app.card("local").click()
    expect(first).to_have_text([*"111110"], use_inner_text=True)
    first.last.hover()
    expect(app.page.locator(".says")).to_have_text("Client 1 holds x₆, so set F charges it 0.")
    assert app.canvas("[canvas.scene().lit, canvas.scene().groups.length]") == [[5, 0], 1]
    app.settle()
    new_app("/?" + app.page.url.partition("?")[2]).says("Local chromatic: the least t is 5.")
    app.menu("Save")
    assert "cover_6: rho_6 >= 1" in app.download("LP file").decode()


def test_a_definition_is_one_click_from_its_card_and_opens_its_example(app):
    app.button("What is Local chromatic?", exact=False).click()
    app.says("Shanmugam, Dimakis and Langberg")
    app.button("Open a small example").click()
    app.has_graph("(1|2),(2|3),(3|1)")
    app.says("How local chromatic reaches 2")


def test_every_view_takes_an_empty_graph(app):
    views = ("combined", "gic", "upper", "lower", "mais", "alpha", "colouring", "side_by_side")
    for shown in views:
        empty = Workspace((), (), ()).with_settings(shown=shown, program=True)
        app.open(f"/?g={write_link(empty)}").says("No clients, no broadcasts.")
        expect(app.button("Present", exact=False)).to_be_visible()  # the last thing to be drawn


def test_a_card_chosen_by_key_keeps_the_focus(app):
    card = app.card("local").locator(".card")
    card.press("Enter")
    app.says("How local chromatic reaches 5")
    expect(card).to_have_attribute("aria-pressed", "true")
    expect(card).to_be_focused()


def test_a_pentagon_drawn_with_the_mouse_then_parted(app):
    app.tool("Clear")
    for corner in CORNERS:
        app.page.mouse.click(*app.at(*corner))
    for k in range(4):
        app.page.mouse.click(*app.at(*CORNERS[k]))
        app.page.mouse.click(*app.at(*CORNERS[k + 1]))
    app.drag(app.at(*CORNERS[4]), app.at(*CORNERS[0]))
    app.has_graph(PENTAGON)
    app.has_rates("5/2")
    assert app.canvas("canvas.view.edges.length") == 5
    app.says("The four agree because every link is two-way")
    app.button("Make the rates differ").click()
    app.says("All 243 ways to direct these links were tried")
    app.settle()
    assert len(set(app.page.locator(".card .value").all_inner_texts())) > 1
    app.tool("Undo")
    app.has_rates("5/2")


def test_ten_fast_clicks_lose_no_edit_and_survive_a_reload(app):
    app.tool("Clear")
    left, top = app.at(60, 200)
    for k in range(10):
        app.page.mouse.click(left + 60 * k, top)
    app.has_rates("10")
    app.page.reload()
    app.has_rates("10")
    app.tool("Undo")
    app.has_rates("9")
    app.tool("Redo")
    app.has_rates("10")
    for _ in range(11):
        app.tool("Undo")
    app.has_graph(FOUR)


def test_results_are_hidden_until_they_match_the_picture(app):
    opacity = """(canvas.clear(), canvas.render(),
        getComputedStyle(document.querySelector('.st-key-results-main-rates')).opacity)"""
    assert app.canvas(opacity) == "0"
    app.says("No clients, no broadcasts.")


def test_editing_tools(app):
    app.type_graph("(1|2),(2|-),(3|-),(4|-)")
    app.has_rates("4")
    (x1, y1), (x2, y2) = app.client(1), app.client(2)
    app.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
    app.tool("Flip")
    app.has_graph("(1|-),(2|1),(3|-),(4|-)")
    app.tool("Delete")
    app.tool("One-way")
    app.drag(app.client(3), app.client(4))
    app.has_graph("(1|-),(2|-),(3|4),(4|-)")
    app.tool("Select")
    for number in (1, 2, 3):
        app.page.mouse.click(*app.client(number))
    app.tool("Clique")
    app.has_graph("(1|2,3),(2|1,3),(3|1,2,4),(4|-)")
    app.page.mouse.dblclick(*app.client(4))
    app.page.keyboard.type("Zoë\n")
    app.page.mouse.click(*app.client(1))
    app.tool("Delete")
    app.has_graph("(2|3),(3|2,Zoë),(Zoë|-)")
    app.drag(app.client(1), app.at(40, 40))
    assert math.dist(app.client(1), app.at(40, 40)) < 2
    app.tool("Tidy")
    app.page.wait_for_function("document.querySelector('[data-revision$=\"-0\"]')")
    app.has_rates("2")
    assert math.dist(app.client(1), app.at(40, 40)) > 20


def test_keyboard_alone(app):
    app.surface.focus()
    for key in ("x", "n", "n", "Space", "ArrowLeft", "Space"):
        app.page.keyboard.press(key)
    app.has_graph("(1|2),(2|1)")
    app.page.keyboard.press("Control+z")
    app.has_graph("(1|-),(2|-)")


def test_touch(new_app):
    app = new_app(has_touch=True)
    app.has_graph(FOUR)
    app.tool("Clear")
    for corner in CORNERS[:2] * 2:
        app.page.touchscreen.tap(*app.at(*corner))
    app.has_graph("(1|2),(2|1)")


def test_a_typing_error_keeps_the_last_good_graph(app):
    app.type_graph("(1|2),(2|1")
    app.says("character 11")
    app.has_rates("6", "5", "9/2", "4")
    expect(app.notation).to_have_value("(1|2),(2|1")
    app.type_graph("(1|2,3),(2|1)")
    app.has_graph("(1|2,3),(2|1),(3|-)")
    app.has_rates("2")


def test_each_family_generates_and_shows_its_rates(app):
    for family in ("Planar", "k-colourable", "Unit disks", "λ-precision disks"):
        app.generate(family)
        app.says(f"{family}: 12 clients")
        app.settle()
        rate = naive_rate(from_notation(app.notation.input_value()), "fcc")
        app.has_rates(str(round(rate)) if rate % 1 < 0.1 else f"{round(2 * rate)}/2")


def test_a_hard_graph_shows_brackets_and_never_blocks_an_edit(app):
    app.generate("Random, directed", {"Clients": 90, "Density: links per client": 60})
    expect(app.card("combined").locator(".bracket")).to_contain_text("narrowing")
    app.tool("Undo")
    app.has_rates("6", "5", "9/2", "4")
