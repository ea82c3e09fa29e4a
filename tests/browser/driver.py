"""A real server on loopback, and a real browser driving it as a user would."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from indexcoding_core.families.generate import FAMILIES

ROOT = Path(__file__).resolve().parents[2]
HEADLINE = ("fcc", "local", "partial_clique", "combined")
IDLE = "[data-testid=stApp][data-test-script-state=notRunning]"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

PATIENCE = int(os.environ.get("INDEXCODING_PATIENCE_MS", 90_000))
expect.set_options(timeout=PATIENCE)


def browser_path():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("INDEXCODING_BROWSER") or next(
        filter(None, map(shutil.which, names)), None
    )


def launch(playwright):
    return playwright.chromium.launch(executable_path=browser_path(), args=QUIET)


@contextmanager
def serving(command=None, cwd=ROOT, log=subprocess.DEVNULL, port=0):
    """Yields the server's address and its process."""
    if not port:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
    command = command or [sys.executable, "-m", "streamlit", "run", "app.py"]
    options = [f"--server.port={port}", "--server.headless=true"]
    server = subprocess.Popen([*command, *options], cwd=cwd, stdout=log, stderr=log)
    url = f"http://localhost:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(1200):
            try:
                direct.open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                assert server.poll() is None, "the server did not start"
                time.sleep(0.05)
        yield url, server
    finally:
        server.kill()
        server.wait()


class App:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.surface = page.locator(".surface")
        self.notation = page.locator("[class*=st-key-notation] input")
        page.set_default_timeout(PATIENCE)

    def open(self, path=""):
        self.page.goto(self.url + path)
        return self

    @property
    def path(self):
        """What follows the server's own part of the address."""
        return self.page.evaluate("location.pathname + location.search")

    def go_to(self, name):
        """Until the new page's first run ends, the old page's buttons can still be found."""
        self.page.get_by_role("link", name=name).first.click()
        expect(self.page).to_have_title(f"{name} · Index Coding Explorer")
        expect(self.page.locator(IDLE)).to_be_attached()

    def button(self, name, exact=True):
        return self.page.get_by_role("button", name=name, exact=exact)

    def menu(self, name):
        self.page.get_by_test_id("stPopoverButton").filter(has_text=name).click()

    def pick(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("combobox", name=label).fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def generate(self, family, options=None):
        self.menu("Generate")
        self.pick("Family", family)
        name = next(row.id for row in FAMILIES.values() if row.title == family)
        expect(self.page.locator(f".st-key-options-{name}")).to_be_visible()
        self.settle()
        for label, value in (options or {}).items():
            self.page.get_by_role("spinbutton", name=label).fill(str(value))
        self.button("Generate graph").click()
        expect(self.button("Generate graph")).to_be_hidden()

    def download(self, name):
        others = self.page.locator("details:not([open])").get_by_text("Other formats")
        expect(self.button(name).or_(others).first).to_be_visible()
        if not self.button(name).is_visible():
            others.click()
        with self.page.expect_download() as started:
            self.button(name).click()
        return Path(started.value.path()).read_bytes()

    def tool(self, name):
        self.page.locator(".canvas").get_by_role("button", name=name).click()

    def says(self, words):
        expect(self.page.get_by_text(words).first).to_be_visible()

    def canvas(self, expression):
        return self.page.locator(".canvas").evaluate(f"({{canvas}}) => {expression}")

    def at(self, x, y):
        box = self.surface.bounding_box()
        return box["x"] + x, box["y"] + y

    def client(self, number):
        """Where the client in that place of the list (from 1) is on the screen."""
        return self.at(*self.canvas(f"canvas.view.spots[{number - 1}]"))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=6)
        self.page.mouse.up()

    def type_graph(self, notation):
        self.settle()
        self.notation.fill(notation)
        self.notation.press("Enter")

    def settle(self):
        """Wait until Python has seen the graph on the canvas, and finished its run."""
        expect(self.page.locator(".surface, .side-by-side").first).to_be_visible()
        expect(self.page.locator("[class*=st-key-results]").first).to_have_css("opacity", "1")
        expect(self.page.locator(IDLE)).to_be_attached()

    def has_graph(self, notation):
        expect(self.notation).to_have_value(notation)
        self.settle()

    def card(self, scheme):
        return self.page.locator(f"[data-scheme={scheme}]")

    def has_rates(self, *values):
        for scheme, value in zip(HEADLINE, values * (4 // len(values)), strict=True):
            expect(self.card(scheme).locator(".value")).to_have_text(value)
        self.settle()
