"""The register as a screen shows it. Wording it is most of the cost of a view, so each line is worded once."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from forgalom.base.clock import hhmm
from forgalom.base.text import listed
from forgalom.books.register import COLUMNS, Message, Row
from forgalom.books.tables import cell, signature, wording
from forgalom.service.running import RunningDesk
from forgalom.web.offers import Json, Viewer

KEPT = 600  # for each desk


class _Worded(NamedTuple):
    item: Row | Message  # held, so that its id cannot pass to another
    changes: int | None
    data: Json


_WORDED: WeakKeyDictionary[RunningDesk, dict[tuple[int, str], _Worded]] = WeakKeyDictionary()


def register_item(viewer: Viewer, item: Row | Message) -> Json:
    known, key = _WORDED.setdefault(viewer.running, {}), (id(item), viewer.language)
    # Nothing is erased: a row only gains values, and a message only a correction.
    changes = sum(map(len, item.cells.values())) if isinstance(item, Row) else item.corrected_by
    if key not in known or known[key].changes != changes:
        if len(known) >= KEPT:
            known.clear()
        known[key] = _Worded(item, changes, _word(viewer, item))
    return known[key].data


def _word(viewer: Viewer, item: Row | Message) -> Json:
    data = {"entry": item.entry, "time": hhmm(item.at), "place": listed(item.places), "train": item.train}
    if isinstance(item, Row):
        cells = [[viewer.say(label), cell(item.cells[name])] for name, label in COLUMNS.items() if name in item.cells]
        return {**data, "key": f"row {item.entry} {item.place}", "cells": cells}
    words = {"text": viewer.say(wording(item)), "formula": item.formula, "by": viewer.say(signature(item.by))}
    return {**data, **words, "key": f"line {item.entry}", "corrected": item.corrected_by is not None}
