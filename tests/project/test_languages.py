import string

import pytest
from catalogue import texts, translations

from forgalom.base.text import Text, _, article, verbatim


def blanks(template):
    return {name for _text, name, _format, _conversion in string.Formatter().parse(template) if name}


def test_every_text_is_in_hungarian_with_the_same_blanks():
    hungarian = translations()
    assert sorted(hungarian) == texts(), "run `make catalogue`"
    assert [text for text, found in hungarian.items() if not found or blanks(found) != blanks(text)] == []


def test_every_hungarian_text_can_be_filled_in():
    for text, found in translations().items():
        assert Text(text, dict.fromkeys(blanks(text), "7")).render("hu").strip(), found


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("7802", "a"),
        ("5802", "az"),
        ("1802", "az"),
        ("155", "a"),
        ("15802", "a"),
        ("I", "az"),
        ("II", "a"),
        ("SR2", "az"),
        ("K3", "a"),
    ],
)
def test_the_article_follows_the_spoken_word(word, expected):
    assert article(word) == expected


def test_what_a_user_typed_is_neither_translated_nor_filled_in():
    assert _("Alarm: {text}", text=verbatim("Stop {text}")).render("hu") == "Riasztás: Stop {text}"
