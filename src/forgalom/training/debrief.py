"""An exercise looked back on: the diagram at every change, the register, and the report on paper."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import resources
from itertools import groupby

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.text import Text, _
from forgalom.books.register import Register
from forgalom.diagram.holdings import shown_on
from forgalom.diagram.indications import indications
from forgalom.kernel.rules import PRACTICE, RULES, Rule
from forgalom.kernel.state import Desk, Entry
from forgalom.line.model import EVEN
from forgalom.line.railway import Railway
from forgalom.signalling.state import Occupancy
from forgalom.traffic.runs import Roster
from forgalom.training.exercises import Exercise
from forgalom.training.scoring import COSTS, GOAL_COST, KINDS, Score
from forgalom.training.sitting import Ending, Sitting, is_over, sitting_at

ENDINGS: dict[Ending, Text] = {
    "goals": _("Every goal was reached."),
    "time": _("The time ran out."),
    "handed-in": _("It was handed in early."),
}


@dataclass(frozen=True)
class Label:
    """A train's number on the diagram."""

    number: str
    line: str
    even: bool
    kind: str
    section: str


@dataclass(frozen=True)
class Frame:
    at: Instant
    changes: dict[str, str]  # the indications that differ from the frame before; "" is at rest
    trains: list[Label]


def labels(desk: Desk) -> Iterator[Label]:
    for number, journey in desk[Roster].journeys.items():
        seen = desk[Occupancy].trains.get(number)
        if section := (seen and seen.head) if journey.line.central else shown_on(journey):
            yield Label(number, journey.line.id, journey.direction is EVEN, journey.train.kind, section.id)


def frames(register: Register, journal: Iterable[Entry]) -> Iterator[Frame]:
    """Fills an empty `register` with the exercise, and gives what the trainee's diagram showed meanwhile."""
    desk, shown = register.desk, dict[str, str]()
    trains: list[Label] | None = None
    for at, entries in groupby(journal, lambda entry: entry.at):
        register.add(entries)
        if sitting_at(desk):
            now, before = indications(desk), trains
            changes = {key: now.get(key, "") for key in {*now, *shown} if now.get(key) != shown.get(key)}
            shown, trains = now, list(labels(desk))
            if changes or trains != before:
                yield Frame(at, changes, trains)
        if is_over(desk):
            return


def summary(sitting: Sitting, score: Score) -> list[tuple[Text, str]]:
    """How the score came about."""
    counts = {kind: sum(finding.kind == kind for finding in score.findings) for kind in KINDS}
    rows = [(_("Goal not reached"), f"{score.goals_missed} × −{GOAL_COST}")] if score.goals_missed else []
    rows += ((KINDS[kind], f"{n} × −{COSTS[kind]}" if COSTS[kind] else str(n)) for kind, n in counts.items() if n)
    delay = f"{score.delay_s // 60}:{score.delay_s % 60:02}" + (
        f" (−{score.delay_points})" if score.delay_points else ""
    )
    rows.append((_("Delay against the automatic controller, in minutes"), delay))
    return [*rows, *([(_("Hints taken"), str(sitting.hints))] if sitting.hints else [])]


def remarks(sitting: Sitting, score: Score) -> list[Text]:
    found = [ENDINGS[sitting.ending]] if sitting.ending else []
    found += [_("The automatic controller worked some or all of it.")] if sitting.helped else []
    found += [_("It was taken up again part of the way through.")] if sitting.retried else []
    return [*found, *score.failures]


def verdict(score: Score) -> Text:
    return (
        _("Passed: {points} of 100", points=score.points)
        if score.passed
        else _("Not passed: {points} of 100", points=score.points)
    )


def print_report(exercise: Exercise, desk: Desk, score: Score, particulars: list[Text], language: str) -> bytes:
    """The template gets all text as data, so none of it can become markup."""
    import typst

    def say(text: Text | None) -> str:
        return text.render(language) if text else ""

    sitting = desk[Sitting]
    data = {
        "title": exercise.file.name.render(language),
        "language": language,
        "particulars": [say(line) for line in particulars],
        "verdict": say(verdict(score)),
        "remarks": " ".join(map(say, remarks(sitting, score))),
        "summary": [[say(label), value] for label, value in summary(sitting, score)],
        "briefing": [say(_("Briefing")), exercise.file.briefing.render(language)],
        "goals": [
            [goal.render(language), hhmm(sitting.reached[n]) if n in sitting.reached else say(_("Not reached"))]
            for n, goal in enumerate(sitting.goals)
        ],
        "findings": [
            {
                "time": f"{local(finding.at):%H:%M:%S}",
                "kind": say(KINDS[finding.kind]),
                "did": say(finding.did),
                "what": say(finding.what),
                "should": say(finding.should),
                "rule": f"{rule.id} ({'; '.join(cited(rule, desk.railway, language))}): {say(rule.summary)}"
                if (rule := RULES.get(finding.rule or ""))
                else finding.rule or "",
            }
            for finding in score.findings
        ],
        "words": {
            "goals": say(_("Goals")),
            "findings": say(_("Mistakes")),
            "faultless": say(_("No mistake was made.")),
            "did": say(_("You did")),
            "should": say(_("Instead")),
            "footer": say(_("A simulated exercise. It is no certificate, and MÁV has not approved it.")),
        },
    }
    source = (resources.files("forgalom.training") / "report.typ").read_bytes()
    return typst.compile(source, sys_inputs={"data": json.dumps(data)}, format="pdf")


def cited(rule: Rule, railway: Railway, language: str) -> list[str]:
    sources = rule.sources_on(railway)
    return [_("general practice").render(language) if source == PRACTICE else source for source in sources]
