"""The track diagram, derived from the layout."""
