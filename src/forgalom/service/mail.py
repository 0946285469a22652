"""Sends what the desks have in their outboxes, through the one mail server that the operator has named."""

import logging
import smtplib
import ssl
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from email.message import EmailMessage
from email.utils import format_datetime
from urllib.parse import unquote, urlsplit

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.books.printing import print_order
from forgalom.kernel.state import EQUIPMENT
from forgalom.procedures.orders.order_book import Order
from forgalom.procedures.records.contacts import mail_address
from forgalom.procedures.records.outbox import Letter, MailResult, Outbox
from forgalom.service.desks import Desks
from forgalom.service.running import RunningDesk

PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
LOOKS_S, ANSWERS_S = 1, 20
FIRST_RETRY_S, LONGEST_RETRY_S = 15, 600
log = logging.getLogger("forgalom")


@dataclass(frozen=True)
class MailServer:
    scheme: str
    host: str
    port: int
    sender: str
    user: str = ""
    password: str = field(default="", repr=False)
    in_practice: bool = False  # simulated desks may send too

    def send(self, message: EmailMessage, to: list[str]) -> list[str]:
        """The addresses that it refused. It raises if it took the message for none."""
        connection = (
            smtplib.SMTP_SSL(self.host, self.port, timeout=ANSWERS_S, context=ssl.create_default_context())
            if self.scheme == "smtps"
            else smtplib.SMTP(self.host, self.port, timeout=ANSWERS_S)
        )
        with closing(connection):
            if self.scheme == "smtp+starttls":
                connection.starttls(context=ssl.create_default_context())
            if self.user:
                connection.login(self.user, self.password)
            refused = connection.send_message(message, self.sender, to)
            with suppress(OSError):  # it has the message, however it says goodbye
                connection.quit()
        return list(refused)


def mail_server(url: str | None, sender: str | None, in_practice: bool = False) -> MailServer | None:
    """From the options of `serve`. No error repeats the address, which may hold a password."""
    if not url:
        if sender or in_practice:
            raise BadInput(_("The mail options need --smtp."))
        return None
    unreadable = BadInput(_("Write --smtp as smtp://HOST:PORT, smtp+starttls://… or smtps://USER:PASSWORD@HOST."))
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        raise unreadable from None
    if parts.scheme not in PORTS or not parts.hostname or parts.path.strip("/") or parts.query or parts.fragment:
        raise unreadable
    if not sender:
        raise BadInput(_("Say with --mail-from which address the mail comes from."))
    user, password = unquote(parts.username or ""), unquote(parts.password or "")
    if user and parts.scheme == "smtp":
        raise BadInput(_("A password is sent only over smtps or smtp+starttls."))
    if not (user + password).isascii():
        raise BadInput(_("The mail server's user name and password must be ASCII."))
    address = parts.scheme, parts.hostname, port or PORTS[parts.scheme]
    return MailServer(*address, mail_address(sender), user, password, in_practice)


def _message(running: RunningDesk, letter: Letter, order: Order | None, sender: str) -> EmailMessage:
    practice, message = running.shift.simulated, EmailMessage()
    message["From"], message["To"] = sender, ", ".join(letter.mail.to)
    message["Subject"] = ("[GYAKORLÁS] " if practice else "") + " ".join(letter.mail.subject.split())
    message["Date"] = format_datetime(local(time.time() if practice else letter.since))
    # The same on each attempt, so that a mail that did arrive before a crash is known for a repeat.
    message["Message-ID"] = f"<forgalom.{running.id}.{letter.number}.{int(letter.since)}@{sender.partition('@')[2]}>"
    message.set_content(letter.mail.body, cte="quoted-printable")
    if order:
        paper = print_order(order, running.desk.railway.line_through((order.place, order.limit)), practice)
        message.add_attachment(paper, maintype="application", subtype="pdf", filename=f"rendelkezes-{order.number}.pdf")
    return message


def _trouble(error: OSError | UnicodeError) -> Text:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return _("The mail server refused the address.")
    if isinstance(error, smtplib.SMTPResponseException):
        return _("The mail server answered with error {code}.", code=error.smtp_code)
    if isinstance(error, ssl.SSLError | smtplib.SMTPNotSupportedError):
        return _("No secure connection could be made to the mail server.")
    return _("The mail server cannot be reached.")


class Mailer:
    """It talks to the mail server without holding any desk's lock, so a slow one delays no train."""

    def __init__(self, server: MailServer | None, clock: Callable[[], float] = time.monotonic) -> None:
        self.server, self._clock = server, clock
        self._retries: dict[tuple[int, int], tuple[float, float]] = {}  # when, and after how long; by desk and mail

    def keep_sending(self, desks: Desks) -> None:
        while not desks.stopping.wait(LOOKS_S):
            for running in desks.owned():
                try:
                    self.send_for(running)
                except Exception:  # the mail stays in its outbox, and other desks have theirs
                    log.exception("mail of desk %s", running.id)

    def send_for(self, running: RunningDesk) -> None:
        with running.lock:
            numbers = list(running.desk[Outbox].unsent)
        for number in numbers:
            due, waited = self._retries.get((running.id, number), (0, FIRST_RETRY_S / 2))
            if due <= self._clock():
                wait = min(2 * waited, LONGEST_RETRY_S)
                self._retries[running.id, number] = self._clock() + wait, wait
                result = self._attempt(running, number)
                running.give(result, EQUIPMENT)
                if result.fate != "failed":
                    del self._retries[running.id, number]

    def _attempt(self, running: RunningDesk, number: int) -> MailResult:
        with running.lock:
            if not (letter := running.desk[Outbox].unsent.get(number)):  # it has just been passed on by telephone
                return MailResult(number, "withdrawn")
            letter, order = replace(letter), letter.order(running.desk)
        if running.shift.simulated and not (self.server and self.server.in_practice):
            return MailResult(number, "practice")
        if not self.server:
            return MailResult(number, "failed", _("No mail server has been set up."))
        if letter.mail.order and not order:
            return MailResult(number, "failed", _("Its order is out of date, so it will not be sent."))
        try:
            refused = self.server.send(_message(running, letter, order, self.server.sender), letter.waiting_for)
        except (OSError, UnicodeError) as error:
            return MailResult(number, "failed", _trouble(error))
        if not refused:
            return MailResult(number, "sent")
        reached = tuple(address for address in letter.waiting_for if address not in refused)
        return MailResult(number, "failed", _("The mail server refused the address."), reached)
