"""Timetables in, results out."""
