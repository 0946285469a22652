"""The tables as they are today. A change here needs a migration beside it."""

from sqlalchemy import Boolean, Column, Double, ForeignKey, Integer, MetaData, String, Table, Text

metadata = MetaData()

desks = Table(
    "desks",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("lines", Text, nullable=False),
    Column("mode", String(16), nullable=False),
    Column("purpose", String(16), nullable=False),  # "desk" or "drill"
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

logins = Table(
    "logins",
    metadata,
    Column("digest", String(64), primary_key=True),  # the secret itself is never stored
    Column("name", Text, nullable=False),
    Column("demo", Boolean, nullable=False),
    Column("desk", Integer, ForeignKey("desks.id")),  # with `post`: good for that one post only
    Column("post", Text),
    Column("expires", Double),
)
