"""Telephone working: no equipment watches the line, and only these procedures keep two trains apart."""
