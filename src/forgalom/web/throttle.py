"""How often anybody may ask. Each server process counts for itself."""

import time
from math import ceil

from limits import RateLimitItem, RateLimitItemPerHour, RateLimitItemPerMinute, RateLimitItemPerSecond
from limits.aio.storage import MemoryStorage
from limits.aio.strategies import FixedWindowRateLimiter

from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import _

REQUESTS, WINDOW_S = 600, 10
# The tightest limit is on a name and an address together, so that a stranger cannot lock a controller out at once.
BY_BOTH, BY_ADDRESS, BY_NAME = RateLimitItemPerMinute(5, 5), RateLimitItemPerMinute(50, 5), RateLimitItemPerHour(100)


class Throttled(BadInput):
    def __init__(self, seconds: int) -> None:
        super().__init__(_("Too many attempts. Try again in {seconds} seconds.", seconds=seconds))
        self.seconds = seconds


class Throttle:
    def __init__(self, requests: int = REQUESTS) -> None:
        self._requests = RateLimitItemPerSecond(requests, WINDOW_S)
        self._counts = FixedWindowRateLimiter(MemoryStorage())

    async def _count(self, limit: RateLimitItem, *whose: str) -> None:
        if not await self._counts.hit(limit, *whose):
            window = await self._counts.get_window_stats(limit, *whose)
            raise Throttled(max(1, ceil(window.reset_time - time.time())))

    async def request(self, whose: str) -> None:
        await self._count(self._requests, whose)

    async def password(self, name: str, address: str) -> None:
        """Counted before it is checked, so that guesses sent all at once gain nothing."""
        await self._count(BY_BOTH, fold(name), address)
        await self._count(BY_ADDRESS, address)
        await self._count(BY_NAME, fold(name))

    async def password_was_right(self, name: str, address: str) -> None:
        await self._counts.clear(BY_BOTH, fold(name), address)
        await self._counts.clear(BY_NAME, fold(name))
