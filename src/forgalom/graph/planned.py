"""The timetable's trains on a sheet."""

from datetime import timedelta

from forgalom.base.clock import Instant, local
from forgalom.graph.sheet import Paths, Sheet
from forgalom.planning.timetable import Timetable
from forgalom.traffic.trains import Train


def _run_of(train: Train) -> tuple[str, Instant]:
    """Not by its departure, which the roster has as it could really be kept."""
    return train.number, train.calls[-1].arrival or train.departure


def add_timetable(sheet: Sheet, timetable: Timetable) -> None:
    known = {_run_of(run.train): run for run in sheet.runs}
    first_day = local(sheet.since).date() - timedelta(1)  # its last trains run past midnight
    for _index, train in timetable.runs(first_day, (local(sheet.until).date() - first_day).days + 1):
        if run := known.get(_run_of(train)):
            run.train = train
        elif all(call.place in sheet.line.places for call in train.calls):
            sheet.runs.append(Paths(train))
