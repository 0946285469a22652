"""Timetables in and out, whatever their format."""

import csv
import io
import re
from importlib import resources
from pathlib import Path
from typing import BinaryIO

from forgalom.base.errors import BadInput
from forgalom.base.files import bytes_of, opened
from forgalom.base.text import _
from forgalom.books import files as books
from forgalom.exchange.calls import COLUMNS, draft_of, table_of
from forgalom.exchange.drafts import Draft
from forgalom.exchange.findings import obstacles
from forgalom.exchange.gtfs.feed import Progress, folder_feed, unwatched, zipped_feed
from forgalom.exchange.gtfs.reading import read_feed
from forgalom.exchange.tables import parse_table, read_table
from forgalom.line.railway import Railway
from forgalom.planning.timetable import Timetable

FORMATS = {"csv": books.FORMATS["csv"], "xlsx": books.FORMATS["xlsx"], "zip": "application/zip"}


def load_draft(path: Path, railway: Railway, progress: Progress = unwatched, without: tuple[str, ...] = ()) -> Draft:
    """From CSV, XLSX, or GTFS as a zip or a folder. `without` names a feed's trips to leave out."""
    if feed := folder_feed(path, progress):
        return read_feed(feed, railway, without)
    with opened(path) as file:
        return read_draft(file, str(path), railway, progress, without)


def read_draft(
    file: BinaryIO, name: str, railway: Railway, progress: Progress = unwatched, without: tuple[str, ...] = ()
) -> Draft:
    if feed := zipped_feed(file, name, progress):
        return read_feed(feed, railway, without)
    if without:
        raise BadInput(_("Only a GTFS feed's trips can be left out. Delete the rows from {file}.", file=name))
    return _not_empty(draft_of(read_table(bytes_of(file, name), name, COLUMNS), railway), name)


def _not_empty(draft: Draft, name: str) -> Draft:
    if not draft.listed:
        raise BadInput(_("{file} holds no train.", file=name))
    return draft


def runnable(draft: Draft, railway: Railway) -> Timetable:
    """All of it, or nothing: a train that could never be let through refuses the whole timetable."""
    if obstacle := next(obstacles(draft, railway), None):
        raise obstacle.where.error(obstacle.text)
    return draft.timetable


def load_timetable(path: Path, railway: Railway) -> Timetable:
    return runnable(load_draft(path, railway), railway)


def timetable_of(data: bytes, name: str, railway: Railway) -> Timetable:
    return runnable(read_draft(io.BytesIO(data), name, railway), railway)


def parse_timetable(text: str, name: str, railway: Railway, may_be_empty: bool = False) -> Timetable:
    draft = draft_of(parse_table(text, name, COLUMNS), railway)
    return runnable(draft if may_be_empty else _not_empty(draft, name), railway)


def shipped_draft(railway: Railway) -> Draft:
    """The invented day of each of the desk's lines that has one."""
    draft = Draft()
    for line in railway.lines:
        file = resources.files("forgalom.exchange") / "data" / f"{line}.csv"
        if file.is_file():
            try:
                day = draft_of(parse_table(file.read_text("utf-8"), file.name, COLUMNS), railway)
                runnable(day, railway)
            except BadInput:  # somebody's own line, under a shipped line's id
                continue
            draft.listed += day.listed
    return draft


def shipped_timetable(railway: Railway) -> Timetable:
    return shipped_draft(railway).timetable


def write_timetable(timetable: Timetable, railway: Railway, suffix: str, language: str = "en") -> bytes:
    """As `csv` or `xlsx`, which read back as the same timetable."""
    table, out = table_of(timetable, railway.name, language), io.StringIO()
    if suffix == "xlsx":
        return books.write_book([table], suffix)
    # A spreadsheet would run a cell that starts like a formula, and a Hungarian one splits at semicolons only.
    rows = ([re.sub(r"^(?=[-+=@'])", "'", cell) for cell in row] for row in (table.headings, *table.rows))
    csv.writer(out, delimiter=";" if language == "hu" else ",").writerows(rows)
    return out.getvalue().encode("utf-8-sig")
