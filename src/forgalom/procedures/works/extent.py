"""Where and when something holds, as people write it."""

from forgalom.base.clock import Instant, coming, hhmm, instant, local, parse_moment
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import _, listed
from forgalom.kernel.state import Desk
from forgalom.line import chainage
from forgalom.line.model import Line


def line_named(desk: Desk, name: str | None) -> Line:
    lines = desk.railway.lines
    if name is None and len(lines) > 1:
        raise BadInput(_("Say which line is meant: {names}.", names=listed(lines)))
    return find(lines, name or next(iter(lines)), _("This desk has no line {line}.", line=name or ""))


def span_on(line: Line, start: str, end: str) -> tuple[float, float]:
    """Two chainages as x, in order."""
    ends = []
    for written in (start, end):
        try:
            ends.append(chainage.parse(written))
        except ValueError:
            raise BadInput(_("“{text}” is not a chainage: write it as 105+66.", text=written[:20])) from None
        if not line.extent[0] <= line.x(ends[-1]) <= line.extent[1]:
            first, last = map(line.written, line.extent)
            raise BadInput(
                _(
                    "{at} is not on line {line}, which runs from {start} to {end}.",
                    at=written,
                    line=line.id,
                    start=first,
                    end=last,
                )
            )
    if ends[0] == ends[1]:
        raise BadInput(_("It must begin and end at different chainages."))
    return line.span(*ends)


def moment(written: str, now: Instant) -> Instant:
    """A time of day that is still to come, or a date with its time."""
    return instant(parse_moment(written)) if "-" in written else coming(written, now)


def window(desk: Desk, since: str | None, until: str) -> tuple[Instant, Instant]:
    start = moment(since, desk.now) if since else desk.now
    end = moment(until, max(start, desk.now))
    if end <= max(start, desk.now):
        raise BadInput(_("It would be over at {time}, before it begins.", time=day_and_time(end, desk.now)))
    return start, end


def day_and_time(at: Instant, now: Instant) -> str:
    return hhmm(at) if local(at).date() == local(now).date() else f"{local(at):%Y-%m-%d %H:%M}"
