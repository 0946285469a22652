import re

from playwright.sync_api import expect
from screens import press, settle, thing


def begin(page, site, exercise, button):
    page.goto(f"{site.base}/course")
    page.locator(f"#{exercise}").get_by_role("button", name=button).click()
    expect(page.locator("#briefing[open] h2")).not_to_be_empty()
    page.keyboard.press("Escape")  # which leaves the clock stopped


def set_entry(page, signal, track):
    thing(page, "signal", f"Galambos/{signal}").dispatch_event("click")
    button = page.locator("#menu > button", has_text=re.compile(f"^Entry to track {track}$"))
    expect(button).to_be_visible()
    expect(page.locator("#menu .refused, #menu .why")).to_have_count(0)
    press(page, button)
    settle(page)


def test_an_exam_is_sat_and_its_mistake_is_found_in_the_debrief(site):
    page = site.window()
    begin(page, site, "meet", "Sit the exam")
    expect(page.locator("#exercise .goals li")).to_have_count(2)
    expect(page.locator("#hint, #automatic")).to_have_count(0)
    set_entry(page, "A", "II")
    press(page, page.locator("#skip"))
    set_entry(page, "B", "III")  # the first train is not yet at a stand
    page.locator("#hand-in").click()
    page.locator("#handing-in").get_by_role("button", name="Hand in").click()
    expect(page.locator("#verdict")).to_contain_text("A dangerous breach was made.")

    page.get_by_role("link", name="Debrief").click()
    mistake = page.locator("#findings li.dangerous")
    for words in ("STN-1", "You did: Entry to track III", "Instead:"):
        expect(mistake).to_contain_text(words)
    track = thing(page, "section", "Galambos/III")
    expect(track).to_have_attribute("data-state", re.compile("locked"))
    page.locator("#slider").press("Home")
    expect(page.locator("#time")).to_have_text("09:00:00")
    expect(track).to_have_attribute("data-state", "")
    page.locator("#marks .dangerous").click()
    expect(page.locator("#time")).to_have_text(mistake.locator("button").inner_text())

    debrief = page.url
    page.get_by_role("button", name="Try again from here").click()
    expect(page.locator("#briefing")).to_be_visible()
    expect(thing(page, "section", "Galambos/II")).to_have_attribute("data-state", re.compile("locked"))
    expect(track).to_have_attribute("data-state", "")
    page.goto(debrief)


def test_one_person_takes_a_hint_and_is_their_own_instructor(site):
    desk = site.window()
    begin(desk, site, "failed-crossing", "Practise")
    desk.locator("#hint").click()
    expect(desk.locator("#briefing .hints li")).to_have_count(1)
    desk.keyboard.press("Escape")

    page = desk.context.new_page()
    page.goto(f"{site.base}/instructor")
    page.get_by_role("button", name="Assign", exact=True).click()
    expect(page.locator("#assignments li")).to_contain_text("Your first train")
    page.locator("#class tbody a").click()
    page.locator("#what").select_option("dark-signal")
    page.locator("#thing").select_option("Galambos/A")
    page.get_by_role("button", name="Make it fail").click()
    expect(desk.locator("#agenda")).to_contain_text("Signal Galambos A is dark.")
    expect(page.locator("#failed")).to_contain_text("Galambos A")
    driver = page.locator("#voices li", has_text="crew of 7806")
    driver.get_by_role("switch").click()
    driver.get_by_role("button", name="It has left Jászszentlászló").click()
    expect(desk.locator("#agenda")).to_contain_text("7806 may be moving without authority")
