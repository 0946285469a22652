"""The books, as views of the journal."""
