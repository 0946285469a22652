"""Loading permits, to print."""

from collections.abc import Iterator

from fastapi import APIRouter
from fastapi.responses import Response

from forgalom.base.text import Text, _
from forgalom.books.permits import print_permit
from forgalom.line.model import Section
from forgalom.procedures.closures.ways import track_of
from forgalom.store.roles import STAFF
from forgalom.web.access import Staff, for_roles
from forgalom.web.links import links
from forgalom.web.offers import Viewer
from forgalom.working.central.shunting.loading import permit_numbered, permits_on

router = APIRouter(prefix="/api/v1", dependencies=[for_roles(*STAFF)])


@router.get("/desks/{desk}/permits/{number}.pdf")
def download_permit(viewer: Staff, number: int) -> Response:
    """A loading permit that is in force, with its stub."""
    with viewer.running.lock:
        permit = permit_numbered(viewer.running.desk, number)
    disposition = {"Content-Disposition": f'inline; filename="permit-{number}.pdf"'}
    return Response(print_permit(viewer.running.desk, permit), media_type="application/pdf", headers=disposition)


@links(Section)
def permits_to_print(viewer: Viewer, section: Section) -> Iterator[tuple[Text, str]]:
    for permit in permits_on(viewer.running.desk, [track_of(section)]):
        address = f"/api/v1/desks/{viewer.running.id}/permits/{permit.number}.pdf"
        yield _("Print loading permit {number}", number=permit.number), address
