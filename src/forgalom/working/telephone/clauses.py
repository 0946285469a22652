"""What a train's written order must say, in the instructions' formulas."""

from collections.abc import Iterator

from forgalom.base.text import _, fill, listed
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Crossing, Place
from forgalom.procedures.closures.closed_track import closed_spans, has_work_on
from forgalom.procedures.failures.crossings import LVX_2, pass_slowly, unusable_crossings
from forgalom.procedures.orders.order_book import ORD_1, Clause
from forgalom.procedures.shunting.custody import Item
from forgalom.procedures.shunting.vehicles import SHU_1, Vehicles
from forgalom.procedures.works.restrictions import ahead_of, on_its_list, slow_down
from forgalom.signalling.block import BLK_5
from forgalom.traffic.checkin import Contact
from forgalom.traffic.formulas import spoken_place, spoken_time, spoken_track
from forgalom.traffic.permissions import REQUEST_WORDS, Permission
from forgalom.traffic.posts import staffed
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey, Roster, awaited, others
from forgalom.traffic.whereabouts import Span
from forgalom.working.telephone.communications import leaves_at
from forgalom.working.telephone.holding import Movement, bound_for, others_on_the_line, reach
from forgalom.working.telephone.keys import crew_crossings
from forgalom.working.telephone.locking_in import KEY_7, KEY_8
from forgalom.working.telephone.reports import taken_as_gone
from forgalom.working.telephone.separation import PER_5, PER_9

LVX_5 = Rule(
    "LVX-5",
    _("Crews work some crossings themselves, and a block post's while it is closed. Their order says so."),
    ("M 3.2.1", "M 3.3.1", "M 3.4", "M 3.5.1"),
)
STN_8 = Rule(
    "STN-8",
    _(
        "At a terminus without staff a train stops before the first points, "
        "and its crew checks them. Its order says so."
    ),
    ("T 6.4.11", "T 6.5.1"),
)


NEAR_M = 1000  # a place reaches about so far to each side


def clauses(desk: Desk, journey: Journey, limit: Place | None = None) -> list[Clause]:
    """For the way from where it is to its limit."""
    limit = limit or bound_for(journey)
    parts = (_limit, _other_trains, _failed_crossings, _restrictions, _closed_track, _on_the_way, _work, _going_on)
    return [clause for part in parts for clause in part(desk, journey, limit)]


