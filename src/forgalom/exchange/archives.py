"""Zip files, which a workbook is and a GTFS feed may be. Their limits are checked before anything is unpacked."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from forgalom.base.errors import BadInput
from forgalom.base.text import _

ZIP_MARK = b"PK\x03\x04"
MAX_MEMBERS = 1000
_DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, OverflowError, ValueError)


def damaged(name: str) -> BadInput:
    return BadInput(_("{file} is damaged or incomplete. Save or fetch it again.", file=name))


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise damaged(name) from None


def open_archive(file: BinaryIO, name: str) -> ZipFile:
    with refusing_damage(name):
        archive = ZipFile(file)
    members = archive.infolist()
    if len(members) > MAX_MEMBERS:
        raise BadInput(_("{file} holds more than {limit} files.", file=name, limit=MAX_MEMBERS))
    # Only with these two methods does zipfile never unpack more than it is asked for.
    if any(member.flag_bits & 1 or member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
        raise BadInput(_("{file} has a password or an unusual compression. Pack it as an ordinary zip.", file=name))
    return archive


def check_unpacked(size: int, name: str, limit: int) -> None:
    """A zip's own figures can be trusted: zipfile reads no member beyond the size that it states."""
    if size > limit:
        raise BadInput(_("{file} is larger than {limit} MB when unpacked.", file=name, limit=limit // 1_000_000))


def is_workbook(archive: ZipFile) -> bool:
    return "[Content_Types].xml" in archive.namelist()
