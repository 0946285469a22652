"""What changed between two editions of a line, in words that can be handed to those who work it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from textwrap import fill
from typing import Any, Literal

from forgalom.base.text import Text, _, joined, verbatim
from forgalom.line.facts import Stated, facts, values_of
from forgalom.line.spec import LineSpec
from forgalom.line.words import LABELS, cited, label, name_of, said, title, within_a_sentence

GENERAL = ("line", "limits", "rules", "settings")


@dataclass(frozen=True)
class Change:
    how: Literal["changed", "added", "removed"]
    fact: Stated  # as it is now, or as it last was
    former_source: str | None
    key: str | None = None
    before: Any = None
    after: Any = None

    @property
    def heading(self) -> Text:
        if self.fact.place:
            return verbatim(self.fact.place.name)
        return _("The whole line") if self.fact.table in GENERAL else LABELS["open_line"]

    @property
    def subject(self) -> Text:
        row, table = self.fact.row, self.fact.table
        if self.key is None:
            return title(table, row)
        if table in (*GENERAL, "open_line", "places", "local"):
            return label(table, self.key)
        return joined([title(table, row), within_a_sentence(label(table, self.key))])

    @property
    def formerly(self) -> Text:
        return self._state(self.before, self.how == "added")

    @property
    def now(self) -> Text:
        return self._state(self.after, self.how == "removed")

    def _state(self, value: Any, absent: bool) -> Text:
        table = self.fact.table
        if self.key:
            return said(table, self.key, value)
        if absent:
            return verbatim("–")
        return joined(
            Text("{what}: {value}", {"what": within_a_sentence(label(table, key)), "value": said(table, key, each)})
            for key, each in value.items()
        )

    @property
    def sentence(self) -> Text:
        if self.how == "added":
            return _("{subject}: new ({details}).", subject=self.subject, details=self.now)
        if self.how == "removed":
            return _("{subject}: dropped.", subject=self.subject)
        if self.after is True:
            return _("{subject}: from now on.", subject=self.subject)
        if self.after is False:
            return _("{subject}: no longer.", subject=self.subject)
        return _(
            "{subject}: now {now}; formerly {formerly}.", subject=self.subject, now=self.now, formerly=self.formerly
        )

    @property
    def sources(self) -> Text:
        source, former = None if self.how == "removed" else self.fact.source, self.former_source
        if source and former and source != former:
            return _("{source}. Formerly {former}", source=cited(source), former=cited(former))
        return cited(source or former or "")

    def plain(self, language: str) -> dict[str, Any]:
        return {
            "change": self.how,
            "place": self.fact.place.name if self.fact.place else None,
            "table": self.fact.table,
            "name": None if self.fact.table in (*GENERAL, "open_line") else name_of(self.fact.row) or None,
            "key": self.key,
            "before": self.before,
            "after": self.after,
            "text": self.sentence.render(language),
        }


class Changes:
    def __init__(self, old: LineSpec, new: LineSpec) -> None:
        self.old, self.new = old, new
        start = new.places[0].at
        self.all = sorted(_changes(old, new), key=lambda c: abs(c.fact.place.at - start) if c.fact.place else -1)

    @property
    def title(self) -> Text:
        line = self.new.title
        if self.old.edition and self.new.edition and self.old.edition != self.new.edition:
            return _(
                "Line {line}: changes from edition {old} to {new}",
                line=line,
                old=self.old.edition,
                new=self.new.edition,
            )
        return _("Line {line}: changes", line=line)

    @property
    def groups(self) -> list[tuple[Text, list[Change]]]:
        groups: dict[str, list[Change]] = {}
        for change in self.all:
            groups.setdefault(change.heading.render(), []).append(change)
        return [(changes[0].heading, changes) for changes in groups.values()]

    @property
    def notes(self) -> list[Text]:
        """What a reader must know to trust the list."""
        notes = [] if self.all else [_("Nothing has changed.")]
        if self.old.edition != self.new.edition and "rules" in self.old.model_fields_set and self.old.rules.assumed:
            notes.append(_("The older edition is partly assumed. Where it is silent, no change can be shown."))
        return notes

    def as_text(self, language: str) -> str:
        lines = [self.title.render(language)]
        for heading, changes in self.groups:
            lines += ["", heading.render(language)]
            for change, source in cited_once(changes):
                lines.append(
                    fill(change.sentence.render(language), 100, initial_indent="  - ", subsequent_indent="    ")
                )
                if words := source.render(language):
                    lines.append(fill(f"({words})", 100, initial_indent="    ", subsequent_indent="    "))
        return "\n".join([*lines, *(f"\n{fill(note.render(language), 100)}" for note in self.notes)])


def cited_once(changes: list[Change]) -> Iterator[tuple[Change, Text]]:
    """Neighbours that share their sources have them after the last."""
    for change, following in zip_longest(changes, changes[1:]):
        yield change, verbatim("") if following and following.sources == change.sources else change.sources


def _by_key(spec: LineSpec) -> dict[tuple[object, ...], Stated]:
    plain = [(spec, "line"), (spec.settings, "settings"), (spec.open_line, "open_line")]
    found: dict[tuple[object, ...], Stated] = {}
    for fact in (*(Stated(row, table, None, None) for row, table in plain), *facts(spec)):
        key: tuple[object, ...] = (fact.place and fact.place.name, fact.table)
        if fact.table not in (*GENERAL, "extent"):
            key += (name_of(fact.row),)
        while key in found:  # such as two boards at one chainage
            key += ("",)
        found[key] = fact
    return found


def _changes(old: LineSpec, new: LineSpec) -> Iterator[Change]:
    before, after = _by_key(old), _by_key(new)
    whole = {place.name for place in old.places} ^ {place.name for place in new.places}
    for key in after | before:
        was, now = before.get(key), after.get(key)
        if was and now:
            then, today = values_of(was.row), values_of(now.row)
            for field in today | then:
                if then.get(field) != today.get(field):
                    yield Change("changed", now, was.source, field, then.get(field), today.get(field))
        elif now:
            yield Change("added", now, None, after=_given(now))
        elif was and (key[0] not in whole or was.table == "places"):  # a place takes all that it held with it
            yield Change("removed", was, was.source, before=_given(was))


def _given(fact: Stated) -> dict[str, Any]:
    given = {key.removesuffix("_") for key in fact.row.model_fields_set} - {"name", "post"}
    return {key: value for key, value in values_of(fact.row).items() if key.partition("/")[0] in given}
