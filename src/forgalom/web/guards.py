"""What every request passes before any route sees it."""

import re
from collections.abc import Collection

from starlette.datastructures import URL, Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_BODY = 2_000_000
UPLOADS = {
    re.compile(r"/api/v1/desks"): 10_000_000,
    re.compile(r"/api/v1/desks/\d+/restrictions"): 21_000_000,
    re.compile(r"/api/v1/timetables/preview"): 200_000_000,  # a national feed; not read until the login is checked
}
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


class Guards:
    def __init__(self, app: ASGIApp, hosts: Collection[str] | None) -> None:
        self.app, self.hosts = app, hosts

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                caching = "no-cache" if scope["path"].startswith("/static/") else "no-store"
                MutableHeaders(scope=message).update(HEADERS | {"Cache-Control": caching})
            await send(message)

        refusal = self._refusal(scope["path"], Headers(scope=scope)) if scope["type"] == "http" else None
        await (refusal or self.app)(scope, receive, send_with_headers)

    def _refusal(self, path: str, headers: Headers) -> JSONResponse | None:
        try:
            host = URL(f"//{headers.get('host', '')}").hostname
        except ValueError:
            host = None
        if self.hosts is not None and host not in self.hosts:
            return JSONResponse({"error": "This server does not answer to that host name."}, 400)
        length = headers.get("content-length", "0")
        most = next((size for upload, size in UPLOADS.items() if upload.fullmatch(path)), MAX_BODY)
        if "transfer-encoding" in headers or not length.isdecimal() or int(length[:12]) > most:
            return JSONResponse({"error": f"This request must state its length, of at most {most} bytes."}, 413)
        return None
