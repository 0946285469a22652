"""Working a desk's screen in the browser."""

import re

from playwright.sync_api import expect

REASON = "The block has failed."


def thing(page, kind, name):
    return page.locator(f'.diagram [data-kind="{kind}"][data-id="{name}"]')


def settle(page):
    """Waits until the screen shows what the server has."""
    expect(page.locator("body")).not_to_have_class(re.compile("sending"))
    view = page.request.get(page.url.replace("/desks/", "/api/v1/desks/")).json()
    expect(page.locator("#time")).to_have_text(view["clock"]["time"])
    expect(page.locator("#agenda")).to_have_attribute("data-entries", str(view["entries"]))


def press(page, locator):
    with page.expect_response(re.compile("/commands|/clock")):
        locator.click()
    settle(page)


def act(page, button):
    """Presses a button, and fills in and confirms its form if it has one."""
    button.click()
    dialog = page.locator("#dialog[open]")
    if dialog.count():
        for field in dialog.locator("input:required").all():
            field.fill(field.input_value() or REASON)
        press(page, dialog.locator("form > .buttons button.first"))
    settle(page)


def work_until(page, wanted, steps=150):
    for _ in range(steps):
        if wanted.count():
            return
        ready = page.locator("#agenda > li:not(.soon) :is(button.first, .buttons > button:first-child:not(.refused))")
        ready = ready.filter(has_not_text=re.compile("Withdraw|Refuse"))
        if ready.count():
            act(page, ready.first)
        else:
            press(page, page.locator("#skip"))
    raise AssertionError(page.locator("#agenda").inner_text())


def open_desk(site, page, **wanted):
    desk = site.post(page, "/desks", seed=1, **wanted)["id"]
    site.post(page, f"/desks/{desk}/clock", paused=True)
    page.goto(f"{site.base}/desks/{desk}")
    expect(page.locator("body")).not_to_have_class(re.compile("offline"))
    return desk


def from_the_menu(page, topic, action, **fields):
    if topic:
        page.locator("#menu summary", has_text=topic).click()
    page.locator("#menu").get_by_role("button", name=action).click()
    dialog = page.locator("#dialog[open]")
    for name, value in fields.items():
        field = dialog.locator(f'[name="{name}"]')
        field.check() if value is True else field.fill(value)
    press(page, dialog.locator("form > .buttons button.first"))
    expect(dialog).to_have_count(0)
    settle(page)


def live(site, line, *trains):
    page = site.window()
    page.locator(f"[data-lines='{line}'][data-mode=live]").click()
    page.wait_for_url(re.compile("/desks/1"))
    for train in trains:
        site.post(page, "/desks/1/commands", do="add-train", length_m=28, **train)
    return page
