"""Days on which the desk once lost a train."""

from pathlib import Path

import pytest

from forgalom.training.drills import load_drill
from forgalom.training.runner import run_drill


@pytest.mark.parametrize("path", sorted((Path(__file__).parent / "cases").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_desk_keeps_track_of_the_train(path):
    result = run_drill(load_drill(str(path)))
    assert result.failure is None, f"step {result.step}: {result.failure}"
