import re

from playwright.sync_api import expect
from screens import press, settle, thing

from forgalom.line.files import shipped_ids

COLLISIONS = """() => {
  const diagram = document.querySelector(".diagram");
  const shown = [...diagram.querySelectorAll("text")].filter((node) => node.getBoundingClientRect().width);
  const boxes = shown.map((node) => [node.textContent, node.getBoundingClientRect()]);
  const frame = diagram.getBoundingClientRect();
  const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
  const inside = (b) =>
    b.left >= frame.left && b.right <= frame.right && b.top >= frame.top && b.bottom <= frame.bottom;
  const collide = (a, b) => shared(a, b, "left", "right") > 0.5 && shared(a, b, "top", "bottom") > 1.5;
  const outside = boxes.filter(([, b]) => !inside(b)).map(([name]) => name);
  const pairs = boxes.flatMap(([name, a], i) =>
    boxes.slice(i + 1).filter(([, b]) => collide(a, b)).map(([other]) => `${name}/${other}`));
  const smallest = Math.min(...boxes.map(([, b]) => b.height));
  return {labels: boxes.length, smallest, faults: [...pairs, ...outside]};
}"""
PAGE_SIZE = "({width: document.documentElement.scrollWidth, height: document.documentElement.scrollHeight})"


def click_signal(page, name):
    thing(page, "signal", name).locator(".hit").click(force=True)
    expect(page.locator("#menu h3")).to_contain_text(name.replace("/", " "))


def click_section(page, name):
    """On the rail, beside any train number."""
    x, y = thing(page, "section", name).evaluate(
        "(node) => { const p = new DOMPoint(+node.dataset.x + (node.tabIndex ? 0 : 45), +node.dataset.y)"
        ".matrixTransform(node.getScreenCTM()); return [p.x, p.y]; }"
    )
    page.mouse.click(x, y)


def work_until(page, wanted, leave=("approaching Kiskunmajsa", "leave Kiskunmajsa")):
    """Clicks through the routine work elsewhere on the line, and runs the clock on when there is none."""
    for _ in range(80):
        if wanted.count():
            return
        routine = page.locator("#agenda > li").filter(has_not_text=re.compile("|".join(leave))).locator("button.first")
        press(page, routine.first if routine.count() else page.locator("#skip"))
    raise AssertionError(page.locator("#agenda").inner_text())


def test_a_meet_at_kiskunmajsa_by_clicks_alone(site):
    page = site.window()
    page.get_by_role("listitem").filter(has_text="Kiskunhalas–Kiskunfélegyháza").get_by_text("Practise").click()
    expect(page.locator("#guide")).to_be_visible()
    press(page, page.locator("#pause"))
    agenda = page.locator("#agenda > li")

    work_until(page, agenda.filter(has_text="7812 is approaching Kiskunmajsa"))
    click_signal(page, "Kiskunmajsa/A")
    click_section(page, "Kiskunmajsa/III")
    expect(thing(page, "section", "Kiskunmajsa/III")).to_have_attribute("data-state", re.compile("locked"))

    # The other train's entry is refused while the first is still running in.
    click_signal(page, "Kiskunmajsa/C")
    click_section(page, "Kiskunmajsa/II")
    refusal = page.locator("#dialog")
    expect(refusal).to_contain_text("STN-1 (K23 8.6.1")
    expect(refusal).to_contain_text("Wait until that train has stopped and its driver has said so.")
    refusal.get_by_role("button", name="Close").click()
    work_until(page, page.locator("#register li", has_text="7812 has arrived complete at Kiskunmajsa"))
    work_until(page, agenda.filter(has_text="7813 is approaching Kiskunmajsa"))
    click_signal(page, "Kiskunmajsa/C")
    click_section(page, "Kiskunmajsa/II")
    expect(thing(page, "section", "Kiskunmajsa/II")).to_have_attribute("data-state", re.compile("locked"))
    settle(page)

    for train in ("7813", "7812"):
        leave = agenda.filter(has_text=f"{train} is due to leave Kiskunmajsa").locator("button.first")
        work_until(page, leave)
        press(page, leave)
    work_until(page, agenda.filter(has_text="7813 is approaching Harkakötöny"), ("7813",))

    with page.expect_popup() as opened:
        page.get_by_role("link", name="Train register").click()
    book = opened.value
    expect(book.locator("tbody")).to_contain_text("A 155 forgalomirányító a 7812 számú vonat jelentkezését vette.")
    book.get_by_role("link", name="Kiskunmajsa").click()
    expect(book.locator("h1")).to_contain_text("Kiskunmajsa")
    cells = [row.split("\t") for row in book.locator("tbody tr").all_inner_texts()]
    meet = {row[4]: row[6:10] for row in cells if len(row) > 7 and row[6]}
    assert {train: figures[0] for train, figures in meet.items()} == {"7812": "III", "7813": "II"}
    assert max(figures[1] for figures in meet.values()) <= min(figures[3] for figures in meet.values())


def test_no_labels_collide_and_the_whole_desk_fits_the_screen(site):
    page = site.window(locale="hu-HU")
    for line in shipped_ids():
        page.goto(f"{site.base}/desks/{site.post(page, '/desks', lines=line)['id']}")
        expect(page.locator("body")).not_to_have_class(re.compile("offline"))
        for size in ({"width": 1366, "height": 768}, {"width": 1920, "height": 1080}):
            page.set_viewport_size(size)
            found = page.evaluate(COLLISIONS)
            assert (line, found["faults"]) == (line, [])
            assert found["labels"] > 10
            assert found["smallest"] >= 9
            assert page.evaluate(PAGE_SIZE) == size


def test_the_desk_works_from_the_keyboard_and_greys_when_the_server_goes(site):
    page = site.window()
    page.goto(f"{site.base}/desks/{site.post(page, '/desks', lines='155+140')['id']}")
    expect(page.locator("body")).not_to_have_class(re.compile("offline"))
    page.keyboard.press("/")
    page.keyboard.type("varosfold a\n")
    expect(page.locator("#menu button").first).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(thing(page, "section", "Városföld/II")).to_have_attribute("data-state", re.compile("locked"))
    expect(thing(page, "signal", "Városföld/A")).to_be_focused()
    page.keyboard.press("s")
    expect(page.locator("#register")).to_contain_text("Signal A put to Stop by hand.")
    site.process.kill()
    expect(page.locator("body")).to_have_class(re.compile("offline"))
    expect(page.locator("#trouble")).to_contain_text("No connection")
