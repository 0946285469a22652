"""Timetables from CSV: a row per call, in order."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any, Literal, get_args

from forgalom.base.clock import seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.base.files import at_line, read_text
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _
from forgalom.line.model import EVEN, ODD
from forgalom.line.railway import Railway
from forgalom.planning.deadlock import nowhere_to_go
from forgalom.planning.timetable import Timetable
from forgalom.procedures.fitness import misnumbered, too_big
from forgalom.procedures.telephone.extras import never_runs
from forgalom.procedures.trains import Call, Crew, Journey, Kind, Train, checked

NEEDED = ("train", "place", "arrival", "departure")
OF_TRAIN = ("kind", "stock", "length_m", "mass_t", "crew", "axle_load_t", "after", "special_order")
OF_CALL = ("work",)
Row = tuple[int, dict[str, str]]


def load_timetable(path: Path, railway: Railway) -> Timetable:
    return parse_timetable(read_text(path), str(path), railway)


def shipped_timetable(railway: Railway) -> Timetable:
    """The invented day of each of the desk's lines that has one."""
    files = (resources.files("forgalom.exchange") / "data" / f"{line}.csv" for line in railway.lines)
    days = [parse_timetable(file.read_text("utf-8"), file.name, railway) for file in files if file.is_file()]
    return Timetable(tuple(train for day in days for train in day.trains))


def parse_timetable(text: str, name: str, railway: Railway, may_be_empty: bool = False) -> Timetable:
    trains: dict[str, list[Row]] = {}
    last = ""
    for number, row in _rows(text, name):
        if row["train"] in trains and row["train"] != last:
            raise at_line(name, number, _("The calls of {train} must stand together.", train=row["train"]))
        last = row["train"]
        trains.setdefault(last, []).append((number, row))
    if not trains and not may_be_empty:
        raise BadInput(_("{file} holds no train.", file=name))
    return Timetable(tuple(_train(rows, name, railway) for rows in trains.values()))


def _rows(text: str, name: str) -> Iterator[Row]:
    lines = ["" if line.startswith("#") else line for line in text.split("\n")]
    heading = next((line for line in lines if line.strip(" \t,;")), "")
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=max(",;\t", key=heading.count), strict=True)
    columns: list[str] = []
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if not any(cells):
                continue
            if not columns:
                columns = _columns(cells)
            elif any(cell and not column for column, cell in zip([*columns, *[""] * len(cells)], cells, strict=False)):
                raise BadInput(_("This row has a value under no heading."))
            else:
                yield (
                    reader.line_num,
                    dict.fromkeys((*NEEDED, *OF_TRAIN, *OF_CALL), "") | dict(zip(columns, cells, strict=False)),
                )
    except csv.Error as error:
        raise at_line(name, reader.line_num, _("This is not valid CSV: {cause}.", cause=str(error))) from None
    except BadInput as error:
        raise at_line(name, reader.line_num, error.text) from None


def _columns(cells: list[str]) -> list[str]:
    known = {column: column for column in (*NEEDED, *OF_TRAIN, *OF_CALL)}
    columns = [cell and find(known, cell, _("There is no column {name}.", name=cell[:40])) for cell in cells]
    for column in known:
        if columns.count(column) > 1:
            raise BadInput(_("{key} is given twice.", key=column))
        if column in NEEDED and column not in columns:
            raise BadInput(_("{key} is missing.", key=column))
    return columns


def _figure(row: dict[str, str], column: str) -> float | None:
    if row[column] and not re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,2})?", row[column]):
        raise BadInput(_("{key} cannot be “{value}”: write a number.", key=column, value=row[column][:40]))
    return float(row[column].replace(",", ".")) if row[column] else None


def _choice(row: dict[str, str], column: str, choices: Any, default: str = "") -> Any:
    missing = _("{key} cannot be “{value}”.", key=column, value=row[column][:40])
    return find({choice: choice for choice in get_args(choices)}, row[column] or default, missing)


def _train(rows: list[Row], name: str, railway: Railway) -> Train:
    number, first = rows[0]
    calls: list[Call] = []
    try:
        if absent := [column for column in ("train", "kind", "stock", "length_m") if not first[column]]:
            raise BadInput(_("{key} is missing.", key=absent[0]))
        kind, crew = _choice(first, "kind", Kind), _choice(first, "crew", Crew, "conductor")
        train = Train(first["train"], (), round(_figure(first, "length_m") or 0), kind, first["stock"], crew)
        train = replace(train, mass_t=_figure(first, "mass_t"), axle_load_t=_figure(first, "axle_load_t"))
        for number, row in rows:  # noqa: B007 - the error below names the row
            if changed := [c for c in OF_TRAIN if row[c] and fold(row[c]) != fold(first[c])]:
                raise BadInput(_("{key} belongs on the train's first row.", key=changed[0]))
            calls.append(_call(row, calls, row is rows[-1][1], railway))
            train = _with_work(train, row, calls[-1].place) if row["work"] else train
        number = rows[0][0]
        train = checked(
            replace(
                train, calls=tuple(calls), after=first["after"] or None, special_order=first["special_order"] or None
            ),
            railway,
        )
        if problem := next(_unfit(train, railway), None):
            raise BadInput(problem)
    except BadInput as error:
        raise at_line(name, number, error.text) from None
    return train


def _with_work(train: Train, row: dict[str, str], place: str) -> Train:
    if _choice(row, "work", Literal["shunt", "lock-in"]) == "shunt":
        return replace(train, shunts=(*train.shunts, place))
    if train.locks_in:
        raise BadInput(_("{key} is given twice.", key="lock-in"))
    return replace(train, locks_in=place)


def _call(row: dict[str, str], before: list[Call], last: bool, railway: Railway) -> Call:
    if (before and not row["arrival"]) or (not last and not row["departure"]):
        raise BadInput(_("{key} is missing.", key="arrival" if before and not row["arrival"] else "departure"))
    arrival, departure = (seconds_of_day(row[key]) if row[key] else None for key in ("arrival", "departure"))
    times = [t for t in (before[-1].departure if before else None, arrival, departure) if t is not None]
    if times != sorted(times):
        raise BadInput(_("The times run backwards here. After midnight, count on from 24:00."))
    return Call(railway.place(row["place"]).name, arrival if before else None, None if last else departure)


def _unfit(train: Train, railway: Railway) -> Iterator[Text]:
    """What would keep a train from ever being let through."""
    line = railway.line_through(call.place for call in train.calls)
    start, end = line.places[train.calls[0].place], line.places[train.calls[-1].place]
    journey = Journey(train, line, EVEN if end.x > start.x else ODD, start)
    yield from (objection.reason for objection in (*too_big(train, line), *misnumbered(train, journey.direction)))
    if not line.central:
        yield from (objection.reason for objection in never_runs(journey))
    elif train.shunts or train.locks_in:
        yield _("That belongs to telephone working, and this line is centrally controlled.")
    for place in nowhere_to_go(journey) if line.central else ():
        yield _("No track at {place} suits {train}.", place=place.name, train=train.number)
