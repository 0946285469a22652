from playwright.sync_api import expect
from timetables import CROSSING


def test_advice_is_read_tried_elsewhere_and_accepted(site):
    page = site.window()
    site.post(page, "/desks", lines="155", start="2026-03-02 07:50", seed=1, timetable=CROSSING)
    site.post(page, "/desks/1/clock", paused=True)
    page.goto(f"{site.base}/desks/1/graph")
    meet, summary = page.locator("#advice-meets li"), page.locator("#advice-summary")
    expect(summary).to_contain_text("Saves")
    expect(meet).to_contain_text("Kiskunmajsa: 45102 meets 7801 (instead of Jászszentlászló)")

    meet.locator("select").select_option("Galambos")
    expect(page.locator("#advice-remark")).to_contain_text("more than the advice")
    expect(meet).to_contain_text("Galambos: 7801 meets 45102")
    page.get_by_role("button", name="Back to the advice").click()
    expect(summary).to_contain_text("Saves")

    hungarian = site.window(locale="hu-HU")
    hungarian.goto(f"{site.base}/desks/1/graph")
    expect(hungarian.locator("#advice-meets li")).to_contain_text("Kiskunmajsa")
    hungarian.locator("#advice-meets select").select_option("Harkakötöny")
    expect(hungarian.locator("#advice-remark")).to_be_visible()

    page.get_by_role("button", name="Accept the advice").click()
    expect(page.locator("#advice-in-force")).to_be_visible()
    expect(summary).to_contain_text("No better than the accepted advice")
    page.get_by_role("button", name="Drop the advice").click()
    expect(summary).to_contain_text("Saves")
