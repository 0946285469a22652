"""A timetable as a table with a row for each call: read, and written."""

import re
from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import _, verbatim
from forgalom.books import tables as books
from forgalom.exchange import calendars
from forgalom.exchange.cells import (
    choice,
    clock_time,
    figure,
    following,
    holds_fractions,
    place_called,
    time_of_day,
    yes,
)
from forgalom.exchange.drafts import Draft
from forgalom.exchange.tables import Column, Row, Table, at
from forgalom.kernel.commands import typed
from forgalom.line.railway import Railway
from forgalom.planning.timetable import Timetable
from forgalom.traffic.trains import LOADS, Call, Crew, Kind, Train, checked

OF_CALL = (
    Column("train", ("vonatszám", "vonat", "vonat száma", "vsz", "train number", "train no"), needed=True),
    Column(
        "place",
        (
            "szolgálati hely",
            "szolg. hely",
            "állomás",
            "állomásnév",
            "hely",
            "megálló",
            "megállóhely",
            "station",
            "stop",
        ),
        needed=True,
    ),
    Column("arrival", ("érkezés", "érk", "érkezik", "érkezési idő", "arr", "arrives", "arrival time"), needed=True),
    Column("departure", ("indulás", "ind", "indul", "indulási idő", "dep", "departs", "departure time"), needed=True),
)
OF_TRAIN = (
    Column("kind", ("vonatnem", "nem", "fajta", "jelleg", "típus", "type")),
    Column("stock", ("jármű", "vontatójármű", "mozdony", "sorozat", "szerelvény", "rolling stock")),
    Column("length_m", ("hossz", "vonathossz", "hosszúság", "length"), "m"),
    Column("mass_t", ("tömeg", "vonattömeg", "súly", "mass", "weight"), "t"),
    Column("crew", ("személyzet", "vonatszemélyzet")),
    Column("axle_load_t", ("tengelyterhelés", "axle load"), "t"),
    Column("after", ("fordul", "előző vonat")),
    Column("special_order", ("külön rendelet", "rendelet")),
    Column("load", ("rendkívüli küldemény", "küldemény", "rk", "exceptional load")),
    Column("rolling_highway", ("RoLa", "gördülő országút")),
    *calendars.COLUMNS,
)
COLUMNS = (*OF_CALL, *OF_TRAIN, Column("work", ("munka", "művelet")))
KINDS: dict[Kind, tuple[str, ...]] = {
    "passenger": ("személy", "személyvonat", "személyszállító", "sz", "gyors", "gyorsvonat", "sebes", "ic"),
    "freight": ("teher", "tehervonat", "t", "goods"),
}
CREWS: dict[Crew, tuple[str, ...]] = {
    "conductor": ("jegyvizsgáló", "vezető jegyvizsgáló", "kalauz"),
    "shunting-leader": ("tolatásvezető",),
    "driver-only": ("csak mozdonyvezető", "mozdonyvezető"),
}
WORK = {"shunt": ("tolatás", "tolat"), "lock-in": ("kizárkózás", "kizárkózik", "bezárkózás")}


def draft_of(table: Table, railway: Railway) -> Draft:
    draft = Draft(notes=table.notes)
    fractions = holds_fractions(row[key] for row in table.rows for key in ("arrival", "departure"))
    for number, rows in _trains(table.rows):
        with at(rows[0].where):
            train = _described(number, rows[0])
        for row in rows:
            with at(row.where):
                train = _with_call(train, row, rows, fractions, railway)
        with at(rows[0].where):
            draft.add(checked(train, railway), tuple(row.where for row in rows))
    return draft


def _number(written: str) -> str:
    """A spreadsheet may have given it thousands or decimals."""
    return re.sub(r"(?<=[0-9])[ .,](?=[0-9]{3}\b)|[.,]00?$", "", written)


def _trains(rows: list[Row]) -> list[tuple[str, list[Row]]]:
    """A row with no number, such as one under a merged cell, goes on with the train above."""
    trains: list[tuple[str, list[Row]]] = []
    seen = set()
    for row in rows:
        number, (above, calls) = _number(row["train"]), trains[-1] if trains else ("", [])
        begins = row["kind"] and not row["arrival"]
        with at(row.where):
            if begins or not calls:
                row.need("train")
            if calls and number in ("", above) and not (begins and not calls[-1]["departure"]):
                calls.append(row)
            elif number in seen and not begins:
                raise BadInput(_("The calls of {train} must stand together.", train=number))
            else:
                seen.add(number)
                trains.append((number, [row]))
    return trains


