"""A tick box and a radio button with a clear outline. The style's own is lost on a dark ground."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QRadioButton, QStyle, QStyleOptionButton


def _outline(toggle: QCheckBox | QRadioButton, indicator: QStyle.SubElement, roundness: float) -> None:
    option = QStyleOptionButton()
    toggle.initStyleOption(option)
    rect = QRectF(toggle.style().subElementRect(indicator, option, toggle)).adjusted(0.5, 0.5, -0.5, -0.5)
    with QPainter(toggle) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        palette = toggle.palette()
        painter.setPen((palette.highlight() if toggle.hasFocus() else palette.placeholderText()).color())
        painter.drawRoundedRect(rect, roundness * rect.width() / 2, roundness * rect.height() / 2)


class TickBox(QCheckBox):
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        _outline(self, QStyle.SubElement.SE_CheckBoxIndicator, roundness=0)


class RadioButton(QRadioButton):
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        _outline(self, QStyle.SubElement.SE_RadioButtonIndicator, roundness=1)
