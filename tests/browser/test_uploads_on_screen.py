from feeds import FEED, zipped
from helpers import DATA
from playwright.sync_api import expect


def choose(page, field, name, data):
    page.set_input_files(field, {"name": name, "mimeType": "application/octet-stream", "buffer": data})


def test_a_timetable_is_previewed_before_a_shift_and_a_list_of_restrictions_before_it_is_entered(site):
    page = site.window()
    practise, preview = page.locator("button[data-lines='155']").first, page.locator("#preview")
    page.select_option("#timetable", "file")
    conflicts = (DATA / "155-conflicts.csv").read_bytes()
    for data, said in (
        (conflicts.replace(b"Galambos", b"Galamb"), "line 9: There is no place called Galamb. Did you mean Galambos?"),
        (conflicts.replace(b"45102", b"45103"), "✕ 45103 runs from Kiskunhalas"),
    ):
        choose(page, "#timetable-file", "day.csv", data)
        practise.click()
        expect(preview).to_contain_text(said)
        expect(page.locator("#begin")).to_be_hidden()
        page.keyboard.press("Escape")
        expect(page.locator("#timetable-file")).to_have_value("")

    choose(page, "#timetable-file", "feed.zip", zipped(FEED))
    practise.click()
    expect(preview.locator("tbody tr")).to_have_count(3)
    expect(preview).to_contain_text("Left out, as they are not trains (1): 17802.")
    page.fill("#start input", "2026-03-03T09:45")
    page.keyboard.press("Enter")
    expect(page.locator("#trains li")).to_contain_text(["7802"])

    page.goto(f"{site.base}/desks/1/files")
    choose(
        page,
        "#list",
        "list.csv",
        "Kezdő szelvény;Végszelvény;Sebesség;Ok\n105+66;110+00;40;<b>Sínhiba".encode("cp1250"),
    )
    expect(page.locator("#entering")).to_contain_text("40 km/h")
    expect(page.locator("#register")).to_have_text("The register is empty.")
    page.keyboard.press("Enter")
    expect(page.locator("#register")).to_contain_text("<b>Sínhiba")
