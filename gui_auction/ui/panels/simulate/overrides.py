"""The small table that gives some CMUs their own spread of prices or chance of withdrawal."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from gui_auction.analysis.simulation.assumptions import Assumptions, group_names
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.model import SIMULATION, SPREADS, Scenario, SimulationInputs, Spread
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, combo, ink, label, ok_cancel, row, scrolling, set_items
from gui_auction.ui.panels.simulate.inputs import number_box, typed_in

_GROUPS = {"participant": "Participant", "technology": "Technology", "lcca": "LCCA", "duration": "Duration"}
_FIGURES = (SPREADS.column("price_spread"), SPREADS.column("withdrawal"))
_ADVICE = (
    "A blank keeps the general figure. A CMU in several groups takes the narrowest: participant, then technology, "
    "then its innermost LCCA, then duration."
)


class _Line:
    def __init__(self, spread: Spread, names: dict[str, list[str]], general: SimulationInputs) -> None:
        self._names = names
        groups = {by: title for by, title in _GROUPS.items() if names[by] or by == spread.by}
        groups.setdefault(str(spread.by), str(spread.by))
        self.by = combo("By", [(title, by) for by, title in groups.items()])
        self.by.setCurrentIndex(self.by.findData(str(spread.by)))
        self.name = combo("Name", letters=16)
        self._offer_names(str(spread.name or ""))
        self.by.currentIndexChanged.connect(lambda: self._offer_names(""))
        self.boxes = [number_box(each) for each in _FIGURES]
        for box, each in zip(self.boxes, _FIGURES, strict=True):
            box.setText(cell_text(each, getattr(spread, each.key)))
            box.setPlaceholderText(cell_text(SIMULATION.column(each.key), getattr(general, each.key)))

    def _offer_names(self, given: str) -> None:
        """A name that fits no CMU is kept, for the user to see and mend."""
        names = dict.fromkeys(filter(None, [*self._names.get(self.by.currentData(), ()), given]))
        set_items(self.name, [(name, name) for name in names])
        self.name.setCurrentIndex(max(0, self.name.findData(given)))

    @property
    def spread(self) -> Spread:
        figures = (typed_in(box, each) for box, each in zip(self.boxes, _FIGURES, strict=True))
        return Spread(self.by.currentData(), self.name.currentData(), *figures)


class OverridesDialog(QDialog):
    def __init__(self, parent: QWidget, scenario: Scenario) -> None:
        """The scenario's tables must be free of errors."""
        super().__init__(parent)
        self.setWindowTitle("Overrides")
        self._scenario, self._names = scenario, group_names(scenario)
        self.lines: list[_Line] = []
        self._grid = QGridLayout()
        for at, title in enumerate(("By", "Name", "Price spread, ± %", "Withdrawal, %")):
            self._grid.addWidget(label(title), 0, at)
        self._grid.setColumnStretch(1, 1)
        (table := QWidget()).setLayout(column(self._grid, STRETCH))
        self.add_button = button("Add a row", lambda: self.add(self._suggestion()))
        self.message = label(wraps=True)
        buttons, self.ok = ok_cancel(self, "OK")
        foot = row(self.add_button, STRETCH, buttons)
        self.setLayout(column(label(_ADVICE, wraps=True), scrolling(table, "Overrides"), self.message, foot, margin=12))
        self.resize(self.fontMetrics().height() * 46, self.fontMetrics().height() * 19)
        for spread in scenario.spreads or [self._suggestion()]:
            self.add(spread)

    @property
    def spreads(self) -> tuple[Spread, ...]:
        """A row that sets nothing is left out."""
        every = (line.spread for line in self.lines)
        return tuple(each for each in every if each.price_spread is not None or each.withdrawal is not None)

    def _suggestion(self) -> Spread:
        taken = [(line.by.currentData(), line.name.currentData()) for line in self.lines]
        groups = ((by, name) for by in ("duration", "technology", "lcca", "participant") for name in self._names[by])
        return Spread(*next((group for group in groups if group not in taken), ("duration", None)))

    def add(self, spread: Spread) -> None:
        self.lines.append(line := _Line(spread, self._names, self._scenario.simulation))
        widgets: list[QWidget] = [line.by, line.name, *line.boxes]
        widgets.append(remove := button("Remove", lambda: self._remove(line, widgets)))
        remove.setAutoDefault(False)
        number = self._grid.rowCount()
        for at, widget in enumerate(widgets):
            self._grid.addWidget(widget, number, at)
        for signal in (
            line.by.currentIndexChanged,
            line.name.currentIndexChanged,
            *(b.textChanged for b in line.boxes),
        ):
            signal.connect(self._check)
        line.boxes[0].setFocus()
        self._check()

    def _remove(self, line: _Line, widgets: list[QWidget]) -> None:
        self.lines.remove(line)
        for widget in widgets:
            widget.hide()
            widget.deleteLater()
        self._check()

    def _check(self) -> None:
        spreads, fault = tuple(line.spread for line in self.lines), ""
        try:
            Assumptions.of(replace(self._scenario, simulation=SimulationInputs(), spreads=spreads))
        except InputError as error:
            fault = f"{error.problems[0]}.".replace(f"{SPREADS.title} row", "Row", 1)
        self.message.setText(fault)
        ink(self.message, colours().error)
        self.ok.setEnabled(not fault)
