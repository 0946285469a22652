"""Searches seeded, troubled shifts for a hazard, a crash or a stuck train. docs/stress.md is its manual."""
