import os

from playwright.sync_api import expect

PASSWORD = "a long enough one"


def test_an_administrator_lets_a_keeper_in_and_shuts_them_out(site):
    admin = site.window()
    site.post(admin, "/desks", lines="35", mode="live", timetable="")
    admin.get_by_role("link", name="Accounts").click()
    admin.get_by_role("button", name="Add an account…").click()
    form = admin.locator("#new-account")
    form.get_by_label("Name").fill("Kilo <b>")
    form.get_by_label("New password").fill(PASSWORD)
    form.locator("[name=role]").select_option(label="Block post keeper")
    form.locator("[name=desk]").select_option("1")
    form.locator("[name=post]").select_option(label="Karád")
    if folder := os.environ.get("SCREENSHOTS"):
        admin.screenshot(path=f"{folder}/new-account.png")
    form.get_by_role("button", name="Add an account").click()
    expect(admin.locator("#accounts")).to_contain_text("Block post keeper, desk 1, Karád")

    keeper = site.window(f"{site.base}/desks/1", locale="hu-HU")
    keeper.locator("[name=name]").fill("kilo <b>")
    keeper.locator("[name=password]").fill("wrong")
    keeper.keyboard.press("Enter")
    expect(keeper.locator("form .problem")).to_be_visible()
    keeper.locator("[name=password]").fill(PASSWORD)
    keeper.keyboard.press("Enter")
    expect(keeper.locator("#post")).to_have_text("Karád")

    admin.get_by_role("button", name="Make a token…").click()
    admin.locator("#new-token").get_by_label("Name, as").fill("Kilo <b>")
    admin.keyboard.press("Enter")
    expect(admin.locator("#secret input")).not_to_have_value("")
    admin.keyboard.press("Escape")
    expect(admin.locator("#logins")).to_contain_text("Token")
    admin.get_by_role("button", name="Disable…").click()
    admin.locator("#disable").get_by_role("button", name="Disable").click()
    expect(admin.locator("#accounts")).to_contain_text("Disabled")
    expect(keeper.locator("[name=password]")).to_be_visible()


def test_a_command_whose_answer_was_lost_is_sent_again_and_acts_once(site):
    page, keys = site.window(), []
    site.post(page, "/desks", lines="48", mode="live", timetable="")
    page.goto(f"{site.base}/desks/1")

    def lose_the_first_answer(route):
        keys.append(route.request.headers["idempotency-key"])
        answer = route.fetch()
        route.abort() if len(keys) == 1 else route.fulfill(response=answer)

    page.route("**/commands?*", lose_the_first_answer)
    page.clock.set_fixed_time(0)  # so that a busy machine cannot use up the time for trying again
    answer = page.evaluate(
        "import('/static/api.js').then((api) => api.call('commands', {body: {do: 'write-note', text: 'Once.'}}))"
    )
    assert (answer["events"], len(keys), len(set(keys))) == (["remarked"], 2, 1)
    expect(page.locator("#register li", has_text="Once.")).to_have_count(1)
