"""Track that trains are kept out of, for whatever reason."""
