import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path

from gui_auction.scenario.synthetic import practice_auction


def timed(work, *arguments):
    started = time.perf_counter()
    answer = work(*arguments)
    return time.perf_counter() - started, answer


def peak_memory():
    status = Path("/proc/self/status")
    return (
        f"{int(re.search(r'VmHWM:[^0-9]*([0-9]+)', status.read_text())[1]) / 1024:.0f} MB"
        if status.exists()
        else "unknown"
    )


def in_a_new_process(work, *arguments):
    """So that its peak memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


@cache
def book_of(pairs):
    """A practice auction with just this many pairs."""
    size = int(pairs / 2.25)
    while len((scenario := practice_auction(1, size, 0.8)).offers) < pairs:
        size += max(1, (pairs - len(scenario.offers)) // 3)
    return replace(scenario, offers=scenario.offers[:pairs])
