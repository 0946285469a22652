"""The one place where users' files are opened and decoded."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _

MAX_BYTES = 20_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# A Hungarian letter where a word could have it, or a sign that Hungarian text uses outside words.
_LETTER = re.compile(r"(?<=[^\W\d])[áéíóöőúüű]|[áéíóöőúüű](?=[^\W\d])|(?<![a-z])[ÁÉÍÓÖŐÚÜŰ]")
_SIGN = re.compile(r"[–—„”‰°§×€…\xa0]")


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise unreadable(str(path), error) from None
    with file:
        yield file


def unreadable(name: str, error: OSError) -> BadInput:
    return BadInput(_("Cannot read {file}: {cause}.", file=name, cause=error.strerror or ""))


def too_large(name: str, limit: int) -> BadInput:
    return BadInput(_("{file} is larger than {limit} MB.", file=name, limit=limit // 1_000_000))


def not_text(name: str) -> BadInput:
    return BadInput(_("{file} is not text in an encoding that can be recognised. Save it as UTF-8.", file=name))


def bytes_of(file: BinaryIO, name: str) -> bytes:
    try:
        data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise unreadable(name, error) from None
    if len(data) > MAX_BYTES:
        raise too_large(name, MAX_BYTES)
    return data


def read_text(path: Path) -> str:
    with opened(path) as file:
        return text_of(bytes_of(file, str(path)), str(path))


def text_of(data: bytes, name: str) -> str:
    try:
        text = data.decode(encoding_of(data, name))
    except UnicodeError:
        raise not_text(name) from None
    if "\0" in text:
        raise not_text(name)
    text = unicodedata.normalize("NFC", text).lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def encoding_of(start: bytes, name: str) -> str:
    """The encoding of a file, judged by the whole of it or by its first part."""
    if marked := next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None):
        return marked
    if b"\0" in start[:4]:  # Latin letters in UTF-16 without a mark
        return "utf-16-be" if start[:200:2].count(0) > start[1:200:2].count(0) else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start, final=start[:-1].isascii())
    except UnicodeDecodeError as error:
        return _code_page(start[max(0, error.start - 1000) :][:200_000], name)
    return "utf-8"


def _code_page(data: bytes, name: str) -> str:
    """No file says which code page it is in: take the one that makes it Hungarian, if either does."""
    readings = {encoding: data.decode(encoding, errors="replace") for encoding in ("cp1250", "cp852")}
    letters = {encoding: len(_LETTER.findall(text)) for encoding, text in readings.items()}
    best = max(letters, key=letters.__getitem__)
    beyond_ascii = len(data) - len(data.decode("ascii", errors="ignore"))
    if 3 * (letters[best] + len(_SIGN.findall(readings[best]))) < 2 * beyond_ascii:
        raise not_text(name)
    return best


def at_line(file: str, line: int, problem: Text) -> BadInput:
    return BadInput(_("{file}, line {line}: {problem}", file=file, line=line, problem=problem))
