"""The files of a GTFS feed, in a zip or a folder, streamed a row at a time."""

import csv
import io
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from operator import itemgetter
from pathlib import Path, PurePosixPath
from typing import IO, BinaryIO, NamedTuple, TypeAlias

from forgalom.base.errors import BadInput
from forgalom.base.files import encoding_of, not_text, too_large, unreadable
from forgalom.base.text import _
from forgalom.exchange.archives import ZIP_MARK, check_unpacked, is_workbook, open_archive, refusing_damage
from forgalom.exchange.grids import SEPARATORS, Where, not_csv, too_many_rows

MAX_ZIP, MAX_UNPACKED, MAX_ROWS, MAX_DEPTH = 1_000_000_000, 4_000_000_000, 50_000_000, 3
BLOCK = 1_000_000  # characters read at a time, and so the most that one row may have
SAMPLE = 4_000_000  # bytes by which the encoding is judged
STOP_TIMES = "stop_times.txt"
Progress: TypeAlias = Callable[[float], None]  # takes the share that is done


def unwatched(_share: float) -> None:
    pass


class Member(NamedTuple):
    size: int
    open: Callable[[], IO[bytes]]


@dataclass
class Feed:
    name: str
    members: dict[str, Member]
    progress: Progress
    _bytes_read: int = 0

    def __post_init__(self) -> None:
        check_unpacked(sum(member.size for member in self.members.values()), self.name, MAX_UNPACKED)
        needed = [
            (STOP_TIMES,),
            ("stops.txt",),
            ("trips.txt",),
            ("routes.txt",),
            ("calendar.txt", "calendar_dates.txt"),
        ]
        for files in needed:
            if not any(file in self.members for file in files):
                raise BadInput(_("{file} is no GTFS feed: it has no {member}.", file=self.name, member=files[0]))

    def where(self, file: str, line: int) -> Where:
        return Where(f"{self.name}/{file}", line)

    def rows(self, file: str, *needed: str, optional: tuple[str, ...] = ()) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Each row's line, and its values in those columns. A file that is not there has no rows."""
        if file not in self.members:
            return
        name, line = self.where(file, 0).file, 0

        def blocks(text: IO[str], stream: IO[bytes]) -> Iterator[list[str]]:
            rest, line_before, before = "", -1, self._bytes_read
            while block := text.read(BLOCK):
                if line == line_before:
                    raise Where(name, line + 1).error(_("This row is too long."))
                if line > MAX_ROWS:
                    raise too_many_rows(name, MAX_ROWS)
                line_before, (*lines, rest) = line, (rest + block).split("\n")
                yield lines
                if file == STOP_TIMES:  # it dwarfs the others, and is read twice
                    self._bytes_read = before + stream.tell()
                    self.progress(self._bytes_read / max(1, 2 * self.members[file].size))
            yield [rest.rstrip("\x1a")]

        with refusing_damage(name), self.members[file].open() as stream:
            encoding = encoding_of(stream.read(SAMPLE), name)
            stream.seek(0)
            lines = chain.from_iterable(blocks(io.TextIOWrapper(stream, encoding), stream))
            try:
                top = next(lines)
                separator = max(SEPARATORS, key=top.count)
                reader = csv.reader(chain([top], lines), delimiter=separator, skipinitialspace=True, strict=True)
                headings = [heading.strip().lower() for heading in next(reader, [])]
                if absent := next((column for column in needed if column not in headings), None):
                    if top.strip() or any(lines):
                        raise Where(name, 1).error(_("{key} is missing.", key=absent))
                    return
                line, width = 1, len(headings)
                pick = itemgetter(*(headings.index(c) if c in headings else width for c in (*needed, *optional)), width)
                for row in reader:
                    line = reader.line_num
                    if len(row) != width:
                        if any(row[width:]):
                            raise Where(name, line).error(_("This row has a value under no heading."))
                        row = row[:width] + [""] * (width - len(row))
                    if any(row):
                        row.append("")  # for the columns that are not there
                        yield line, pick(row)[:-1]
            except csv.Error as error:
                raise not_csv(Where(name, line + 1), error) from None
            except UnicodeError:
                raise not_text(name) from None


def folder_feed(path: Path, progress: Progress) -> Feed | None:
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        return None
    try:
        files = [file for file in path.iterdir() if file.suffix.lower() == ".txt" and file.is_file()]
        members = {file.name.lower(): Member(file.stat().st_size, partial(_open, file)) for file in files}
    except OSError as error:
        raise unreadable(str(path), error) from None
    return Feed(str(path), members, progress)


def _open(file: Path) -> IO[bytes]:
    try:
        return file.open("rb")
    except OSError as error:
        raise unreadable(str(file), error) from None


def zipped_feed(file: BinaryIO, name: str, progress: Progress) -> Feed | None:
    """None, with the file back at its start, if it is a workbook or no zip at all."""
    if not file.seekable():
        return None
    with refusing_damage(name):
        zipped, size = file.read(len(ZIP_MARK)) == ZIP_MARK, file.seek(0, os.SEEK_END)
    if zipped and size > MAX_ZIP:
        raise too_large(name, MAX_ZIP)
    archive = open_archive(file, name) if zipped else None
    file.seek(0)
    if not archive or is_workbook(archive) or "mimetype" in archive.namelist():  # or OpenDocument
        return None
    paths = {PurePosixPath(member.filename.replace("\\", "/").lower()): member for member in archive.infolist()}
    folders = [path.parent for path in paths if path.name == STOP_TIMES]
    if len(folders) > 1:
        raise BadInput(_("{file} holds several feeds. Unpack it, and give one of them.", file=name))
    if any(len(f.parts) > MAX_DEPTH for f in folders) or (not folders and any(p.suffix == ".zip" for p in paths)):
        problem = _(
            "{file} must hold the feed's files itself, at most {limit} folders deep.", file=name, limit=MAX_DEPTH
        )
        raise BadInput(problem)
    inside = {path.name: member for path, member in paths.items() if path.parent in folders}
    return Feed(name, {key: Member(m.file_size, partial(archive.open, m)) for key, m in inside.items()}, progress)
