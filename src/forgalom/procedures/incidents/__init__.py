"""Fires, accidents, intruders and defects: whom to tell, what to keep trains from, and what to write."""
