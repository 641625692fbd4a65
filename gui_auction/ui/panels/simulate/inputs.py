"""The boxes in which the user says what is uncertain. What is typed goes into the scenario, as one undo step."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QBoxLayout, QLineEdit

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.cells import cell_text, read_cell
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.model import SIMULATION, Scenario
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import combo, label, named, row, set_items

_LETTERS = {"price_spread": 4, "withdrawal": 4, "demand_spread": 4, "draws": 6, "seed": 6}


def number_box(column: Column) -> QLineEdit:
    box = named(QLineEdit(), column.header, column.help)
    box.setAlignment(Qt.AlignmentFlag.AlignRight)
    return box


def typed_in(box: QLineEdit, column: Column) -> Cell:
    """What cannot be read stays as text, to be mended."""
    text = box.text().strip()
    if column.unit == "%":
        text = text.removeprefix("±").removesuffix("%")
    return read_cell(column, text, ".").value


class Inputs(QObject):
    entered = Signal()
    """Enter was pressed in a box."""

    def __init__(self, parent: QObject, set_cell: Callable[[Column, Cell], None]) -> None:
        super().__init__(parent)
        self._set_cell = set_cell
        self.boxes = {key: number_box(SIMULATION.column(key)) for key in _LETTERS}
        for box in self.boxes.values():
            box.editingFinished.connect(self.commit)
            box.returnPressed.connect(self.entered)
        against = SIMULATION.column("against")
        self.against = combo(against.header, hint=against.help, letters=13)
        self.against.activated.connect(lambda: set_cell(against, self.against.currentData() or None))

    def labelled(self, before: str, key: str, after: str = "") -> QBoxLayout:
        made = row(label(before), self.boxes[key], label(after))
        made.setSpacing(2)
        return made

    def commit(self) -> None:
        for key, box in self.boxes.items():
            if box.isModified():
                box.setModified(False)
                self._set_cell(SIMULATION.column(key), typed_in(box, SIMULATION.column(key)))

    def show(self, scenario: Scenario) -> None:
        inputs = scenario.simulation
        for key, box in self.boxes.items():
            column, value = SIMULATION.column(key), getattr(inputs, key)
            if not box.isModified() and box.text() != (text := cell_text(column, value)):
                box.setText(text)
            box.setMaximumWidth(box.fontMetrics().horizontalAdvance("0" * (_LETTERS[key] + 2)))
            palette = QPalette()
            if read_cell(column, value).error:
                palette.setColor(QPalette.ColorRole.Text, QColor(colours().error))
            box.setPalette(palette)
        chosen = str(read_cell(SIMULATION.column("against"), inputs.against).value or "")
        choices = {"": "No other rules"} | {
            name: rules.title for name, rules in RULE_SETS.items() if name != scenario.settings.rules or name == chosen
        }
        choices.setdefault(chosen, chosen)
        set_items(self.against, [(title, name) for name, title in choices.items()])
        self.against.setCurrentIndex(self.against.findData(chosen))
