"""Times what a user waits for. With no display, set QT_QPA_PLATFORM=offscreen or use xvfb-run."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile

from gui_auction.ui.shell.interpreter import tune_interpreter
from tests.benchmarks.measuring import book_of, timed
from tests.support.books import ROOT, case

EMPTY_PLOT = """
import os, pyqtgraph
from PySide6.QtWidgets import QApplication
application = QApplication([])
plot = pyqtgraph.PlotWidget()
plot.resize(1366, 740)
plot.show()
application.processEvents()
plot.repaint()
os._exit(0)
"""
SOLVED_SAMPLE = """
import os
from gui_auction.ui.shell.interpreter import tune_interpreter
tune_interpreter()
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from gui_auction.cli.main import main
application = QApplication([])
def leave_once_solved():
    for window in application.topLevelWidgets():
        if hasattr(window, "summary") and window.summary.values["Result"].text().startswith("Optimal"):
            application.processEvents()
            window.repaint()
            os._exit(0)
timer = QTimer(interval=2, timeout=leave_once_solved)
timer.start()
main([])
"""


def _isolate():
    os.environ["GUI_AUCTION_HOME"] = tempfile.mkdtemp()
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def launch():
    compileall.compile_dir(ROOT / "gui_auction", quiet=1)
    _isolate()
    runs = [
        [timed(subprocess.check_call, [sys.executable, "-c", script])[0] for script in (EMPTY_PLOT, SOLVED_SAMPLE)]
        for _ in range(9)
    ]
    empty, ours = map(statistics.median, zip(*runs, strict=True))
    print(f"empty plot {empty:.2f} s, solved sample {ours:.2f} s: {ours / empty:.2f}×")


def responses():
    _isolate()
    from tests.benchmarks.scip_peer import scip_welfare
    from tests.benchmarks.window_user import User

    tune_interpreter()
    user, small, large = User(), case("t4-a"), book_of(3_000)
    print(f"on {user.application.platformName()}, {user.window.width()}×{user.window.height()}")
    scip = statistics.median(timed(scip_welfare, small)[0] for _ in range(7))
    print(f"SCIP's solve of t4-a: {scip * 1e3:.0f} ms")

    def report(title, times, yardstick=scip, of="SCIP's solve"):
        median = statistics.median(times)
        print(
            f"{title}: {median / yardstick:.2f} of {of}; median {median * 1e3:.0f} ms, worst {max(times) * 1e3:.0f} ms"
        )
        return median

    solved = report("t4-a, edit to new result on screen", user.edits(small, user.is_solved))
    frames = user.drag(small)
    frame = report("t4-a, each move of a drag to its new result on screen", frames)
    print(
        f"  {1 / frame:.0f} results a second; {sum(each <= 1 / 30 for each in frames)} of {len(frames)} within 1/30 s"
    )
    report("3,000 pairs, edit to table and plot repainted", user.edits(large, user.is_drawn), solved, "t4-a's edit")
    report("3,000 pairs, edit to new result on screen", user.edits(large, user.is_solved), solved, "t4-a's edit")
    report("pasting 3,000 rows of text", user.pastes(large, is_typed=False))
    report("pasting 3,000 rows with Excel's typed values", user.pastes(large, is_typed=True))
    user.leave()
