import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QTimer

from gui_auction.ui.shell.faults import faults_shown
from tests.support.books import ROOT

HALF_FINISHED_EDIT = """
import sys
from PySide6.QtWidgets import QApplication, QTableView
from gui_auction.ui.shell.application import open_window
application = QApplication([])
window = open_window()
model = window.findChild(QTableView, "offers").model()
model.setData(model.index(model.rowCount() - 1, 2), sys.argv[1])
application.exec()
"""


@pytest.fixture
def running_copies(launch, qtbot, tmp_path):
    started = []

    def start(*prices):
        for price in prices:
            started.append(
                subprocess.Popen([sys.executable, "-c", HALF_FINISHED_EDIT, price], cwd=ROOT, env=os.environ)
            )
        qtbot.waitUntil(
            lambda: len(list(tmp_path.glob("home/recovery/*/scenario.json"))) == len(prices), timeout=60_000
        )
        return started

    yield start
    for process in started:
        kill(process)


def kill(process):
    process.kill()
    process.wait()


def test_the_work_of_two_killed_copies_is_offered_back(running_copies, launch, tmp_path):
    for process in running_copies("111", "222"):
        kill(process)
    ui = launch("Recover")
    first = ui.scenario.offers[-1]
    assert (first.cmu, first.mw, ui.window.isWindowModified()) == (None, None, True)
    assert "1 other window" in ui.prompts.asked[0]
    ui.menu("Recover unsaved work", "Save", tmp_path / "s.json", "Recover")
    assert {first.price, ui.scenario.offers[-1].price} == {111, 222}


def test_a_running_copys_work_is_left_alone_and_not_now_keeps_it(running_copies, launch):
    (process,) = running_copies("111")
    assert launch().prompts.asked == []
    kill(process)
    assert len(launch("Not now").scenario.offers) == 321
    assert len(launch("Discard").prompts.asked) == 1
    assert launch().prompts.asked == []


def test_saving_or_closing_leaves_nothing_to_recover(ui, tmp_path):
    def copies():
        return list(tmp_path.glob("home/recovery/*/scenario.json"))

    ui.enter(0, "Price", "1")
    ui.wait(copies)
    ui.menu("Save As", tmp_path / "s.json")
    ui.wait(lambda: not copies())
    ui.enter(0, "Price", "2")
    ui.wait(copies)
    ui.menu("Quit", "Discard")
    assert not list(tmp_path.glob("home/recovery/*"))


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_is_shown_and_logged_and_the_scenario_survives(ui, tmp_path):
    ui.enter(0, "Price", "1")
    with faults_shown(ui.workspace, ui.window.recovery.keep):
        QTimer.singleShot(0, lambda: 1 / 0)
        ui.wait(lambda: ui.prompts.asked)
    assert "ZeroDivisionError" in ui.prompts.asked[0]
    assert "Traceback" in (tmp_path / "home" / "gui-auction.log").read_text("utf-8")
    assert (ui.scenario.offers[0].price, ui.figure("Result")) == (1, "Optimal, audited")
