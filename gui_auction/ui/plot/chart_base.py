"""What every chart shares: its colours, its legend, and being saved as a picture."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import escaped, named
from gui_auction.ui.plot.scale import NumberAxis

PRINT_ZOOM = 3
_USUAL_TEXT_HEIGHT = 15


class Key(NamedTuple):
    text: str
    colour: str
    shape: Literal["block", "hatch", "line", "dash", "dot"] = "block"


class Legend(pg.GraphicsWidget):
    """One or more lines above the chart, so that it hides no data."""

    def __init__(self) -> None:
        super().__init__()
        self.keys: Sequence[Key] = ()
        self._ink = ""
        self._places: list[QPointF] = []

    def set_keys(self, keys: Sequence[Key], ink: str) -> None:
        self.keys, self._ink = keys, ink
        self._arrange()

    def resizeEvent(self, event: Any) -> None:
        self._arrange()

    def _arrange(self) -> None:
        metrics = QFontMetricsF(self.font())
        line, x, y = metrics.height(), 6.0, 2.0
        self._places = []
        for key in self.keys:
            width = metrics.horizontalAdvance(key.text) + line * 1.1
            if x + width > self.size().width() and x > 6:
                x, y = 6.0, y + line + 1
            self._places.append(QPointF(x, y))
            x += width + line * 0.7
        self.setMinimumHeight(y + line + 4 if self.keys else 4)
        self.setMaximumHeight(y + line + 4 if self.keys else 4)
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        metrics = QFontMetricsF(self.font())
        line = metrics.height()
        painter.setFont(self.font())
        for key, place in zip(self.keys, self._places, strict=True):
            box = QRectF(place.x(), place.y() + line * 0.15, line * 0.85, line * 0.7)
            style = Qt.PenStyle.DashLine if key.shape == "dash" else Qt.PenStyle.SolidLine
            painter.setPen(pg.mkPen(key.colour, width=2 if key.shape == "line" else 1, style=style))
            painter.setBrush(
                QBrush(QColor(key.colour), Qt.BrushStyle.BDiagPattern) if key.shape == "hatch" else QColor(key.colour)
            )
            if key.shape in ("line", "dash"):
                painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))
            elif key.shape == "dot":
                painter.drawEllipse(box.center(), line / 5, line / 5)
            else:
                painter.drawRect(box)
            painter.setPen(QColor(self._ink))
            painter.drawText(place + QPointF(line * 1.1, metrics.ascent()), key.text)


class Chart(pg.PlotWidget):
    def __init__(self, name: str, fixed_colours: Colours | None = None) -> None:
        """A chart with fixed colours is for printing, and its lines are as wide as a PDF's picture needs."""
        self.price_axis, self.bottom_axis = NumberAxis("left"), NumberAxis("bottom")
        super().__init__(axisItems={"left": self.price_axis, "bottom": self.bottom_axis}, enableMenu=False)
        named(self, name)
        self._fixed_colours = fixed_colours
        self.picture_zoom: float | None = PRINT_ZOOM if fixed_colours else None
        self._dressed_for: tuple[str, str, Sequence[Key], str, Colours, QFont] | None = None
        self.box = self.plotItem.getViewBox()
        self.box.disableAutoRange()
        self.box.setMouseEnabled(False, False)
        self.plotItem.hideButtons()
        self.legend = Legend()
        layout = self.plotItem.layout
        layout.removeItem(self.plotItem.titleLabel)
        layout.addItem(self.legend, 0, 0, 1, 3)
        layout.setRowMaximumHeight(0, 1_000)
        layout.setContentsMargins(2, 2, 12, 2)

    @property
    def colours(self) -> Colours:
        return self._fixed_colours or colours()

    @property
    def weight(self) -> float:
        """Lines thicken with the text, as in presentation mode."""
        return max(1.0, float(self.fontMetrics().height() / _USUAL_TEXT_HEIGHT) ** 1.5)

    @property
    def line_zoom(self) -> float:
        """Lines have a width in the device's pixels, so a sharper screen or picture must ask for wider ones."""
        return self.picture_zoom or float(self.devicePixelRatio())

    def pen(self, colour: str, width: float = 1, is_dashed: bool = False) -> Any:
        return pg.mkPen(
            colour,
            width=width * self.weight * self.line_zoom,
            style=Qt.PenStyle.DashLine if is_dashed else Qt.PenStyle.SolidLine,
        )

    def dress(self, left: str, bottom: str, keys: Sequence[Key] = (), widest: str = "0,000,000") -> None:
        """`widest` stands for the longest label of the left axis."""
        now, font = self.colours, self.font()
        if self._dressed_for == (wanted := (left, bottom, keys, widest, now, font)):
            return
        self._dressed_for = wanted
        self.setBackground(now.ground)
        self.legend.setFont(font)
        self.legend.set_keys(keys, now.ink)
        for axis, title in ((self.price_axis, left), (self.bottom_axis, bottom)):
            axis.setPen(now.faint, width=self.line_zoom)
            axis.setTextPen(now.ink)
            axis.setTickFont(font)
            axis.label.setFont(font)
            axis.setLabel(escaped(title), color=now.faint)
        metrics = self.fontMetrics()
        self.price_axis.setWidth(metrics.horizontalAdvance(widest) + (metrics.height() if left else 0) + 14)
        self.bottom_axis.setHeight(metrics.height() * (2 if bottom else 1) + 8)
        self.plotItem.layout.invalidate()
        self.plotItem.layout.activate()

    def image(self, zoom: float = 2) -> QImage:
        image = QImage(self.viewport().size() * zoom, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(zoom)
        self._draw_on(image)
        return image

    def picture(self, width: int, height: int, font: QFont) -> QImage:
        """For a PDF. The chart is laid out at this size and in this font, without appearing on any screen."""
        self.setFont(font)
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setFixedSize(width, height)
        self.show()
        if self._dressed_for:
            self.dress(*self._dressed_for[:4])
        self.grab()  # The first painting settles the layout.
        image = self.image(PRINT_ZOOM)
        self.hide()
        return image

    def png(self) -> bytes:
        buffer = QBuffer()
        self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())

    def svg(self) -> bytes:
        buffer, generator = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        generator.setOutputDevice(buffer)
        generator.setSize(self.viewport().size())
        generator.setViewBox(self.viewport().rect())
        generator.setResolution(self.logicalDpiX())
        generator.setTitle(self.accessibleName())
        self._draw_on(generator)
        return bytes(buffer.data().data())

    def _draw_on(self, device: Any) -> None:
        target = QRectF(self.viewport().rect())
        with QPainter(device) as painter:
            painter.fillRect(target, QColor(self.colours.ground))
            self.scene().prepareForPaint()
            self.scene().render(painter, target, target)
