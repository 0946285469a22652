"""GTFS and GTFS-Realtime."""
