import re

from playwright.sync_api import expect
from screens import live


class Person:
    """A window, and a count of what its user had to do."""

    def __init__(self, page):
        self.page, self.clicks, self.typed = page, 0, []
        expect(page.locator("body")).not_to_have_class(re.compile("offline"))

    def click(self, locator):
        self.clicks += 1
        locator.click()

    def do(self, label):
        with self.page.expect_response(re.compile("/commands")) as answer:
            self.click(self.page.locator("#agenda").get_by_role("button", name=re.compile(f"{label}$")))
        assert answer.value.json()["breaches"] == []

    def fill_in(self, label, **fields):
        self.click(self.page.locator("#agenda").get_by_role("button", name=f"{label}…"))
        for name, text in fields.items():
            self.page.locator(f"#dialog [name={name}]").fill(text)
            self.typed.append(text)
        self.click(self.page.locator("#dialog button.first"))
        expect(self.page.locator("#dialog")).to_be_hidden()


def phone_for(site, station, train):
    station.click(station.page.get_by_role("button", name=f"Login link: {train}"))
    crew = Person(site.window(station.page.locator("#dialog input").input_value(), 375, 667))
    expect(station.page.locator("#dialog")).to_be_hidden()
    return crew


def test_three_windows_take_a_train_over_line_35(site):
    mernye = Person(live(site, 35, {"train": 38314, "from": "Mernye", "to": "Tab", "kind": "passenger"}))
    tab = Person(site.window(site.post(mernye.page, "/desks/1/links", post="Tab")["link"]))
    crew = phone_for(site, mernye, 38314)

    crew.fill_in("Check in", driver="Driver Alfa", phone="+36 00 000 0001")
    mernye.do("Take the check-in")
    expect(mernye.page.locator("#agenda")).to_contain_text("Say: Mehet-e kb.")
    mernye.do("Ask permission to Tab")
    tab.do("Somogymeggyes consents")
    expect(mernye.page.locator("#agenda")).to_contain_text("waiting for Tab")
    expect(mernye.page.get_by_role("button", name="Give permission")).to_have_count(0)
    expect(tab.page.locator("#agenda")).to_contain_text("Say: Engedély a 38314")
    tab.do("Give permission")
    mernye.do("Announce it")
    mernye.do("Issue the order")
    expect(crew.page.locator("#agenda")).to_contain_text("az útsorompót a vonat részére kezelni")
    expect(crew.page.locator("#authority")).to_have_text("Do not move.")
    crew.do("Sign for it")
    mernye.do("Start it from Mernye")
    mernye.do("It has left Mernye")
    expect(crew.page.locator("#authority")).to_have_text("You may run as far as Tab.")
    expect(crew.page.locator("#keys")).to_have_text("Kisbárapáti bundle I")
    expect(tab.page.locator("#holdings")).to_contain_text("between Mernye and Karád")
    for place in ("Karád", "Somogymeggyes", "Tab"):
        tab.do(f"It has arrived complete at {place}")
    tab.do("Sign in what the crew holds")

    expect(crew.page.locator("#authority")).to_have_text("Your run is over.")
    expect(mernye.page.locator("#holdings tbody tr")).to_have_count(0)
    expect(mernye.page.locator("#register")).to_contain_text("Karád, by telephone; recorded by Tab")
    expect(tab.page.locator("#register")).to_contain_text("Driver Alfa, +36 00 000 0001")
    assert (mernye.clicks, tab.clicks) == (7, 6)
    assert mernye.typed + tab.typed + crew.typed == ["Driver Alfa", "+36 00 000 0001"]
    assert crew.page.evaluate("document.documentElement.scrollWidth") == 375


def test_a_phone_never_shows_an_unsent_message_as_sent(site):
    end = "Keszőhidegkút-Gyönk"
    station = Person(live(site, 48, {"train": 28512, "from": end, "to": "Tamási"}))
    crew = phone_for(site, station, 28512)
    crew.fill_in("Check in", driver="Driver Alfa", phone="+36 00 000 0001")
    station.do("Take the check-in")

    station.click(station.page.get_by_role("button", name="Edit the order"))
    text = station.page.locator("#dialog [name=text]")
    composed = text.input_value()
    text.fill("Jó utat.")
    expect(station.page.locator("#dialog .unmet")).to_contain_text("STN-8")
    text.fill(f"{composed}\n<b>Jó utat.</b>")
    station.click(station.page.locator("#dialog button.first"))
    expect(crew.page.locator("#agenda")).to_contain_text("<b>Jó utat.</b>")
    crew.do("Sign for it")
    printed = station.page.get_by_role("link", name="Print order 1").get_attribute("href")
    assert station.page.request.get(site.base + printed).body().startswith(b"%PDF")
    station.do(f"Start it from {end}")
    station.do(f"It has left {end}")

    arrived = crew.page.get_by_role("button", name="It has arrived complete at Tamási")
    expect(arrived).to_be_visible()
    crew.page.route("**/commands?*", lambda route: route.abort())
    arrived.click()
    expect(crew.page.locator("#fate")).to_contain_text("NO ANSWER")
    crew.page.unroute("**/commands?*")
    crew.page.context.set_offline(True)
    expect(crew.page.locator("#no-connection")).to_be_visible()
    arrived.click()
    crew.page.context.set_offline(False)
    expect(crew.page.locator("#no-connection")).to_be_hidden()
    expect(crew.page.locator("#fate")).to_have_text("NOT SENT: It has arrived complete at Tamási")
    expect(crew.page.locator("#messages")).not_to_contain_text("arrived")
    crew.do("It has arrived complete at Tamási")
    expect(crew.page.locator("#fate")).to_be_hidden()
    expect(crew.page.locator("#messages")).to_contain_text("28512 has arrived complete at Tamási.")

    # The same phone goes on as the train back.
    back = {"train": 28513, "from": "Tamási", "to": end, "length_m": 28}
    site.post(station.page, "/desks/1/commands", do="add-train", **back)
    crew.do(f"Ask permission to {end}")
    station.do("Give permission")
    station.do("Issue the order")
    crew.fill_in("Read back", pad_number="41")
    crew.do("Start it from Tamási")
    expect(crew.page.locator("#train")).to_have_text("28513")
    expect(crew.page.locator("#keys")).to_have_text("Tamási bundle I")
