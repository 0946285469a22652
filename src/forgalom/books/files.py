"""Books as files. Whatever someone typed stays text in each of them."""

import csv
import io
import re

from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.books.printing import print_book
from forgalom.books.tables import Table

FORMATS = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
}


def write_book(tables: list[Table], suffix: str) -> bytes:
    """The tables are one book of several desks."""
    if suffix not in FORMATS:
        raise BadInput(
            _(
                "A book cannot be written as “{suffix}”. Choose from: {names}.",
                suffix=suffix[:20],
                names=listed(FORMATS),
            )
        )
    return {"csv": _csv, "xlsx": _xlsx, "pdf": print_book}[suffix](tables)


def _csv(tables: list[Table]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*tables[0].headings, tables[0].seal_heading])
    for table in tables:
        sealed = ([*row, table.seal if row is table.rows[-1] else ""] for row in table.rows)
        # A spreadsheet would run a cell that starts like a formula.
        writer.writerows(
            [f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell for cell in row] for row in sealed
        )
    return out.getvalue().encode("utf-8-sig")  # the mark makes Excel read ő and ű


def _xlsx(tables: list[Table]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    workbook, wrapped = Workbook(), Alignment(wrap_text=True, vertical="top")
    workbook.remove(workbook.worksheets[0])
    for table in tables:
        sheet = workbook.create_sheet(re.sub(r"[][\\/?*:']", " ", table.subtitle)[:31].strip() or None)
        for index, column in enumerate(table.columns, 1):
            sheet.cell(1, index, column.heading).font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(index)].width = max(column.width, len(column.heading)) + 3
            for number, text in enumerate((row[index - 1] for row in table.rows), 2):
                if text:
                    # Excel reads _x0041_ as a character, and openpyxl takes a leading = for a formula.
                    value = int(text) if column.kind == "number" else re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)
                    cell = sheet.cell(number, index, value)
                    cell.data_type, cell.alignment = "n" if column.kind == "number" else "s", wrapped
        sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
        sheet.cell(1, len(table.columns) + 2, table.seal).font = Font(italic=True)
    workbook.properties.creator, workbook.properties.description = "forgalom", tables[-1].seal
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()
