"""The advice that a controller has accepted."""
