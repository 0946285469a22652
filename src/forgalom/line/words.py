"""The keys and fixed words of a line file, as railway people say them."""

import re
from typing import Any

from forgalom.base.text import Text, _, joined, verbatim
from forgalom.line import chainage

# A key that means something else in one table is entered again as `table.key`.
LABELS = {
    "format": _("Version of the file format"),
    "id": _("Line number"),
    "name": _("Name"),
    "instructions": _("Instructions cited"),
    "working": _("Kind of working"),
    "controller": _("The controller's title"),
    "edition": _("Edition"),
    "editions": _("Other editions"),
    "source": _("Source"),
    "sources": _("Sources of whole tables"),
    "assumed": _("What is assumed"),
    "printed": _("What the instruction prints instead"),
    # Tables
    "limits": _("Limits of the line"),
    "rules": _("Local rules of central control"),
    "settings": _("Times and speeds"),
    "open_line": _("Open line"),
    "places": _("Places"),
    "tracks": _("Tracks"),
    "points": _("Sets of points"),
    "derailers": _("Derailers and scotch blocks"),
    "signals": _("Fixed signals"),
    "crossings": _("Level crossings"),
    "platforms": _("Platforms"),
    "boards": _("Fixed boards"),
    "circuits": _("Circuits of the overhead line"),
    "switches": _("Switches of the overhead line"),
    "no_run_through": _("Bans on running through"),
    "gradients": _("Gradients"),
    "speeds": _("Permanent speed limits"),
    "blocks": _("Stretches without automatic block"),
    "consents": _("Consents to a permission"),
    "load_bans": _("Loads that may not meet"),
    "extent": _("Extent of the track"),
    "failed_block": _("While the block has failed"),
    "local": _("Local rules"),
    "bundle": _("Key bundles"),
    "key_locks": _("Key locks, in opening order"),
    # Rows
    "kind": _("Type"),
    "at": _("Chainage"),
    "from": _("From chainage"),
    "to": _("To chainage"),
    "track": _("Track"),
    "length_m": _("Usable length (m)"),
    "ends_at": _("Dead end at"),
    "in_use": _("In use"),
    "wire": _("Overhead wire"),
    "axle_load_t": _("Axle load (t)"),
    "speed_kmh": _("Speed (km/h)"),
    "rolling_highway": _("Rolling highway"),
    "storage": _("Vehicles may stay"),
    "loading": _("Loading track"),
    "facing": _("For trains"),
    "points.facing": _("Facing for trains"),
    "toe": _("Toe leads to"),
    "straight": _("Straight leads to"),
    "diverging": _("Diverging leads to"),
    "normal": _("Normal position"),
    "worked": _("Worked"),
    "diverging_kmh": _("Diverging speed (km/h)"),
    "depends_on": _("Interlocked with"),
    "repeats": _("Belongs to signal"),
    "proved": _("Proved by a main signal"),
    "between": _("Between"),
    "side": _("On the side of"),
    "rise_permille": _("Rise (‰)"),
    "kmh": _("Speed (km/h)"),
    "hauled_kmh": _("Hauled trains (km/h)"),
    "while_passenger_train_on": _("While a passenger train stands on"),
    "fed_from": _("Fed from"),
    "feeds": _("Feeds"),
    "types": _("Types of load"),
    "may_meet": _("Types that they may meet"),
    "post": _("Consenting post"),
    # A place
    "position": _("Latitude and longitude"),
    "desk": _("The controller sits here"),
    "chocks": _("Chocks in the office"),
    "chock_box": _("Chocks in the outdoor box"),
    "announcements": _("Passenger announcements"),
    "served_between": _("A train that shunts stops between points"),
    "trains": _("Trains at its signals"),
    "dark": _("Crossings switched dark"),
    "branch": _("Trains are warned that come from"),
    "branch_crossing": _("The crossing that they are warned of"),
    "called": _("Rank"),
    "staff": _("Staffed by"),
    "hours": _("Opens and closes"),
    "local.consents": _("Permissions need its consent"),
    "limit": _("A permission may end here"),
    "line_telephone": _("Has a line telephone"),
    "telephone_book": _("Keeps a telephone book"),
    "locks_in_on": _("Trains lock in on track"),
    "vehicles_on": _("Vehicles may stay on tracks"),
    "stop_before_points": _("Trains stop before points"),
    "point_cleaning": _("Its keeper cleans the points"),
    "cleaning_key_from": _("The key for cleaning comes from"),
    "needed": _("A train needs one"),
    "keys": _("Keys in a bundle"),
    "extended_keys": _("Keys in an extended bundle"),
    "per_station": _("Bundles at each station"),
    "spare_at": _("Spare keys are kept at"),
    # The line
    "limits.speed_kmh": _("Line speed (km/h)"),
    "train_length_m": _("Longest train (m)"),
    "braking_distance_m": _("Braking distance (m)"),
    "electrified": _("Electrified"),
    "barred_loads": _("Types of load that are barred"),
    "one_movement": _("One movement at a time"),
    "hauled_only": _("Propelling is barred"),
    "driver_only": _("Driver-only trains may run"),
    "shunts_on_order": _("Shunting needs a written order"),
    "tell": _("Whom to tell of a failure"),
    "calls": _("Whom to call, in order"),
    "inspections": _("Days between inspections"),
    "witness": _("Witness to a permission"),
    "witness_when": _("A witness is needed"),
    "trailed_points_kmh": _("Speed over trailed points (km/h)"),
    "release_is_told": _("The driver is told of a forced release"),
    "intruder_is_challenged": _("An intruder is challenged by telephone"),
    "check_in_is_passed_on": _("A check-in is passed on with the request"),
    "check_in_lead_s": _("Check-in before departure (s)"),
    "point_throw_s": _("Points take to move (s)"),
    "forced_release_s": _("Delay of a forced release (s)"),
    "crossing_warning_s": _("A crossing's warning time (s)"),
    "crossing_disturbed_s": _("A closed crossing is disturbed after (s)"),
    "on_sight_kmh": _("Speed on sight (km/h)"),
    "unused_permission_s": _("An unused permission is flagged after (s)"),
    "report_overdue_s": _("An arrival report is overdue after (s)"),
    "start_within_s": _("A late start is reported after (s)"),
    "failed_crossing_kmh": _("Speed over a failed crossing (km/h)"),
    "failed_block_kmh": _("Speed while the block has failed (km/h)"),
    "call_on_s": _("Longest call-on into an occupied section (s)"),
    "block_signal_wait_s": _("Wait at a block signal at Stop (s)"),
    "unused_track_s": _("An unused track is checked after (s)"),
    "travel_s": _("An attendant takes to come (s)"),
    "by_hand_s": _("A route takes to set by hand (s)"),
}

