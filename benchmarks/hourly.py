"""The simulator's workload: line 155 with a train an hour each way, rules and safety monitor on."""

import json
from pathlib import Path

from benchmarks.harness import Failed, Usage, forgalom

LINE = "155"
TIMETABLE = Path(__file__).parent.parent / "tests" / "data" / "155-hourly.csv"
TRAINS_A_DAY = 48


def simulate(days: int) -> Usage:
    """The command itself fails on a hazard or a breach."""
    usage = forgalom("simulate", LINE, "--timetable", TIMETABLE, "--days", days, "--json")
    if (arrived := json.loads(usage.output)["arrived"]) != TRAINS_A_DAY * days:
        raise Failed(f"forgalom brought in {arrived} trains of {TRAINS_A_DAY * days}")
    return usage
