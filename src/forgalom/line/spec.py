"""The line file, as written. docs/line-file.md is its manual."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, WithJsonSchema

from forgalom.base.text import _
from forgalom.base.typed import AsTyped, Invalid
from forgalom.line import chainage


def _time_of_day(written: str) -> str:
    if not (match := re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])(:00)?", written)):
        raise Invalid(_("write a time such as 06:00"))
    return f"{match[1]:0>2}:{match[2]}"


def _line_id(written: str) -> str:
    if not re.fullmatch(r"[\w.-]{1,20}", written):
        raise Invalid(_("write up to 20 letters and digits without a space, such as 155"))
    return written


Chainage = Annotated[
    int,
    BeforeValidator(chainage.parse),
    PlainSerializer(chainage.write),
    WithJsonSchema({"type": "string", "pattern": f"^{chainage.PATTERN}$"}),
]
Name = Annotated[str, Field(min_length=1, max_length=60)]
Remark = Annotated[str, Field(max_length=500)]
TimeOfDay = Annotated[str, AfterValidator(_time_of_day)]
Length = Annotated[int, Field(gt=0, le=10_000)]
AxleLoad = Annotated[float, Field(gt=0, le=50)]
Speed = Annotated[int, Field(ge=5, le=250)]
Parity = Literal["even", "odd"]
SignalKind = Literal["entry", "exit", "block", "cover", "junction", "repeater", "shunting", "distant", "indicator"]
Table = Literal["tracks", "points", "derailers", "signals", "crossings", "platforms", "boards", "circuits", "switches"]
FailureKind = Literal[
    "occupation",
    "detection",
    "signal",
    "points",
    "trailed-points",
    "station-crossing",
    "crossing",
    "block",
    "block-direction",
    "remote-control",
    "stalled-train",
    "divided-train",
]
Informed = Literal["signalling", "track", "line-controller", "operations", "neighbours"]
IncidentKind = Literal["fire", "fire-alarm", "injury", "accident", "theft", "intrusion", "set-out", "disruption"]
Callee = Literal[
    "fire-brigade",
    "ambulance",
    "police",
    "line-controller",
    "operations",
    "signalling",
    "track",
    "power",
    "security",
    "telecom",
    "systems",
    "station-master",
    "neighbours",
]
Position = tuple[Annotated[float, Field(ge=-90, le=90)], Annotated[float, Field(ge=-180, le=180)]]


class Strict(AsTyped, BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False, str_strip_whitespace=True
    )


class Fact(Strict):
    source: Remark | None = None
    assumed: Remark | None = None
    printed: Remark | None = None


class TrackSpec(Fact):
    name: Name
    kind: Literal["main", "siding", "through"] = "main"
    length_m: Length | None = None
    ends_at: Chainage | None = None
    in_use: bool = True
    wire: Literal["whole", "part", "none"] = "whole"  # on an electrified line
    axle_load_t: AxleLoad | None = None
    speed_kmh: Speed | None = None  # of a siding
    rolling_highway: bool = True
    storage: bool = False  # vehicles may be left here
    loading: bool = False


class PointsSpec(Fact):
    name: Name
    at: Chainage
    facing: Parity | None = None
    toe: Name | None = None
    straight: Name | None = None
    diverging: Name | None = None
    normal: Literal["straight", "diverging"] = "straight"
    worked: Literal["central", "local"] = "central"
    diverging_kmh: Speed = 40


class DerailerSpec(Fact):
    name: Name
    at: Chainage
    track: Name
    worked: Literal["central", "local"] = "central"
    depends_on: list[Name] = []


class SignalSpec(Fact):
    name: Name
    at: Chainage
    kind: SignalKind = "block"
    facing: Parity
    track: Name = "line"
    repeats: Name | None = None


class CrossingSpec(Fact):
    name: Name | None = None
    at: Chainage
    kind: Literal["lights", "barriers", "unprotected", "footpath"] = "unprotected"
    worked: Literal["train", "staff", "crew"] = "train"
    proved: bool = False  # the main signal before it clears only while it works
    between: tuple[Name, Name] | None = None  # the signals that the instruction puts it between


class Span(Fact):
    from_: Chainage = Field(alias="from")
    to: Chainage


class PlatformSpec(Span):
    tracks: list[Name] = Field(min_length=1)


class GradientSpec(Span):
    rise_permille: float = Field(ge=-30, le=30)


class SpeedSpec(Span):
    kmh: Speed
    hauled_kmh: Speed | None = None


class BlockSpec(Span):
    kind: Literal["reports", "semi-automatic"]


class BoardSpec(Fact):
    kind: Literal["shunting-limit", "stop", "stopping-place", "wire-ends", "v-board"]
    at: Chainage
    track: Name = "line"
    side: Name | None = None  # the place on whose side the instruction puts it


class RunThroughBan(Fact):
    track: Name
    while_passenger_train_on: Name


class CircuitSpec(Fact):
    """A part of a place's overhead line that is switched as one."""

    name: Name
    tracks: list[Name] = Field(min_length=1)
    fed_from: Name | None = None  # the circuit with which it goes dead


