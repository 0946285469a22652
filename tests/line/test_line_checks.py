"""Each kind of mistake, typed into a line file, is found at its line."""

import re

import pytest

from forgalom.base.errors import BadInput
from forgalom.line.files import line_text, parse_line, shipped_ids, starter
from forgalom.line.report import examine

STARTERS = ("central", "double-track", "telephone", "one-train")


def text_of(line):
    return starter(line, "en") if line in STARTERS else line_text(line)


def typed(line, right, wrong):
    """The findings that a mistake adds, and the number of its line."""
    text = text_of(line)
    assert text.count(right) == 1
    return examine(text.replace(right, wrong)).findings, text[: text.index(right)].count("\n") + 1


@pytest.mark.parametrize("name", shipped_ids())
def test_no_edition_of_a_shipped_line_has_an_error(name):
    report = examine(line_text(name), every_edition=True)
    assert report.line
    assert [str(finding.text) for finding in report.errors] == []


@pytest.mark.parametrize("working", STARTERS)
def test_a_new_line_has_no_finding_and_comments_in_one_language(working):
    assert examine(starter(working, "hu")).findings == []
    assert ("# Kitalált vonal" in starter(working, "hu"), "Kitalált" in starter(working, "en")) == (True, False)


V2 = "{name: V2, at: 242+16, facing: even, kind: exit, track: II, printed: 242+08 in annex 3}"
MISTAKES = [
    # The instructions' own errors
    ("155", "at: 241+58, track: V", "at: 366+21, track: V", "outside", "that of Harkakötöny"),
    ("155", V2, f"{V2}\n      - {V2.replace('242+16', '242+08')}", "duplicate", "at 242\\+16 and at 242\\+08"),
    ("155", "171+80, facing: even, kind: exit", "171+80, facing: even, kind: entry", "kind", "only be: `exit`"),
    ("155", "371+33, side: Kiskunhalas", "371+33, side: Kiskunmajsa", "order", "sides swapped"),
    ("35", "between: [AEj, A]", "between: [B, BEj]", "order", "between signals B"),
    ("35", "at: 679+44", "at: 679444", "value", "may be 679\\+44"),
    # Outside its place
    ("155", "at: 105+66", "at: 150+66", "outside", "outside Galambos"),
    ("155", "at: 105+66", "at: 100+66", "order", "cannot be where Galambos begins"),
    ("155", "at: 105+66", "at: 120+66", "order", "cannot be where Galambos begins"),
    ("155", "at: 96+29", "at: 69+29", "outside", "Galambos: 69\\+29"),
    ("155", "at: 96+29", "at: 196+29", "order", "places in order"),
    ("155", "{at: 111+80}", "{at: 101+80}", "outside", "listed on the open line"),
    ("155", "{at: 111+80}", "{at: 511+80}", "outside", "outside the line"),
    ("155", "at: 179+11, track: IV", "at: 175+11, track: IV", "outside", "not on track IV"),
    ("central", "at: 64+00", "at: 68+00", "outside", "Points 1"),
    # Signals
    ("central", "53+00, facing: even", "53+00, facing: odd", "facing", "A faces the wrong way"),
    ("central", "V1, at: 63+25, facing: even", "V1, at: 63+25, facing: odd", "facing", "V1 faces the wrong way"),
    ("central", "30, at: 30+00, facing: even", "30, at: 30+00, facing: odd", "facing", "30 and 31"),
    ("central", "K1, at: 56+75", "K1, at: 63+75", "order", "out of order"),
    ("155", "154, at: 153+71", "154, at: 135+71", "order", "wrong side of signal 138"),
    ("155", "at: 95+35", "at: 92+35", "order", "before its main signal V3"),
    ("48", "114+80, facing: even", "114+80, facing: odd", "facing", "other way than its main signal"),
    ("central", "53+00, facing: even, kind: entry", "53+00, facing: even", "kind", "only be: `entry`"),
    # Lengths, names and references
    ("central", "{name: I, length_m: 650}", "{name: I, length_m: 680}", "length", "only 650 m"),
    ("telephone", "length_m: 300}", "length_m: 450}", "length", "only 400 m"),
    ("central", "{name: 91,", "{name: 90,", "duplicate", "90 is given twice"),
    ("central", "56+00, facing: even, toe: line", "56+00, facing: even, toe: 4", "reference", "Choose from"),
    ("central", "tracks: [I, II]", "tracks: [I, II.]", "reference", "Did you mean II"),
    ("central", "56+00, facing: even, toe: line,", "56+00, facing: even,", "reference", "toe is missing"),
    ("155", "371+33, side: Kiskunhalas", "371+33, side: Kiskunhalás", "reference", "Did you mean Kiskunhalas"),
    ("140", "feeds: raktári 1", "feeds: raktár", "reference", "neither a circuit"),
    ("central", "0+00, assumed: invented}\n\n", "0+00}\n\n", "source", "`source`"),
    ("central", "kind: station", "kind: boundary", "working", "boundar"),
    ("double-track", "straight: left, diverging: 4", "straight: left, diverging: 3", "layout", "do not meet"),
    # Keys
    ("telephone", "name: VS2}, {kind: points, name: 2}", "name: VS2}, {kind: points, name: 1}", "key", "VS1 holds it"),
    ("telephone", "depends_on: [1]", "depends_on: [VS1]", "key", "depends on itself"),
    ("telephone", "needed: to-shunt", "needed: for-works", "key", "works only"),
    ("one-train", "[{kind: master-key}, ", "[{kind: key-frame}, {kind: master-key}, ", "key", "master key comes first"),
    # Typing
    ("central", "at: 42+10, kind: lights", "at: 42+10, knid: lights", "value", "Did you mean kind"),
    ("central", "kind: lights", "kind: light", "value", "one of lights, barriers"),
    ("central", "kind: lights", "kind: lights, source: annex 1, table 2", "value", "in quotes"),
    ("central", "braking_distance_m: 700", "braking_distance_m: 1.000", "value", "two ways"),
    ("central", "kind: lights}", "kind: lights", "syntax", "not closed"),
    ("central", "    kind: station", "\tkind: station", "syntax", "not with tabs"),
    ("central", "    at: 60+00", "     at: 60+00", "syntax", "indent"),
    ("central", "working: central", "working:central", "syntax", "colon and a space"),
]


