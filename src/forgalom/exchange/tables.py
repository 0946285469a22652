"""The one reader of users' tables: finds the headings in a CSV file or a workbook, and gives the rows under them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice

from forgalom.base.errors import BadInput
from forgalom.base.files import text_of
from forgalom.base.names import fold, nearest
from forgalom.base.text import Text, _, listed
from forgalom.exchange.archives import ZIP_MARK
from forgalom.exchange.grids import (
    MAX_ROWS,
    SEPARATORS,
    Cells,
    Where,
    csv_rows,
    other_format,
    too_many_rows,
    workbook_sheets,
)

OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"  # also a workbook with a password
HEADINGS_WITHIN, MAX_COLUMNS = 30, 200
MISSPELT = 0.8  # how like a known heading an unknown one must be, to be taken for a slip


@dataclass(frozen=True)
class Column:
    key: str
    names: tuple[str, ...] = ()  # its other headings, the usual Hungarian one first
    unit: str = ""
    needed: bool = False

    @property
    def headings(self) -> set[str]:
        return {fold(name + unit) for name in (self.key, *self.names) for unit in ("", self.unit)}


@dataclass(frozen=True)
class Row:
    where: Where
    cells: dict[str, str]  # by key
    headings: dict[str, str]  # as the file has them

    def __getitem__(self, key: str) -> str:
        return self.cells.get(key, "")

    def heading(self, key: str) -> str:
        return self.headings.get(key, key)

    def need(self, *keys: str) -> None:
        if absent := next((key for key in keys if not self[key]), None):
            raise BadInput(_("{key} is missing.", key=self.heading(absent)))


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)  # all that the file holds and the rows do not


@contextmanager
def at(where: Where) -> Iterator[None]:
    """Names the row in any error raised inside."""
    try:
        yield
    except BadInput as error:
        raise where.error(error.text) from None


def read_table(data: bytes, name: str, columns: Sequence[Column]) -> Table:
    """The format is told by the content, whatever the file is called."""
    if data.startswith((OLD_EXCEL_MARK, b"%PDF")):
        raise other_format(name)
    if not data.startswith(ZIP_MARK):
        return parse_table(text_of(data, name), name, columns)
    table, sheets = Table(), workbook_sheets(data, name)
    headed = [sheet for sheet in sheets if _best(sheet.rows, columns)[0] > 1]
    for sheet in sheets:
        if sheet in headed or (sheet.rows and not headed):
            _read(sheet.rows, columns, table)
        elif sheet.hidden:
            table.notes.append(_("Sheet {sheet} is hidden, and was not read.", sheet=sheet.name))
        elif sheet.rows:
            table.notes.append(_("Sheet {sheet} has none of the headings, and was not read.", sheet=sheet.name))
    return table


def parse_table(text: str, name: str, columns: Sequence[Column]) -> Table:
    def known_with(separator: str) -> int:
        with suppress(BadInput):
            return _best(csv_rows(text[:50_000], name, separator, strict=False), columns)[0]
        return 0

    text = text.rstrip(SEPARATORS + "\n")  # a spreadsheet saves every empty row that was ever formatted
    if text.count("\n") >= MAX_ROWS:
        raise too_many_rows(name, MAX_ROWS)
    table = Table()
    if rows := list(csv_rows(text, name, max(SEPARATORS, key=known_with))):
        _read(rows, columns, table)
    return table


def _keys(cells: list[str], columns: Sequence[Column]) -> list[str | None]:
    def key(cell: str) -> str | None:
        whole, bare = fold(cell[:100]), fold(re.sub(r"[(\[].*", "", cell[:100]))  # brackets may explain, or hold a unit
        return next((c.key for c in columns if whole in known[c] or (bare in known[c] and not c.unit)), None)

    known = {column: column.headings for column in columns}
    return [key(cell) if cell else None for cell in cells[:MAX_COLUMNS]]


def _best(rows: Iterable[Cells], columns: Sequence[Column]) -> tuple[int, int]:
    """The first of the top rows that looks most like the headings: how many it has, and its place."""
    counts = [len(set(_keys(cells, columns)) - {None}) for _where, cells in islice(rows, HEADINGS_WITHIN)] or [0]
    return max(counts), counts.index(max(counts))


def _read(rows: list[Cells], columns: Sequence[Column], table: Table) -> None:
    known, top = _best(rows, columns)
    where, headings = rows[top]
    if known < 2:
        needed = [column for column in columns if column.needed]
        names = {"english": listed(c.key for c in needed), "hungarian": listed(c.names[0] for c in needed)}
        raise where.error(_("The headings are missing. They are {english}; in Hungarian {hungarian}.", **names))
    keys = _keys(headings, columns)
    with at(where):
        named = _named(headings, keys, columns)
    for above, cells in rows[:top]:
        if sum(map(bool, cells)) > 2 and len(cells) >= len(named) and re.search(r"\d[:+]\d\d", " ".join(cells)):
            raise above.error(_("This row stands above the headings."))
        if not cells[0].startswith("sep="):
            table.notes.append(above.say(_("This was taken as a title.")))
    if unread := [heading[:40] for heading, key in zip(headings, keys, strict=False) if heading and not key]:
        table.notes.append(where.say(_("These columns were not read: {names}.", names=listed(unread))))
    unheaded = [index for index, heading in enumerate(headings[:MAX_COLUMNS]) if not heading]
    for where, cells in rows[top + 1 :]:
        if any(cells[len(keys) :]) or any(cells[index] for index in unheaded if index < len(cells)):
            raise where.error(_("This row has a value under no heading."))
        values = {key: cell for key, cell in zip(keys, cells, strict=False) if key and cell not in ("", "-", "–", "—")}
        if not values:
            table.notes.append(where.say(_("This row has nothing in the columns that are read.")))
        elif values != named:  # a printed table has its headings again on each page
            table.rows.append(Row(where, values, named))


def _named(headings: list[str], keys: list[str | None], columns: Sequence[Column]) -> dict[str, str]:
    named: dict[str, str] = {}
    for heading, key in zip(headings, keys, strict=False):
        if key in named:
            raise BadInput(_("{key} is given twice.", key=heading[:40]))
        if key:
            named[key] = heading
    absent = [name for column in columns if column.key not in named for name in (column.key, *column.names)]
    for heading, key in zip(headings, keys, strict=False):
        if heading and not key and (near := nearest(absent, heading, MISSPELT)):
            missing = _("There is no column {name}.", name=heading[:40])
            raise BadInput(_("{missing} Did you mean {name}?", missing=missing, name=near))
    for column in columns:
        if column.needed and column.key not in named:
            raise BadInput(_("The column {key} ({hungarian}) is missing.", key=column.key, hungarian=column.names[0]))
    return named
