"""Trains as operations on exclusive resources, and the search for the cheapest plan. It knows nothing of the desk."""
