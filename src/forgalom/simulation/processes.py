"""Runs many simulations, on as many cores as it is given."""

import copyreg
import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import Any, TypeVar

from forgalom.line.build import build_line
from forgalom.line.railway import Railway
from forgalom.line.spec import LineSpec

T = TypeVar("T")
_built: list[tuple[list[LineSpec], Railway]] = []


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _railway(specs: list[LineSpec]) -> Railway:
    if not any(known == specs for known, _made in _built):
        _built.append((specs, Railway([build_line(spec) for spec in specs])))
    return next(made for known, made in _built if known == specs)


# A railway is a web of objects too deep to pickle, so another process builds its own, once.
copyreg.pickle(Railway, lambda railway: (_railway, ([line.spec for line in railway.lines.values()],)))


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C should end a worker without a word
    gc.set_threshold(50_000)


def in_parallel(
    function: Callable[..., T], work: Sequence[tuple[Any, ...]], jobs: int, finished: Callable[[], None]
) -> list[T]:
    """What the function makes of each set of arguments, in their order."""
    if (jobs := min(jobs, len(work))) <= 1:
        results = []
        for each in work:
            results.append(function(*each))
            finished()
        return results
    # Forking would copy the progress bar's thread half-way.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _begin)
    try:
        futures = [pool.submit(function, *each) for each in work]
        for future in as_completed(futures):
            future.result()
            finished()
        return [future.result() for future in futures]
    finally:
        pool.shutdown(cancel_futures=True)
