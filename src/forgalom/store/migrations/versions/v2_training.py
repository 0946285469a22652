"""Attempts at exercises, assignments, and recorded passes."""

from alembic import op
from sqlalchemy import Boolean, Column, Double, ForeignKey, Integer, String, Text

revision = "2"
down_revision = "1"


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "attempts",
        Column("desk", Integer, ForeignKey("desks.id"), primary_key=True),
        *_texts("exercise", "trainee", "name"),
        Column("mode", String(16), nullable=False),
        Column("at", Double, nullable=False),
        Column("unaided", Boolean, nullable=False),
        Column("score", Text),
    )
    op.create_table(
        "assignments",
        Column("id", Integer, primary_key=True),
        *_texts("exercise", "trainee", "name", "instructor"),
        Column("mode", String(16), nullable=False),
        Column("at", Double, nullable=False),
    )
    op.create_table(
        "passes",
        Column("desk", Integer, ForeignKey("attempts.desk"), primary_key=True),
        *_texts("name", "line", "until", "examiner"),
        Column("at", Double, nullable=False),
    )
