"""Lines 35 and 48 under random commands and random timetables."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from random import Random
from unittest import mock

import pytest
from helpers import DAY, replayed, shift_for
from hypothesis import Phase, event, given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test
from removal import without

from forgalom.base.clock import hhmm, on_day
from forgalom.base.errors import BadInput
from forgalom.books.register import Register
from forgalom.desk.codec import event_json, read_event
from forgalom.kernel.commands import Fact
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Actor
from forgalom.planning.timetable import Timetable
from forgalom.procedures.shunting.custody import ItemsMoved, all_items, stock
from forgalom.simulation import line_staff
from forgalom.simulation.setup import run_out
from forgalom.simulation.shift import HazardSeen
from forgalom.traffic.checkin import CheckIn, Contact
from forgalom.traffic.handover import Post
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import controllers, desk_posts
from forgalom.traffic.renumbering import Relabelled
from forgalom.traffic.runs import Roster
from forgalom.traffic.trains import Call, Train
from forgalom.web.fields import field_data

SHUNTING_PLACES = ("SEFAG", "Kisbárapáti", "Karád", "Somogymeggyes", "Kapoly")


@st.composite
def days_on_35(draw, most=5, within_min=240):
    trains = []
    for index in range(draw(st.integers(2, most))):
        odd, freight = draw(st.booleans()), draw(st.booleans())
        start, end = ("Tab", "Mernye") if odd else ("Mernye", "Tab")
        leaves = 16 * 3600 + 60 * draw(st.integers(0, within_min))  # across the closing of Karád
        calls = Call(start, None, leaves), Call(end, leaves + 5400)
        train = Train(str(1000 + 2 * index + odd), calls, 28, "passenger", "bzmot")
        if freight:
            train = replace(
                train, kind="freight", stock="m47", length_m=draw(st.sampled_from([60, 300])), crew="shunting-leader"
            )
            shunts, locks_in = (
                draw(st.sampled_from([(), *zip(SHUNTING_PLACES)])),
                draw(st.sampled_from([None, None, *SHUNTING_PLACES[1:4]])),
            )
            train = replace(train, shunts=shunts, locks_in=locks_in, special_order=locks_in and "K-1")
        trains.append(train)
    return "35", Timetable(tuple(trains))


@st.composite
def days_on_48(draw):
    trains, station = [], "Keszőhidegkút-Gyönk"
    for index in range(draw(st.integers(1, 3))):
        leaves, number = 16 * 3600 + 60 * draw(st.integers(0, 60)), 1000 + 2 * index
        out = Train(
            str(number),
            (Call(station, None, leaves), Call("Tamási", leaves + 1200)),
            150,
            "freight",
            "m47",
            "shunting-leader",
        )
        back = Call("Tamási", None, leaves + 1800), Call(station, leaves + 3000)
        trains += (
            replace(out, shunts=draw(st.sampled_from([(), ("Tamási",)]))),
            replace(out, number=str(number + 1), calls=back, after=out.number),
        )
    return "48", Timetable(tuple(trains))


@settings(max_examples=settings.default.max_examples // 2)
@given(st.one_of(days_on_35(), days_on_35(), days_on_48()), st.integers(0, 99))
def test_the_program_brings_any_timetable_in(day, seed):
    shift = shift_for(*day, seed=seed)
    run_out(shift)
    tally = shift.world.tally
    assert (tally.arrived, tally.hazards, tally.breaches) == (len(day[1].trains), 0, 0)


def filled_in(desk, offer, chance):
    """As somebody careless would fill in the form."""
    answers = {}
    for name in offer.asks:
        field = field_data(desk, offer.command, name, "en")
        choices = [choice for choice, _label in field["choices"]]
        answers[name] = {
            "choice": chance.choice(choices or [""]),
            "ticks": tuple(choice for choice in choices if chance.random() < 0.4),
            "tick": chance.random() < 0.2,
            "number": chance.choice([0, 1, 2, 100]),
            "time": hhmm(desk.now + chance.choice([0, 1800])),
        }.get(field["kind"], field["value"] or str(chance.randrange(2000, 2020)))
    return replace(offer.command, **answers)


def authority(journey):
    """From where to where, by the crew's own papers. Written apart from the rules, on purpose."""
    held = [(permission.start.x, permission.end.x) for permission in journey[Permissions].held.values()]
    if journey.stage == "running" and journey.limit and journey.limit is not journey.at:
        held.append((journey.at.x, journey.limit.x))
    return [sorted(ends) for ends in held]


