import json
import os
import shutil
import subprocess
import sys

import pytest
from PySide6.QtCore import QTimer

import gui_auction
from gui_auction.files.disk import digest
from gui_auction.ui.shell.faults import faults_shown
from tests.support.books import ROOT, case, changed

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


@pytest.fixture
def left(tmp_path):
    """The folder that release 0.1.0 left when it was killed, with a price edited to 111."""
    return shutil.copytree(ROOT / "tests/data/formats/recovery-0.1.0", tmp_path / "home/recovery/0123456789abcdef")


def point_at(left, file, **more):
    gui_auction.save(case("example-1b"), file)
    origin = json.loads((left / "origin.json").read_bytes())
    origin |= {"path": str(file), "on_disk": digest(file.read_bytes()).hex(), **more}
    (left / "origin.json").write_text(json.dumps(origin))


def test_a_copy_left_by_the_first_release_is_saved_to_its_file(left, launch, tmp_path):
    point_at(left, tmp_path / "s.json")
    launch("Recover").menu("Save")
    assert gui_auction.load(tmp_path / "s.json").offers[0].price == 111


def test_a_copy_is_never_saved_to_the_file_of_another(left, launch, tmp_path):
    point_at(left, tmp_path / "s.json", copy="of the work before")
    launch("Recover").menu("Save", tmp_path / "t.json")
    assert gui_auction.load(tmp_path / "s.json") == case("example-1b")


@pytest.mark.parametrize("lock", [b"", b"\0" * 40, b"1\ngui-auction\nanother-machine\nits-id\nits-boot\n", "a folder"])
def test_a_lock_that_no_window_holds_hides_nothing(left, launch, lock):
    if lock == "a folder":
        left.with_suffix(".lock").mkdir()
    else:
        left.with_suffix(".lock").write_bytes(lock)
    assert launch("Recover").scenario.offers[0].price == 111


@pytest.mark.parametrize("origin", [None, b"", b"\0\xff", b"[]", b"{}", b'{"path": 3, "imported_from": []}'])
def test_a_copy_needs_no_origin(left, launch, tmp_path, origin):
    (left / "origin.json").unlink()
    if origin is not None:
        (left / "origin.json").write_bytes(origin)
    launch("Recover").menu("Save", tmp_path / "s.json")
    assert gui_auction.load(tmp_path / "s.json").offers[0].price == 111


def test_the_whole_study_is_kept_and_saved_whichever_variant_is_on_show(ui, launch, tmp_path):
    document = ui.workspace.document
    document.add_variant("Dearer", changed(ui.scenario, "offers", 0, price=9))
    ui.wait(lambda: list(tmp_path.glob("home/recovery/*/scenario.json")))
    shutil.copytree(next(tmp_path.glob("home/recovery/*/scenario.json")).parent, tmp_path / "home/recovery/crashed")
    ui.menu("Save As", tmp_path / "s.json")
    study = gui_auction.load(tmp_path / "s.json")
    assert (study.offers, len(study.variants)) == (case("example-1b").offers, 1)
    assert launch("Recover").workspace.document.study == study == document.study


def test_a_damaged_copy_is_named_and_kept(left, launch):
    (left / "scenario.json").write_text("{")
    assert str(left) in launch("Not now").prompts.asked[0]
    assert (left / "scenario.json").exists()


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
