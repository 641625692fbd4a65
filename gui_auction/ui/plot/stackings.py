"""The buttons and menu items that choose how the plot's blocks are stacked."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QActionGroup, QColor, QPalette
from PySide6.QtWidgets import QToolButton, QWidget

from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.kit.widgets import action, row, tool_button
from gui_auction.ui.plot.content import Stacking
from gui_auction.ui.plot.forcer import Forcer

_CHOICES = {
    Stacking.MERIT: ("Merit &order", "Ctrl+6", "Every offer by price, whether it won or not"),
    Stacking.CLEARED: ("As clear&ed", "Ctrl+7", "The winners first, with Net Social Welfare shaded"),
    Stacking.FORCED: ("&Force in or out", "Ctrl+8", "What forcing the selected offer in or out would gain and lose"),
}


class StackingButtons(QWidget):
    chosen = Signal(object)
    """By the user."""

    def __init__(self, forcer: Forcer) -> None:
        super().__init__()
        self._forcer = forcer
        self._group = QActionGroup(self)
        self._actions = {}
        for stacking, (text, key, hint) in _CHOICES.items():
            made = self._actions[stacking] = action(self, text, partial(self.chosen.emit, stacking), key, hint=hint)
            made.setCheckable(True)
            self._group.addAction(made)
        self._other_way = action(self, "Force a part-cleared offer the other &way", self._turn)
        self.menu_actions = [*self._actions.values(), self._other_way]
        self.buttons = {stacking: tool_button(each) for stacking, each in self._actions.items()}
        for each in self.buttons.values():
            each.setAutoRaise(False)
        forced = self.buttons[Stacking.FORCED]
        forced.addAction(self._other_way)
        forced.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        self.setLayout(layout := row(*self.buttons.values()))
        layout.setSpacing(0)
        self.show_state(Stacking.CLEARED)

    def show_state(self, stacking: Stacking) -> None:
        self._actions[stacking].setChecked(True)
        for each, button in self.buttons.items():
            _set_lit(button, each is stacking)
        self._other_way.setEnabled(len(self._forcer.ways()) == 2)

    def _turn(self) -> None:
        self._forcer.prefers_in = not self._forcer.prefers_in
        self.chosen.emit(Stacking.FORCED)


def _set_lit(button: QToolButton, is_lit: bool) -> None:
    """A pressed button is only a shade darker, which cannot be seen across a room."""
    palette = QPalette()
    if is_lit:
        palette.setColor(QPalette.ColorRole.Button, QColor(LIGHT.accent))
        palette.setColor(QPalette.ColorRole.ButtonText, QColor("#FFFFFF"))
    button.setPalette(palette)
