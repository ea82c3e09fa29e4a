"""The broadcasts and the proofs beside the graph."""

import re
from fractions import Fraction

import flint
from playwright.sync_api import expect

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
    app.says("Every client holds at least one broadcast's worth, so mixing leaves 4.")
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
    words = re.compile("Client 6 holds x₃, x₅.*cancels.*recovers x₆", re.DOTALL)
    expect(decoding).to_contain_text(words)
    in_view(decoding, app.page.locator(".canvas").get_by_role("button", name="Rename"))
    assert [part.bounding_box() for part in parts] == before


def test_lower_bounds_step_through_on_the_picture(app):
    app.button("Why not under 4").click()
    expect(app.page.locator(".steps tbody")).to_have_count(6)
    app.button("Next", exact=False).click()
    expect(app.page.locator(".legend")).to_contain_text("decodes")
    app.type_graph(PENTAGON)
    app.says("3L + 5 ≥ 10 + L, so L ≥ 5/2")
    expect(app.page.locator(".steps .name:not(:empty)")).to_have_text(list("1234567"))
    in_view(app.page.locator(".steps"), app.page.locator(".reason"))
    assert Seen(app).crossings() == 0
    app.card("fcc").click()
    app.says("½ + ½ + ½ + ½ + ½ = 5/2")
    assert_sums_serve_everyone(app, Fraction(5, 2))


def test_a_squashing_proof_is_a_picture(app):
    app.generate("Cycle", {"Clients": 21})
    app.says("21/2 broadcasts are enough")
    app.button("Why not under 21/2").click()
    app.says("This graph hides a pentagon")
    expect(app.page.locator(".st-key-figure-inset text")).to_have_text(list("ABCDE"))
    in_view(app.page.locator(".st-key-figure-inset"), app.page.locator(".steps"))
    assert len(app.canvas("Object.keys(canvas.paint.fills)")) == 21
    app.button("Present", exact=False).click()
    leave = app.button("Leave the presentation")
    expect(leave).to_be_visible()
    for step in range(1, 9):
        app.says(f"Step {step} of 8")
        reason = app.page.locator(".st-key-reason").bounding_box()
        assert reason["y"] + reason["height"] <= leave.bounding_box()["y"]
        if step < 8:
            app.button("Next").click()
