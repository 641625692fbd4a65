"""What the public functions take."""

from collections.abc import Callable

from gui_auction.clearing.control import Control, deadline_after

Progress = Callable[[str], None] | None
"""Called with a few words at each stage. An exception that it raises stops the work."""


def control_for(time_limit: float | None, progress: Progress) -> Control:
    return Control(deadline_after(time_limit), report=progress or Control.report)
