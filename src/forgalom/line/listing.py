"""A line as tables of plain values, each fact with where it comes from."""

from typing import Any

from forgalom.line import chainage
from forgalom.line.facts import facts
from forgalom.line.model import Line, Route
from forgalom.line.routes import contested
from forgalom.line.spec import Fact, Settings

Rows = list[dict[str, Any]]


def listing(line: Line) -> dict[str, Rows]:
    spec, sources = line.spec, {id(fact.row): fact.source for fact in facts(line.spec)}

    def row(fact: Fact, place: str | None = None, **first: Any) -> dict[str, Any]:
        data = fact.model_dump(mode="json", by_alias=True, exclude=set(Fact.model_fields))
        if data.get("at"):
            data["chainage_m"] = chainage.parse(data["at"])
            data["name"] = data.get("name") or data["at"]
        origin = {"source": sources[id(fact)], "assumed": fact.assumed, "printed": fact.printed}
        return {"place": place, **({"name": data["name"]} if "name" in data else {}), **first, **data, **origin}

    def table(name: str) -> Rows:
        holders = [(None, spec.open_line), *((place.name, place) for place in spec.places)]
        return [
            row(fact, place)
            for place, holder in holders
            for fact in getattr(holder, name, ())
            if isinstance(fact, Fact)
        ]

    plain = {"name", "kind", "at", "chainage_m", "chocks", "chock_box", "announcements", "source", "assumed", "printed"}
    tables = {
        "limits": [row(spec.limits)],
        "rules": [row(spec.rules)] if line.central else [],
        "places": [{key: value for key, value in row(place).items() if key in plain} for place in spec.places],
    }
    names = (
        "tracks",
        "platforms",
        "points",
        "derailers",
        "signals",
        "crossings",
        "boards",
        "circuits",
        "switches",
        "gradients",
        "speeds",
        "blocks",
        "load_bans",
    )
    tables |= {name: table(name) for name in names}
    local = [(place.name, place.local) for place in spec.places if place.local]
    tables["local_rules"] = [
        row(rules, name) | {"key_locks": [lock.id for lock in rules.key_locks], "bundle": bool(rules.bundle)}
        for name, rules in local
    ]
    tables["key_bundles"] = [row(rules.bundle, name) for name, rules in local if rules.bundle]
    tables["routes"] = [_route(route) for route in line.routes]
    tables["settings"] = [
        {"name": name, "value": getattr(spec.settings, name), "default_from": field.description}
        for name, field in Settings.model_fields.items()
    ]
    return tables


def _route(route: Route) -> dict[str, Any]:
    rivals = (other for other in route.line.routes if other.place is route.place and other is not route)
    return {
        "place": route.place_name,
        "name": f"{route.signal.name}/{route.name}",
        "speed_kmh": route.speed_kmh,
        "points": [f"{need.points.name} {need.lie}" for need in route.needs if not need.flank],
        "flank": [f"{n.points.name} {n.lie}" for n in route.needs if n.flank] + [s.name for s in route.flank_signals],
        "crossings": [crossing.name for crossing in route.crossings],
        "conflicts": [f"{other.signal.name}/{other.name}" for other in rivals if contested(route, other)],
    }
