"""The railway behind a desk: trains, equipment, colleagues, the automatic controller and the safety monitor."""
