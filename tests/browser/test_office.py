from playwright.sync_api import expect


def test_a_fire_is_worked_from_the_screen_with_the_office_the_board_and_the_rulebook(site):
    page = site.window()
    desk = site.post(page, "/desks", lines="155", start="2026-03-02 07:00", seed=1)["id"]
    for _skip in range(5):
        site.post(page, f"/desks/{desk}/clock", paused=True, automatic=True, skip=True)
    site.post(page, f"/desks/{desk}/clock", automatic=False)
    page.goto(f"{site.base}/desks/{desk}")
    page.get_by_role("button", name="Duty").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Office").click()
    office = opened.value
    office.locator("#contacts tr", has_text="the line controller").get_by_role("button", name="Enter").click()
    office.get_by_label("Name").fill("<i>Line</i> Bravo")
    office.get_by_label("Phone number").fill("06 00 000 0900")
    office.keyboard.press("Enter")
    expect(office.locator("#contacts")).to_contain_text("<i>Line</i> Bravo")
    office.get_by_role("button", name="Open the boards to the public").click()
    office.locator("#dialog button.first").click()
    expect(office.locator("#places")).to_contain_text("are open to the public")

    page.bring_to_front()
    page.locator("#menu summary", has_text="Incidents and defects").click()
    page.get_by_role("button", name="Report a fire").click()
    page.locator("#dialog [name=place]").select_option("Harkakötöny")
    page.get_by_label("What is known").fill("The platform shelter is burning.")
    page.get_by_label("No train may pass there").check()
    page.locator("#dialog button.first").click()
    case = page.locator("#agenda > [data-kind=case]")
    expect(case).to_contain_text("☎ 112")
    case.get_by_role("button", name="Tell the fire brigade").click()
    expect(case).to_contain_text("<i>Line</i> Bravo, 06 00 000 0900")

    page.locator("g.signal[aria-label='Harkakötöny A']").click()
    page.locator("#menu button.refused").first.click()
    with page.expect_popup() as opened:
        page.locator("#dialog").get_by_role("link", name="ALM-2").first.click()
    page.keyboard.press("Escape")
    rules = opened.value
    expect(rules.locator("article:target")).to_contain_text("alm-2-fire")
    rules.get_by_role("searchbox").fill("betoresjelzes")
    rules.keyboard.press("Enter")
    expect(rules.locator("article h3")).to_have_text(["ALM-1"])

    board = site.window(f"{site.base}/boards/{desk}/Kiskunmajsa", locale="hu-HU")
    expect(board.locator("#departures tr")).to_have_count(8)
    expect(board.locator("#announcements")).to_contain_text("Vonat indul")
    site.post(page, f"/desks/{desk}/commands", do="post-notice", text="Pótlóbusz indul az állomás elől.")
    expect(board.locator("#notices")).to_contain_text("Pótlóbusz")
