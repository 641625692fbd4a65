"""Works the window with real key and mouse events, and times each until its effect has been painted."""

import time
from dataclasses import astuple, replace

from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui_auction.ui.shell.application import open_window
from gui_auction.ui.tables.clipboard.writing import to_clipboard
from tests.benchmarks.measuring import timed

EDITS, PASTES = 20, 5
DRAG_PIXELS = [*range(6, 46, 2), *range(42, 2, -2)]
MW_COLUMN = 3
LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def as_line(offer):
    cells = offer.cmu, offer.step, f"{offer.price:,}", offer.mw, offer.duration, "Yes" if offer.flexible else "No"
    return "\t".join(map(str, cells))


class Paints(QObject):
    """Notes what the window held when a widget was last painted."""

    def __init__(self, widget, state):
        super().__init__(widget)
        self._state, self.last = state, None
        widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self.last = self._state()
        return False


class User:
    def __init__(self):
        self.application = QApplication([])
        self.window = open_window()
        self.window.showNormal()
        self.window.resize(1366, 740)
        self.window.activateWindow()
        self.workspace = self.window.workspace
        self.document, self.solver = self.workspace.document, self.workspace.solver
        self.view, self.plot = self.window.panes.tables.page.view, self.window.panes.plot.plot
        self._table_painted = Paints(self.view.viewport(), lambda: self.document.review)
        self._plot_painted = Paints(self.plot.viewport(), lambda: self.plot.content)

    def is_drawn(self):
        content, review = self._plot_painted.last, self.document.review
        return self._table_painted.last is review and content is not None and content.market is review.market

    def is_solved(self):
        current = self.solver.current
        return current is not None and self.is_drawn() and self._plot_painted.last.clearing is current

    def until(self, condition):
        while not condition():
            self.application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        # The headline and the panels follow a result. Without one, these turns would time the start of its solve.
        for _ in range(2 if self.is_solved() else 0):
            self.application.processEvents()

    def rest(self):
        end = time.perf_counter() + 0.5
        while time.perf_counter() < end or self.workspace.activity.is_busy:
            self.application.processEvents()
            time.sleep(0.002)

    def open(self, scenario):
        self.document.open(scenario)
        self.view.setFocus()
        self.rest()

    def edits(self, scenario, is_done):
        """From the Enter that ends each."""

        def commit():
            QTest.keyClick(self.view.delegate.editor, Qt.Key.Key_Return)
            self.until(is_done)

        self.open(scenario)
        times = []
        for row in range(EDITS):
            self.view.go_to(row, MW_COLUMN)
            QTest.keyClick(self.view, Qt.Key.Key_Backspace)
            QTest.keyClicks(self.view.delegate.editor, str(mw := round(scenario.offers[row].mw * 0.9, 3)))
            self.rest()
            times.append(timed(commit)[0])
            assert self.document.scenario.offers[row].mw == mw
        return times

    def drag(self, scenario):
        """The widest one-year block that is free to rise goes up and down again, and each move gives it a new price."""
        self.open(scenario)
        market, handle = self.document.review.market, self.window.windowHandle()
        followed = {pair.previous for pair in market.pairs}
        capped = {cmu.id for cmu in scenario.cmus if cmu.price_cap is not None}
        free = [
            index
            for index, pair in enumerate(market.pairs)
            if pair.type == "A" and index not in followed and pair.cmu not in capped
        ]
        pair = market.pairs[index := max(free, key=lambda index: market.pairs[index].kw)]
        self.workspace.select(((pair.cmu, pair.step),))
        self.rest()
        start = self.plot.viewport().mapTo(self.window, self.plot.top_of(index).toPoint())

        def move(pixels):
            before = self.solver.current
            QTest.mouseMove(handle, start - QPoint(0, pixels))
            assert self.solver.current is not before, "the move changed no price"
            self.until(self.is_solved)

        QTest.mousePress(handle, LEFT, NO_KEYS, start)
        times = [timed(move, pixels)[0] for pixels in DRAG_PIXELS]
        QTest.mouseRelease(handle, LEFT, NO_KEYS, start - QPoint(0, DRAG_PIXELS[-1]))
        return times

    def pastes(self, scenario, is_typed):
        def paste():
            QTest.keyClick(self.view, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
            self.until(self.is_drawn)

        clipboard = self.application.clipboard()
        if is_typed:
            clipboard.setMimeData(to_clipboard([astuple(offer) for offer in scenario.offers]))
        else:
            clipboard.setText("\n".join(map(as_line, scenario.offers)))
        times = []
        for _ in range(PASTES):
            self.open(replace(scenario, offers=()))
            self.view.go_to(0, 0)
            times.append(timed(paste)[0])
            assert self.document.scenario == scenario
        return times

    def leave(self):
        self.application.clipboard().clear()
        self.document.open(self.document.scenario)
        self.window.close()
