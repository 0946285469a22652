"""The outbox against a mail server of the test's own, on loopback."""

import socket
import threading
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from forgalom.base.errors import BadInput
from forgalom.desk.codec import read_command
from forgalom.kernel.prompts import agenda
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.planning.timetable import Timetable
from forgalom.procedures.records.outbox import Outbox
from forgalom.service.desks import Desks
from forgalom.service.mail import FIRST_RETRY_S, Mailer, mail_server

STATION = "Keszőhidegkút-Gyönk"


class Postbox:
    """A mail server that can be started late, and that refuses the addresses it is told to."""

    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url, self.got, self.refuses, self.server = f"smtp://127.0.0.1:{self.port}", [], set(), None
        self.delivered = threading.Event()

    def start(self):
        self.server = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=60)
        self.server.start()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refuses:
            return "550 No such box"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.got.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        self.delivered.set()
        return "250 OK"


@pytest.fixture
def postbox():
    box = Postbox()
    yield box
    if box.server:
        box.server.stop()


def give(running, **command):
    assert isinstance(running.give(read_command(command, running.desk.railway), Actor("Alfa", STATION)), list)


def desk_with_a_report(database, mode="live", desks=None):
    running = (desks or Desks(database)).open(load_railway("48"), mode, Actor("Alfa"), Timetable())
    give(running, do="set-contact", post="line-controller", email="line@example.org")
    give(running, do="set-contact", post="operations", email="operations@example.org")
    give(running, do="set-contact", post="police", email="police@example.org")
    give(running, do="report-incident", kind="theft", place="Tamási", text="Az őrhely ajtaja nyitva.")
    for post in ("police", "line-controller", "operations"):
        give(running, do="tell-of-incident", incident=1, to=post)
    give(running, do="write-incident-report", incident=1, text="Két lámpa hiányzik.\n.\nSubject: no")
    return running


def unsent(running):
    return [str(prompt.text) for prompt in agenda(running.desk) if prompt.kind == "mail"]


def test_a_report_is_kept_shown_and_retried_until_the_server_takes_it(database, postbox):
    running, now = desk_with_a_report(database), [0]
    mailer = Mailer(mail_server(postbox.url, "desk@example.org"), lambda: now[0])
    mailer.send_for(running)
    assert "cannot be reached" in unsent(running)[0]
    entries, now[0] = running.desk.entries, FIRST_RETRY_S
    mailer.send_for(running)
    assert running.desk.entries == entries  # the same failure is not written twice
    postbox.start()
    mailer.send_for(running)
    assert postbox.got == []  # the next attempt is not yet due
    running = Desks(running.journal.database).get(running.id)  # the server is started again
    Mailer(mailer.server).send_for(running)
    ((to, message),) = postbox.got
    assert to == ["line@example.org", "operations@example.org"]
    assert message["Subject"] == "Eseményjelentés: Lopás vagy rongálás, Tamási"
    assert "Két lámpa hiányzik.\n.\nSubject: no" in message.get_content().replace("\r\n", "\n")
    assert not running.desk[Outbox].unsent


def test_the_server_sends_by_itself(app, client_as, database, postbox):
    app.state.mail = mail_server(postbox.url, "desk@example.org")
    postbox.start()
    with client_as():
        desk_with_a_report(database, desks=app.state.desks)
        assert postbox.delivered.wait(120)


def test_only_the_address_that_was_refused_is_tried_again(database, postbox):
    running, server = desk_with_a_report(database), mail_server(postbox.url, "desk@example.org")
    postbox.refuses = {"line@example.org"}
    postbox.start()
    Mailer(server).send_for(running)
    assert "Unsent mail to line@example.org:" in unsent(running)[0]
    postbox.refuses = set()
    Mailer(server).send_for(running)
    assert [to for to, _message in postbox.got] == [["operations@example.org"], ["line@example.org"]]


def test_an_order_goes_with_its_paper_but_never_once_it_is_stale(database, postbox):
    running = Desks(database).open(load_railway("48"), "live", Actor("Alfa"), Timetable())
    give(running, do="add-train", train="38310", to="Tamási", length_m=100, crew="shunting-leader", **{"from": STATION})
    for _order in range(2):
        give(running, do="issue-order", train="38310")
        give(running, do="mail-order", train="38310", email="driver@example.org")
    postbox.start()
    Mailer(mail_server(postbox.url, "desk@example.org")).send_for(running)
    ((_to, message),) = postbox.got
    (paper,) = message.iter_attachments()
    assert (message["Subject"], paper.get_filename()) == ("IRR 38310", "rendelkezes-2.pdf")
    assert paper.get_content().startswith(b"%PDF")
    assert "out of date" in unsent(running)[0]


def test_practice_sends_nothing_unless_the_operator_says_so(database, postbox):
    postbox.start()
    for allowed in (False, True):
        running = desk_with_a_report(database, "practice")
        Mailer(mail_server(postbox.url, "desk@example.org", allowed)).send_for(running)
        assert (len(postbox.got), running.desk[Outbox].unsent) == (allowed, {})
    assert postbox.got[0][1]["Subject"].startswith("[GYAKORLÁS] ")


def test_with_no_server_no_connection_is_made(database, monkeypatch):
    running = desk_with_a_report(database)
    monkeypatch.setattr(socket.socket, "connect", lambda *address: pytest.fail("it connected"))
    Mailer(mail_server(None, None)).send_for(running)
    assert "No mail server has been set up" in unsent(running)[0]


def test_a_server_that_cannot_encrypt_gets_nothing_when_encryption_was_asked_for(database, postbox):
    running = desk_with_a_report(database)
    postbox.start()
    Mailer(mail_server(postbox.url.replace("smtp", "smtp+starttls"), "desk@example.org")).send_for(running)
    assert postbox.got == []
    assert "No secure connection" in unsent(running)[0]


@pytest.mark.parametrize(
    ("url", "sender", "message"),
    [
        ("localhost:25", "a@example.org", "Write --smtp as"),
        ("smtps://me:secret@localhost:99999", "a@example.org", "Write --smtp as"),
        ("smtp://me:secret@localhost", "a@example.org", "only over smtps"),
        ("smtps://me:secret@localhost", None, "--mail-from"),
        ("smtp://localhost", "desk", "not an e-mail address"),
        (None, "a@example.org", "need --smtp"),
    ],
)
def test_bad_settings_are_named_without_the_password(url, sender, message):
    with pytest.raises(BadInput, match=message) as error:
        mail_server(url, sender)
    assert "secret" not in str(error.value)
