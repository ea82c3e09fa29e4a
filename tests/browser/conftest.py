from functools import cache
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.driver import App, launch, serving


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch(playwright)
        except Error:
            pytest.skip("no browser: install Chromium, or name one in INDEXCODING_BROWSER")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def url(browser):
    with serving() as (address, _):
        yield address


@pytest.fixture(scope="session")
def context_with(browser):
    """Tabs share a context for its cache. Each is still a session of its own."""

    @cache
    def context(size=(1366, 768), **options):
        return browser.new_context(viewport={"width": size[0], "height": size[1]}, **options)

    return context


@pytest.fixture
def new_app(context_with, url):
    """Opens tabs as separate users. Each must stay offline, and free of errors."""
    apps, faults = [], []

    def watch(request):
        parts = urlsplit(request.url)
        if parts.scheme not in ("data", "blob", "file") and parts.hostname != "localhost":
            faults.append(f"outside request: {request.url}")

    def open_tab(path="", address=url, **options):
        page = context_with(**options).new_page()
        page.on("request", watch)
        page.on("pageerror", lambda error: faults.append(error.stack))
        apps.append(App(page, address).open(path))
        return apps[-1]

    yield open_tab
    for app in apps:
        faults += app.page.get_by_test_id("stException").all_inner_texts()
        app.page.close()
    assert not faults


@pytest.fixture
def app(new_app):
    opened = new_app()
    opened.has_rates("6", "5", "9/2", "4")
    return opened
