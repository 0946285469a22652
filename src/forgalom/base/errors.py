from forgalom.base.text import Text


class BadInput(Exception):
    """Input that cannot be acted on: an unknown name, a malformed file, a stale command. Nothing has changed."""

    def __init__(self, text: Text, rule: str | None = None) -> None:
        super().__init__(text.render())
        self.text = text
        self.rule = rule  # the rule that it would break, if it could be carried out at all
