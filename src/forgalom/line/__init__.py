"""The fixed railway: the line file, the track layout and the routes derived from it."""
