import time
from contextlib import suppress
from typing import Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import DEFAULT_DB, Db

commands = typer.Typer()
LINK_S = 12 * 3600
LOOPBACK = ("localhost", "127.0.0.1", "::1")


@commands.command()
def serve(
    demo: Annotated[bool, typer.Option("--demo", help="The printed link opens simulated desks only.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8155,
    db: Db = DEFAULT_DB,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    name: Annotated[list[str] | None, typer.Option(help="A further host name that browsers may use.")] = None,
) -> None:
    """Run the desk, and print a link that logs in."""
    import socket

    import uvicorn

    from forgalom.service.desks import Desks
    from forgalom.store.database import Database
    from forgalom.store.logins import Login, issue
    from forgalom.store.roles import OPENERS, TRAINING, everywhere
    from forgalom.web.app import create_app

    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        raise BadInput(
            _("Cannot listen on {host}, port {port}: {cause}.", host=host, port=port, cause=str(error))
        ) from None
    desks = Desks(Database(db))
    secret = issue(
        desks.database,
        Login("Forgalomirányító", everywhere(*(TRAINING if demo else OPENERS)), "link", time.time() + LINK_S),
    )
    shown = name[0] if name else "127.0.0.1" if host in ("0.0.0.0", "::") else host
    shown = f"[{shown}]" if ":" in shown else shown
    print(f"forgalom is running, with its journal in {desks.database.where}. Open this link to log in:\n")
    print(f"  http://{shown}:{listener.getsockname()[1]}/login?token={secret}\n", flush=True)
    app = create_app(desks, {*LOOPBACK, host, *(known.lower() for known in name or ())})
    # No access log: it would hold the secrets of login links.
    config = uvicorn.Config(app, log_level="warning", access_log=False, timeout_graceful_shutdown=2)
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


@commands.command()
def token(
    name: Annotated[str, typer.Argument(help="The name that its entries will bear.")], db: Db = DEFAULT_DB
) -> None:
    """Print a new API token."""
    from forgalom.kernel.commands import typed
    from forgalom.store.database import Database
    from forgalom.store.logins import Login, issue
    from forgalom.store.roles import everywhere

    print(issue(Database(db), Login(typed(name, _("The name")), everywhere("controller"))))
