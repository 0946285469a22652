import re

from playwright.sync_api import expect
from screens import REASON, open_desk, settle, thing, work_until


def test_a_block_failure_on_line_80_from_the_alarm_to_normal_working(site):
    page = site.window(width=1920, height=1080)
    one_train = (
        "train,place,arrival,departure,kind,stock,length_m\n3010,Rákos,,08:15,passenger,flirt,75\n3010,Pécel,08:27,,,,"
    )
    open_desk(site, page, lines="80", start="2026-03-02 08:00", timetable=one_train)
    section = "80/right 154+80"
    thing(page, "section", section).dispatch_event("click")
    page.get_by_text("Simulate a failure").click()
    page.get_by_role("button", name="Failed block").click()

    expect(page.locator("#agenda > .alarm")).to_contain_text("Rákosliget forgalmi kitérő–Pécel, right track has failed")
    checklist, register = page.locator('#agenda > [data-kind="fault"]'), page.locator("#register li")
    expect(checklist.locator("li.done")).to_have_count(0)
    work_until(page, checklist.locator("li.done", has_text="Change to station intervals"))
    expect(checklist.locator("li.done")).to_have_count(3)
    expect(thing(page, "section", section)).to_have_attribute("data-state", "intervals")

    work_until(page, checklist.locator("li.done", has_text="Order for 3010"))
    work_until(page, register.filter(has_text=f"Counter: 1. Reason: {REASON}"))
    expect(register.filter(has_text="has switched the cab signalling")).to_have_count(1)
    work_until(page, register.filter(has_text="Fault 1: Signed off."))
    expect(register.filter(has_text="3010 has arrived complete at Pécel")).to_have_count(1)
    expect(register.filter(has_text="is worked by the block again")).to_have_count(1)
    expect(thing(page, "section", section)).to_have_attribute("data-state", "")
    expect(register.filter(has_text=re.compile("Breach|Danger"))).to_have_count(0)


def test_a_person_is_the_attendant_on_a_phone(site):
    page = site.window()
    desk = open_desk(site, page, lines="155", start="2026-03-02 08:00", timetable="")
    site.post(page, f"/desks/{desk}/faults", what="remote-control", place="Galambos")
    settle(page)
    work_until(page, page.locator("#agenda li.done", has_text="Call out an attendant"))
    thing(page, "place", "Galambos").click()
    page.get_by_role("button", name="Login link").click()
    phone = site.window(page.locator("#dialog input").input_value(), width=390, height=800)
    page.keyboard.press("Escape")
    expect(phone.locator("#authority")).to_contain_text("expected at 08:30")
    site.post(page, f"/desks/{desk}/clock", skip=True)
    phone.get_by_role("button", name="Report for duty").click()
    page.locator("button.first", has_text="Order: Agree the counters").click()
    phone.get_by_role("button", name="Agree the counters and take local mode").click()
    expect(phone.locator("#authority")).to_contain_text("The station is in your hands")

    thing(page, "signal", "Galambos/A").locator(".hit").click(force=True)
    page.get_by_role("button", name="Order: Entry to track II", exact=True).click()
    phone.get_by_role("button", name="Entry to track II").click()
    expect(thing(page, "section", "Galambos/II")).to_have_attribute("data-state", re.compile("locked"))
    assert phone.request.get(f"{site.base}/api/v1/desks/{desk}/books/register.csv").status == 403
