"""Commands and events as plain data, for drills, the API and the journal."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import _
from forgalom.base.typed import explain
from forgalom.kernel.commands import Command
from forgalom.kernel.state import Event
from forgalom.line.railway import Railway

adapter: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)


def public_commands() -> dict[str, type[Command]]:
    return {tag: kind for tag, kind in sorted(Command.known.items()) if kind.public}


def read_command(data: Mapping[str, Any], railway: Railway) -> Command:
    """`{"do": "set-route", "place": …}` as a command."""
    if not isinstance(data.get("do"), str):
        raise BadInput(_("{key} is missing.", key="do"))
    kind = find(public_commands(), data["do"], _("There is no command {name}.", name=data["do"][:60]))
    fields = {"from_" if key == "from" else key: value for key, value in data.items() if key != "do"}
    try:
        command: Command = adapter(kind).validate_python(fields)
    except ValidationError as error:
        raise BadInput(_("{command}: {problem}", command=kind.tag, problem=explain(error)[1])) from None
    return command


def command_data(command: Command) -> dict[str, Any]:
    fields = adapter(type(command)).dump_python(command, mode="json", exclude_none=True)
    return {"do": command.tag, **{key.removesuffix("_"): value for key, value in fields.items()}}


def event_json(event: Event) -> str:
    return adapter(type(event)).dump_json(event).decode()


def read_event(tag: str, fields: str) -> Event:
    if tag not in Event.known:
        raise BadInput(_("The journal holds an event “{name}”, which only a later release can read.", name=tag))
    event: Event = adapter(Event.known[tag]).validate_json(fields)
    return event
