"""Desks with their journals, receipts and snapshots; accounts and logins."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Double, ForeignKey, Integer, LargeBinary, String, Text

revision = "1"
down_revision = None


def _desk() -> Column[int]:
    return Column("desk", Integer, ForeignKey("desks.id"), primary_key=True)


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "desks",
        Column("id", Integer, primary_key=True),
        *_texts("lines", "owner"),
        *(Column(name, String(16), nullable=False) for name in ("mode", "purpose")),
        Column("revision", BigInteger, nullable=False),
        Column("entries", Integer, nullable=False),
        Column("head", String(64), nullable=False),
        Column("now", Double, nullable=False),
        *_texts("surroundings"),
    )
    op.create_table(
        "journal",
        _desk(),
        Column("entry", Integer, primary_key=True),
        Column("at", Double, nullable=False),
        *_texts("name", "post", "recorded_by", "event", "fields"),
        Column("hash", String(64), nullable=False),
    )
    op.create_table(
        "receipts",
        _desk(),
        Column("key", String(128), primary_key=True),
        Column("asked", String(64), nullable=False),
        *_texts("answer"),
        Column("at", Double, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "snapshots",
        _desk(),
        Column("code", String(64), primary_key=True),
        Column("entry", Integer, primary_key=True),
        Column("hash", String(64), nullable=False),
        Column("at", Double, nullable=False),
        Column("state", LargeBinary, nullable=False),
    )
    op.create_table(
        "accounts",
        Column("id", Integer, primary_key=True),
        Column("folded", Text, nullable=False, unique=True),
        *_texts("name", "password", "grants"),
        Column("disabled", Boolean, nullable=False),
    )
    op.create_table(
        "logins",
        Column("id", Integer, primary_key=True),
        Column("digest", String(64), nullable=False, unique=True),
        Column("kind", String(16), nullable=False),
        *_texts("name", "grants", "made_by"),
        Column("expires", Double),
        Column("account", Integer, ForeignKey("accounts.id")),
        Column("parent", Integer, ForeignKey("logins.id", ondelete="CASCADE")),
        sqlite_autoincrement=True,
    )
