"""A loading permit as PDF. It is the loader's document, so it is always in Hungarian."""

from forgalom.base.clock import local
from forgalom.books.printing import _typeset
from forgalom.kernel.state import Desk
from forgalom.working.central.shunting.loading import Permit

DUTIES = (
    "A rakodás kezdetét és végét jelentse be a forgalomirányítónak, és adja meg a telefonszámát.",
    "Az engedélyt a kiszolgáló menet érkezésekor vissza kell adni. Utána csak új engedéllyel szabad rakodni.",
)


def print_permit(desk: Desk, permit: Permit) -> bytes:
    track, licence = desk.railway.tracks[permit.track], permit.licence
    rows = {
        "Hely": f"{track.place_name}, {track.name} vágány",
        "Érvényes": " – ".join(f"{local(at):%Y. %m. %d. %H:%M}" for at in (permit.since, permit.until)),
        "Rakodó fél": f"{permit.loader}, {permit.phone}",
        "Áru": permit.goods,
        "Rakodógép": f"{licence.plate}, üzemeltetési engedély: {licence.number}" if licence else "nem használható",
        "Felsővezeték": "feszültségmentesítve" if permit.near_wire else "feszültség alatt áll: megközelíteni tilos",
        "A forgalomirányító telefonszáma": "",
    }
    data = {
        "number": str(permit.number),
        "line": f"{track.line.id} {track.line.spec.name}",
        "rows": list(rows.items()),
        "duties": DUTIES,
        "issuer": f"{permit.issued_by} sk.",
        "practice": desk.mode != "live",
    }
    return _typeset("permit.typ", data)
