"""A desk's state at some entry, kept so that the journal before it need not be replayed.

Snapshots are only a cache. They are pickled, so that they hold whatever parts the procedures keep, and therefore
fit only the very code that made them. Any other code ignores them and replays the journal.
"""

import gc
import hashlib
import io
import pickle
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from sqlalchemy import delete, insert, select

import forgalom
from forgalom.base.clock import Instant
from forgalom.kernel.rules import RULES
from forgalom.kernel.state import Desk
from forgalom.line.railway import Railway
from forgalom.planning.timetable import DAY_S
from forgalom.store.database import Database
from forgalom.store.schema import journal, snapshots

CONTAINERS = (dict, list, tuple, set, frozenset, deque)
Key = tuple[object, ...]
# A snapshot may name plain data and nothing else, so that whoever can write to the database cannot run code.
PLAIN = {
    "builtins": ("dict", "float", "frozenset", "int", "list", "set", "str", "tuple"),
    "collections": ("Counter", "OrderedDict", "defaultdict", "deque"),
    "datetime": ("date", "datetime", "time", "timedelta"),
}
NOT_STATE = ("forgalom.store", "forgalom.service", "forgalom.web", "forgalom.cli")


@cache
def code() -> str:
    digest = hashlib.sha256(sys.version.encode())
    root = Path(forgalom.__file__).parent
    for source in sorted(root.rglob("*.py")):  # with their names, since a pickle finds a class by its module
        digest.update(source.relative_to(root).as_posix().encode() + b"\0" + source.read_bytes())
    return digest.hexdigest()


def _is_fixed(thing: object) -> bool:
    """Whether it never changes, and is told apart by identity, as a signal is. A copy of it would be another thing."""
    kind: Any = type(thing)
    if kind.__eq__ is not object.__eq__ or not hasattr(kind, "__dataclass_params__"):
        return kind is Railway
    return bool(kind.__dataclass_params__.frozen or kind.__module__.startswith("forgalom.line"))


def _fixed_in(root: object) -> Iterator[Any]:
    seen: set[int] = set()
    waiting = [root]
    while waiting:
        thing = waiting.pop()
        if (is_dataclass(type(thing)) or isinstance(thing, CONTAINERS) or _is_fixed(thing)) and id(thing) not in seen:
            seen.add(id(thing))
            if _is_fixed(thing):
                yield thing
            waiting += gc.get_referents(thing)


@lru_cache(maxsize=32)
def _fixed(railway: Railway) -> list[tuple[Key, object]]:
    found: list[tuple[Key, object]] = [((), railway), *(((rule.id,), rule) for rule in RULES.values())]
    for line in railway.lines.values():
        for thing in _fixed_in(line):
            name = next((getattr(thing, field) for field in ("id", "name", "index") if hasattr(thing, field)), None)
            found.append(((line.id, type(thing).__name__, name), thing))
    return found


def _fixed_thing(*key: object) -> object:
    """Stands in a pickle for looking a thing up on the railway."""
    raise LookupError(key)


def _spot(railway: Any, line: str, _kind: str, chainage: str) -> object:
    """A place that is only a chainage is made when it is first named."""
    return railway.lines[line].places[chainage]


def _pickled(state: object, key_of: Callable[[object], Key]) -> bytes:
    class Packer(pickle.Pickler):
        def reducer_override(self, thing: object) -> Any:
            return (_fixed_thing, key_of(thing)) if _is_fixed(thing) else NotImplemented

    pickled = io.BytesIO()
    Packer(pickled, pickle.HIGHEST_PROTOCOL).dump(state)
    return pickled.getvalue()


def _unpickled(pickled: bytes, things: dict[Key, object], stored: bool) -> Any:
    class Unpacker(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            if (module, name) == (__name__, _fixed_thing.__name__):
                return lambda *key: things[key] if key in things else _spot(things[()], *key)
            if not stored:
                return super().find_class(module, name)
            found = getattr(sys.modules.get(module), name, None)
            ours = module.startswith("forgalom.") and not module.startswith(NOT_STATE)
            if isinstance(found, type) and found.__module__ == module and (ours or name in PLAIN.get(module, ())):
                return found
            raise pickle.UnpicklingError(f"{module}.{name} is not plain data")

    return Unpacker(io.BytesIO(pickled)).load()


def twin(desk: Desk) -> Desk:
    """A copy on the same railway. `copy.deepcopy` would slow the opening of a desk."""
    things: dict[Key, object] = {}

    def key_of(thing: object) -> Key:
        things[id(thing),] = thing
        return (id(thing),)

    copied: Desk = _unpickled(_pickled(desk, key_of), things, stored=False)
    return copied


def pack(state: object, railway: Railway) -> bytes:
    spots = [
        ((ln.id, "Place", name), spot) for ln in railway.lines.values() for name, spot in [*ln.places.spots.items()]
    ]
    things = dict([*_fixed(railway), *spots])
    keys = {id(thing): key for key, thing in (*_fixed(railway), *spots)}

    def key_of(thing: object) -> Key:
        if (key := keys.get(id(thing))) is None or things[key] is not thing:
            raise pickle.PicklingError(f"a {type(thing).__name__} could not be found again: compare it by value")
        return key

    return zlib.compress(_pickled(state, key_of), 1)


def unpack(packed: bytes, railway: Railway) -> Any:
    return _unpickled(zlib.decompress(packed), dict(_fixed(railway)), stored=True)


def keep(database: Database, desk: int, entry: int, at: Instant, packed: bytes) -> None:
    """It replaces that day's earlier one, so each day's last stays for the books."""
    ours = (snapshots.c.desk == desk) & (snapshots.c.code == code())
    its_hash = select(journal.c.hash).where(journal.c.desk == desk, journal.c.entry == entry).scalar_subquery()
    with database.writing() as connection:
        connection.execute(delete(snapshots).where(ours, snapshots.c.at >= at - at % DAY_S))
        connection.execute(
            insert(snapshots).values(desk=desk, code=code(), entry=entry, hash=its_hash, at=at, state=packed)
        )


def latest(database: Database, desk: int, entries: int, before: Instant) -> bytes | None:
    """The last that was taken before that time, of a history that the journal still has."""
    same_entry = (journal.c.desk == desk) & (journal.c.entry == snapshots.c.entry)
    query = select(snapshots.c.state).where(
        snapshots.c.desk == desk,
        snapshots.c.code == code(),
        snapshots.c.entry <= entries,
        snapshots.c.at < before,
        snapshots.c.hash == select(journal.c.hash).where(same_entry).scalar_subquery(),
    )
    with database.reading() as connection:
        packed: bytes | None = connection.scalar(query.order_by(snapshots.c.entry.desc()).limit(1))
    return packed


def discard(database: Database, desk: int) -> None:
    with database.writing() as connection:
        connection.execute(delete(snapshots).where(snapshots.c.desk == desk))
