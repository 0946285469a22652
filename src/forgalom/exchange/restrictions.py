"""A list of temporary speed restrictions, from CSV or XLSX."""

import re
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path

from forgalom.base.clock import Instant, on_day, stamp
from forgalom.base.errors import BadInput
from forgalom.base.files import bytes_of, opened
from forgalom.base.text import Text, _
from forgalom.exchange.cells import choice, figure, moment, yes
from forgalom.exchange.grids import too_many_rows
from forgalom.exchange.tables import Column, Row, Table, at, read_table
from forgalom.kernel.state import Desk
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.works.restrictions import Restriction, RestrictionEntered, Restrictions, RestrictSpeed

MAX_RESTRICTIONS, MAX_REASON = 1000, 500
COLUMNS = (
    Column("from", ("kezdő szelvény", "kezdőszelvény", "szelvénytől", "eleje", "from chainage"), needed=True),
    Column("to", ("végszelvény", "záró szelvény", "szelvényig", "to chainage"), needed=True),
    Column("kmh", ("sebesség", "engedélyezett sebesség", "km/h", "km/ó", "v", "speed"), "km/h", needed=True),
    Column("reason", ("ok", "oka", "indok", "lassúmenet oka", "cause"), needed=True),
    Column("line", ("vonal", "vonalszám")),
    Column("track", ("vágány",)),
    Column("since", ("érvényesség kezdete", "kezdete", "mikortól", "valid from")),
    Column("until", ("érvényesség vége", "vége", "meddig", "valid until", "valid to")),
    Column("listed", ("kimutatásban", "napi kimutatásban", "on the daily list")),
)
TRACKS = {
    "left": ("bal", "bal vágány", "left track"),
    "right": ("jobb", "jobb vágány", "right track"),
    "both": ("mindkettő", "mindkét vágány"),
}
_OPEN_ENDED = re.compile("visszavon[aá]sig|until further notice", re.IGNORECASE)


@dataclass
class Batch:
    """What a list would add to a desk's register."""

    commands: list[RestrictSpeed] = field(default_factory=list)
    restrictions: list[Restriction] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


def read_restrictions(data: bytes, name: str) -> Table:
    table = read_table(data, name, COLUMNS)
    if not table.rows:
        raise BadInput(_("{file} holds no restriction.", file=name))
    if len(table.rows) > MAX_RESTRICTIONS:
        raise too_many_rows(name, MAX_RESTRICTIONS)
    return table


def load_restrictions(path: Path) -> Table:
    with opened(path) as file:
        return read_restrictions(bytes_of(file, str(path)), str(path))


def batch_for(table: Table, desk: Desk) -> Batch:
    """Tries every row on a copy of the register, so that one bad row enters nothing.

    A daily list repeats yesterday's, so a row that is already in the register, or is over, is only noted.
    """
    batch, trial = Batch(notes=list(table.notes)), Desk(desk.railway, desk.mode, desk.now)
    vars(trial[Restrictions]).update(deepcopy(vars(desk[Restrictions])))
    for row in table.rows:
        with at(row.where):
            since, until = _instant(row, "since", 0), _instant(row, "until", DAY_S)
            command = _command(row, since, until)
            if until and (since or 0) < until <= desk.now:
                batch.notes.append(row.where.say(_("This restriction is already over.")))
                continue
            restriction = command.restriction(trial)
        try:
            batch.commands.append(command.resolve(trial))
        except BadInput as known:
            batch.notes.append(row.where.say(known.text))
        else:
            batch.restrictions.append(restriction)
            RestrictionEntered(restriction).apply(trial)
    return batch


def _command(row: Row, since: Instant | None, until: Instant | None) -> RestrictSpeed:
    row.need("from", "to", "kmh", "reason")
    start, end = (re.sub(r" ?(sz|szelv|szelvény)\.?$", "", row[key]) for key in ("from", "to"))
    speed, track = figure(row, "kmh", "km/h") or 0, choice(row, "track", TRACKS)
    if speed != int(speed):
        raise BadInput(_("{key} cannot be “{value}”.", key=row.heading("kmh"), value=row["kmh"][:40]))
    if len(row["reason"]) > MAX_REASON:
        raise BadInput(_("{key} is longer than {limit} characters.", key=row.heading("reason"), limit=MAX_REASON))
    line = re.sub(r"[.,]0$", "", row["line"][:40]) or None
    window = (stamp(since) if since else None, stamp(until) if until else None)
    side = None if track == "both" else track
    return RestrictSpeed(start, end, int(speed), row["reason"], line, side, *window, listed=yes(row, "listed"))


def _instant(row: Row, key: str, without_a_time: int) -> Instant | None:
    """A date alone means the whole of that day."""
    if not row[key] or _OPEN_ENDED.fullmatch(row[key]):
        return None
    day, seconds = moment(row[key])
    return on_day(day, without_a_time if seconds is None else seconds)
