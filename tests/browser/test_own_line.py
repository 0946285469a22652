from playwright.sync_api import expect

from forgalom.line.files import starter

TIMETABLE = (
    "vonat;hely;érkezés;indulás;kind;stock;length_m\n9010;Kezdőfalva;;8:05;passenger;flirt;75\n9010;Végfalva;8:20;;;;\n"
)


def test_a_line_is_opened_mended_printed_and_practised(site, tmp_path):
    mine, timetable = tmp_path / "mine.yaml", tmp_path / "day.csv"
    mine.write_bytes(starter("central", "hu").replace("at: 53+00", "at: 35+00").encode("cp1250"))
    timetable.write_bytes(TIMETABLE.encode("cp1250"))
    page = site.window(locale="hu-HU")
    page.locator("a[href='/lines']").click()
    page.locator("#line-file").set_input_files(mine)
    finding = page.locator("#line-findings button.error")
    expect(finding).to_contain_text("AS42")
    expect(page.get_by_role("button", name="Gyakorlok")).to_be_hidden()
    finding.click()
    assert "AS42" in page.evaluate("text.value.slice(text.selectionStart, text.selectionEnd)")

    editor = page.get_by_label("A vonalfájl", exact=True)
    editor.fill(editor.input_value().replace("at: 35+00", "at: 53+00"))
    expect(page.locator("#plan")).to_contain_text("Középfalva")
    page.get_by_role("link", name="English").click()
    with page.expect_download() as annex:
        page.get_by_role("button", name="Annex (PDF)").click()
    assert (annex.value.suggested_filename, annex.value.path().read_bytes()[:4]) == ("annex-901.pdf", b"%PDF")

    page.locator("#timetable").select_option("file")
    page.locator("#timetable-file").set_input_files(timetable)
    page.get_by_role("button", name="Practise").click()
    page.get_by_role("button", name="Begin with this timetable").click()
    expect(page.locator(".diagram")).to_contain_text("Középfalva")
    expect(page.locator("body")).to_contain_text("9010")
