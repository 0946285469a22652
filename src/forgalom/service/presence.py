"""Who has a screen open at a desk, on this server or on another."""

import time
from math import inf

PRESENT_S = 10  # a screen that has not answered for so long has gone
TELL_EVERY_S = 1
ONLOOKER = ""


class Presence:
    def __init__(self) -> None:
        self._seen: dict[str, float] = {}  # when a screen at each post was last heard from
        self._here: dict[str, float] = {}  # the same, of this server's own screens
        self._told: dict[str, float] = {}

    def see(self, post: str = ONLOOKER, here: bool = True) -> None:
        now = self._seen[post] = self._seen[ONLOOKER] = time.monotonic()
        if here:
            self._here[post] = now

    def news(self) -> list[str]:
        """What the other servers should be told."""
        fresh = {p: at for p, at in list(self._here.items()) if at - self._told.get(p, -inf) >= TELL_EVERY_S}
        self._told |= fresh
        return list(fresh)

    def unwatched_for(self) -> float:
        return time.monotonic() - self._seen.get(ONLOOKER, -inf)

    def posts(self) -> set[str]:
        """Those that have a screen open."""
        return self._since(time.monotonic() - PRESENT_S)

    def manned(self) -> list[str] | None:
        """The posts that people are at, or were at when the last of them left. None if nobody has come yet."""
        times = [at for post, at in list(self._seen.items()) if post]
        return sorted(self._since(max(times) - PRESENT_S)) if times else None

    def _since(self, moment: float) -> set[str]:
        return {post for post, at in list(self._seen.items()) if post and at > moment}
