"""Drills, the course of exercises, exams and their scores. Importing it makes its journal events and tasks known."""

import forgalom.training.inputs  # noqa: F401
