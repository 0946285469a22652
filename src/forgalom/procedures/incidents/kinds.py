"""Each kind of incident and defect: whom to tell of it, in order, and whether it needs a written report."""

from typing import Literal, NamedTuple

from forgalom.base.text import Text, _
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.line.spec import Callee, IncidentKind

ALM_2 = Rule(
    "ALM-2",
    _(
        "A fire, an accident or a theft has its list of whom to tell, in order, and ends with a written report. No "
        "train is let into a place that it makes unsafe."
    ),
    ("K23 6.7.1", "K23 9.5", "K23 14.2", "K23 15.1", "K15 11", "K15 12.3", "K15 13", "K15 annex 1", "R 13.2", PRACTICE),
)
LOG_6 = Rule(
    "LOG-6",
    _(
        "A defect that no indication shows is reported to the service that mends it, and stays open in the fault "
        "book until it is put right."
    ),
    ("K23 9.6", "K23 12.7", "K23 annex 2", "T 4.5.1", "T 5.7", "T 7.1–7.2", "M 4.3", "M 5.9.2", "M 8.1–8.2"),
)
DefectKind = Literal["loudspeakers", "lighting", "telephone", "computer", "equipment", "track", "spillage", "spare-key"]
CaseKind = Literal[IncidentKind, DefectKind]


class Kind(NamedTuple):
    name: Text
    calls: tuple[Callee, ...]  # by K23; a line file may give others
    rule: Rule = ALM_2
    even_if_false: tuple[Callee, ...] = ()  # who must hear of it although it proves a false alarm


_CONTROL: tuple[Callee, ...] = "line-controller", "operations"
KINDS: dict[str, Kind] = {
    "fire": Kind(_("Fire on or beside the line"), ("fire-brigade", *_CONTROL)),
    "fire-alarm": Kind(_("Fire alarm in a building"), ("fire-brigade", "signalling", "power"), ALM_2, ("signalling",)),
    "injury": Kind(_("Accident with injury"), ("ambulance", *_CONTROL)),
    "accident": Kind(_("Accident or other incident"), _CONTROL),
    "theft": Kind(_("Theft or damage"), ("police", *_CONTROL)),
    "intrusion": Kind(_("Intruder in an office"), ("police", *_CONTROL)),
    "set-out": Kind(_("Defective vehicle set out"), ("operations",)),
    "disruption": Kind(_("Serious disruption"), ("line-controller",)),
    "loudspeakers": Kind(_("Automatic announcements out of order"), ("telecom",), LOG_6),
    "lighting": Kind(_("Lighting out of order"), ("power",), LOG_6),  # the instruction names nobody; assumed
    "telephone": Kind(_("A telephone out of order"), ("telecom",), LOG_6),
    "computer": Kind(_("Computer or mail system out of order"), ("systems",), LOG_6),
    "equipment": Kind(_("Defective lock, key or other equipment"), ("signalling", "station-master"), LOG_6),
    "track": Kind(_("Defect of the track"), ("track", "station-master"), LOG_6),
    "spillage": Kind(_("Goods spilt at a loading place"), ("line-controller", "station-master"), LOG_6),
    "spare-key": Kind(_("A sealed spare key in use"), (), LOG_6),
}
