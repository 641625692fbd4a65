"""Each file operation fails in turn, once or for good. The work survives, and the window stays open."""

import itertools

import pytest
from PySide6.QtCore import QTimer

import gui_auction
from gui_auction.ui.shell.faults import faults_shown
from tests.support.books import case, changed
from tests.support.driver import ScriptedPrompts
from tests.support.failing_disk import FailingDisk

ORIGINAL = case("example-1b")
EDITED = changed(ORIGINAL, "offers", 0, price=77)
each_way = pytest.mark.parametrize("stays_down", [False, True], ids=["once", "for good"])


class WillingUser(ScriptedPrompts):
    """Saves or recovers when asked, and gives up at a failure."""

    def ask(self, text, *choices, details=""):
        self.asked.append(text)
        return next((choice for choice in choices if choice in ("Save", "Recover")), choices[-1])


@pytest.fixture
def file(tmp_path):
    (tmp_path / "share").mkdir()
    return tmp_path / "share" / "book.json"


@pytest.fixture
def share(file, monkeypatch):
    return FailingDisk(monkeypatch, file.parent)


@pytest.fixture
def home(tmp_path, monkeypatch):
    return FailingDisk(monkeypatch, tmp_path / "home")


def open_and_edit(ui, file):
    gui_auction.save(ORIGINAL, file)
    ui.workspace.document.open(ORIGINAL)
    ui.menu("Open…", file)
    ui.workspace.document.edit("Edit", EDITED)


def with_failure(ui, disk, number, stays_down, act):
    """The operations that failed while acting, and what the user was told."""
    scripted, user = ui.prompts, WillingUser()
    ui.prompts = ui.workspace.prompts = user
    disk.fail(number, stays_down)
    try:
        act()
        return disk.failed, user.asked
    finally:
        disk.mend()
        ui.prompts = ui.workspace.prompts = scripted


def keep_copy(ui):
    ui.window.recovery.keep()
    ui.window.recovery._queue.finish()


def copies(tmp_path):
    return [gui_auction.load(path) for path in tmp_path.glob("home/recovery/*/scenario.json")]


@each_way
@pytest.mark.parametrize("command", ["Save", "Save As", "New", "Open…", "Quit"])
def test_when_the_share_fails_the_edit_is_in_the_file_or_the_window(launch, share, file, tmp_path, command, stays_down):
    ui, failures = launch(), set()
    for number in itertools.count():
        if not ui.window.isVisible():
            ui = launch()
        open_and_edit(ui, file)

        def act(ui=ui):
            ui.menu(command, file)
            keep_copy(ui)

        failed, told = with_failure(ui, share, number, stays_down, act)
        if ui.window.isVisible() and ui.workspace.document.is_unsaved:
            assert "could not be" in told[-1], failed
            assert (ui.scenario, copies(tmp_path)) == (EDITED, [EDITED]), failed
            assert gui_auction.load(file) == ORIGINAL, failed
        else:
            assert gui_auction.load(file) == EDITED, failed
            assert command == "New" or ui.scenario == EDITED, failed
        if not failed:
            break
        failures.add(failed[0])
    assert {"stat", "open", "write", "fsync", "close"} <= failures
    assert {"replace", "ReplaceFileW"} & failures


@each_way
def test_when_the_home_folder_fails_a_copy_is_whole_or_the_user_is_told(ui, home, file, tmp_path, stays_down):
    later, said, failures = changed(ORIGINAL, "offers", 0, price=88), [], set()
    ui.workspace.said.connect(said.append)
    for number in itertools.count():
        open_and_edit(ui, file)
        keep_copy(ui)
        ui.workspace.document.edit("Edit", later)
        said.clear()
        failed, _ = with_failure(ui, home, number, stays_down, lambda: keep_copy(ui))
        is_warned = any("No recovery copy could be kept" in text for text in said)
        assert copies(tmp_path) == [EDITED if is_warned else later], failed
        if not failed:
            break
        failures.add(failed[0])
    assert {"mkdir", "open", "write", "fsync"} <= failures


@each_way
def test_a_failure_while_recovering_leaves_the_copy_for_next_time(ui, home, tmp_path, stays_down):
    folder = tmp_path / "home" / "recovery" / "crashed"
    for number in itertools.count():
        ui.open(ORIGINAL)
        keep_copy(ui)
        folder.mkdir(parents=True, exist_ok=True)
        gui_auction.save(EDITED, folder / "scenario.json")
        failed, told = with_failure(ui, home, number, stays_down, lambda: ui.menu("Recover unsaved work"))
        if ui.scenario != EDITED:
            assert "no longer available" in told[-1], failed
            ui.menu("Recover unsaved work", "Recover")
        assert (ui.scenario, ui.window.isWindowModified(), copies(tmp_path)) == (EDITED, True, [EDITED]), failed
        if not failed:
            break
        folder = folder.with_name(f"crashed{number}")
    assert number > 4


def test_a_copy_is_tried_again_once_the_disk_is_back(ui, home, file, tmp_path):
    open_and_edit(ui, file)
    ui.window.recovery._soon.stop()
    ui.window.recovery._again.setInterval(10)
    with_failure(ui, home, 0, True, lambda: keep_copy(ui))
    assert copies(tmp_path) == []
    ui.wait(lambda: copies(tmp_path) == [EDITED])


def test_with_the_share_down_the_work_can_be_saved_elsewhere_on_closing(ui, share, file, tmp_path):
    open_and_edit(ui, file)
    ui.workspace.document.session.imported_from.add(file.with_name("offers.xlsx"))
    share.fail()
    ui.menu("Quit", "Save", "Retry", "Save As…", tmp_path / "here.json")
    assert (ui.window.isVisible(), gui_auction.load(tmp_path / "here.json")) == (False, EDITED)


def test_a_colleagues_save_while_the_share_was_down_is_not_overwritten_by_retry(ui, share, file):
    def come_back(text, *choices, details=""):
        del ui.prompts.ask
        share.mend()
        gui_auction.save(case("example-1a"), file)
        return "Retry"

    open_and_edit(ui, file)
    share.fail()
    ui.prompts.ask = come_back
    ui.menu("Save", "Cancel")
    assert "changed on disk" in ui.prompts.asked[-1]
    assert gui_auction.load(file) == case("example-1a")


@pytest.mark.qt_no_exception_capture
def test_a_fault_is_shown_with_every_disk_down(ui, file, tmp_path, monkeypatch):
    open_and_edit(ui, file)
    disk = FailingDisk(monkeypatch, tmp_path)
    disk.fail()
    with faults_shown(ui.workspace, keep_work=file.read_bytes):
        QTimer.singleShot(0, lambda: 1 / 0)
        ui.wait(lambda: ui.prompts.asked)
    disk.mend()
    assert "ZeroDivisionError" in ui.prompts.asked[0]
    assert "could not be logged" in ui.prompts.asked[0]


@pytest.mark.qt_no_exception_capture
def test_a_fault_while_closing_leaves_the_window_open(ui, file, monkeypatch):
    open_and_edit(ui, file)
    with monkeypatch.context() as broken, faults_shown(ui.workspace, ui.window.recovery.keep):
        broken.setattr(ui.window.files, "save", lambda: 1 / 0)
        ui.menu("Quit", "Save")
        ui.wait(lambda: "ZeroDivisionError" in ui.prompts.asked[-1])
    assert (ui.window.isVisible(), ui.scenario) == (True, EDITED)