class Shifts(RuleBasedStateMachine):
    """Every post gives whatever command its screen offers. Reports come only from those who saw it happen."""

    @initialize(day=st.one_of(days_on_35(4, 30), days_on_35(4, 30), days_on_48()))
    def begin(self, day):
        self.shift, self.entries = shift_for(*day), []
        self.shift.record, self.desk = self.entries.extend, self.shift.desk
        self.shift.world.colleagues = False
        self.shift.run_until(on_day(DAY, 16 * 3600))
        self.where, self.seen = {item.id: item.first_holder for item in all_items(self.desk)}, 0

    def give(self, command):
        with suppress(BadInput):
            resolved = command.resolve(self.desk)
            outcome = self.shift.submit(
                command, Actor("Test", (resolved.posts(self.desk) or controllers(self.desk))[0])
            )
            event(f"{command.tag} {'refused' if isinstance(outcome, Refusal) else 'accepted'}")
        self.no_two_authorities_oppose()

    @rule(seed=st.integers(0, 2**32))
    def anybody_gives_any_command(self, seed):
        desk, chance = self.desk, Random(seed)
        things = [*desk.railway.places.values(), *map(Post, desk_posts(desk)), *all_items(desk)[::8]]
        for _ in range(10):
            offers = [offer for prompt in agenda(desk) for offer in prompt.offers]
            offers += [
                offer
                for thing in (*desk[Roster].journeys.values(), chance.choice(things))
                for offer in offers_for(desk, thing)
            ]
            if orders := [offer for offer in offers if not isinstance(offer.command, Fact)]:
                self.give(filled_in(desk, chance.choice(orders), chance))

    @rule(seed=st.integers(0, 2**32))
    def the_routine_goes_on(self, seed):
        chance = Random(seed)
        for _ in range(25):
            for journey in self.desk[Roster].journeys.values():
                if not journey[Contact].phone:
                    self.give(CheckIn(journey.number, "Alfa", "0000"))
            with mock.patch.object(line_staff, "unwise", return_value=None):  # nobody waits their turn
                cues = list(line_staff.cues(self.shift))
            if cues:
                self.give(chance.choice(cues).command)
            self.shift.run_until(self.shift.now + chance.choice([0, 30, 240]))

    @invariant()
    def no_two_authorities_oppose(self):
        held = [(j.direction, ends) for j in self.desk[Roster].journeys.values() for ends in authority(j)]
        for (way, (low, high)), (other_way, (other_low, other_high)) in combinations(held, 2):
            assert way is other_way or high <= other_low or other_high <= low

    @invariant()
    def nothing_dangerous_has_happened(self):
        assert [str(entry.event.text) for entry in self.entries if isinstance(entry.event, HazardSeen)] == []

    @invariant()
    def a_key_leaves_only_the_hand_that_holds_it(self):
        for said in (entry.event for entry in self.entries[self.seen :]):
            if isinstance(said, ItemsMoved):
                assert [self.where[item] for item in said.items] == [said.source] * len(set(said.items))
                self.where |= dict.fromkeys(said.items, said.to)
            elif isinstance(said, Relabelled):
                aboard = (
                    item
                    for item, holder in self.where.items()
                    if (holder.kind, holder.name) == ("train", said.previous)
                )
                self.where |= {item: replace(self.where[item], name=said.train) for item in aboard}
        self.seen = len(self.entries)
        assert sorted((item.id, holder) for holder, items in stock(self.desk) for item in items) == sorted(
            self.where.items()
        )

    def teardown(self):
        if hasattr(self, "shift"):
            stored = [
                entry._replace(event=read_event(entry.event.tag, event_json(entry.event))) for entry in self.entries
            ]
            assert replayed(self.shift, stored).summary() == self.desk.summary()
            Register(self.desk.railway, "practice").add(stored)


TestShifts = Shifts.TestCase
TestShifts.settings = settings(stateful_step_count=16)


def test_those_shifts_do_go_wrong_without_the_rule(monkeypatch):
    without("PER-2", monkeypatch)
    with pytest.raises(AssertionError):
        run_state_machine_as_test(
            Shifts, settings=settings(TestShifts.settings, phases=[Phase.generate], report_multiple_bugs=False)
        )
