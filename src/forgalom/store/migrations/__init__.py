"""Alembic migrations. Every database is brought to the latest when it is opened."""
