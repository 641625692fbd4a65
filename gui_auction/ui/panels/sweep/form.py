"""What a sweep varies, and over what range. It follows the window's selection."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from gui_auction.analysis.sweep.variable import INPUTS, MOST_POINTS, Variable
from gui_auction.analysis.winners import Names
from gui_auction.scenario.figures import number_text, one_line
from gui_auction.scenario.numbers import NumberError, parse_number
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.valid import as_valid
from gui_auction.ui.kit.widgets import button, combo, label, named, row, set_items
from gui_auction.ui.state.workspace import Workspace

_TITLES = {
    "price": "Price",
    "mw": "MW",
    "duration": "Duration",
    "required": "Required MW",
    "demand-shift": "Demand shift",
}


class SweepForm(QWidget):
    submitted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.input = combo("Input to vary", [(title, key) for key, title in _TITLES.items()])
        self.subject = combo("Pair or LCCA", hint="Selecting one in its table chooses it here.", letters=8)
        self.first, self.last = named(QLineEdit(), "From"), named(QLineEdit(), "To")
        self.points = named(QSpinBox(minimum=2, maximum=MOST_POINTS, value=21, suffix=" points"), "Points")
        self.run_button = button("Run", self.submitted.emit)
        for edit in (self.first, self.last):
            edit.returnPressed.connect(self.submitted)
        what = (label("Vary"), self.input, self.subject)
        self.setLayout(
            line := row(*what, label("from"), self.first, label("to"), self.last, self.points, self.run_button)
        )
        for widget, share in ((self.subject, 5), (self.first, 2), (self.last, 2)):
            line.setStretchFactor(widget, share)
        self._followed: str | None = None
        self._suggested_for: object = None
        self.input.currentIndexChanged.connect(lambda: self.refresh())
        self.subject.currentIndexChanged.connect(lambda: self.refresh())
        self.subject.activated.connect(self._select_subject)

    @property
    def variable(self) -> Variable:
        return Variable(self.input.currentData(), max(0, self.subject.currentIndex()), self.subject.currentData() or "")

    def values(self) -> list[float]:
        variable, ends = self.variable, []
        for edit in (self.first, self.last):
            try:
                ends.append(float(parse_number(edit.text(), INPUTS[variable.input][1], ".", None)))
            except NumberError as error:
                raise InputError(f"{edit.accessibleName()}: {error}") from error
        return variable.spread(ends[0], ends[1], self.points.value())

    def pass_over_selection(self) -> None:
        """It was made in the sweep's own results, so it is not the next thing to vary."""
        self._followed = self._selected()

    def refresh(self) -> None:
        document = self._workspace.document
        if document.review.errors:
            self.run_button.setEnabled(False)
            return
        set_items(self.subject, self._subjects())
        self.subject.setEnabled(self.subject.count() > 0)
        if (selected := self._selected()) != self._followed:
            self._followed = selected
            if (at := self.subject.findData(selected)) >= 0:
                self.subject.setCurrentIndex(at)
        variable = self.variable
        can_run = bool(variable.subject) or variable.input == "demand-shift"
        self.run_button.setEnabled(can_run)
        if can_run and self._suggested_for != (wanted := (variable.input, variable.subject, document.scenario.name)):
            self._suggested_for = wanted
            for edit, value in zip((self.first, self.last), variable.usual_range(document.scenario), strict=True):
                edit.setText(number_text(value))

    def _subjects(self) -> list[tuple[str, str]]:
        """In the order of their table's rows."""
        scenario, kind = self._workspace.document.scenario, self.input.currentData()
        if kind == "demand-shift":
            return []
        if kind == "required":
            return [(one_line(lcca.name or lcca.id), lcca.id) for lcca in as_valid(scenario).lccas]
        names = Names(scenario)
        return [
            (names.of_step(each.cmu, each.step), f"{each.cmu} step {each.step}") for each in as_valid(scenario).offers
        ]

    def _selected(self) -> str | None:
        if self.input.currentData() == "required":
            return self._workspace.selected_lcca
        return next((f"{cmu} step {step}" for cmu, step in self._workspace.selected), None)

    def _select_subject(self) -> None:
        if self._workspace.document.review.errors:
            return
        if pair := self.variable.pair(self._workspace.document.scenario):
            self._workspace.select((pair,))
        else:
            self._workspace.select(lcca=self.variable.subject)
