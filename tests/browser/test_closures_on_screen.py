import re

from playwright.sync_api import expect
from screens import from_the_menu, live, press, thing

NEAR_BONNYA = "35/line 392+20"


def test_line_35_is_closed_possessed_and_obstructed_from_its_diagram(site):
    page = live(site, "35")
    section, agenda = thing(page, "section", NEAR_BONNYA), page.locator("#agenda")
    beyond = thing(page, "section", "35/line 428+80")

    section.dispatch_event("click")
    from_the_menu(page, None, "Close the track", reason="Washout")
    expect(section).to_have_attribute("data-state", "closed")
    expect(beyond).not_to_have_attribute("data-state", "closed")
    expect(agenda).to_contain_text("Kisbárapáti–Bonnya is closed: Washout")
    section.dispatch_event("click")
    press(page, page.locator("#menu").get_by_role("button", name="Open Kisbárapáti–Bonnya"))
    expect(section).not_to_have_attribute("data-state", "closed")

    section.dispatch_event("click")
    page.locator("#menu summary", has_text="Works").click()
    page.locator("#menu").get_by_role("button", name="Enter a possession").click()
    dialog = page.locator("#dialog[open]")
    dialog.locator("[name=stretch]").select_option(label="Kisbárapáti–Andocs")
    for name, text in {"what": "Tamping", "leader": "Ganger Oscar", "until": "23:59"}.items():
        dialog.locator(f"[name={name}]").fill(text)
    press(page, dialog.locator("form > .buttons button.first"))
    checklist = agenda.locator('> [data-kind="work-begins"]')
    for step in ("Ask the line controller", "The line controller consents", "Tell the neighbouring", "Allow the work"):
        press(page, checklist.get_by_role("button", name=step))
    expect(beyond).to_have_attribute("data-state", "closed")

    elsewhere = thing(page, "section", "35/line 597+20")
    elsewhere.dispatch_event("click")
    from_the_menu(page, "Incidents", "Report an obstruction", text="Fallen tree")
    expect(elsewhere).to_have_attribute("data-state", "closed")
    expect(agenda).to_contain_text("Somogymeggyes–Kapoly. Fallen tree")


def test_a_crossing_of_line_35_is_reported_from_its_diagram(site):
    page = live(site, "35")
    crossing = thing(page, "crossing", "SEFAG/AS346")
    crossing.dispatch_event("click")
    from_the_menu(page, None, re.compile("AS346 has failed"))
    expect(page.locator('#agenda > [data-kind="fault"]')).to_contain_text("Crossing SEFAG AS346 has failed.")
    expect(crossing).to_have_attribute("data-state", "failed")
