import csv
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import AsJson, Edition, LineName, print_json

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


@commands.command()
def simulate(
    line: LineName,
    timetable: Annotated[Path | None, typer.Option(help="A CSV file; by default the line's invented day.")] = None,
    date: Annotated[str, typer.Option(help="The first day.")] = "2026-03-02",
    days: Annotated[int, typer.Option(min=1, max=3660)] = 1,
    seed: int = 0,
    faults: Annotated[float, typer.Option(metavar="PER_DAY", min=0, max=100, help="Random failures.")] = 0,
    calls: Annotated[Path | None, typer.Option(help="Write each call's actual times here.")] = None,
    trace: Annotated[Path | None, typer.Option(help="Write every train's position and speed each 10 s here.")] = None,
    edition: Edition = None,
    as_json: AsJson = False,
) -> None:
    """Let the automatic controller work a timetable until every train is in."""
    from forgalom.base.clock import on_day, parse_moment
    from forgalom.exchange.timetables import load_timetable, shipped_timetable
    from forgalom.line.files import load_railway
    from forgalom.simulation.setup import automatic_shift, positions, run_out
    from forgalom.simulation.shift import Programme, Shift

    railway, first_day = load_railway(line, edition), parse_moment(date).date()
    trains = load_timetable(timetable, railway) if timetable else shipped_timetable(railway)
    if not 0 <= faults <= 100:  # not a number
        raise BadInput(_("{key} cannot be “{value}”.", key="faults", value=str(faults)))
    if not trains.trains:
        raise BadInput(_("No timetable is shipped for {name}: give one with --timetable.", name=line))
    shift, midnight = automatic_shift(railway, Programme(trains, first_day, days), seed, faults), on_day(first_day)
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
    tally = shift.world.tally
    result = {key: round(value) for key, value in asdict(tally).items()} | {"trains": len(trains.trains) * days}
    if as_json:
        print_json(result)
    else:
        print("{arrived} of {trains} trains arrived.".format(**result))
        print("Hazards: {hazards}. Breaches: {breaches}. Faults: {faults}.".format(**result))
        print("Delay: {delay_s} s in all at the destinations; at most {worst_delay_s} s at any call.".format(**result))
    raise typer.Exit(int(tally.arrived < result["trains"] or tally.hazards > 0 or tally.breaches > 0))
