"""Line files and drills as people really save them, and as nobody should."""

import re
import unicodedata
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forgalom.base.document import Document
from forgalom.base.errors import BadInput
from forgalom.diagram.drawing import Drawing
from forgalom.diagram.plan import plan_of_line, plan_of_place
from forgalom.line.files import line_data, load_line, parse_line, starter
from forgalom.line.report import examine
from forgalom.training.drills import load_drill, parse_drill

STARTERS = [starter(working, "hu") for working in ("central", "double-track", "telephone", "one-train")]
LINE = STARTERS[2].replace("–", "-")  # CP852 has no dash
DRILL = """\
line: 35
start: 2026-03-02 08:05
trains:
  - {train: 38314, from: Mernye, to: Felsőmocsolád, length_m: 40, axle_load_t: 18.5}
steps:
  - {do: check-in, train: 38314, driver: Szűrő, phone: "1"}
  - wait: 1.5
"""
SAVED = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 from Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "Windows-1250": lambda text: text.replace("\n", "\r\n").encode("cp1250"),
    "CP852": lambda text: text.encode("cp852"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "the letters of old fonts": lambda text: text.replace("ő", "õ").replace("ű", "û").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "tabs after colons and at line ends": lambda text: text.replace(": ", ":\t").replace("\n", " \t\n\t\n").encode(),
    "decimal commas": lambda text: re.sub(r"(\d)\.5", r"\1,5", text).encode(),
    "typeset quotes": lambda text: re.sub(r'"([^"]*)"', r"„\1”", text).encode(),
    "other spellings": lambda text: (
        text.replace('"06:00"', "6.00").replace("true", "igen").replace("facing: even", "facing: Even").encode()
    ),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_file_means_the_same_however_it_was_saved(saved, tmp_path):
    (tmp_path / "line.yaml").write_bytes(SAVED[saved](LINE))
    (tmp_path / "drill.yaml").write_bytes(SAVED[saved](DRILL))
    assert line_data(load_line("line.yaml", tmp_path)) == line_data(parse_line(LINE, "clean"))
    drill, clean = load_drill(str(tmp_path / "drill.yaml")), parse_drill(DRILL, "clean")
    assert (drill.file.trains, drill.start, drill.steps) == (clean.file.trains, clean.start, clean.steps)


def test_yaml_keeps_names_and_times_as_they_are_written():
    data = Document("names: [1, 01, NO, off, 08:05, 1e3, 0x1F]\npair: [4,1]", "file").data
    assert data == {"names": ["1", "01", "NO", "off", "08:05", "1e3", "0x1F"], "pair": ["4", "1"]}


LAUGHS = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 9)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        pytest.param("# " + "x" * 500_000, "more than 500000 characters", id="long"),
        pytest.param("a: " + "[" * 25 + "]" * 25, "nested more than 20", id="deep"),
        pytest.param("a: " + "[" * 100_000, "nested more than 20", id="bottomless"),
        pytest.param("a: &a [*a]", "nested more than 20", id="circular"),
        pytest.param(LAUGHS, "more than 200000 values", id="aliases"),
        pytest.param('id: "\\x01"', "control character", id="control"),
        pytest.param('id: "\\Uffffffff"', "not valid YAML", id="no character"),
        pytest.param("%YAML 1.9\n---\nid: 1", "not valid YAML", id="no such YAML"),
        pytest.param("", "must hold keys", id="empty"),
        pytest.param(
            STARTERS[0].replace("- {name: AS42, at: 42+10, kind: lights}", "[&c {at: 1+00}" + ", *c" * 3000 + "]"),
            "3000 rows",
            id="rows",
        ),
    ],
)
def test_a_file_beyond_the_limits_is_refused(text, message):
    with pytest.raises(BadInput, match=message):
        parse_line(text, "mine.yaml")


WORD = r"[\w+.-]+"
ODD_VALUES = ["", "[]", "{}", "[[1]]", "~", "-1", "0+00", "99999+99", "nan", "1e999", "line", "left", "*x", "'", "<&>"]


@st.composite
def damaged(draw, texts):
    """With a word of the file replaced by another or by something odd, or with a line dropped or doubled."""
    lines = [line for line in draw(st.sampled_from(texts)).split("\n") if line.strip() and "#" not in line]
    for _damage in range(draw(st.integers(1, 2))):
        index = draw(st.integers(0, len(lines) - 1))
        line = lines[index]
        values = list(re.finditer(rf"(\w+): ({WORD})", line))
        if values and draw(st.integers(0, 4)):
            value = draw(st.sampled_from(values))
            alike = re.findall(rf"\b{value[1]}: ({WORD})", "\n".join(texts))
            new = draw(st.sampled_from(alike or ODD_VALUES) if draw(st.integers(0, 3)) else st.sampled_from(ODD_VALUES))
            lines[index] = line[: value.start(2)] + new + line[value.end(2) :]
        else:
            lines[index : index + 1] = [line] * draw(st.sampled_from([0, 2]))
    return "\n".join(lines)


@given(damaged(STARTERS))
def test_a_damaged_line_file_gives_a_line_that_can_be_drawn_or_errors_at_its_lines(text):
    report = examine(text, every_edition=True)
    assert report.line or report.errors
    assert all(1 <= finding.line <= text.count("\n") + 1 and finding.text.render("hu") for finding in report.findings)
    if report.line:
        drawing = Drawing(report.line)
        for plan in (plan_of_line(drawing), *(plan_of_place(drawing, place) for place in report.line.places.values())):
            assert ElementTree.fromstring(plan.svg).tag.endswith("svg")


@given(damaged([DRILL]))
def test_a_damaged_drill_gives_a_drill_or_an_error_at_its_line(text):
    try:
        assert parse_drill(text, "mine.yaml").steps
    except BadInput as error:
        assert str(error).startswith("mine.yaml, line ")


@given(st.text(alphabet="ab1 \n\t:,-?[]{}&*!|>'\"%@#\\\x85\u2028ő", max_size=40))
def test_any_text_gives_findings(text):
    assert examine(text).errors
