"""The fault book, and the failures that any line can have."""
