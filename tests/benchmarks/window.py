"""Times what a user waits for. With no display, set QT_QPA_PLATFORM=offscreen or use xvfb-run."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace

from gui_auction.ui.shell.interpreter import tune_interpreter
from tests.benchmarks.measuring import book_of, timed
from tests.support.books import ROOT

EDITS = 30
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
    from PySide6.QtCore import QEventLoop
    from PySide6.QtWidgets import QApplication

    from gui_auction.ui.shell.application import open_window

    tune_interpreter()
    application = QApplication([])
    window = open_window()
    workspace, page, plot = window.workspace, window.panes.tables.page, window.panes.plot.plot

    def until(condition):
        """Then let the screen be painted."""
        while not condition():
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        for _ in range(2):
            application.processEvents()

    def rest():
        end = time.perf_counter() + 0.3
        while time.perf_counter() < end or workspace.activity.is_busy:
            application.processEvents()
            time.sleep(0.002)

    def is_drawn():
        return plot.content.market is workspace.document.review.market

    def is_solved():
        return workspace.solver.current is not None and plot.content.clearing is workspace.solver.current

    def edit(row, condition):
        page.model.setData(page.model.index(row, 3), str(round(page.model.value(row, 3) * 0.9, 3)))
        until(condition)

    def edits(title, condition):
        times = []
        for row in range(EDITS):
            rest()
            times.append(timed(edit, row, condition)[0] * 1e3)
        print(f"{title}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")

    def paste():
        page.view.go_to(0, 0)
        page.commands.paste()
        until(is_drawn)

    print(f"on {application.platformName()}, {window.width()}×{window.height()}")
    edits("150 CMUs, edit to new result on screen", is_solved)
    workspace.document.open(large := book_of(3_000))
    edits("3,000 pairs, edit to table and plot repainted", is_drawn)
    lines = (
        f"{o.cmu}\t{o.step}\t{o.price:,}\t{o.mw}\t{o.duration}\t{'Yes' if o.flexible else 'No'}\n" for o in large.offers
    )
    application.clipboard().setText("".join(lines))
    times = []
    for _ in range(5):
        workspace.document.open(replace(large, offers=()))
        rest()
        times.append(timed(paste)[0])
        assert workspace.document.scenario == large
    print(f"pasting 3,000 rows: median {statistics.median(times):.2f} s")
    workspace.document.open(large)
    window.close()
