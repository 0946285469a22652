"""Files sent as multipart forms. FastAPI's own parameters would take in the whole body before checking the login."""

from collections.abc import AsyncIterator
from typing import Annotated, Any, BinaryIO, NamedTuple

from fastapi import Depends, Request
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.web.access import LoggedIn


class Upload(NamedTuple):
    name: str
    file: BinaryIO


async def _uploads(request: Request, _login: LoggedIn) -> AsyncIterator[dict[str, Upload]]:
    try:
        form = await request.form(max_files=2, max_fields=0)
    except (HTTPException, ValueError):
        raise BadInput(_("Send the file as a multipart form, in the field `file`.")) from None
    try:
        files = {key: part for key, part in form.items() if isinstance(part, UploadFile)}
        if "file" not in files:
            raise BadInput(_("Send the file as a multipart form, in the field `file`."))
        yield {key: Upload((part.filename or key)[:120], part.file) for key, part in files.items()}
    finally:
        await form.close()


Uploads = Annotated[dict[str, Upload], Depends(_uploads)]


def takes_files(*optional: str) -> dict[str, Any]:
    """For a route's `openapi_extra`."""
    fields = {name: {"type": "string", "format": "binary"} for name in ("file", *optional)}
    schema = {"type": "object", "required": ["file"], "properties": fields}
    return {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": schema}}}}
