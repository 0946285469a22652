"""Screens that follow a desk."""

import asyncio
import json
from contextlib import aclosing

import pytest
from fastapi import Request

from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.procedures.records.remarks import WriteNote
from forgalom.service.seats import Seat
from forgalom.store import logins
from forgalom.store.roles import everywhere
from forgalom.web.access import viewer_of


@pytest.fixture
def running(app):
    return app.state.desks.open(load_railway("48"), "live", Actor("Test"))


def screen(app, running):
    secret = logins.issue(app.state.desks.database, logins.Login("Test", everywhere("viewer")))
    headers = [(b"authorization", f"Bearer {secret}".encode())]
    request = Request({"type": "http", "app": app, "headers": headers, "query_string": b""})
    viewer = viewer_of(request, logins.recognise(app.state.desks.database, secret), running.id)
    return aclosing(app.state.broadcasts.follow(request, viewer, None))


async def notes_on(stream):
    view = json.loads((await anext(stream)).split(b"data: ", 1)[1])
    return [item["text"] for item in view["register"] if item.get("text", "").startswith("Note")]


def test_a_stalled_screen_holds_up_nobody_and_like_a_new_one_misses_nothing(app, running):
    async def follow():
        async with screen(app, running) as quick, screen(app, running) as stalled:
            assert await notes_on(stalled) == []
            written = []
            for number in range(3):
                written.append(f"Note {number}")
                running.submit(WriteNote(written[-1]), Seat("Test", running.desk.railway.telephone.stations[0].name))
                while await notes_on(quick) != written:
                    pass
            assert len(running.listeners) == 1  # the two share a drawing
            assert await notes_on(stalled) == written
        async with screen(app, running) as reconnected:
            assert await notes_on(reconnected) == written

    asyncio.run(follow())
    assert (app.state.broadcasts.screens, running.listeners) == (0, set())


def test_a_revoked_login_loses_its_screen(app, running, database, monkeypatch):
    monkeypatch.setattr("forgalom.web.streams.RECHECK_S", -1)

    async def follow():
        async with screen(app, running) as stream:
            await anext(stream)
            logins.revoke(database, 1)
            return await anext(stream, "ended")

    assert asyncio.run(follow()) == "ended"
