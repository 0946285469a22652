"""The order of trains that gives the least weighted delay, and what it costs to move a meet."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.line.model import Place
from forgalom.planning.forecast import Forecast, as_things_stand, read_plan, turns_of
from forgalom.planning.operations import OUTWEIGHS, Model, Order
from forgalom.planning.priorities import weight
from forgalom.planning.situation import Leg, Prospect, Situation
from forgalom.procedures.advice.turns import Turn
from forgalom.scheduling.first_come import first_come
from forgalom.scheduling.network import Network, Schedule, in_order
from forgalom.scheduling.search import cheapest, improve
from forgalom.scheduling.solving import solve

PATIENCE = 12  # steps of the search for each train that has to wait
WORTH_S = 10  # of weighted delay: for less, an order of trains is not changed


class Wish(NamedTuple):
    """Two trains are to meet at a place or, if they run the same way, the second is to overtake the first there."""

    train: str
    other: str
    place: Place


@dataclass(frozen=True)
class Advice:
    situation: Situation
    plan: Forecast
    otherwise: Forecast  # as things stand
    optimal: bool = False  # proved, within the model

    @property
    def gains_s(self) -> dict[str, float]:
        """How much less late each train would be."""
        return {number: self.otherwise.late_s[number] - late_s for number, late_s in self.plan.late_s.items()}

    @property
    def weighted_gain_s(self) -> float:
        return self.weighted_delay_s(self.otherwise) - self.weighted_delay_s(self.plan)

    def weighted_delay_s(self, plan: Forecast) -> float:
        return sum(weight(each.train) * plan.late_s[each.train.number] for each in self.situation.trains)


def least_delay(model: Model, start: Schedule | None, orders: Iterable[Order] = ()) -> Schedule | None:
    """Its effort is counted in steps, so the same situation always gets the same answer."""
    network = Network(model.problem(orders)) if orders else model.network
    known = [first_come(network)] if orders or model.situation.turns or not start else []
    known += [network.settle(in_order(start.paths))] if start and not orders else []
    if not (best := cheapest(known)):
        return None
    best = improve(network, best, PATIENCE * len({wait.train for wait in best.waits}), near=WORTH_S * OUTWEIGHS)
    return start if start and not orders and best.cost > start.cost - WORTH_S * OUTWEIGHS else best


def best_turns(situation: Situation) -> tuple[Turn, ...]:
    model = Model(situation)
    return turns_of(model, best) if (best := least_delay(model, as_things_stand(model))) else ()


def advise(situation: Situation, wishes: Iterable[Wish] = (), seconds: float = 0) -> Advice:
    """With `seconds`, the search goes on for so long, by CP-SAT if that is installed."""
    model = Model(situation)
    orders = [order for wish in wishes for order in _orders(model, wish)]
    present, optimal = as_things_stand(model), False
    best = least_delay(model, present, orders)
    if orders and not best:
        raise BadInput(_("The trains cannot pass each other there: no track would be free, or long enough."))
    if best and seconds:
        network = Network(model.problem(orders))
        found, optimal = solve(network, seconds, network.settle(in_order(best.paths)))
        best = found if found and found.cost <= best.cost - WORTH_S * OUTWEIGHS else best
    plan, otherwise = read_plan(model, best), read_plan(model, present)
    # A controller chooses tracks better than the baseline does, so the same order of trains is credited with nothing.
    same = not situation.turns and not otherwise.locked and _order(plan) == _order(otherwise)
    return Advice(situation, plan, plan if same else otherwise, optimal)


def _order(plan: Forecast) -> list[tuple[str | None, str]]:
    return sorted(((turn.stretch, turn.train) for turn in plan.turns if turn.stretch), key=lambda turn: turn[0] or "")


def _legs(model: Model, number: str) -> tuple[Prospect, list[Leg]]:
    for prospect in model.situation.trains:
        if prospect.train.number == number:
            return prospect, [leg for leg in prospect.way if isinstance(leg, Leg)]
    raise BadInput(_("Train {train} is not in the plan of this line.", train=number[:20]))


def _orders(model: Model, wish: Wish) -> Iterator[Order]:
    (one, ours), (other, theirs), place = _legs(model, wish.train), _legs(model, wish.other), wish.place
    gates = {leg: gate for gate, leg in model.legs.items() if gate.train == wish.train}
    their_gates = {leg: gate for gate, leg in model.legs.items() if gate.train == wish.other}
    shared = [(a, b) for a in ours for b in theirs if a.stretch is b.stretch and one is not other]
    if not shared or not any(place in (leg.start, leg.end) for pair in shared for leg in pair):
        raise BadInput(_("{train} and {other} cannot pass each other at {place}.", **_names(wish)))
    for our, their in shared:
        we_lead = (our.end.x - place.x) * one.direction <= 0
        if one.direction is not other.direction and not we_lead:
            we_lead = (their.start.x - place.x) * other.direction >= 0
        first, second = (our, their) if we_lead else (their, our)
        order = (gates[our], their_gates[their]) if we_lead else (their_gates[their], gates[our])
        if second.given and not first.given:
            raise BadInput(
                _("{train} has already been let go from {place}.", train=order[1].train, place=second.start.name)
            )
        yield order


def _names(wish: Wish) -> dict[str, str]:
    return {"train": wish.train, "other": wish.other, "place": wish.place.name}


def places_for(situation: Situation, train: str, other: str) -> list[Place]:
    """Where two trains might yet pass each other, in the line's order."""
    legs = [
        [leg for leg in each.way if isinstance(leg, Leg)]
        for each in situation.trains
        if each.train.number in (train, other)
    ]
    shared = {leg.stretch for leg in legs[0]} & {leg.stretch for leg in legs[-1]}
    ends = {end for way in legs for leg in way if leg.stretch in shared for end in (leg.start, leg.end)}
    return sorted(ends, key=lambda place: place.x)
