"""Text that is put into a language only when someone reads it, so that one desk can serve both."""

from __future__ import annotations

import gettext
import io
import re
import string
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from typing import Any

LANGUAGES = ("hu", "en")


@dataclass(frozen=True, slots=True)
class Text:
    template: str
    values: dict[str, str | int | Text] = field(default_factory=dict)

    def render(self, language: str = "en") -> str:
        values = {key: v.render(language) if isinstance(v, Text) else v for key, v in self.values.items()}
        return fill(translations(language).gettext(self.template), **values)

    def __str__(self) -> str:
        return self.render()


def _(template: str, /, **values: str | int | Text) -> Text:
    return Text(template, values)


def verbatim(words: str) -> Text:
    """Someone's own words: never translated, and never read as a template."""
    return Text("{words}", {"words": words})


def listed(names: Iterable[str]) -> str:
    return ", ".join(names)


def joined(texts: Iterable[Text]) -> Text:
    parts: dict[str, str | int | Text] = {f"t{index}": text for index, text in enumerate(texts)}
    return Text(", ".join(f"{{{key}}}" for key in parts) or "–", parts)


def article(word: str) -> str:
    """The Hungarian definite article, which follows how the next word is spoken."""
    if digits := re.match(r"\d+", word):
        number = digits.group()
        vowel = number[0] == "5" or (number[0] == "1" and len(number) % 3 == 1)  # öt…, egy, ezer
    elif re.fullmatch(r"[IVX]+", word):
        vowel = word in ("I", "V")  # egyes, ötös
    elif re.match(r"[A-Z]+(\d|Ism|$)", word):
        vowel = word[0] in "AEFILMNORSUXY"  # spelt out: ef, el, em…
    else:
        vowel = word[:1].lower() in tuple("aáeéiíoóöőuúüű")
    return "az" if vowel else "a"


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec in ("a", "A"):
            word = article(str(value))
            return f"{word.capitalize() if format_spec == 'A' else word} {value}"
        return format(value, format_spec)


def fill(template: str, /, **values: object) -> str:
    """Fills a template. `{train:a}` and `{train:A}` put the Hungarian article before the value."""
    return _Formatter().vformat(template, (), values)


@cache
def translations(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    # Compiled on first use, so that neither a checkout nor a wheel needs a build step.
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    with (resources.files("forgalom") / "locale" / f"{language}.po").open("rb") as source:
        mofile.write_mo(compiled, pofile.read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
