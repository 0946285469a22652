import re

from playwright.sync_api import expect
from screens import from_the_menu, open_desk, press, thing, work_until

PICK_UP_FREIGHT = """train,place,arrival,departure,kind,stock,length_m,crew,work
47002,Kiskunhalas,,08:15,freight,m47,240,shunting-leader,
47002,Tajó,08:45,09:10,,,,,shunt
47002,Kiskunmajsa,09:25,,,,,,
"""


def test_a_pick_up_freight_and_an_isolated_possession_are_handed_over_open(site):
    page = site.window(width=1920, height=1080)
    open_desk(site, page, lines="155", start="2026-03-02 08:00", timetable=PICK_UP_FREIGHT)
    register, wire = page.locator("#register li"), thing(page, "circuit", "Galambos/jobb")
    expect(page.locator(".wire:visible")).to_have_count(0)

    work_until(page, register.filter(has_text="has left vehicles on Tajó I"))
    expect(thing(page, "section", "Tajó/I 321+18")).to_have_attribute("data-state", "vehicles")
    expect(thing(page, "signal", "Tajó/326")).to_have_attribute("data-state", "held")

    thing(page, "section", "Galambos/II").dispatch_event("click")
    from_the_menu(
        page, "Works", "Enter a possession", what="Wire renewal", leader="Ganger Oscar", until="14:00", isolation=True
    )
    checklist = page.locator('#agenda > [data-kind="work-begins"]')
    for step in ("Ask the line controller", "Tell the neighbouring stations", "Ask the power controller"):
        press(page, checklist.get_by_role("button", name=step))
    while "refused" in (checklist.get_by_role("button", name="Isolate").get_attribute("class") or ""):
        press(page, page.locator("#skip"))
    press(page, checklist.get_by_role("button", name="Isolate"))
    press(page, checklist.get_by_role("button", name="Allow the work to begin"))
    expect(wire).to_have_attribute("data-state", "dead")
    expect(thing(page, "section", "Galambos/II")).to_have_attribute("data-state", "closed")

    page.get_by_role("button", name=re.compile("^Duty")).click()
    page.get_by_role("button", name="Show the overhead line").click()
    expect(page.locator(".wire:visible text").first).to_be_visible()
    page.get_by_role("button", name=re.compile("^Duty")).click()
    from_the_menu(page, None, "Hand over", name="Relief Quebec")
    handover = page.locator('#agenda > [data-kind="handover"]')
    for item in (
        "47002 has not finished shunting at Tajó",
        "The points and derailers at Tajó lie normal",
        "under the vehicles on Tajó I",
        "Under way: Possession 1, Galambos track II",
        "Dead: Galambos, circuit “jobb”",
    ):
        expect(handover).to_contain_text(item)
    press(page, handover.get_by_role("button", name="Relief Quebec accepts"))
    expect(register.filter(has_text="Relief Quebec has taken over")).to_have_count(1)
