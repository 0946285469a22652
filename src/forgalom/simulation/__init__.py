"""The railway outside the desk: trains, equipment, colleagues, and the safety monitor."""
