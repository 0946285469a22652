"""Books as files. Whatever someone typed stays text in each of them."""

import csv
import io

from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.books.tables import Table

FORMATS = {"csv": "text/csv; charset=utf-8"}


def write_book(tables: list[Table], suffix: str) -> bytes:
    if suffix not in FORMATS:
        raise BadInput(
            _(
                "A book cannot be written as “{suffix}”. Choose from: {names}.",
                suffix=suffix[:20],
                names=listed(FORMATS),
            )
        )
    return _csv(tables)


def _csv(tables: list[Table]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(tables[0].headings)
    for table in tables:
        # A spreadsheet would run a cell that starts like a formula.
        writer.writerows(
            [f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell for cell in row]
            for row in table.rows
        )
    return out.getvalue().encode("utf-8-sig")  # the mark makes Excel read ő and ű
