"""A label that never asks for room, so that a change of its text moves nothing."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel

from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.widgets import tip


class OneLine(QLabel):
    def __init__(self, align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, alignment=align | Qt.AlignmentFlag.AlignVCenter)
        self._wordings: tuple[str, ...] = ("",)

    def say(self, *wordings: str, hint: str = "") -> None:
        """The first wording that fits is drawn, or else the last, cut short. The first is its text and its tooltip."""
        self._wordings = tuple(map(one_line, wordings))
        self.setText(self._wordings[0])
        self.setToolTip(tip(hint or wordings[0]) if wordings[0] else "")

    @property
    def drawn(self) -> str:
        metrics = self.fontMetrics()
        fitting = (text for text in self._wordings if metrics.horizontalAdvance(text) <= self.width())
        return next(fitting, None) or metrics.elidedText(self._wordings[-1], Qt.TextElideMode.ElideRight, self.width())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self._wordings[-1]) + 2, metrics.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), self.drawn)
