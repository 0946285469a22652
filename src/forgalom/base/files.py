"""The one place where users' files are opened and decoded."""

import codecs
import unicodedata
from pathlib import Path

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _

MAX_BYTES = 20_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HUNGARIAN = set("áéíóöőúüűÁÉÍÓÖŐÚÜŰ–„”‰\xa0")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInput(_("Cannot read {file}: {cause}.", file=str(path), cause=error.strerror or "")) from None
    if len(data) > MAX_BYTES:
        raise BadInput(_("{file} is larger than {limit} MB.", file=str(path), limit=MAX_BYTES // 1_000_000))
    return text_of(data, str(path))


def text_of(data: bytes, name: str) -> str:
    text = _decode(data)
    if text is None or "\0" in text:
        raise BadInput(_("{file} is not text in an encoding that can be recognised. Save it as UTF-8.", file=name))
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _decode(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    try:
        return data.decode(marked or "utf-8-sig")
    except UnicodeDecodeError:
        if marked:
            return None
    # A code page is not marked in the file, so take one only if every letter it yields is Hungarian.
    for encoding in ("cp1250", "cp852"):
        text = data.decode(encoding, errors="replace")
        if all(c.isascii() or c in _HUNGARIAN for c in text):
            return text
    return None


def at_line(file: str, line: int, problem: Text) -> BadInput:
    return BadInput(_("{file}, line {line}: {problem}", file=file, line=line, problem=problem))
