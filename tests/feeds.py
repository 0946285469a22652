"""Invented workbooks and GTFS feeds, and the commands that read them."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from typer.testing import CliRunner

from forgalom.cli.main import app

FEED = {
    "agency.txt": "agency_name,agency_url,agency_timezone\nInvented,https://example.org/,Europe/Budapest\n",
    "routes.txt": "route_id,route_type\nrail,2\nregional,106\nbus,714\n",
    "stops.txt": """stop_id,stop_name,parent_station
H,Kiskunhalas\xa0vasútállomás,
H1,1. vágány,H
K,HARKAKOTONY,
T,Tajó mh.,
M,Kiskunmajsa,
M2,2. vágány,M
J,Jászszentlászló,
G,Galambos,
F,Kiskunfélegyháza,
A,Alpha,
B,Bravo,
""",
    "calendar.txt": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
work,1,1,1,1,1,0,0,20260302,20260329
rest,0,0,0,0,0,1,1,20260302,20260329
""",
    # Tuesday the 3rd is worked as a holiday.
    "calendar_dates.txt": "service_id,date,exception_type\nwork,20260303,2\nrest,20260303,1\nonce,20260304,1\n",
    "trips.txt": """route_id,service_id,trip_id,trip_short_name
rail,work,a,IC 7802 Invented
regional,rest,b,7802
rail,once,night,7899
bus,work,coach,17802
rail,work,touches,702
rail,work,round,704
""",
    "stop_times.txt": """trip_id,arrival_time,departure_time,stop_id,stop_sequence
a,9:30:00,9:30:00,B,50
a,7:30:00,7:30:00,A,1
a,7:58:00,8:00:00,H1,9
b,10:00:00,10:00:00,H1,1
a,8:20:00,8:21:00,M2,10
a,8:45:00,8:47:00,F,20
b,10:08:00,10:09:00,K,2
b,10:15:00,10:16:00,T,3
b,10:50:00,10:50:00,F,4
night,23:30:00,23:30:00,B,1
night,24:10:00,24:12:00,F,2
night,24:55:00,24:55:00,H,3
coach,8:00:00,8:00:00,H,1
coach,9:00:00,9:00:00,F,2
touches,8:00:00,8:00:00,F,1
touches,9:00:00,9:00:00,B,2
round,8:00:00,8:00:00,H,1
round,9:00:00,9:00:00,A,2
round,10:00:00,10:00:00,F,3
""",
}


def zipped(files, folder="", encoding="utf-8"):
    out = io.BytesIO()
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(folder + name, content if isinstance(content, bytes) else content.encode(encoding))
    return out.getvalue()


def changed(file, old, new):
    assert old in FEED[file]
    return FEED | {file: FEED[file].replace(old, new)}


def workbook(prepare=None, **sheets):
    book, out = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    book.save(out)
    return out.getvalue()


def command(*arguments):
    """Runs the command line in this process, which saves its start-up."""
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
