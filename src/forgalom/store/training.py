"""Who attempted which exercise and how it went, what is assigned, and the passes that instructors have recorded."""

import time
from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import delete, insert, select, update

from forgalom.base.clock import Instant
from forgalom.desk.codec import adapter
from forgalom.kernel.state import Mode
from forgalom.store import schema
from forgalom.store.database import Database
from forgalom.training.scoring import Score


@dataclass(frozen=True)
class Attempt:
    desk: int
    exercise: str
    trainee: str  # an identity
    name: str
    mode: Mode
    at: Instant  # by the real clock
    unaided: bool = True  # worked by the trainee alone, from its beginning
    score: Score | None = None

    @property
    def counts(self) -> bool:
        """As a pass of the trainee's own."""
        return bool(self.unaided and self.score and self.score.passed)


@dataclass(frozen=True)
class Assignment:
    id: int
    exercise: str
    trainee: str
    name: str
    instructor: str
    mode: Mode
    at: Instant

    def met_by(self, attempt: Attempt) -> bool:
        same = (attempt.exercise, attempt.trainee) == (self.exercise, self.trainee)
        return same and attempt.counts and attempt.at >= self.at and attempt.mode in (self.mode, "exam")


@dataclass(frozen=True)
class Pass:
    """An instructor's word that an exam was passed. A live desk knows it only once somebody there has entered it."""

    desk: int
    name: str
    line: str
    until: str  # an ISO date
    examiner: str
    at: Instant

    @property
    def reference(self) -> str:
        return f"{self.examiner}, № {self.desk}"


def add_attempt(database: Database, attempt: Attempt) -> None:
    with database.writing() as connection:
        connection.execute(insert(schema.attempts).values(asdict(attempt)))


def keep_score(database: Database, desk: int, score: Score, unaided: bool) -> None:
    """A score is given once."""
    unscored = update(schema.attempts).where(schema.attempts.c.desk == desk, schema.attempts.c.score.is_(None))
    with database.writing() as connection:
        connection.execute(unscored.values(score=adapter(Score).dump_json(score).decode(), unaided=unaided))


def attempts(database: Database, trainee: str | None = None, desk: int | None = None) -> list[Attempt]:
    """The newest first."""
    wanted = [
        schema.attempts.c[key] == value for key, value in (("trainee", trainee), ("desk", desk)) if value is not None
    ]
    rows = _rows(database, select(schema.attempts).where(*wanted).order_by(schema.attempts.c.desk.desc()))
    return [Attempt(**row | {"score": row["score"] and adapter(Score).validate_json(row["score"])}) for row in rows]


def unfinished(database: Database) -> list[Attempt]:
    query = (
        select(schema.attempts)
        .where(schema.attempts.c.score.is_(None))
        .order_by(schema.attempts.c.name, schema.attempts.c.desk)
    )
    return [Attempt(**row) for row in _rows(database, query)]


def assign(database: Database, exercise: str, mode: Mode, trainee: str, name: str, instructor: str) -> None:
    """It takes the place of an earlier assignment of the same."""
    values = {"exercise": exercise, "mode": mode, "trainee": trainee}
    with database.writing() as connection:
        connection.execute(delete(schema.assignments).filter_by(**values))
        connection.execute(
            insert(schema.assignments).values(name=name, instructor=instructor, at=time.time(), **values)
        )


def withdraw_assignment(database: Database, number: int) -> None:
    with database.writing() as connection:
        connection.execute(delete(schema.assignments).where(schema.assignments.c.id == number))


def assignments(database: Database) -> list[Assignment]:
    return [Assignment(**row) for row in _rows(database, select(schema.assignments).order_by(schema.assignments.c.id))]


def keep_pass(database: Database, recorded: Pass) -> None:
    with database.writing() as connection:
        connection.execute(delete(schema.passes).where(schema.passes.c.desk == recorded.desk))
        connection.execute(insert(schema.passes).values(asdict(recorded)))


def passes(database: Database) -> list[Pass]:
    """The newest first."""
    return [Pass(**row) for row in _rows(database, select(schema.passes).order_by(schema.passes.c.at.desc()))]


def _rows(database: Database, query: Any) -> list[dict[str, Any]]:
    with database.reading() as connection:
        return [dict(row) for row in connection.execute(query).mappings()]
