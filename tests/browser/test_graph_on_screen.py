import re

from playwright.sync_api import expect
from timetables import OPPOSING


def test_the_graph_is_read_moved_and_printed_with_pointer_and_keys(site):
    page = site.window()
    site.post(page, "/desks", lines="155+140", start="2026-03-02 07:55", seed=1, timetable=OPPOSING)
    for _ in range(4):
        site.post(page, "/desks/1/clock", paused=True, automatic=True, skip=True)
    page.goto(f"{site.base}/desks/1/graph")
    expect(page.locator("#conflicts")).to_contain_text("both need Kiskunmajsa–Jászszentlászló")
    expect(page.locator("#paths .actual")).to_have_count(2)
    expect(page.locator("#paths .forecast")).to_have_count(2)

    page.keyboard.press("t")
    expect(page.locator("#times tbody tr").first).to_have_text(re.compile(r"Kiskunhalas08:0808:0\d"))

    page.evaluate("() => document.addEventListener('move-meet', (event) => { window.moved = event.detail.place; })")
    ring = page.locator("#meets .meet")
    start, target = ring.bounding_box(), page.locator("#grid .name", has_text="Galambos").bounding_box()
    page.mouse.move(start["x"] + 8, start["y"] + 8)
    page.mouse.down()
    page.mouse.move(start["x"], target["y"], steps=3)
    page.mouse.up()
    assert page.evaluate("window.moved") == "Galambos"
    ring.focus()
    for key in ("ArrowUp", "ArrowUp", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert page.evaluate("window.moved") == "Harkakötöny"
    ring.blur()

    hours = page.locator("#grid text.hour")
    expect(hours).to_have_text(["08:00", "09:00", "10:00"])
    for key in ("+", "ArrowRight", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(hours).to_have_text(["09:00", "10:00"])
    expect(page.locator("#follow")).to_have_attribute("aria-pressed", "false")
    assert page.request.get(site.base + page.locator("#print").get_attribute("href")).body().startswith(b"%PDF")

    page.locator("#day").fill("2026-03-04")
    page.locator("#day").blur()
    expect(page.locator("#grid")).to_contain_text("2026-03-04")
    expect(page.locator("#paths .actual")).to_have_count(0)
    page.keyboard.press("Home")
    page.keyboard.press("l")
    expect(page.locator("#grid")).to_contain_text("Városföld")

    site.process.kill()
    expect(page.locator("#trouble")).to_contain_text("No connection")
