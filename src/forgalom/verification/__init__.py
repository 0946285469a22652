"""Explores every state that the shipped rules can reach within stated bounds, and judges each from the track alone."""
