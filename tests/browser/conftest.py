import os
import shutil
from types import SimpleNamespace

import pytest
from playwright.sync_api import Locator, expect, sync_playwright
from servers import serving_at_once

CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")  # the lightest first
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")  # it keeps an event loop running, which other tests could not share
def browser():
    chromium = next(filter(None, map(shutil.which, CHROMIUMS)), None)
    if not chromium:
        pytest.skip("Chromium is not installed, so the browser tests did not run")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--disable-background-networking", "--disable-gpu"]
        )


@pytest.fixture(autouse=True)
def no_quicker_than_the_scripts(monkeypatch):
    """Playwright acts on a control as soon as it is there, which may be before the page's scripts listen to it."""

    def patient(act):
        def once_loaded(locator, *arguments, **options):
            locator.wait_for(state="attached")
            locator.page.wait_for_load_state("domcontentloaded")
            return act(locator, *arguments, **options)

        return once_loaded

    for name in ("click", "check", "fill", "press", "select_option", "set_input_files"):
        monkeypatch.setattr(Locator, name, patient(getattr(Locator, name)))


@pytest.fixture
def site(browser, tmp_path, request):
    """A server of its own, and windows on it. A script error in any of them fails the test."""
    contexts, errors = [], []
    with serving_at_once("--port", 0, "--db", tmp_path / "journal.db") as (process, link):

        def window(address=link, width=1366, height=768, locale="en-GB"):
            contexts.append(browser.new_context(viewport={"width": width, "height": height}, locale=locale))
            page = contexts[-1].new_page()
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(address)
            return page

        base = link.split("/login")[0]

        def post(page, path, **body):
            answer = page.request.post(f"{base}/api/v1{path}", data=body, headers={"X-Forgalom": "1"})
            assert answer.ok, answer.text()
            return answer.json()

        yield SimpleNamespace(window=window, base=base, post=post, process=process)
        if folder := os.environ.get("SCREENSHOTS"):
            for index, page in enumerate(page for context in contexts for page in context.pages):
                page.screenshot(path=f"{folder}/{request.node.name}-{index}.png")
        for context in contexts:
            context.close()
    assert errors == []