class SwitchSpec(Fact):
    name: Name
    worked: Literal["remote", "hand"] = "remote"
    normal: Literal["on", "off"] = "on"
    at: Chainage | None = None
    feeds: Name | None = None  # a circuit of its place, or the neighbouring place towards which it feeds the open line
    track: Name | None = None  # of the open line, where it feeds only one


class LoadBan(Fact):
    """Exceptional loads of these types meet no other out-of-gauge load on the open line there."""

    between: tuple[Name, Name]
    types: list[int] = Field(min_length=1)
    may_meet: list[int] = []


class ConsentSpec(Fact):
    post: Name
    between: tuple[Name, Name]


class BundleSpec(Fact):
    """The keys of a place, as each controlling station keeps them."""

    needed: Literal["always", "when-closed", "to-shunt", "for-works"]
    keys: int = Field(ge=1, le=50)
    extended_keys: int | None = Field(None, ge=1, le=50)  # the last bundle of each station has these
    per_station: int = Field(2, ge=1, le=9)
    spare_at: Name | None = None


class KeyLock(Strict):
    kind: Literal["master-key", "signal", "key-frame", "derailer", "points"]
    name: Name | None = None

    @property
    def id(self) -> str:
        return self.name or self.kind


class Local(Fact):
    """What a telephone-worked line's instruction says of one place."""

    called: Literal["állomás", "megálló-rakodóhely", "megállóhely", "kiágazás"] = "megállóhely"
    staff: Literal["controller", "block-post"] | None = None
    hours: tuple[TimeOfDay, TimeOfDay] | None = None
    consents: bool = False
    limit: Literal["departure-reported", "permission-stands"] | None = None
    line_telephone: bool = False
    telephone_book: bool = False
    locks_in_on: Name | None = None
    vehicles_on: list[Name] = []
    chocks: int = Field(0, ge=0, le=50)
    stop_before_points: Name | None = None
    bundle: BundleSpec | None = None
    key_locks: list[KeyLock] = []
    point_cleaning: bool = False
    cleaning_key_from: Name | None = None


class FailedBlock(Fact):
    """What a junction asks for while the block of its stretch is unusable."""

    trains: Literal["stop", "pass"] | None = None  # at its signals; given where the block on each side fails alone
    dark: list[Name] = []  # its crossings, which are switched dark
    branch: Name | None = None  # trains from there are told first that…
    branch_crossing: Name | None = None  # …this crossing is out of order


class Lineside(Strict):
    sources: dict[Table, Remark] = {}
    signals: list[SignalSpec] = []
    crossings: list[CrossingSpec] = []


class PlaceSpec(Lineside, Fact):
    name: Name
    kind: Literal["boundary", "station", "crossover", "junction", "halt"]
    at: Chainage
    position: Position | None = None  # latitude and longitude, for GTFS
    tracks: list[TrackSpec] = []
    points: list[PointsSpec] = Field([], max_length=60)
    derailers: list[DerailerSpec] = []
    platforms: list[PlatformSpec] = []
    boards: list[BoardSpec] = []
    no_run_through: list[RunThroughBan] = []
    local: Local | None = None
    desk: bool = False  # a boundary where the controller sits, and so asks and gives its permissions
    chocks: int = Field(0, ge=0, le=50)
    chock_box: int = Field(0, ge=0, le=50)  # further chocks, in a locked box out of doors
    failed_block: FailedBlock | None = None
    circuits: list[CircuitSpec] = []
    switches: list[SwitchSpec] = []
    announcements: bool = False
    served_between: tuple[Name, Name] | None = None  # the points between which a train stops to shunt here