# One row of a table, to begin a sentence with.
_ROWS = {
    "tracks": _("Track {name}"),
    "points": _("Points {name}"),
    "derailers": _("Derailer {name}"),
    "signals": _("Signal {name}"),
    "crossings": _("Crossing {name}"),
    "platforms": _("Platform {name}"),
    "boards": _("Board at {name}"),
    "circuits": _("Circuit {name}"),
    "switches": _("Switch {name}"),
    "no_run_through": _("Ban on running through track {name}"),
    "gradients": _("Gradient {name}"),
    "speeds": _("Speed limit {name}"),
    "blocks": _("Block {name}"),
    "consents": _("Consent of {name} to a permission"),
    "load_bans": _("Ban on loads meeting, {name}"),
}

_RUNNING = {"line": _("running line"), "left": _("left track"), "right": _("right track")}
_CALLED = {
    "signalling": _("signalling dispatcher"),
    "track": _("track dispatcher"),
    "line-controller": _("line controller"),
    "operations": _("regional operations controller"),
    "neighbours": _("neighbouring stations"),
    "fire-brigade": _("fire brigade"),
    "ambulance": _("ambulance"),
    "police": _("police"),
    "power": _("power controller"),
    "security": _("security service"),
    "telecom": _("telecom dispatcher"),
    "systems": _("information systems' support"),
    "station-master": _("station master"),
}
# By key, or by `table.key`. Any other value is a name or a figure.
WORDS = {
    **dict.fromkeys(("track", "tracks", "toe", "straight", "diverging"), _RUNNING),
    "facing": {"even": _("even"), "odd": _("odd")},
    "working": {"central": _("central control"), "telephone": _("telephone working")},
    "places.kind": {
        "boundary": _("end station"),
        "station": _("interlocked station"),
        "crossover": _("crossover"),
        "junction": _("junction"),
        "halt": _("place on the open line"),
    },
    "tracks.kind": {"main": _("main track"), "siding": _("siding"), "through": _("through track")},
    "signals.kind": {
        "entry": _("entry signal"),
        "exit": _("exit signal"),
        "block": _("block signal"),
        "cover": _("cover signal"),
        "junction": _("junction signal"),
        "repeater": _("repeater"),
        "shunting": _("shunting signal"),
        "distant": _("distant signal"),
        "indicator": _("crossing indicator"),
    },
    "crossings.kind": {
        "lights": _("crossing lights"),
        "barriers": _("with barriers"),
        "unprotected": _("unprotected"),
        "footpath": _("footpath"),
    },
    "boards.kind": {
        "shunting-limit": _("shunting limit"),
        "stop": _("Stop board"),
        "stopping-place": _("stopping place"),
        "wire-ends": _("no electric traction beyond"),
        "v-board": _("V board"),
    },
    "blocks.kind": {"reports": _("block-post reports"), "semi-automatic": _("semi-automatic block")},
    "key_locks.kind": {
        "master-key": _("master key"),
        "signal": _("signal lock"),
        "key-frame": _("key frame"),
        "derailer": _("derailer lock"),
        "points": _("point lock"),
    },
    "wire": {"whole": _("throughout"), "part": _("in part"), "none": _("not wired")},
    "normal": {
        "straight": _("lying straight"),
        "diverging": _("lying diverging"),
        "on": _("switched on"),
        "off": _("switched off"),
    },
    "worked": {
        "central": _("centrally"),
        "local": _("on the spot"),
        "train": _("by the train"),
        "staff": _("by the staff"),
        "crew": _("by the crew"),
        "remote": _("remotely"),
        "hand": _("by hand"),
    },
    "trains": {"stop": _("stop there"), "pass": _("pass without stopping")},
    "staff": {"controller": _("a controller"), "block-post": _("a block post keeper")},
    "limit": {
        "departure-reported": _("yes, and the departure is reported"),
        "permission-stands": _("yes, and the permission stands for the report of departure"),
    },
    "needed": {
        "always": _("always"),
        "when-closed": _("while the post is closed"),
        "to-shunt": _("to shunt there"),
        "for-works": _("for works only"),
    },
    "witness_when": {
        "block-failed": _("when the block has failed"),
        "block-and-recorder-failed": _("when the block and the voice recorder have both failed"),
    },
    **dict.fromkeys(("tell", "calls"), _CALLED),
}
# The keys of the rules that differ from case to case.
CASES = {
    "inspections": {"station": _("of the station"), "expert": _("by an expert")},
    "calls": {
        "fire": _("fire"),
        "fire-alarm": _("fire alarm"),
        "injury": _("injury"),
        "accident": _("accident"),
        "theft": _("theft"),
        "intrusion": _("intrusion alarm"),
        "set-out": _("a vehicle set out"),
        "disruption": _("major disruption"),
    },
    "tell": {
        "occupation": _("false occupation"),
        "detection": _("failed train detection"),
        "signal": _("failed signal"),
        "points": _("failed points"),
        "trailed-points": _("trailed points"),
        "station-crossing": _("failed station crossing"),
        "crossing": _("failed open-line crossing"),
        "block": _("failed block"),
        "block-direction": _("stuck block direction"),
        "remote-control": _("failed remote control"),
        "stalled-train": _("stalled train"),
        "divided-train": _("divided train"),
    },
}


