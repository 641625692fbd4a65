"""Times a study of fifty variants in the window, and the longest that the window stands still meanwhile."""

import random
import statistics
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import gui_auction
from gui_auction.scenario.model import OFFERS
from gui_auction.shipped import SAMPLE
from gui_auction.ui.shell.interpreter import tune_interpreter
from tests.benchmarks.window import _isolate

VARIANTS = 50


def fifty_variants():
    """Of the 150-CMU sample. Every fifth changes all the offers, as an imported book does, and the rest change five."""
    study, rng = replace(gui_auction.load(SAMPLE), variants=()), random.Random(1)
    for number in range(VARIANTS):
        offers = list(study.offers)
        for at in range(len(offers)) if number % 5 == 0 else rng.sample(range(len(offers)), 5):
            offers[at] = replace(offers[at], mw=round(offers[at].mw * rng.uniform(0.9, 1), 3))
        study = gui_auction.with_variant(study, f"What if {number + 1}", replace(study, offers=tuple(offers)))
    return study


def study():
    _isolate()
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtWidgets import QApplication

    from gui_auction.ui.shell.application import open_window

    tune_interpreter()
    application = QApplication.instance() or QApplication([])
    window = open_window()
    workspace, document = window.workspace, window.workspace.document
    gui_auction.save(fifty_variants(), path := Path(tempfile.mkdtemp()) / "study.json")
    ticks = []
    heartbeat = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    heartbeat.timeout.connect(lambda: ticks.append(time.perf_counter()))
    heartbeat.start()

    def is_busy():
        return workspace.activity.is_busy or workspace.solver.is_solving or window.switcher.health.is_checking

    def run(act):
        """The seconds until all is done, and the longest between two turns of the event loop."""
        ticks[:] = [time.perf_counter()]
        act()
        while is_busy() or len(ticks) < 10:
            application.processEvents()
            time.sleep(0.001)
        return ticks[-1] - ticks[0], max(after - before for before, after in pairwise(ticks))

    def report(title, act, times=5):
        totals, pauses = zip(*(run(lambda: act(number)) for number in range(times)), strict=True)  # noqa: B023
        print(
            f"{title}: all done in {statistics.median(totals):.2f} s; longest pause "
            f"median {statistics.median(pauses) * 1e3:.0f} ms, worst {max(pauses) * 1e3:.0f} ms"
        )

    def edit(row):
        document.edit(
            "Edit", OFFERS.with_cells(document.scenario, row, mw=round(document.scenario.offers[row].mw / 2, 3))
        )

    run(lambda: None)
    report("no variants but the sample's, editing the base", edit)
    document.session.stack.setClean()
    report(f"opening {VARIANTS} variants", lambda _: window.files.open(path))
    report("switching to a variant", lambda number: document.switch_to(f"What if {number + 1}"))
    run(lambda: document.switch_to(None))
    report("editing the base", edit)
    report("opening Compare", lambda _: workspace.comparison_wanted.emit("variants"), times=1)
    report("editing the base, with Compare solving them all", edit)
    document.session.stack.setClean()
    window.close()
