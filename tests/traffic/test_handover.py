"""No procedure can be left out of the handover by forgetting."""

import re
from dataclasses import dataclass
from pathlib import Path

from helpers import played

import forgalom.simulation.setup
from forgalom.traffic.open_items import ACCOUNTED_FOR, open_items

SOURCE = Path(forgalom.__file__).parent


def test_every_part_of_the_state_is_spoken_for():
    code = "".join(file.read_text("utf-8") for file in SOURCE.rglob("*.py"))
    parts = set(re.findall(r"\b(?:desk|journey|parts)\[([A-Z]\w+)\]", code))
    assert {"Roster", "Contact"} < parts
    assert parts - {part.__name__ for part in ACCOUNTED_FOR} == set()


def test_a_procedure_that_says_nothing_is_listed_all_the_same():
    @dataclass
    class Snowplough:
        out: bool = False

    desk = played("line: 155\nstart: 2026-03-02 08:00\nsteps: [wait: 1]").desk
    desk[Snowplough].out = False
    before = open_items(desk)
    desk[Snowplough].out = True
    assert [str(item.text) for item in open_items(desk) if item not in before] == [
        "Something is open under “Snowplough”: see the register."
    ]