def _described(number: str, row: Row) -> Train:
    row.need("kind", "stock", "length_m")
    mass, axle_load = (figure(row, key, "t") for key in ("mass_t", "axle_load_t"))
    after, order = (
        typed(row[key], verbatim(row.heading(key))) if row[key] else None for key in ("after", "special_order")
    )
    return Train(
        number,
        (),
        round(figure(row, "length_m", "m") or 0),
        choice(row, "kind", KINDS) or "freight",
        row["stock"][:40],
        choice(row, "crew", CREWS) or "conductor",
        mass and round(mass, 2),
        axle_load and round(axle_load, 2),
        after and _number(after[:20]),
        special_order=order,
        load=choice(row, "load", {load: (f"{load}.0",) for load in LOADS}),
        rolling_highway=yes(row, "rolling_highway"),
        days=calendars.days_in(row),
    )


def _with_call(train: Train, row: Row, rows: list[Row], fractions: bool, railway: Railway) -> Train:
    first, last = row is rows[0], row is rows[-1]
    if changed := [c.key for c in OF_TRAIN if row[c.key] and fold(row[c.key]) != fold(rows[0][c.key])]:
        raise BadInput(_("{key} belongs on the train's first row.", key=row.heading(changed[0])))
    row.need("place", "arrival" if last and not first else "departure")
    place = place_called(row["place"], railway).name
    if train.call_at(railway.places[place]):
        raise BadInput(_("{key} is given twice.", key=place))
    times = [time_of_day(row[key], fractions) for key in ("arrival", "departure") if row[key]]
    before = train.calls[-1].departure if train.calls else None
    arrival = None if before is None else following(before, times[0])
    departure = None if last else times[-1] if arrival is None else following(arrival, times[-1])
    train = replace(train, calls=(*train.calls, Call(place, arrival, departure)))
    work = choice(row, "work", WORK)
    if work == "lock-in" and train.locks_in:
        raise BadInput(_("{key} is given twice.", key=row["work"]))
    if work == "lock-in":
        return replace(train, locks_in=place)
    return replace(train, shunts=(*train.shunts, place)) if work else train


def table_of(timetable: Timetable, title: str, language: str = "en") -> books.Table:
    """It has only the columns that some train needs."""
    hungarian = language == "hu"
    rows = [cells for train in timetable.trains for cells in _written(train, hungarian)]
    used = [column for column in COLUMNS if column.needed or any(cells.get(column.key) for cells in rows)]
    body = [[cells.get(column.key, "") for column in used] for cells in rows]
    headings = [column.names[0] if hungarian else column.key for column in used]
    widths = [min(40, max((len(row[index]) for row in body), default=0)) for index in range(len(used))]
    return books.Table(title, title, [books.Column(h, "plain", w) for h, w in zip(headings, widths, strict=True)], body)


def _written(train: Train, hungarian: bool) -> Iterator[dict[str, str]]:
    figures = {"length_m": train.length_m, "mass_t": train.mass_t, "axle_load_t": train.axle_load_t, "load": train.load}
    first = {
        "kind": KINDS[train.kind][0] if hungarian else train.kind,
        "stock": train.stock,
        "crew": CREWS[train.crew][0] if hungarian else train.crew,
        "after": train.after or "",
        "special_order": train.special_order or "",
        "rolling_highway": ("igen" if hungarian else "yes") if train.rolling_highway else "",
        **{
            key: f"{value:.9g}".replace(".", "," if hungarian else ".")
            for key, value in figures.items()
            if value is not None
        },
        **calendars.written_days(train.days, hungarian),
    }
    for call in train.calls:
        work = "lock-in" if call.place == train.locks_in else "shunt" if call.place in train.shunts else ""
        times = {"arrival": call.arrival, "departure": call.departure}
        yield {
            "train": train.number,
            "place": call.place,
            "work": WORK[work][0] if work and hungarian else work,
            **{key: clock_time(time) for key, time in times.items() if time is not None},
            **(first if call is train.calls[0] else {}),
        }
