"""Uses the window as a person does: by its menus, keys and cells."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableView

from gui_auction.ui.kit.prompts import Prompts

Key, Modifier, Role = Qt.Key, Qt.KeyboardModifier, Qt.ItemDataRole


class ScriptedPrompts(Prompts):
    """Each answer is a button's text, a path, or a function that is given the dialog."""

    def __init__(self):
        self.answers, self.asked = [], []

    def ask(self, text, *choices, details=""):
        self.asked.append(text)
        if len(choices) == 1:
            return choices[0]
        assert self.answers[0] in choices, text
        return self.answers.pop(0)

    def run(self, dialog):
        dialog.show()
        self.answers.pop(0)(dialog)
        dialog.hide()
        dialog.parentWidget().activateWindow()
        return bool(dialog.result())

    def file_to_open(self, *_):
        return self.answers.pop(0)

    file_to_save = file_to_open


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.workspace = window, qtbot, window.workspace
        self.prompts = self.workspace.prompts = ScriptedPrompts()
        self.panels, self.plot_pane, self.plot = window.panes.panels, window.panes.plot, window.panes.plot.plot

    @property
    def scenario(self):
        return self.workspace.document.scenario

    @property
    def undo_text(self):
        return self.workspace.document.session.stack.undoText()

    def open(self, scenario):
        self.workspace.document.open(scenario)
        self.settle()

    def settle(self):
        def is_idle():
            QApplication.processEvents()
            return not (self.workspace.activity.is_busy or self.workspace.solver.is_solving)

        self.qtbot.waitUntil(lambda: all(is_idle() for _ in range(4)), timeout=60_000)

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=60_000)

    def menu(self, text, *answers):
        self.prompts.answers += answers
        titles = {each: each.text().replace("&", "") for each in self.window.findChildren(QAction) if not each.menu()}
        min((each for each in titles if titles[each].startswith(text)), key=lambda each: len(titles[each])).trigger()
        self.settle()

    def figure(self, title):
        self.settle()
        return self.window.summary.values[title].text()

    def view(self, table="offers"):
        self.window.panes.tables.go_to(table)
        return self.window.findChild(QTableView, table)

    def index(self, row, header, table="offers"):
        model = self.window.findChild(QTableView, table).model()
        headers = [model.headerData(at, Qt.Orientation.Horizontal).split("\n")[0] for at in range(model.columnCount())]
        return model.index(row, headers.index(header))

    def column(self, header, table="offers"):
        top = self.index(0, header, table)
        return [top.siblingAtRow(row).data() for row in range(top.model().rowCount() - 1)]

    def click(self, row, header, table="offers", modifier=Modifier.NoModifier):
        view, index = self.view(table), self.index(row, header, table)
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, modifier, view.visualRect(index).center())

    def select(self, first, last, header, table="offers"):
        self.click(first, header, table)
        self.click(last, header, table, Modifier.ShiftModifier)

    def press(self, *keys):
        """Text is typed. A key, or a key with its modifier, is pressed."""
        for key in keys:
            for each in key if isinstance(key, str) else [key]:
                target = QApplication.activePopupWidget() or QApplication.focusWidget()
                QTest.keyClick(target, *(each if isinstance(each, tuple) else [each]))

    def control(self, key):
        self.press((key, Modifier.ControlModifier))

    def enter(self, row, header, text, table="offers"):
        self.click(row, header, table)
        self.press(text, Key.Key_Return)

    def paste(self, text):
        QGuiApplication.clipboard().setText(text)
        self.control(Key.Key_V)

    def sort(self, header, table="offers"):
        bar = self.view(table).horizontalHeader()
        middle = bar.rect().center()
        middle.setX(self.view(table).visualRect(self.index(0, header, table)).left() + 15)
        QTest.mouseClick(bar.viewport(), Qt.MouseButton.LeftButton, pos=middle)

    def push(self, button):
        assert button.isVisible()
        assert button.isEnabled()
        button.click()
        self.settle()
