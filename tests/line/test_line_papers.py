"""What is made from a line file: the list of changes, the drawing, the annex and the schema."""

import io
import json
import re
from typing import get_args
from xml.etree import ElementTree

import jsonschema
import pytest
from helpers import ROOT
from pypdf import PdfReader
from ruamel.yaml import YAML
from typer.testing import CliRunner

from forgalom.base.errors import BadInput
from forgalom.cli.main import app
from forgalom.diagram.annex import print_annex
from forgalom.line import spec
from forgalom.line.changes import Changes
from forgalom.line.files import line_text, load_line, parse_line, starter
from forgalom.line.schema import json_schema
from forgalom.line.words import CASES, WORDS


def line(*arguments):
    return CliRunner().invoke(app, ["line", *map(str, arguments)], catch_exceptions=False)


def words_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def test_the_changes_since_2015_read_as_sentences_under_their_places():
    text = line("diff", 155, "--edition", 2015).stdout
    galambos = text[text.index("\nGalambos\n") :]
    assert (
        "  - Crossing SR2, chainage: now 102+04; formerly 102+03.\n    (K23 annex 2.5.23. Formerly K15 1.7.7)"
        in galambos
    )
    assert "The driver is told of a forced release: no longer." in text
    assert "Consent of Balotaszállás elágazás to a permission: new" in text
    assert "_" not in text
    rows = json.loads(line("diff", 155, "--edition", 2015, "--json").stdout)
    assert ("Tajó", "309", "at", "310+30", "310+60") in [
        (row["place"], row["name"], row["key"], row["before"], row["after"]) for row in rows
    ]


def test_the_changes_are_printed_in_hungarian(tmp_path):
    line("diff", 155, "--edition", 2015, "--lang", "hu", "--out", tmp_path / "changes.pdf")
    assert "309 jelző, szelvény 310+30 310+60" in words_of((tmp_path / "changes.pdf").read_bytes())


def test_an_edition_can_lack_a_row_and_a_place_that_goes_is_one_change():
    text = starter("double-track", "en") + "edition: 2\neditions:\n  1: {places: [{name: Ligetalja, absent: true}]}\n"
    old, new = (parse_line(text, "mine", edition).spec for edition in ("1", "2"))
    assert [str(change.sentence) for change in Changes(new, old).all] == ["Ligetalja: dropped."]
    assert [change.how for change in Changes(old, new).all] == ["added", "added"]  # with its platform
    assert Changes(new, new).as_text("en").endswith("Nothing has changed.")


def test_check_exits_1_for_an_error_and_0_for_a_warning(tmp_path):
    warned = line("check", 155)
    assert (warned.exit_code, ": warning: Signal A stands 640 m before signal B" in warned.stdout) == (0, True)
    (tmp_path / "mine.yaml").write_text(starter("central", "en").replace("at: 53+00", "at: 153+00"), "utf-8")
    failed = line("check", tmp_path / "mine.yaml", "--json")
    [finding] = json.loads(failed.stdout)
    assert (failed.exit_code, finding["severity"], finding["check"]) == (1, "error", "outside")


@pytest.mark.parametrize("command", ["new central", "draw FILE", "export FILE", "annex FILE"])
def test_no_command_writes_over_a_line_file(command, tmp_path):
    mine = tmp_path / "mine.yaml"
    mine.write_text(line_text("48"), "utf-8")
    with pytest.raises(BadInput, match="another name"):
        line(*(mine if word == "FILE" else word for word in command.split()), "--out", mine)
    assert mine.read_text("utf-8") == line_text("48")


def test_a_drawing_names_every_signal_and_set_of_points_of_its_place():
    names = [
        text.text
        for text in ElementTree.fromstring(line("draw", 155, "--place", "galambos").stdout).iterfind("{*}text")
    ]
    assert " ".join(sorted(names)) == "1 2 3 4 A B Galambos I II III K1 K2 K3 SR2 V1 V2 V3"


def test_the_annex_has_the_figures_their_sources_the_plan_and_the_routes():
    text = words_of(print_annex(load_line("80"), "en"))
    assert "A 129+87 entry signal even left track – ↑ assumed: its track" in text
    assert "Sets of points R annex 2.1" in text
    assert "A → right track 80 6−, 8−, 3+ 1+, D, B SR2, SR1" in text
    assert "AS142" in text[: text.index("not to scale")]  # in the plan


def test_names_stay_text_in_the_annex_and_its_plans():
    name = '#panic("x") <b>&$'
    text = words_of(print_annex(parse_line(starter("central", "en").replace("Középfalva", f"'{name}'"), "mine"), "hu"))
    assert text.count(name) == 5  # the contents, both plans, the list of places and its heading


def test_the_schema_takes_shipped_lines_as_an_editor_reads_them_and_refuses_mistakes():
    schema = json.loads(line("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator, yaml = jsonschema.Draft202012Validator(schema), YAML(typ="safe")
    for name in ("140", "48"):
        validator.validate(yaml.load(line_text(name)))
    for right, wrong in (("53+00", "53-00"), ("kind: lights", "kind: light"), ("length_m: 650", "lenght_m: 650")):
        assert not validator.is_valid(yaml.load(starter("central", "en").replace(right, wrong)))


def test_every_key_and_fixed_word_can_be_said_and_is_in_the_manual():
    manual = (ROOT / "docs" / "line-file.md").read_text("utf-8")
    schema = json_schema()
    keys = {key for definition in (schema, *schema["$defs"].values()) for key in definition["properties"]}
    fixed = {word for words in re.findall(r'"enum": (\[.*?\])', json.dumps(schema)) for word in json.loads(words)}
    sayable = {word for words in (*WORDS.values(), *CASES.values()) for word in words}
    assert fixed - sayable - keys == set(get_args(spec.Local.model_fields["called"].annotation))  # those are Hungarian
    assert [word for word in sorted(keys | fixed) if f"`{word}`" not in manual] == []
