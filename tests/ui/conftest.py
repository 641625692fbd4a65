import pytest
from PySide6.QtWidgets import QApplication

from gui_auction.ui.shell.application import open_window
from tests.support.books import case
from tests.support.driver import Driver


@pytest.fixture
def launch(qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("GUI_AUCTION_HOME", str(tmp_path / "home"))
    drivers = []

    def launch(*answers, **arguments):
        drivers.append(driver := Driver(open_window(**arguments), qtbot))
        driver.prompts.answers += answers
        driver.window.showNormal()
        driver.window.resize(1366, 740)
        driver.window.activateWindow()
        driver.wait(lambda: QApplication.activeWindow() is driver.window)
        driver.settle()
        return driver

    yield launch
    for driver in drivers:
        unused, driver.prompts.answers = driver.prompts.answers, ["Discard"]
        driver.window.close()
        driver.window.deleteLater()
        assert not unused, "a question that the test expected was not asked"
    QApplication.clipboard().clear()


@pytest.fixture
def ui(launch):
    """On Example 1B. Its offers are BASE, MARGINAL, A, B and C."""
    driver = launch()
    driver.open(case("example-1b"))
    return driver
