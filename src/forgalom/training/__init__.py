"""Drills: scripted shifts with the answer expected at each step."""
