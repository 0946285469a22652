"""Books and orders as PDF. The templates get all text as data, so none of it can become markup."""

import json
from importlib import resources

from forgalom.base.clock import hhmm, local
from forgalom.base.text import fill
from forgalom.books.tables import Table
from forgalom.line.model import Line
from forgalom.procedures.orders.order_book import Order
from forgalom.traffic.formulas import spoken_time

COPIES = {"conductor": "A vezető jegyvizsgáló példánya", "shunting-leader": "A tolatásvezető példánya"}


def _typeset(template: str, data: object) -> bytes:
    import typst

    source = (resources.files("forgalom.books") / "templates" / template).read_bytes()
    return typst.compile(source, sys_inputs={"data": json.dumps(data)}, format="pdf")


def print_book(tables: list[Table]) -> bytes:
    books = [
        {
            "title": table.title,
            "subtitle": table.subtitle,
            "seal": table.seal,
            "columns": [column._asdict() for column in table.printed_columns],
            "rows": list(table.printed_rows()),
        }
        for table in tables
    ]
    return _typeset("book.typ", books)


def print_order(order: Order, line: Line, practice: bool) -> bytes:
    """The stub and a copy for each of the crew. It is the crew's document, so it is always in Hungarian."""
    received = ""
    if order.confirmed_at and order.confirmed_by:
        how = f"Visszaolvasta (a kiállított rendelkezés száma: {order.pad_number})" if order.pad_number else "Átvette"
        received = f"{how}: {order.confirmed_by.name or 'a vonatszemélyzet'}, {hhmm(order.confirmed_at)}"
    data = {
        "copies": ["Tőpéldány", "A mozdonyvezető példánya", *filter(None, [COPIES.get(order.crew)])],
        "number": str(order.number),
        "station": line.spec.controller if line.central else order.station,
        "line": f"{line.id} {line.spec.name}",
        "train": fill("{train:A} számú vonat személyzete részére", train=order.train),
        "dated": f"{order.place}, {local(order.at):%Y. %m. %d.} {spoken_time(order.at)}",
        "sentences": order.text.split("\n"),
        "issuer": f"{order.by} sk." if order.dictated else order.by,
        "received": received,
        "practice": practice,
    }
    return _typeset("order.typ", data)
