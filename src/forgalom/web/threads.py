"""Each kind of work has threads of its own, so that no flood of books or passwords can hold up a command."""

from collections.abc import Callable
from typing import Literal, TypeVar

from anyio import CapacityLimiter, to_thread
from anyio.lowlevel import RunVar

T = TypeVar("T")
Work = Literal["logins", "commands", "screens", "passwords"]
THREADS: dict[Work, int] = {"logins": 8, "commands": 32, "screens": 4, "passwords": 2}  # a password takes 64 MiB
_LIMITERS: dict[Work, RunVar[CapacityLimiter]] = {work: RunVar(work) for work in THREADS}


async def in_thread(work: Work, function: Callable[[], T]) -> T:
    if not (limiter := _LIMITERS[work].get(None)):
        _LIMITERS[work].set(limiter := CapacityLimiter(THREADS[work]))
    return await to_thread.run_sync(function, limiter=limiter)
