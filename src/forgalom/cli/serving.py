from contextlib import suppress
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import DEFAULT_DB, Db

if TYPE_CHECKING:
    import socket

commands = typer.Typer()
SWITCH_S = 0.0005  # Python's usual 5 ms would keep a command waiting while a screen is drawn


class Level(StrEnum):
    DEBUG = "debug"
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


@commands.command()
def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Print a link that opens simulated desks only.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8155,
    db: Db = DEFAULT_DB,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    name: Annotated[list[str] | None, typer.Option(help="A further host name that browsers may use.")] = None,
    proxy: Annotated[list[str] | None, typer.Option(help="A reverse proxy's address, if not loopback.")] = None,
    rate: Annotated[int, typer.Option(min=10, help="The requests that a login may make in ten seconds.")] = 600,
    log: Annotated[Level, typer.Option(help="The least that is logged.")] = Level.WARNING,
    smtp: Annotated[str | None, typer.Option(envvar="FORGALOM_SMTP", metavar="URL", help="The mail server.")] = None,
    mail_from: Annotated[str | None, typer.Option(envvar="FORGALOM_MAIL_FROM", help="The mail's sender.")] = None,
    mail_in_practice: Annotated[
        bool, typer.Option("--mail-in-practice", help="Simulated desks send mail too.")
    ] = False,
) -> None:
    """Run the desk. Until there is an administrator's account, print a link that logs in."""
    import sys

    import uvicorn

    from forgalom.service.desks import Desks
    from forgalom.service.grants import starting_link
    from forgalom.service.mail import mail_server
    from forgalom.store.database import Database
    from forgalom.web.app import LOOPBACK, create_app
    from forgalom.web.monitoring import log_as_json

    log_as_json(log.value)
    mail, listener = mail_server(smtp, mail_from, mail_in_practice), _listen(host, port)
    desks = Desks(Database(db))
    app = create_app(desks, {*LOOPBACK, host, *(known.lower() for known in name or ())}, rate)
    app.state.mail = mail
    secret = starting_link(desks.database, demo)
    shown = name[0] if name else "127.0.0.1" if host in ("0.0.0.0", "::") else host
    shown = f"[{shown}]" if ":" in shown else shown
    print(f"forgalom is running, with its journal in {desks.database.where}. Open this link to log in:\n")
    print(f"  http://{shown}:{listener.getsockname()[1]}/login{f'?token={secret}' if secret else ''}\n", flush=True)
    sys.setswitchinterval(SWITCH_S)
    config = uvicorn.Config(
        app,
        log_config=None,
        access_log=False,  # it would hold the secrets of login links
        server_header=False,
        forwarded_allow_ips=["127.0.0.1", "::1", *(proxy or ())],
        timeout_keep_alive=75,  # longer than a proxy's, so that it is never we who close as a request sets out
        timeout_graceful_shutdown=2,
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> "socket.socket":
    import socket

    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        raise BadInput(
            _("Cannot listen on {host}, port {port}: {cause}.", host=host, port=port, cause=str(error))
        ) from None
    # asyncio sets this only on sockets of its own making. Without it each answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
