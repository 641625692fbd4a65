"""An unexpected exception is logged and shown, and the window carries on."""

import contextlib
import sys
import traceback
from collections.abc import Callable, Iterator
from datetime import datetime
from types import TracebackType

from PySide6.QtCore import QTimer

from gui_auction.ui.state.home import home
from gui_auction.ui.state.workspace import Workspace
from gui_auction.version import __version__

_LARGEST_LOG = 1024**2


def _log(trace: str) -> str:
    path = home() / "gui-auction.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} gui-auction {__version__}\n{trace}\n")
    except OSError:
        return "The details could not be logged."
    return f"The details are in {path}."


@contextlib.contextmanager
def faults_shown(workspace: Workspace, keep_work: Callable[[], None]) -> Iterator[None]:
    seen: set[str] = set()

    def show(text: str, trace: str) -> None:
        try:
            keep_work()
        except Exception:  # The fault may lie in keeping it, and must still be shown.
            _log(traceback.format_exc())
        workspace.prompts.tell(text, details=trace)

    def hook(kind: type[BaseException], error: BaseException, where: TracebackType | None) -> None:
        trace = "".join(traceback.format_exception(kind, error, where))
        if issubclass(kind, KeyboardInterrupt):
            QTimer.singleShot(0, workspace, workspace.window.close)
        elif trace in seen:
            # A fault in painting comes back with every repaint, and a dialog each time would lock the user out.
            workspace.said.emit(f"The same fault happened again: {error}")
        else:
            seen.add(trace)
            text = f"Something went wrong: {kind.__name__}: {error}\n"
            text += f"Your scenario is still open, and can be saved. {_log(trace)}"
            QTimer.singleShot(0, workspace, lambda: show(text, trace))

    before, sys.excepthook = sys.excepthook, hook
    try:
        yield
    finally:
        sys.excepthook = before


@contextlib.contextmanager
def fault_contained() -> Iterator[None]:
    """For `closeEvent`. PySide crashes if an exception leaves it while Python is calling `close`."""
    try:
        yield
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
