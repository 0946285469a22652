"""The rulebook: every rule in force in both languages, with where it applies, its sources, and what practises it."""

import re
from functools import cache
from importlib import resources
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Request
from fastapi.responses import Response

from forgalom.base.names import fold
from forgalom.base.text import LANGUAGES, Text, _
from forgalom.kernel.rules import PRACTICE, RULES, Rule
from forgalom.line.files import load_line, shipped_ids
from forgalom.store.roles import EVERYONE
from forgalom.training.drills import shipped_drills
from forgalom.training.exercises import course
from forgalom.web.access import for_roles
from forgalom.web.pages import page

router = APIRouter(include_in_schema=False)
CHAPTERS = {
    "ILK": _("Interlocking"),
    "BLK": _("The block"),
    "COM": _("Check-in and communication"),
    "PER": _("Permission to run"),
    "ORD": _("Written orders"),
    "STN": _("Stations and meets"),
    "LVX": _("Level crossings"),
    "DEG": _("Degraded working"),
    "KEY": _("Keys and locking in"),
    "SHU": _("Shunting and loading"),
    "WRK": _("Works"),
    "PAX": _("Passengers"),
    "ALM": _("Alarms"),
    "LOG": _("Books"),
    "STF": _("Staff"),
}
INSTRUCTIONS = {
    "K23": _("Central control of lines 140 and 155, 2023 (40647/2022/MAV)"),
    "K15": _("The same lines, 2015"),
    "R": _("Rákosliget crossover on line 80 (2602/2021/MAV)"),
    "T": _("Simplified service on line 48 (Gy. 1824-113/2008-3)"),
    "M": _("Simplified service on line 35 (Gy. 1824-107/2008-3)"),
}


class Listed(NamedTuple):
    rule: Rule
    lines: list[str]
    drills: list[str]
    words: str  # all that a search may find it by, folded


@cache
def drill_index() -> dict[str, tuple[set[str], set[str]]]:
    """The lines and the rules of each shipped drill. Parsing them all would keep the first reader for seconds."""
    index = {}
    for name in shipped_drills():
        text = (resources.files("forgalom.training") / "data" / f"{name}.yaml").read_text("utf-8")
        named = re.findall(r"\b(?:refused|breach|alarm|prompt|no_prompt): *[\w-]+|^rules:.*", text, re.MULTILINE)
        lines = re.findall(r"\d+", "".join(re.findall(r"^line:.*", text, re.MULTILINE)))
        index[name] = set(lines), set(re.findall(r"[A-Z]{3}-\d+", " ".join(named)))
    return index


def lines_of(rule: Rule, drilled_on: set[str]) -> list[str]:
    """Those whose instruction it cites. General practice holds on every line that is worked in the same way."""
    lines, codes = [load_line(name) for name in shipped_ids()], {source.split()[0] for source in rule.sources}
    named = [line for line in lines if codes.intersection(line.spec.instructions) or line.id in drilled_on]
    workings = {line.central for line in named} if PRACTICE in codes else set()
    return [line.id for line in lines if line in named or line.central in workings]


@cache
def rulebook() -> list[Listed]:
    listed, chapters = [], [*CHAPTERS, *sorted({rule[:3] for rule in RULES} - set(CHAPTERS))]
    for rule in sorted(RULES.values(), key=lambda rule: (chapters.index(rule.id[:3]), int(rule.id[4:]))):
        drills = [name for name, (_lines, rules) in drill_index().items() if rule.id in rules]
        lines = lines_of(rule, {line for name in drills for line in drill_index()[name][0]})
        texts = (text.render(language) for text in (rule.summary, chapter_of(rule)) for language in LANGUAGES)
        listed.append(Listed(rule, lines, drills, " ".join(map(fold, " ".join((*rule.sources, *texts)).split()))))
    return listed


def chapter_of(rule: Rule) -> Text:
    return CHAPTERS.get(rule.id[:3], _("Other"))


def search(query: str, line: str = "") -> list[Listed]:
    """Every word must occur, with or without its accents. A whole id finds that rule alone."""
    exact = [found for found in rulebook() if fold(found.rule.id) == fold(query)]
    words = [fold(word) for word in query.split()]
    return exact or [
        found
        for found in rulebook()
        if (not line or line in found.lines) and all(word in f"{fold(found.rule.id)} {found.words}" for word in words)
    ]


@router.get("/rules", dependencies=[for_roles(*EVERYONE)])
def rulebook_page(request: Request, q: Annotated[str, Query(max_length=200)] = "", line: str = "") -> Response:
    chapters: dict[str, list[Listed]] = {}
    for found in search(q, line):
        chapters.setdefault(found.rule.id[:3], []).append(found)
    chosen = {"query": q, "line": line, "lines": shipped_ids(), "instructions": INSTRUCTIONS, "practice": PRACTICE}
    return page(request, "rules.html", 200, chapters=chapters, chapter_of=chapter_of, exercises=course(), **chosen)
