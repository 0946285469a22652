"""The tables as they are today. A change here needs a migration beside it."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    Text,
)

metadata = MetaData()

desks = Table(
    "desks",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("lines", Text, nullable=False),
    Column("mode", String(16), nullable=False),
    Column("purpose", String(16), nullable=False),  # "desk" or "drill"
    Column("owner", Text, nullable=False),  # the identity of the login that opened it
    Column("revision", BigInteger, nullable=False),  # counts its commits, some of which only move the clock
    Column("entries", Integer, nullable=False),
    Column("head", String(64), nullable=False),  # the hash of the last entry
    Column("now", Double, nullable=False),
    Column("surroundings", Text, nullable=False),  # the clock and the simulated world at that entry, as JSON
)

journal = Table(
    "journal",
    metadata,
    Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
    Column("entry", Integer, primary_key=True),  # entry 0 holds the lines and the timetable
    Column("at", Double, nullable=False),
    Column("name", Text, nullable=False),
    Column("post", Text, nullable=False),
    Column("recorded_by", Text, nullable=False),
    Column("event", Text, nullable=False),
    Column("fields", Text, nullable=False),
    Column("hash", String(64), nullable=False),
)

receipts = Table(
    "receipts",  # the answers to commands that carried an idempotency key
    metadata,
    Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
    Column("key", String(128), primary_key=True),
    Column("asked", String(64), nullable=False),  # a digest of the command and of who gave it
    Column("answer", Text, nullable=False),
    Column("at", Double, nullable=False),
    sqlite_with_rowid=False,
)

snapshots = Table(
    "snapshots",  # only a cache: any row may be deleted at any time
    metadata,
    Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
    Column("code", String(64), primary_key=True),  # a digest of the source that made it
    Column("entry", Integer, primary_key=True),
    Column("hash", String(64), nullable=False),  # of that entry
    Column("at", Double, nullable=False),
    Column("state", LargeBinary, nullable=False),
)

accounts = Table(
    "accounts",  # never deleted, as journals bear their names
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("folded", Text, nullable=False, unique=True),  # the name without case or accents
    Column("password", Text, nullable=False),  # an argon2 hash
    Column("grants", Text, nullable=False),  # JSON
    Column("disabled", Boolean, nullable=False),
)

logins = Table(
    "logins",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("digest", String(64), nullable=False, unique=True),  # the secret itself is never stored
    Column("kind", String(16), nullable=False),
    Column("name", Text, nullable=False),
    Column("grants", Text, nullable=False),
    Column("expires", Double),
    Column("account", Integer, ForeignKey("accounts.id")),
    Column("parent", Integer, ForeignKey("logins.id", ondelete="CASCADE")),
    Column("made_by", Text, nullable=False),
    sqlite_autoincrement=True,  # a number is never used again, since desks name their owners by it
)


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False) for name in names]


attempts = Table(
    "attempts",
    metadata,
    Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
    *_texts("exercise", "trainee", "name"),
    Column("mode", String(16), nullable=False),
    Column("at", Double, nullable=False),
    Column("unaided", Boolean, nullable=False),
    Column("score", Text),  # JSON, once it has ended
)


assignments = Table(
    "assignments",
    metadata,
    Column("id", Integer, primary_key=True),
    *_texts("exercise", "trainee", "name", "instructor"),
    Column("mode", String(16), nullable=False),
    Column("at", Double, nullable=False),
)


passes = Table(
    "passes",
    metadata,
    Column("desk", Integer, ForeignKey("attempts.desk"), primary_key=True),
    *_texts("name", "line", "until", "examiner"),
    Column("at", Double, nullable=False),
)
