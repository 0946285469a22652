from forgalom.base.errors import BadInput
from forgalom.base.text import Text


class Flaw(BadInput):
    """Something in a line file that no railway can be built from. The reader turns `row` into a line number."""

    def __init__(self, row: object, text: Text) -> None:
        super().__init__(text)
        self.row = row
