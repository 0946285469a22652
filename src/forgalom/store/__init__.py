"""The journal and the logins, in a database."""