@pytest.mark.parametrize(("line", "right", "wrong", "check", "message"), MISTAKES)
def test_a_mistake_is_one_error_at_its_line(line, right, wrong, check, message):
    findings, number = typed(line, right, wrong)
    errors = [finding for finding in findings if not finding.warning]
    assert [(error.check, error.line) for error in errors] == [(check, number + (right in wrong and "\n" in wrong))]
    assert re.search(message, str(errors[0].text))


@pytest.mark.parametrize(
    ("line", "right", "wrong", "check"),
    [
        ("155", "V2, at: 242+16", "V2, at: 242+08", "length"),
        ("35", "at: 681+65, kind: lights, between: [AEj, A]", "at: 698+65, kind: lights", "name"),
        ("central", "{name: 30, at: 30+00", "{name: 48, at: 48+00", "braking"),
        ("48", "at: 114+80", "at: 116+80", "braking"),
        ("telephone", ", depends_on: [1]", "", "key"),
    ],
)
def test_what_may_be_right_is_a_warning(line, right, wrong, check):
    findings, number = typed(line, right, wrong)
    assert all(finding.warning for finding in findings)
    assert [finding.check for finding in findings if number in (finding.line, *finding.also)] == [check]


def test_a_place_whose_keys_nobody_holds_is_an_error():
    text = re.sub(r" +bundle: .*\n", "", text_of("one-train"))
    [finding] = examine(text).findings
    assert (finding.check, "key_locks" in text.split("\n")[finding.line - 1]) == ("key", True)


def test_all_mistakes_are_listed_at_once_and_loading_stops_at_the_first():
    text = text_of("central")
    for right, wrong in (
        ("at: 53+00", "at: 153+00"),
        ("{name: 91,", "{name: 90,"),
        ("I, length_m: 650", "I, length_m: 950"),
    ):
        text = text.replace(right, wrong, 1)
    report = examine(text)
    assert [finding.check for finding in report.errors] == ["duplicate", "length", "outside"]
    with pytest.raises(BadInput, match=f"mine.yaml, line {report.errors[0].line}: .* all 3 errors"):
        parse_line(text, "mine.yaml")


def test_a_row_written_on_several_lines_is_marked_at_the_key():
    row = "{name: A, at: 53+00, facing: even, kind: entry}"
    text = text_of("central").replace(row, "name: A\n        kind: entry\n        at: 153+00\n        facing: even")
    [finding] = examine(text).findings
    assert text.split("\n")[finding.line - 1].strip() == "at: 153+00"


def test_a_mistake_in_another_edition_is_found_among_its_differences():
    text = text_of("central") + "editions:\n  1999:\n    places:\n      - name: Középfalva\n        signals:\n"
    text += "          - {name: B, at: 67+50}\n          - {name: V2, at: 93+25}\n"
    assert examine(text).findings == []
    [finding] = examine(text, every_edition=True).findings
    assert (finding.edition, finding.line) == ("1999", text.count("\n"))