class OpenLineSpec(Lineside):
    tracks: list[Literal["line", "left", "right"]] = Field(["line"], min_length=1)
    extent: Span | None = None  # where the rails run on beyond the first and the last place
    gradients: list[GradientSpec] = []
    speeds: list[SpeedSpec] = []
    blocks: list[BlockSpec] = []
    consents: list[ConsentSpec] = []
    load_bans: list[LoadBan] = []


class Limits(Fact):
    speed_kmh: Speed
    train_length_m: Length
    axle_load_t: AxleLoad
    braking_distance_m: Length
    electrified: bool = False
    barred_loads: list[int] = []  # types of exceptional load
    one_movement: bool = False
    hauled_only: bool = False
    driver_only: bool = True
    shunts_on_order: bool = False


class CentralRules(Fact):
    """Where the instructions of centrally controlled lines differ."""

    tell: dict[FailureKind, list[Informed]] = {}  # whom to tell of a failure, if not the signalling dispatcher alone
    witness: Name = "forgalmi vonalirányító"
    witness_when: Literal["block-failed", "block-and-recorder-failed"] = "block-and-recorder-failed"
    trailed_points_kmh: Speed | None = None
    release_is_told: bool = False  # to the driver ahead of whom the route lay
    intruder_is_challenged: bool = True
    check_in_is_passed_on: bool = False
    calls: dict[IncidentKind, list[Callee]] = {}  # whom to tell of an incident, in order, if not those of K23
    inspections: dict[Literal["station", "expert"], Annotated[int, Field(ge=1, le=3660)]] = {}  # every so many days


class Settings(Strict):
    """Figures that a line may change. Each description says where the default comes from."""

    check_in_lead_s: int = Field(600, ge=0, le=3600, description="K23 2.2")
    point_throw_s: int = Field(5, ge=1, le=60, description="assumed")
    forced_release_s: int = Field(180, ge=1, le=3600, description="assumed")
    crossing_warning_s: int = Field(40, ge=1, le=300, description="a municipal web page")
    crossing_disturbed_s: int = Field(360, ge=60, description="a MÁV press statement, which says 6–10 minutes")
    on_sight_kmh: Speed = Field(15, description="a hobby source")
    unused_permission_s: int = Field(600, ge=60, description="a hobby source")
    report_overdue_s: int = Field(600, ge=60, description="assumed")
    start_within_s: int = Field(300, ge=60, description="M 6.6.1.7")
    failed_crossing_kmh: Speed = Field(15, description="MÁV press statements")
    failed_block_kmh: Speed = Field(40, description="R 12.6.3")
    call_on_s: int = Field(90, ge=10, le=3600, description="K23 13.4.1, R 12.3.1")
    block_signal_wait_s: int = Field(120, ge=0, le=3600, description="assumed")
    unused_track_s: int = Field(43_200, ge=3600, description="K23 4.1")
    travel_s: int = Field(1800, ge=60, le=86_400, description="assumed")
    by_hand_s: int = Field(2100, ge=60, le=86_400, description="K23 annex 2.1.19, whose 35 is read as minutes")


class LineSpec(Strict):
    format: int = Field(1, ge=1, le=1)
    id: Annotated[str, AfterValidator(_line_id)]
    name: str = Field(min_length=1, max_length=120)
    instructions: list[Name] = []
    working: Literal["central", "telephone"]
    controller: Name = "forgalomirányító"
    edition: Name | None = None
    limits: Limits
    rules: CentralRules = CentralRules(assumed="none are given")
    settings: Settings = Settings()
    open_line: OpenLineSpec = OpenLineSpec()
    places: list[PlaceSpec] = Field(min_length=2)
    editions: dict[Name, dict[str, Any]] = Field({}, max_length=10)  # each as its differences from this one

    @property
    def title(self) -> str:
        return f"{self.id} {self.name}"
