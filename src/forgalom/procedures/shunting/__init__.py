"""Vehicles that are set down and picked up, and who holds each key and chock."""
