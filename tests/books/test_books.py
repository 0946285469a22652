"""The books as files."""

import csv
import io
import json
from datetime import date

import pytest
from helpers import forgalom
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape
from pypdf import PdfReader
from typer.testing import CliRunner

from forgalom.books.files import FORMATS, write_book
from forgalom.books.shelf import BOOKS
from forgalom.cli.main import app
from forgalom.service.books import book_of
from forgalom.store.database import Database
from forgalom.store.journal import Journal

AWKWARD = ['=HYPERLINK("x")', "#panic() *őű* $x$ ]", "@SUM(1)", "_x0041_ <b>{0}</b>"]


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """A round trip to Tamási in which somebody types each awkward text wherever they can."""
    folder = tmp_path_factory.mktemp("books")
    train = {"train": 28512}
    steps = [
        {"do": "check-in", **train, "driver": AWKWARD[0], "phone": "+36 00 000 0001"},
        {"do": "issue-order", **train, "keys": ["Tamási"]},
        {"do": "read-back", **train},
        {"do": "issue-order", **train, "text": "\n".join(AWKWARD)},
        {"do": "read-back", **train},
        {"do": "dispatch", **train, "from": "Keszőhidegkút-Gyönk"},
        {"wait": 86_400},
        {"do": "report-arrival", **train, "at": "Tamási"},
        *({"do": "write-message", **train, "text": text} for text in AWKWARD),
        {"do": "hand-over", "post": "Keszőhidegkút-Gyönk", "name": AWKWARD[1]},
    ]
    trains = [{**train, "from": "Keszőhidegkút-Gyönk", "to": "Tamási", "length_m": 90, "crew": "shunting-leader"}]
    drill = {"line": "48", "mode": "live", "start": "2026-03-02 08:00", "trains": trains, "steps": steps}
    (folder / "drill.yaml").write_text(json.dumps(drill))
    assert forgalom("drill", folder / "drill.yaml", "--db", folder / "journal.db").returncode == 0
    return folder / "journal.db"


def table(db, book, **chosen):
    return book_of(Journal(Database(str(db)), 1), book, "en", **chosen)


def pages(data):
    return [page.extract_text() for page in PdfReader(io.BytesIO(data)).pages]


@pytest.mark.parametrize("book", ["register", "telephone"])
def test_what_was_typed_stays_text_in_every_format(db, book):
    files = {suffix: write_book([table(db, book)], suffix) for suffix in FORMATS}
    cells = [cell for row in load_workbook(io.BytesIO(files["xlsx"])).active.iter_rows() for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert set(AWKWARD) <= {unescape(str(cell.value)) for cell in cells}
    written = {cell for row in csv.reader(io.StringIO(files["csv"].decode("utf-8-sig"))) for cell in row}
    assert not [cell for cell in written if cell.startswith(("=", "+", "-", "@"))]
    assert set(AWKWARD) <= {cell.removeprefix("'") for cell in written}
    assert [text for text in AWKWARD if text not in "".join(pages(files["pdf"]))] == []


def test_an_order_is_printed_with_its_stub_and_two_copies(db, tmp_path):
    assert forgalom("book", "order", "keszohidegkut-gyonk", 2, "--db", db, "--out", tmp_path / "o.pdf").returncode == 0
    copies = pages((tmp_path / "o.pdf").read_bytes())
    for copy, title in zip(copies, ("Tőpéldány", "A mozdonyvezető példánya", "A tolatásvezető példánya"), strict=True):
        assert [
            text for text in (title, "A 28512 számú vonat", "2026. 03. 02. 8 óra 00 perc", *AWKWARD) if text not in copy
        ] == []
    missing = forgalom("book", "order", "Keszőhidegkút-Gyönk", 3, "--db", db, "--out", tmp_path / "o.pdf")
    assert (missing.returncode, "no order 3" in missing.stderr) == (2, True)


@pytest.mark.parametrize("book", BOOKS)
def test_each_book_has_its_command_and_bears_the_end_of_the_chain(db, book, tmp_path):
    assert CliRunner().invoke(app, ["book", book, "--db", str(db), "--out", f"{tmp_path}/book.pdf"]).exit_code == 0
    first = pages((tmp_path / "book.pdf").read_bytes())[0]
    assert str(BOOKS[book].title) in first
    assert Journal(Database(str(db)), 1).head.head in first.replace("\u200b", "")


def test_a_book_can_be_cut_to_a_place_and_to_days(db):
    assert {row[1] for row in table(db, "register", until=date(2026, 3, 2)).rows} == {"2026-03-02"}
    assert {row[1] for row in table(db, "register", since=date(2026, 3, 3)).rows} == {"2026-03-03"}
    assert [row[1] for row in table(db, "telephone", place="tamasi").rows] == ["1", "2", "3", "4", "5"]
