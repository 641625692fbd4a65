"""A row of captioned figures, each with room for its change. It never cuts a value short."""

from collections.abc import Mapping

from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui_auction.ui.kit.one_line import OneLine
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import column, ink, label, named, row

_GAP = 12
_CHANGE_SCALE_WHEN_LARGE = 0.75
_VALUE_SCALES = (1.2, 1.1, 1.0, 0.9, 0.8)


def _scaled(font: QFont, scale: float) -> QFont:
    scaled = QFont(font)
    scaled.setPointSizeF(font.pointSizeF() * scale)
    return scaled


class Figure(QWidget):
    def __init__(self, title: str, meaning: str) -> None:
        super().__init__()
        self.caption = named(label(title), f"{title} caption", meaning)
        self.change, self.value = named(OneLine(), f"{title} change"), named(label(), title, meaning)
        self._top = row(self.caption, self.change)
        self._top.setStretch(1, 1)
        self._lines = column(self._top, self.value)
        self._lines.setSpacing(0)
        self._lines.setContentsMargins(0, 0, _GAP, 0)
        self.setLayout(self._lines)
        self._change_scale = 1.0
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def set_large(self, is_large: bool) -> None:
        """In large type there is no room for the change beside the caption."""
        self._change_scale = _CHANGE_SCALE_WHEN_LARGE if is_large else 1
        self._top.removeWidget(self.change)
        self._lines.removeWidget(self.change)
        (self._lines if is_large else self._top).addWidget(self.change, 1)

    def value_font(self, scale: float) -> QFont:
        font = _scaled(self.font(), scale)
        font.setBold(True)
        return font

    def needs(self, scale: float) -> int:
        """Its width, with its value at this scale."""
        value = QFontMetrics(self.value_font(scale)).horizontalAdvance(self.value.text())
        return max(value, self.caption.sizeHint().width()) + _GAP + 2

    def dress(self, scale: float, colour: str, is_struck: bool) -> None:
        font = self.value_font(scale)
        font.setStrikeOut(is_struck)
        for each, wanted in ((self.value, font), (self.change, _scaled(self.font(), self._change_scale))):
            if each.font() != wanted:
                each.setFont(wanted)
        self.value.setFixedHeight(QFontMetrics(self.value_font(_VALUE_SCALES[0])).height())
        ink(self.value, colour)
        ink(self.caption, colours().faint)


class FigureRow(QWidget):
    def __init__(self, meanings: Mapping[str, str], shares: Mapping[str, int]) -> None:
        """Both by title. The shares are of the width."""
        super().__init__()
        self.figures, self._shares = {title: Figure(title, meaning) for title, meaning in meanings.items()}, shares
        self._row = row(*self.figures.values())
        self._row.setSpacing(0)
        self.setLayout(self._row)

    def fit(self) -> float:
        """Each figure keeps its usual width unless one needs more. Gives the scale at which no value is cut short."""
        shown = {title: figure for title, figure in self.figures.items() if not figure.isHidden()}
        room, shares = self.width(), {title: self._shares[title] for title in shown}
        for scale in _VALUE_SCALES:
            needs = {title: figure.needs(scale) for title, figure in shown.items()}
            if sum(needs.values()) <= room:
                break
        slack = {title: max(0, room * shares[title] / sum(shares.values()) - needs[title]) for title in shown}
        kept = max(0, room - sum(needs.values())) / (sum(slack.values()) or 1)
        for title, figure in shown.items():
            self._row.setStretchFactor(figure, round(needs[title] + slack[title] * kept))
        return scale
