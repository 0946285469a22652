import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.cli.importing import DeskNumber, desk_in, draft_for, print_notes
from forgalom.cli.options import DEFAULT_DB, AsJson, Db, Edition, Language, LineName, print_json, write_file

timetable_app = typer.Typer(help="Check and convert timetables.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(timetable_app, name="timetable")
Source = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help="CSV, XLSX, or a GTFS zip or folder; by default the invented day."),
]
Without = Annotated[
    list[str] | None, typer.Option(metavar="TRIP", help="Leave out a feed's train number or trip_id. May be repeated.")
]


@timetable_app.command()
def check(
    line: LineName,
    file: Source = None,
    without: Without = None,
    edition: Edition = None,
    language: Language = "en",
    as_json: AsJson = False,
) -> None:
    """Find meets on the open line, impossible running times and trains that fit no track."""
    from forgalom.exchange import findings
    from forgalom.line.files import load_railway

    railway = load_railway(line, edition)
    draft = draft_for(file, railway, without or ())
    found = findings.check(draft, railway)
    notes = [*draft.notes, *findings.cut_short(found)]
    if as_json:
        said = [note.render(language) for note in notes]
        print_json({"trains": len(draft.listed), "findings": [f.as_json(language) for f in found], "notes": said})
    else:
        summary = _("Trains: {trains}. Findings: {findings}.", trains=len(draft.listed), findings=len(found))
        for text in (*notes, *(finding.where.say(finding.text) for finding in found), summary):
            print(text.render(language))
    raise typer.Exit(int(bool(found)))


@timetable_app.command()
def convert(
    line: LineName,
    file: Source = None,
    out: Annotated[Path | None, typer.Option(help=".csv, .xlsx, or .zip for GTFS; by default CSV is printed.")] = None,
    since: Annotated[str | None, typer.Option(metavar="DATE", help="GTFS: its first day.")] = None,
    until: Annotated[str | None, typer.Option(metavar="DATE", help="GTFS: its last day.")] = None,
    agency: Annotated[str, typer.Option(help="GTFS: the operator.")] = "forgalom",
    agency_url: Annotated[str, typer.Option(help="GTFS: the operator's web address.")] = "https://example.org/",
    without: Without = None,
    edition: Edition = None,
    language: Language = "en",
) -> None:
    """Write a timetable as clean CSV or XLSX, or as GTFS. It need not pass the check."""
    from forgalom.base.clock import local
    from forgalom.exchange.cells import day_of
    from forgalom.exchange.gtfs.writing import Agency, write_feed
    from forgalom.exchange.timetables import FORMATS, write_timetable
    from forgalom.line.files import load_railway

    railway, suffix = load_railway(line, edition), out.suffix[1:].lower() if out else "csv"
    if suffix not in FORMATS:
        names = {"suffix": suffix[:20], "names": listed(FORMATS)}
        raise BadInput(_("A timetable cannot be written as “{suffix}”. Choose from: {names}.", **names))
    if (since or until) and suffix != "zip":
        raise BadInput(_("--since and --until are for GTFS only."))
    first, last = (day_of(day) if day else None for day in (since, until))
    draft = draft_for(file, railway, without or ())
    if suffix == "zip":
        today = local(time.time()).date()
        data, notes = write_feed(draft.timetable, railway, Agency(agency, agency_url), today, first, last)
    else:
        data, notes = write_timetable(draft.timetable, railway, suffix, language), []
    print_notes([*draft.notes, *notes])
    if out:
        write_file(out, data)
    else:
        sys.stdout.write(data.decode("utf-8-sig").replace("\r\n", "\n"))


@timetable_app.command()
def updates(
    out: Annotated[Path, typer.Option(help="The GTFS-Realtime file.")],
    feed: Annotated[Path | None, typer.Option(help="Also write the GTFS zip that it refers to.")] = None,
    db: Db = DEFAULT_DB,
    desk: DeskNumber = None,
) -> None:
    """Write a desk's expected times as GTFS-Realtime trip updates."""
    from forgalom.exchange.gtfs.realtime import trip_updates
    from forgalom.exchange.gtfs.writing import Agency, feed_of_desk

    shift = desk_in(db, desk).shift
    if feed:
        write_file(feed, feed_of_desk(shift.desk, shift.programme.timetable, Agency()))
    write_file(out, trip_updates(shift.desk, shift.programme.timetable))
