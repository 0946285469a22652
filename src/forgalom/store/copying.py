"""Backup, restore and the move to PostgreSQL. All three copy one database into an empty one."""

from sqlalchemy import MetaData, func, insert, select

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.store.database import Database

LEFT_BEHIND = ("alembic_version", "snapshots")
BATCH = 2000


def copy_into(target: Database, source: Database) -> None:
    """All of it as it stood at one moment, or nothing. Servers may go on writing to the source."""
    found = MetaData()
    with source.frozen() as reader, target.writing() as writer:
        found.reflect(writer)  # so that no table can be forgotten
        tables = [table for table in found.sorted_tables if table.name not in LEFT_BEHIND]
        if any(writer.execute(select(table).limit(1)).first() for table in tables):
            raise BadInput(_("{where} is not empty, and nothing is ever written over.", where=target.where))
        for table in tables:
            query = select(table).order_by(*table.primary_key).execution_options(yield_per=BATCH)
            for rows in reader.execute(query).mappings().partitions():
                writer.execute(insert(table), [dict(row) for row in rows])
            if target.postgres and (serial := table.autoincrement_column) is not None:
                sequence = func.pg_get_serial_sequence(table.name, serial.name)
                writer.execute(select(func.setval(sequence, func.max(serial))))
