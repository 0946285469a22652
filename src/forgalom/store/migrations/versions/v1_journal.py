"""Desks, their journals, and logins."""

from alembic import op
from sqlalchemy import Boolean, Column, Double, ForeignKey, Integer, String, Text

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "desks",
        Column("id", Integer, primary_key=True),
        Column("lines", Text, nullable=False),
        Column("mode", String(16), nullable=False),
        Column("purpose", String(16), nullable=False),
        Column("entries", Integer, nullable=False),
        Column("head", String(64), nullable=False),
        Column("now", Double, nullable=False),
        Column("surroundings", Text, nullable=False),
    )
    op.create_table(
        "journal",
        Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
        Column("entry", Integer, primary_key=True),
        Column("at", Double, nullable=False),
        *(Column(name, Text, nullable=False) for name in ("name", "post", "recorded_by", "event", "fields")),
        Column("hash", String(64), nullable=False),
    )
    op.create_table(
        "logins",
        Column("digest", String(64), primary_key=True),
        Column("name", Text, nullable=False),
        Column("demo", Boolean, nullable=False),
        Column("desk", Integer, ForeignKey("desks.id")),
        Column("post", Text),
        Column("expires", Double),
    )
