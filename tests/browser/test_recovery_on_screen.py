import re

from playwright.sync_api import expect
from screens import from_the_menu, live, open_desk, press, settle, work_until

ONE_TRAIN = (
    "train,place,arrival,departure,kind,stock,length_m\n"
    "7801,Kiskunfélegyháza,,08:12,passenger,flirt,75\n7801,Jászszentlászló,08:30,,,,"
)


def train(page, number):
    page.locator(f'#trains [data-key="{number}"] button').first.click()


def confirm(page, **fields):
    dialog = page.locator("#dialog[open]")
    for name, value in fields.items():
        field = dialog.locator(f'[name="{name}"]')
        field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)
    press(page, dialog.locator("form > .buttons button.first"))
    expect(dialog).to_have_count(0)


def test_a_train_is_found_on_a_live_line_put_right_and_renumbered(site):
    page = live(site, "35", {"train": "38132", "from": "Mernye", "to": "Tab"})
    train(page, "38132")
    page.locator("#menu").get_by_role("button", name="Say where it really is").click()
    confirm(page, at="Kisbárapáti", towards="Karád", reason="It left before the desk was opened.")
    expect(page.locator("#holdings")).to_contain_text("between Kisbárapáti and Karád")

    train(page, "38132")
    page.locator("#menu").get_by_role("button", name="Say where it really is").click()
    confirm(page, at="Karád", towards="Somogymeggyes", reason="Its driver has rung.")
    doubt = page.locator('#agenda > [data-kind="doubt"]')
    expect(doubt).to_contain_text("It still holds Kisbárapáti–Karád")
    doubt.get_by_role("button", name="Confirm it").click()
    confirm(page)
    expect(doubt).to_have_count(0)

    train(page, "38132")
    from_the_menu(page, None, "Change its number", number="38312")
    expect(page.locator("#holdings")).to_contain_text(re.compile("38312.*between Karád and Somogymeggyes"))


def test_a_train_that_has_stood_too_long_is_turned_back_from_its_prompt(site):
    page = site.window(width=1600, height=900)
    desk = open_desk(site, page, lines="155", start="2026-03-02 08:00", timetable=ONE_TRAIN)
    register = page.locator("#register li")
    work_until(page, register.filter(has_text="7801 left Kiskunfélegyháza"))
    site.post(page, f"/desks/{desk}/commands", do="stop-trains")
    standstill = page.locator('#agenda > [data-kind="standstill"]')
    for _skip in range(12):
        if not standstill.count():
            press(page, page.locator("#skip"))
    expect(standstill).to_contain_text("Nothing holds it but your word.")
    standstill.get_by_role("button", name="Have 7801 turn back").click()
    confirm(page, number="7802", reason="A passenger has been taken ill.")
    settle(page)
    work_until(page, register.filter(has_text="7802 has arrived complete at Kiskunfélegyháza"))
    expect(register.filter(has_text=re.compile("Breach|Danger"))).to_have_count(0)
