"""A CSV file, or each sheet of a workbook, as rows of text."""

import csv
import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import Any, NamedTuple

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.exchange.archives import check_unpacked, damaged, is_workbook, open_archive

MAX_ROWS, MAX_CELLS, MAX_UNPACKED = 100_000, 5_000_000, 60_000_000
SEPARATORS = ",;\t|"


class Where(NamedTuple):
    """A row of a user's file, by the number that their editor shows."""

    file: str
    number: int
    sheet: str | None = None

    def say(self, problem: Text) -> Text:
        if self.sheet is None:
            return _("{file}, line {line}: {problem}", file=self.file, line=self.number, problem=problem)
        return _(
            "{file}, sheet {sheet}, row {row}: {problem}",
            file=self.file,
            sheet=self.sheet,
            row=self.number,
            problem=problem,
        )

    def error(self, problem: Text) -> BadInput:
        return BadInput(self.say(problem))


Cells = tuple[Where, list[str]]


@dataclass
class Sheet:
    name: str
    hidden: bool
    rows: list[Cells] = field(default_factory=list)


def too_many_rows(name: str, limit: int) -> BadInput:
    return BadInput(_("{file} has more than {limit} rows.", file=name, limit=limit))


def not_csv(where: Where, error: csv.Error) -> BadInput:
    return where.error(_("This is not valid CSV: {cause}.", cause=str(error)))


def csv_rows(text: str, name: str, separator: str, strict: bool = True) -> Iterator[Cells]:
    """The rows that hold anything. A line that starts with `#` is a comment."""
    number, cells = 0, 0
    between_rows = True

    def lines() -> Iterator[str]:
        nonlocal between_rows
        for line in io.StringIO(text):
            comment, between_rows = between_rows and line.startswith("#"), False
            yield "\n" if comment else line

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        for row in reader:
            where, number, between_rows = Where(name, number + 1), reader.line_num, True
            if (cells := cells + len(row)) > MAX_CELLS:
                raise _too_many_cells(name)
            if any(row := [tidy(cell) for cell in row]):
                yield where, row
    except csv.Error as error:
        raise not_csv(Where(name, number + 1), error) from None


def tidy(cell: str) -> str:
    """Without stray spaces, and without what keeps a spreadsheet from changing a value: `="0805"`, `'0805`."""
    if not cell or cell.isalnum():
        return cell
    cell = " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def _too_many_cells(name: str) -> BadInput:
    return BadInput(_("{file} has more than {limit} cells.", file=name, limit=MAX_CELLS))


def workbook_sheets(data: bytes, name: str) -> list[Sheet]:
    archive = open_archive(io.BytesIO(data), name)
    if not is_workbook(archive):
        raise other_format(name)
    check_unpacked(sum(member.file_size for member in archive.infolist()), name, MAX_UNPACKED)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return list(_sheets(data, name))
    except BadInput:
        raise
    except Exception:  # openpyxl raises whatever a damaged part happens to cause
        raise damaged(name) from None


def other_format(name: str) -> BadInput:
    return BadInput(_("{file} cannot be read in this format. Save it as XLSX with no password, or as CSV.", file=name))


def _workbook(data: bytes, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=values)  # streamed: a far cell costs nothing


def _sheets(data: bytes, name: str) -> Iterator[Sheet]:
    rows, cells = 0, 0
    for page in _workbook(data, values=True).worksheets:
        sheet, blanks = Sheet(page.title, page.sheet_state != "visible"), set()
        page.reset_dimensions()  # some programs state too few rows
        for number, row in enumerate(() if sheet.hidden else page.iter_rows(), 1):
            if (cells := cells + len(row) + 1) > MAX_CELLS:
                raise _too_many_cells(name)
            blanks |= {(number, c.column) for c in row if c.value is None and c.data_type == "n" and hasattr(c, "row")}
            if any(texts := ["" if cell.value is None else _shown(cell) for cell in row]):
                sheet.rows.append((Where(name, number, sheet.name), texts))
                if (rows := rows + 1) > MAX_ROWS:
                    raise too_many_rows(name, MAX_ROWS)
        if blanks:
            _refuse_bare_formulas(_workbook(data, values=False)[page.title], blanks, name)
        yield sheet


def _refuse_bare_formulas(page: Any, blanks: set[tuple[int, int]], name: str) -> None:
    """A formula has no value until a spreadsheet has worked it out, and so looks like an empty cell."""
    page.reset_dimensions()
    for number, row in enumerate(page.iter_rows(), 1):
        if any(cell.data_type == "f" and (number, cell.column) in blanks for cell in row):
            problem = _("A formula here has no value yet. Open the file in a spreadsheet, and save it.")
            raise Where(name, number, page.title).error(problem)


def _shown(cell: Any) -> str:
    """A cell as someone would have typed it."""
    value = cell.value
    if (
        isinstance(value, datetime) and value.year <= 1904
    ):  # a time past 24:00, which Excel keeps as one of its first days
        value -= datetime(1904, 1, 1) if value.year == 1904 else datetime(1899, 12, 31)  # noqa: DTZ001
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second + value.microsecond / 1e6)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return "{:02}:{:02}:{:02}".format(*divmod(minutes, 60), seconds)
    if isinstance(value, datetime) and value.time() == time() and "h" not in cell.number_format.lower():
        value = value.date()
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, int | float) and not isinstance(value, bool):
        if cell.number_format in ("0.00", "00.00") and round(value, 2) == value:
            return f"{value:.2f}"  # 8.10 is a time, and 8.1 is not
        return f"{value:.12g}"
    return tidy(str(value))
