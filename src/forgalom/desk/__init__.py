"""A whole desk: every procedure assembled, and its commands and events as plain data."""
