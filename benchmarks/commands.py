"""A command over HTTP with 20 screens watching, beside a bare FastAPI route that makes one durable SQLite commit."""

import random
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from itertools import cycle

from benchmarks.harness import Result
from benchmarks.serving import Caller, Screen, bare_server_on, desk_at_work, forgalom_on, percentile, token, watched
from forgalom.store.database import Database

SCREENS, WARM_UP, MEAN_GAP_S = 20, 12, 0.1
COMMANDS = (
    {"do": "write-note", "text": "Nothing to report."},
    {"do": "cap-points", "place": "Galambos", "points": "1"},
    {"do": "uncap-points", "place": "Galambos", "points": "1"},
)


def run(quick: bool) -> Iterator[Result]:
    chance, seconds = random.Random(1), {"desk": [], "bare": []}
    with tempfile.TemporaryDirectory() as folder:
        with closing(Database(f"{folder}/desk.db")) as database:
            running = desk_at_work(database, "155", hours=3)
            with running.changing() as shift:
                shift.world.automatic = False
            controller = token(database, "Controller", "controller")
            viewers = [token(database, f"Viewer {number}", "viewer") for number in range(SCREENS - 1)]
        screens = [
            Screen(running.id, secret, language)
            for secret, language in zip([controller, *viewers], cycle(("hu", "en")))
        ]
        with (
            forgalom_on(database.where) as port,
            bare_server_on(f"{folder}/bare.db") as bare_port,
            watched(port, screens),
        ):
            callers = {"desk": Caller(port, controller), "bare": Caller(bare_port, controller)}
            # In turn and at random moments, so that both meet the same disk, and a command may meet a drawing.
            for number in range(WARM_UP + (20 if quick else 300)):
                for name, caller in callers.items():
                    time.sleep(min(chance.expovariate(1 / MEAN_GAP_S), 1))
                    seconds[name].append(caller.time(running.id, COMMANDS[number % len(COMMANDS)]))
    for rank, bound in ((95, 3), (50, None)):
        ours, bare = (percentile(seconds[name][WARM_UP:], rank) for name in ("desk", "bare"))
        what = f"A command with {SCREENS} screens watching, {rank}th percentile"
        yield Result(what, f"{ours:.1f} ms", f"bare route: {bare:.1f} ms", ours / bare, at_most=bound)