class _Uncapitalised(Text):
    def render(self, language: str = "en") -> str:
        words = Text(self.template, self.values).render(language)
        return words[:1].lower() + words[1:]


class _Citation(Text):
    def render(self, language: str = "en") -> str:
        return re.sub(r"\bannex\b", _("annex").render(language), str(self.values["words"]))


def cited(source: str) -> Text:
    """A source as it is written, but for the one English word that citations use."""
    return _Citation("{words}", {"words": source})


def within_a_sentence(text: Text) -> Text:
    return _Uncapitalised(text.template, text.values)


def label(table: str, key: str) -> Text:
    key, _slash, case = key.partition("/")
    text = LABELS.get(f"{table}.{key}") or LABELS[key]
    return Text("{text} ({case})", {"text": text, "case": CASES[key][case]}) if case else text


def said(table: str, key: str, value: Any) -> Text:
    """A value of the line's plain data."""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if key == "position" and value:
        return verbatim(", ".join(map(str, value)))
    if isinstance(value, list | tuple):
        return joined(said(table, key, item) for item in value)
    if isinstance(value, dict):  # a key lock
        kind = said("key_locks", "kind", value["kind"])
        return Text("{kind} {name}", {"kind": kind, "name": value["name"]}) if value.get("name") else kind
    if isinstance(value, float):
        whole, _point, decimals = f"{value:g}".partition(".")
        return _("{whole}.{decimals}", whole=whole, decimals=decimals) if decimals else verbatim(whole)
    key, _slash, case = key.partition("/")
    if case and value is None:
        return _("not laid down") if key == "inspections" else _("the general rule")
    words = WORDS.get(f"{table}.{key}") or WORDS.get(key, {})
    return words.get(value) or verbatim("–" if value is None else str(value))


def name_of(row: Any) -> str:
    """What tells a row from the others of its table: its name, or else where it is."""
    if name := getattr(row, "name", None) or getattr(row, "post", None):
        return str(name)
    if hasattr(row, "from_"):
        return f"{chainage.write(row.from_)}–{chainage.write(row.to)}"
    if hasattr(row, "at"):
        return chainage.write(row.at)
    return "–".join(getattr(row, "between", ())) or str(getattr(row, "track", ""))


def title(table: str, row: Any) -> Text:
    if table in _ROWS:
        return Text(_ROWS[table].template, {"name": name_of(row)})
    return verbatim(row.name) if table == "places" else LABELS[table]
