"""A page that is waiting for results polls. A poll must never act as the user."""

from itertools import count

import pytest
from playwright.sync_api import expect

import indexcoding_core as ic
from tests.reference import from_notation

_KEEP_TIMERS = """
const start = window.setTimeout;
window.setTimeout = (tick, ...rest) => {
  if (tick.name === "poll") window.poll = tick;
  return start(tick, ...rest);
};
// As on a busy machine: the server gets ahead, and the browser hears none of it.
window.stall = () => { for (const end = Date.now() + 700; Date.now() < end; ); };
"""
_CLIENTS = count(89, -1)  # Sessions share finished results, so each test needs a graph of its own.


@pytest.fixture
def polling(new_app):
    """A graph too hard to finish during the test, with the page's poll in `window.poll`."""
    app = new_app()
    app.page.add_init_script(_KEEP_TIMERS)
    app.open().has_rates("6", "5", "9/2", "4")
    app.generate("Random, directed", {"Clients": next(_CLIENTS), "Density: links per client": 60})
    expect(app.card("combined").locator(".bracket")).to_contain_text("narrowing")
    app.page.wait_for_function("'poll' in window")
    return app


def after_a_whole_run(app):
    """Messages are served in order, so this one's effect shows that the earlier ones are done."""
    app.menu("Family")
    app.says("Draw inside")
    app.settle()


def test_a_poll_just_after_a_click_does_not_repeat_it(polling):
    polling.button("Another seed", exact=False).evaluate("b => { b.click(); poll(); stall(); }")
    after_a_whole_run(polling)
    expect(polling.page.locator(".st-key-results-main-caption")).to_contain_text("seed 1.")


def test_a_poll_just_after_next_does_not_skip_a_step(polling):
    polling.button("Why not under", exact=False).click()
    polling.says("Step 1 of")
    polling.button("Next").evaluate("b => { b.click(); poll(); stall(); }")
    after_a_whole_run(polling)
    polling.says("Step 2 of")


def test_a_late_poll_does_not_bring_back_a_sliders_old_value(polling):
    polling.menu("Generate")
    share = polling.page.get_by_role("spinbutton", name="Share of one-way links")
    share.fill("0.1")
    share.press("Enter")
    polling.settle()
    polling.button("Next seed").evaluate(
        """async b => {
          b.click();
          await new Promise(sent => setTimeout(sent));
          stall();
          for (let i = 0; i < 20; i++) poll();  // so that one waits beside a whole run
        }"""
    )
    polling.says("seed 1.")
    expect(polling.button("Next seed")).to_be_hidden()
    after_a_whole_run(polling)
    graph = from_notation(polling.notation.input_value())
    options = {"degree": 60, "seed": 1, "one_way": 0.1}
    assert set(graph.edges) == set(ic.generate("random", len(graph), **options).edges)
    one_way = sum(not graph.has_edge(v, u) for u, v in graph.edges)
    expect(polling.page.get_by_role("slider", name="One-way")).to_have_value(str(one_way))


def test_results_wait_behind_the_open_dialog_and_leave_its_text_alone(polling, new_app):
    polling.button("Open", exact=False).first.click()
    pasted = polling.page.get_by_role("textbox", name="Or paste it")
    pasted.fill("(1|2),(2|1)")
    same_graph = new_app("/?" + polling.page.url.partition("?")[2])
    expect(same_graph.card("combined")).to_contain_text("not settled")
    expect(pasted).to_be_focused()
    pasted.blur()
    polling.says("2 clients, 2 arcs")
    pasted.fill("(1|2)")
    # Like a tap, this leaves the box and closes the dialog in one message.
    polling.button("Close").evaluate("b => { b.focus(); b.click(); }")
    expect(polling.card("combined")).to_contain_text("not settled")
    expect(pasted).to_be_hidden()


def test_results_that_arrive_leave_half_typed_text_alone(polling):
    polling.notation.fill("(1|2),(2|")
    polling.notation.blur()
    expect(polling.card("combined")).not_to_contain_text("narrowing")
    polling.settle()
    expect(polling.notation).to_have_value("(1|2),(2|")


def test_a_late_poll_from_the_last_page_leaves_the_next_one_whole(polling):
    polling.page.get_by_role("link", name="Guarantees").evaluate(
        """async link => {
          link.click();
          await new Promise(sent => setTimeout(sent));
          for (let i = 0; i < 4; i++) { stall(); poll(); }
        }"""
    )
    polling.says("never far from best")
    after_a_whole_run(polling)
    assert polling.path.startswith("/Guarantees")
