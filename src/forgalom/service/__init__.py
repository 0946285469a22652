"""Runs desks: their clocks, their journals and what their screens show."""
