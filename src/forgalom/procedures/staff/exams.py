"""The staff list: who has passed which line's exam, for which work, and until when."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import ClassVar, Literal, Self

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _, listed, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.state import Desk, Event, Note
from forgalom.traffic.open_items import nothing_to_hand_over

Role = Literal["controller", "keeper", "driver", "shunting-leader"]
ROLES: dict[Role, Text] = {
    "controller": _("controller"),
    "keeper": _("block post keeper"),
    "driver": _("driver"),
    "shunting-leader": _("shunting leader"),
}
VALID_UNTIL = _("Last day on which it holds, as 2027-03-31")


def last_day(written: str) -> date:
    """`2027-03-31`, or the Hungarian `2027. 03. 31.`"""
    try:
        year, month, day = (int(part) for part in written.replace(".", " ").replace("-", " ").split())
        if 1980 <= year <= 2200:
            return date(year, month, day)
    except (ValueError, OverflowError):
        pass
    raise BadInput(_("“{text}” is not a date: write it as 2027-03-31.", text=written[:40]))


@dataclass(frozen=True)
class Qualification:
    name: str
    role: Role
    line: str
    valid_until: date
    examiner: str | None = None
    withdrawn: bool = False

    def holds(self, desk: Desk) -> bool:
        return not self.withdrawn and local(desk.now).date() <= self.valid_until


@dataclass
class StaffList:
    exams: dict[tuple[str, Role, str], Qualification] = field(default_factory=dict)  # by folded name, role and line

    def kept_for(self, role: Role) -> bool:
        """Until the first exam for a role is entered, everybody is taken to have passed it."""
        return any(exam.role == role for exam in self.exams.values())

    def of(self, name: str, role: Role | None = None) -> list[Qualification]:
        return [exam for key, exam in self.exams.items() if key[0] == fold(name) and role in (None, exam.role)]


def unqualified(desk: Desk, name: str, role: Role, lines: list[str] | None = None) -> Iterator[Text]:
    """What somebody lacks to do that work on these lines; by default on all the desk's."""
    for line in lines or desk.railway.lines:
        exam = desk[StaffList].exams.get((fold(name), role, line))
        names: dict[str, str | Text] = {"name": verbatim(name), "role": ROLES[role], "line": line}
        if not exam or exam.withdrawn:
            yield _("{name} has no exam as {role} for line {line}.", **names)
        elif not exam.holds(desk):
            yield _(
                "The exam of {name} as {role} for line {line} ran out on {day}.", day=str(exam.valid_until), **names
            )


class ExamRecorded(Event):
    name: str
    role: Role
    lines: tuple[str, ...]
    valid_until: date
    examiner: str | None = None

    def apply(self, desk: Desk) -> None:
        for line in self.lines:
            exam = Qualification(self.name, self.role, line, self.valid_until, self.examiner)
            desk[StaffList].exams[fold(self.name), self.role, line] = exam

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, str | Text] = {
            "name": verbatim(self.name),
            "role": ROLES[self.role],
            "line": listed(self.lines),
        }
        yield Note(_("{name} is examined as {role} for line {line} until {day}.", day=str(self.valid_until), **names))


class RecordExam(Command):
    """Enters an exam, good to the end of the day `valid_until`. Without a `line`, it is for all the desk's."""

    supervisory = True
    labels: ClassVar = {
        "valid_until": VALID_UNTIL,
        "role": _("Employed as"),
        "line": _("Line"),
        "examiner": _("Examiner"),
    }
    name: str
    valid_until: str
    role: Role = "controller"
    line: str = ""
    examiner: str | None = None

    def lines(self, desk: Desk) -> tuple[str, ...]:
        known = {line: line for line in desk.railway.lines}
        named = (part.strip() for part in (self.line or desk.railway.name).split("+"))
        return tuple(find(known, name, _("This desk does not work line {line}.", line=name[:20])) for name in named)

    def resolve(self, desk: Desk) -> Self:
        name, day = typed(self.name, _("The name")), last_day(self.valid_until)
        known = {e.line for e in desk[StaffList].of(name, self.role) if e.valid_until == day and not e.withdrawn}
        if known.issuperset(self.lines(desk)):
            raise BadInput(_("That exam is already on the staff list."))
        return replace(self, name=name, examiner=typed(self.examiner, _("The name")) if self.examiner else None)

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | list[str] | None:
        if name == "line":
            return list(dict.fromkeys((desk.railway.name, *desk.railway.lines)))
        return {str(role): label for role, label in ROLES.items()} if name == "role" else None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ExamRecorded(self.name, self.role, self.lines(desk), last_day(self.valid_until), self.examiner)

    def label(self, desk: Desk) -> Text:
        return _("Enter an exam")


class StruckOff(Event):
    name: str
    reason: str

    def apply(self, desk: Desk) -> None:
        for exam in desk[StaffList].of(self.name):
            desk[StaffList].exams[fold(exam.name), exam.role, exam.line] = replace(exam, withdrawn=True)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("The exams of {name} no longer count: {reason}", name=verbatim(self.name), reason=self.reason))


class StrikeOff(Command):
    """None of that person's exams counts any longer."""

    supervisory = True
    name: str
    reason: str

    def resolve(self, desk: Desk) -> Self:
        if all(exam.withdrawn for exam in desk[StaffList].of(self.name)):
            raise BadInput(_("{name} is not on the staff list.", name=self.name[:60]))
        return replace(self, name=desk[StaffList].of(self.name)[0].name, reason=typed(self.reason, _("The reason")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StruckOff(self.name, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("Strike off")


def enter_exam(name: str = "", role: Role = "controller", line: str = "") -> Offer:
    return Offer(RecordExam(name, "", role, line), ("name", "role", "line", "valid_until", "examiner"))


nothing_to_hand_over(StaffList)
