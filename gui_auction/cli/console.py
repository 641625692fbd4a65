"""Results go to standard output, and messages and progress to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import Any

from gui_auction.clearing.control import Control, deadline_after
from gui_auction.display.listing import Listing, listing_text
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.problems import Problem

_PROGRESS_WIDTH = 60


class Exit(IntEnum):
    DONE = 0
    BREACH = 1
    BAD_INPUT = 2
    TIME_LIMIT = 3
    UNVERIFIED = 4
    CANCELLED = 130


def tell(message: str) -> None:
    with suppress(OSError):  # If nobody is reading, the exit status still tells.
        print(one_line(message), file=sys.stderr)


def tell_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        tell(f"{problem.severity}: {problem}")


def print_json(content: Any) -> None:
    print(json.dumps(content, indent=1))


def print_listings(listings: Iterable[Listing]) -> None:
    print("\n\n".join(map(listing_text, listings)))


@contextmanager
def progress(time_limit: float | None) -> Iterator[Control]:
    """Each stage overwrites the last, and only on a terminal."""

    def show(stage: str) -> None:
        if sys.stderr and sys.stderr.isatty():
            print(one_line(stage)[:_PROGRESS_WIDTH].ljust(_PROGRESS_WIDTH), end="\r", file=sys.stderr, flush=True)

    try:
        yield Control(deadline_after(time_limit), report=show)
    finally:
        show("")
