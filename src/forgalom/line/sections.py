"""Groups the pieces into track circuits, and those of the open line into stretches between stations."""

from itertools import pairwise

from forgalom.base.text import _
from forgalom.line.flaws import Flaw
from forgalom.line.model import EVEN, ODD, BlockSide, Line, Piece, Place, Section, Signal, Stretch


def form_sections(line: Line) -> None:
    placed: set[Piece] = set()
    for piece in sorted(line.pieces, key=lambda piece: (piece.x0, piece.index)):
        if piece not in placed:
            group = _joined(piece)
            placed.update(group)
            line.sections.append(_section(line, group))
    for section in line.sections:
        for direction in (EVEN, ODD):
            joined = (link.piece.section for piece in section.pieces for link in piece.links[direction])
            section.next[direction] = [other for other in dict.fromkeys(joined) if other is not section]
    for points in line.points:
        points.section = points.legs["toe"].section
    for crossing in line.crossings:
        crossing.sections = tuple(dict.fromkeys(p.section for p in line.pieces if p.x0 <= crossing.x < p.x1))
        for section in crossing.sections:
            if crossing.interlocked:
                section.crossings.append(crossing)
            elif crossing.proved:
                section.proves.append(crossing)


def _joined(first: Piece) -> list[Piece]:
    """Pieces that meet at points share a circuit; anywhere else they meet at an insulated joint."""
    group = [first]
    for piece in group:
        for link in (*piece.links[EVEN], *piece.links[ODD]):
            if link.points and link.piece not in group:
                group.append(link.piece)
    return group


def _section(line: Line, pieces: list[Piece]) -> Section:
    points = list(dict.fromkeys(k.points for p in pieces for k in (*p.links[EVEN], *p.links[ODD]) if k.points))
    running = [piece for piece in pieces if piece.track and piece.track.kind == "line"]
    berth = next((s.track for piece in pieces for s in piece.signals.values() if s.kind == "exit"), None)
    track = berth or (running or pieces)[0].track
    spanned = [p for p in pieces if p.track is berth] if berth else pieces
    place = _place_of(line, (running or pieces)[0]) if running else track.place if track else points[0].place
    if place is None:
        spanned = running
    x0, x1 = min(piece.x0 for piece in spanned), max(piece.x1 for piece in spanned)
    if berth:
        name = berth.name
    elif points and place:
        name = points[0].name
    else:
        name = f"{track.name if track else ''} {line.written(x0)}"
    section = Section(f"{place.name if place else line.id}/{name}", name, line, place, pieces, x0, x1, points)
    for piece in pieces:
        piece.section = section
    if berth:
        section.berth_of, berth.berth = berth, section
    reported = (line.span(block.from_, block.to) for block in line.spec.open_line.blocks if block.kind == "reports")
    siding = not points and track is not None and track.kind == "siding"
    section.detected = line.central and not siding and not any(start <= x0 and x1 <= end for start, end in reported)
    return section


def _place_of(line: Line, piece: Piece) -> Place | None:
    middle = (piece.x0 + piece.x1) / 2
    return next((p for p in line.places.values() if p.interlocked and p.limits[0] < middle < p.limits[1]), None)


def form_stretches(line: Line) -> None:
    posts = [place for place in line.places.values() if place.kind == "boundary" or place.interlocked]
    for start, end in pairwise(posts):
        for track in (track for track in line.tracks if track.kind == "line"):
            low, high = (start.x, end.x) if line.central else line.extent
            between = (piece.section for piece in track.pieces if low <= piece.x0 and piece.x1 <= high)
            sections = [section for section in dict.fromkeys(between) if section.place is None]
            if not sections:
                continue
            name = f"{start.name}–{end.name}"
            stretch = Stretch(f"{name}/{track.name}", name, line, None, track, start, end, sections)
            line.stretches.append(stretch)
            for section in sections:
                section.stretch = stretch
            _divide(stretch)
            for direction in (EVEN, ODD):
                ahead = stretch.towards(direction)
                last = stretch.along(direction)[-1]
                signal = next((p.signals[direction] for p in last.pieces if direction in p.signals), None)
                if signal and signal.kind == "entry":
                    stretch.entries[direction] = signal
                elif ahead.interlocked:
                    raise Flaw(ahead.spec, _("{place} has no entry signal for {name}.", place=ahead.name, name=name))
        if not line.leaving(start.name, EVEN):
            raise Flaw(end.spec, _("No track joins {start} and {end}.", start=start.name, end=end.name))


def _divide(stretch: Stretch) -> None:
    """A junction's own section belongs to both its sides."""
    junctions = [place for place in stretch.places if place.spec.failed_block and place.spec.failed_block.trains]
    for start, end in pairwise((stretch.start, *junctions, stretch.end)):
        name, sections = f"{start.name}–{end.name}", [s for s in stretch.sections if start.x < s.x1 and s.x0 < end.x]
        stretch.blocks.append(
            BlockSide(f"{name}/{stretch.track.name}", name, stretch.line, None, stretch, start, end, sections)
        )


def form_block(signal: Signal) -> None:
    """An automatic signal protects the sections from itself to the next main signal."""
    stretch = signal.piece.section.stretch
    assert stretch
    sections = stretch.along(signal.direction)
    for section in sections[sections.index(signal.piece.section) + 1 :]:
        signal.block += (section,)
        signal.next = next((p.signals[signal.direction] for p in section.pieces if signal.direction in p.signals), None)
        if signal.next:
            break
