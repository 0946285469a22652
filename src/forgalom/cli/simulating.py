import csv
import datetime
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.cli.comparing import compare
from forgalom.cli.options import AsJson, Edition, LineName, print_json

if TYPE_CHECKING:
    from forgalom.line.railway import Railway
    from forgalom.planning.programme import Programme
    from forgalom.whatif.scenario import Scenario

commands = typer.Typer()


@contextmanager
def _table(path: Path, headings: str) -> Iterator[Any]:
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(headings.split(","))
            yield writer
    except OSError as error:
        raise BadInput(_("Cannot write {file}: {cause}.", file=str(path), cause=error.strerror or "")) from None


def _option(panel: str, words: str, **more: Any) -> Any:
    return typer.Option(help=words, rich_help_panel=panel, **more)


DAYS, CHANGES, MANY = "The days", "What if", "Many seeds"


@commands.command()
def simulate(
    line: LineName,
    timetable: Annotated[Path | None, _option(DAYS, "CSV, XLSX or GTFS; by default the line's invented day.")] = None,
    restrictions: Annotated[Path | None, _option(DAYS, "Speed restrictions in force, as CSV or XLSX.")] = None,
    date: Annotated[str, _option(DAYS, "The first day.")] = "2026-03-02",
    days: Annotated[int, _option(DAYS, "How many.", min=1, max=3660)] = 1,
    seed: Annotated[int, _option(DAYS, "The same seed gives the same run.")] = 0,
    faults: Annotated[float, _option(DAYS, "Random failures.", metavar="PER_DAY", min=0, max=100)] = 0,
    late: Annotated[float, _option(DAYS, "Mean lateness at the start.", metavar="MINUTES", min=0, max=120)] = 0,
    controller: Annotated[Literal["first-come", "least-delay"], _option(DAYS, "Who goes first.")] = "first-come",
    close: Annotated[
        list[str] | None,
        _option(CHANGES, "A loop, as Place/II; or a stretch, as 'Start-End 10:00-12:00'.", metavar="TRACK"),
    ] = None,
    slow: Annotated[list[str] | None, _option(CHANGES, "As 100+00-120+00=40.", metavar="FROM-TO=KMH")] = None,
    with_line: Annotated[str | None, _option(CHANGES, "An altered line file.", metavar="LINE")] = None,
    with_timetable: Annotated[Path | None, _option(CHANGES, "An altered timetable.")] = None,
    seeds: Annotated[int | None, _option(MANY, "Run so many, with the changes and without.", min=1, max=10_000)] = None,
    report: Annotated[Path | None, _option(MANY, "Write the figures and the train graph to this PDF.")] = None,
    jobs: Annotated[int | None, _option(MANY, "Processes; by default one to a core.", min=1, max=256)] = None,
    language: Annotated[
        Literal["en", "hu"], typer.Option("--lang", help="Of the report.", rich_help_panel=MANY)
    ] = "en",
    calls: Annotated[Path | None, typer.Option(help="Write each call's actual times here.")] = None,
    trace: Annotated[Path | None, typer.Option(help="Write every train's position and speed each 10 s here.")] = None,
    edition: Edition = None,
    as_json: AsJson = False,
) -> None:
    """Let the automatic controller work a timetable until every train is in."""
    from forgalom.base.clock import parse_moment
    from forgalom.line.files import load_railway
    from forgalom.whatif.scenario import Scenario

    if (seeds or report) and (calls or trace):
        raise BadInput(_("--calls and --trace are for a single run: choose it with --seed."))
    railway, first_day = load_railway(line, edition), parse_moment(date).date()
    programme = _programme(railway, timetable, first_day, days)
    as_it_is = Scenario(railway, programme, faults, late * 60, controller == "least-delay")
    asked = as_it_is = _restricted(as_it_is, restrictions) if restrictions else as_it_is
    if with_line or with_timetable:
        railway = load_railway(with_line) if with_line else railway
        change = _("Changed to {names}.", names=listed(str(each) for each in (with_line, with_timetable) if each))
        programme = _programme(railway, with_timetable or timetable, first_day, days)
        asked = asked.changed(change, railway=railway, programme=programme).tried()
    if close or slow:
        from forgalom.whatif.changes import closing, slowing

        asked = reduce(slowing, slow or (), reduce(closing, close or (), asked))
    if seeds or report:
        scenarios = [as_it_is, asked] if asked.changes else [asked]
        well = compare(scenarios, range(seed, seed + (seeds or 1)), jobs, report, language, as_json)
    else:
        well = _run_once(asked, seed, calls, trace, as_json)
    raise typer.Exit(int(not well))


def _programme(railway: "Railway", timetable: Path | None, first_day: datetime.date, days: int) -> "Programme":
    from forgalom.cli.importing import timetable_for
    from forgalom.exchange.timetables import shipped_timetable
    from forgalom.planning.programme import Programme

    trains = timetable_for(timetable, railway, first_day, days) if timetable else shipped_timetable(railway)
    if not trains.trains:
        raise BadInput(_("No timetable is shipped for {name}: give one with --timetable.", name=railway.name))
    return Programme(trains, first_day, days)


def _restricted(scenario: "Scenario", path: Path) -> "Scenario":
    from forgalom.cli.importing import print_notes
    from forgalom.exchange.restrictions import batch_for, load_restrictions

    batch = batch_for(load_restrictions(path), scenario.shift(0).desk)
    print_notes(batch.notes)
    return replace(scenario, entered=tuple(batch.commands))


def _run_once(scenario: "Scenario", seed: int, calls: Path | None, trace: Path | None, as_json: bool) -> bool:
    from forgalom.base.clock import on_day
    from forgalom.simulation.findings import danger_data, danger_in_words, stuck_trains
    from forgalom.simulation.setup import positions, run_out
    from forgalom.simulation.shift import Shift
    from forgalom.whatif.scenario import tally_data, went_well

    shift, midnight = scenario.shift(seed), on_day(scenario.programme.first_day)
    with ExitStack() as files:
        if calls:
            called = files.enter_context(_table(calls, "train,place,arrival_s,departure_s"))
            shift.on_call = lambda train, place, *times: called.writerow(
                [train, place, *("" if t is None else round(t - midnight, 1) for t in times)]
            )
        traced = files.enter_context(_table(trace, "time_s,train,head_m,tail_m,speed_kmh")) if trace else None

        def sample(shift: Shift) -> None:
            assert traced
            traced.writerows(
                [round(shift.now - midnight), train, *(round(f, 2) for f in figures)]
                for train, *figures in positions(shift)
            )

        run_out(shift, sample if traced else None)
    tally = replace(shift.world.tally, trains=scenario.trains)
    result, dangers, stuck = tally_data(tally), shift.world.dangers, stuck_trains(shift)
    if as_json:
        hazards = [danger_data(danger) for danger in dangers]
        named = [{"train": each.train, "place": str(each.place), "reason": str(each.reason)} for each in stuck]
        unavertable = sum(danger.excused for danger in dangers)
        print_json({**result, "unavertable": unavertable, "hazard_list": hazards, "stuck_list": named})
    else:
        print("{arrived} of {trains} trains arrived.".format(**result))
        print("Hazards: {hazards}. Breaches: {breaches}. Faults: {faults}.".format(**result))
        print("Delay: {delay_s} s in all at the destinations; at most {worst_delay_s} s at any call.".format(**result))
        for words in (*map(danger_in_words, dangers), *(each.words for each in stuck)):
            print(words)
    return went_well(tally)
