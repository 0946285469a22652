"""Delay is to be least, by the trains' order of importance (K15 5.1.2.1, K23 5.2)."""

from forgalom.traffic.trains import Kind, Train

# The order itself is in a rulebook that is not public, so these figures are assumed.
WEIGHTS: dict[Kind, int] = {"passenger": 3, "freight": 1}


def weight(train: Train) -> int:
    """What a second of its lateness at its destination counts for."""
    return WEIGHTS[train.kind]
