"""What a user waits for: the command, the server's start, and a click in a real browser."""

import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
from playwright.sync_api import sync_playwright

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import HEADLINE
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.formats.stored.workspace_file import write_link
from tests.browser.driver import App, launch, serving

from .rows import SEEDS, Row, require, seconds, timed

# From the release of the button until the four numbers of the new graph are visible.
_STOPWATCH = """() => { window.update = new Promise((done) => addEventListener("pointerup", () => {
  const start = performance.now();
  const look = () => {
    const panel = document.querySelector(".st-key-results-main-rates");
    const cards = [...panel.querySelectorAll(".card:not(.bracket) .value")];
    const visible = getComputedStyle(panel).opacity === "1" && cards.length === 4;
    if (visible) done([performance.now() - start, cards.map((card) => card.textContent)]);
    else requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
}, { once: true, capture: true })); }"""


def responsiveness() -> Iterator[Row]:
    command = [sys.executable, "-m", "indexcoding_core.cli", "--help"]
    times = [timed(partial(subprocess.check_output, command))[1] for _ in range(5)]
    yield Row("`indexcoding --help`", seconds(times), "0.5 s", statistics.median(times) <= 0.5)
    with sync_playwright() as playwright:
        browser, starts, clicks = launch(playwright), [], list[float]()
        for seed in SEEDS:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            start = time.perf_counter()
            with serving() as (url, _):
                app = App(page, url).open()
                page.wait_for_function(
                    "document.querySelectorAll('.card:not(.bracket)').length == 4"
                )
                starts.append(time.perf_counter() - start)
                time.sleep(10)  # The other workers are still starting.
                clicks += _clicks(app, seed)
            page.close()
    yield Row(
        "start of the server to the first rates on screen",
        seconds(starts),
        "6 s",
        statistics.median(starts) <= 6,
    )
    met = statistics.median(clicks) <= 0.25
    yield Row("click to four updated numbers, 12 clients", seconds(clicks), "median 0.25 s", met)


def _clicks(app: Any, seed: int) -> Iterator[float]:
    graph = ic.generate("random", 12, seed=seed)
    app.open(f"/?g={write_link(Workspace.of(graph))}").settle()
    for u, v in sorted(nx.non_edges(graph.to_undirected()))[::3][:8]:
        graph.add_edges_from([(u, v), (v, u)])
        app.page.mouse.click(*app.client(u))
        app.page.evaluate(_STOPWATCH)
        app.page.mouse.click(*app.client(v))
        milliseconds, shown = app.page.evaluate("window.update")
        require(
            shown == [str(ic.rate(graph, name).value) for name in HEADLINE], "the rates on screen"
        )
        yield milliseconds / 1000
        time.sleep(0.7)