def _limit(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    if journey.line.spec.limits.one_movement and not others_on_the_line(desk, journey):
        yield Clause(ORD_1, "alone", f"{spoken_place(limit, 'until')} ellenvonat útban nincs.")
    if limit.kind != "boundary":
        yield Clause(PER_5, f"limit {limit.name}", f"A vonattal {spoken_place(limit, 'until')} közlekedik.")


def _other_trains(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    own, reached = awaited(desk, journey), journey.line.between(journey.at, limit)[1:]
    for other in others(desk, journey):
        place, names = other.at, {"train": other.number}
        if other[Movement].locked_in and other is not own:
            where = f"{spoken_place(place, 'at')} {spoken_track(place.local.locks_in_on or '')}"
            yield Clause(
                KEY_8,
                f"locked-in {other.number}",
                fill("{train:A} sz. vonat {where} ki van zárva.", where=where, **names),
            )
        elif other.direction is journey.direction and place in reached and taken_as_gone(other):
            words = (
                "{place} Ön előtt {train:a} sz. vonat indul tovább. A „V” betűs jelzőnél „Megállj!” jelzésre számítson."
            )
            yield Clause(PER_9, f"behind {other.number}", fill(words, place=spoken_place(place, "from"), **names))


def board_before(journey: Journey, crossing: Crossing) -> float | None:
    """Where the stopping-place board of a crossing stands for this train."""
    boards = (
        journey.line.x(b.at)
        for b in (crossing.place.spec.boards if crossing.place else ())
        if b.kind == "stopping-place"
    )
    return max(
        (x for x in boards if (crossing.x - x) * journey.direction > 0),
        key=lambda x: x * journey.direction,
        default=None,
    )


def _failed_crossings(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    for crossing in unusable_crossings(desk, journey.line):
        if journey.along(rear(journey)) - NEAR_M < crossing.x * journey.direction < journey.along(limit) + NEAR_M:
            yield pass_slowly(LVX_2, crossing)


def _restrictions(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    start, end = journey.along(rear(journey)) - NEAR_M, journey.along(limit) + NEAR_M
    for restriction in ahead_of(desk, journey, start, end):
        if not on_its_list(journey, restriction):
            yield slow_down(journey, restriction)


def _closed_track(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    """For a train that may enter it."""
    line = journey.line
    for stretch, span, _reason in closed_spans(desk):
        if has_work_on(journey, stretch) and span.meets(Span.between(line, rear(journey).x, limit.x)):
            start, end = map(line.written, (span.low, span.high)[:: journey.direction])
            words = (
                "{start:A} és {end:a} sz. szelvény között a pálya le van zárva. "
                "Ott legfeljebb {speed} km/h sebességgel, megállásra készen haladhat."
            )
            speed = line.spec.settings.on_sight_kmh
            yield Clause(
                BLK_5, f"closed {float(span.low)} {float(span.high)}", fill(words, start=start, end=end, speed=speed)
            )


def _on_the_way(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    for crossing in crew_crossings(desk, journey):
        where = spoken_place(crossing.place, "at") if crossing.place else "A nyílt vonalon"
        words = fill(
            "{where} a szolgálat szünetel: {name:a} jelű sorompót köteles a vonat részére kezelni.",
            where=where,
            name=crossing.name,
        )
        if crossing.worked == "crew":
            board = board_before(journey, crossing)
            sign = (
                ""
                if board is None
                else fill(
                    " {at:a} sz. szelvényben elhelyezett Megállás helye jelző előtt", at=journey.line.written(board)
                )
            )
            words = f"{where} az útátjáró előtt{sign} köteles megállni és az útsorompót a vonat részére kezelni."
        yield Clause(LVX_5, f"crossing {crossing.id}", words)
    if points := limit.local.stop_before_points:
        words = (
            "{place} bejárati jelzője mellett való elhaladás után {points:a}. sz. váltó előtt "
            "köteles megállni és váltóhasználhatósági ellenőrzést tartani."
        )
        words = fill(words, place=spoken_place(limit), points=points)
        through = next((track.name for track in limit.tracks.values() if track.kind == "through"), None)
        yield Clause(
            STN_8, f"points {limit.name}", f"{words} Ezután {spoken_track(through)} jár be." if through else words
        )
    if not staffed(desk, limit):
        yield Clause(ORD_1, f"report {limit.name}", f"{spoken_place(limit, 'from')} köteles visszajelentést adni.")


def _work(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    if casualty := desk[Roster].journeys.get(journey.train.rescues or ""):
        words = (
            "Segélymozdonyként közlekedik. {start} és {end} között {train:a} számú vonat áll: ott megállásra készen "
            "közlekedjen, és a rázárást köteles jelenteni."
        )
        names = {"start": rear(casualty).name, "end": reach(casualty).name, "train": casualty.number}
        yield Clause(ORD_1, f"rescue {journey.train.works_on}", fill(words, **names))
    if journey.train.locks_in == limit.name and (track := limit.local.locks_in_on):
        words = (
            f"{spoken_place(limit, 'at')} vonatával {spoken_track(track)} kizár. A "
            "kizáráshoz köteles engedélyt kérni, és a kizárás "
            "megtörténtét köteles jelenteni. A kizárás ideje alatt a vonalon vonatok "
            "közlekednek. Csak külön engedéllyel állhat át a továbbhaladáshoz."
        )
        yield Clause(KEY_7, f"lock-in {limit.name}", words)
    if limit.name in journey.train.shunts:
        words = f"{spoken_place(limit, 'at')} tolatást végez."
        if not journey.line.spec.limits.shunts_on_order:
            words += " A munka megkezdéséhez köteles engedélyt kérni, a befejezését köteles bejelenteni."
        yield Clause(
            SHU_1,
            f"shunt {limit.name}",
            f"{words} A tolatás befejezése után a kocsikat megfutamodás ellen biztosítani kell.",
        )


def _going_on(desk: Desk, journey: Journey, limit: Place) -> Iterator[Clause]:
    if not limit.controls:
        words = f"{spoken_place(limit, 'from')} a továbbhaladáshoz köteles engedélyt kérni."
        if limit is journey.destination:
            words = "A munka elvégzése után a visszatéréshez köteles engedélyt kérni."
        yield Clause(ORD_1, f"ask {limit.name}", words)
    station = spoken_place(max(journey.line.stations, key=journey.along))
    for place in (journey.at, limit) if not journey.under_way else (limit,):
        words = (
            f"{spoken_place(place, 'from')} való indulás után köteles {station} forgalmi "
            "szolgálattevőjével közölni a tényleges indulási időt."
        )
        if place.local.limit == "permission-stands":
            minutes = journey.line.spec.settings.start_within_s // 60
            words = (
                f"{spoken_place(place, 'at')} jelentkező indulási nehézmény esetén, ha "
                f"az legalább {minutes} perc késést eredményez, "
                f"azt köteles {station} forgalmi szolgálattevőjével közölni."
            )
        if place.local.limit and place is not journey.destination:
            yield Clause(PER_9, f"leaving {place.name}", words)


def spoken_bundle(item: Item, ending: str) -> str:
    return f"{spoken_place(item.place)} {item.number}. számú {ending} {item.keys} db kulccsal"


def _request(desk: Desk, journey: Journey, request: Permission) -> str:
    """A crew that has worked at a place confirms how it leaves it (T 6.2.3, M 7.8.2)."""
    words = "Mehet-e kb. {time}kor {train:a} sz. vonat ({metres} méterrel) {end}?"
    values = {"train": journey.number, "metres": journey.train.length_m, "phone": journey[Contact].phone}
    start, before = request.start, awaited(desk, journey)
    worked = any(place is start for j in (journey, before or journey) for _work, place in j[Movement].done)
    if not start.controls and (worked or start.kind == "boundary"):
        tracks = [track.name for track in start.tracks.values() if track.id in desk[Vehicles].tracks]
        wagons = f"{spoken_track(listed(tracks))} beállított kocsik" if tracks else "a kocsik"
        key = "a főkulcs az őrizetemben van" if start.local.bundle else "a főkulcs a berendezésben van"
        words += (
            " A{wagons} megfutamodás ellen biztosítva vannak, a berendezés szabványos állásban le van zárva, {key}."
        )
        values |= {"wagons": wagons[1:], "key": key}
    if journey.train.locks_in == request.end.name:
        words += " A vonat ott kizárkózik."
    if start.controls and journey[Contact].phone:
        words += " A mozdonyvezető telefonszáma: {phone}."
    return fill(words, time=spoken_time(leaves_at(desk, journey)), end=spoken_place(request.end, "to"), **values)


REQUEST_WORDS["telephone"] = _request
