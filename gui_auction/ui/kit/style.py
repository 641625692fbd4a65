"""Fusion, with clear marks on tick boxes, radio buttons and pressed tools. Its own are lost on a dark ground."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QProxyStyle, QStyle, QStyleOption, QWidget

_SHAPES = {
    QStyle.PrimitiveElement.PE_IndicatorCheckBox: QPainter.drawRect,
    QStyle.PrimitiveElement.PE_IndicatorRadioButton: QPainter.drawEllipse,
}


class OutlinedFusion(QProxyStyle):
    def __init__(self) -> None:
        # Fusion is the one style that honours a palette on every platform.
        super().__init__("Fusion")

    def drawPrimitive(
        self, element: QStyle.PrimitiveElement, option: QStyleOption, painter: QPainter, widget: QWidget | None = None
    ) -> None:
        super().drawPrimitive(element, option, painter, widget)
        if element == QStyle.PrimitiveElement.PE_PanelButtonTool and option.state & QStyle.StateFlag.State_On:
            painter.fillRect(option.rect.adjusted(1, option.rect.height() - 3, -1, 0), option.palette.accent())
        if draw := _SHAPES.get(element):
            has_focus = option.state & QStyle.StateFlag.State_HasFocus
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen((option.palette.highlight() if has_focus else option.palette.placeholderText()).color())
            painter.setBrush(Qt.BrushStyle.NoBrush)
            draw(painter, QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5))
            painter.restore()
