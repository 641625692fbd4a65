"""What every chart shares: its colours, its legend, and being saved as a picture."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem

from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import escaped, named
from gui_auction.ui.plot.scale import NumberAxis

_PRINT_ZOOM = 3
_SVG_ZOOM = 10
_USUAL_TEXT_HEIGHT = 15


class Key(NamedTuple):
    text: str
    colour: str
    shape: Literal["block", "hatch", "line", "dash", "dot"] = "block"


class Legend(pg.GraphicsWidget):
    """One or more lines above the chart, so that it hides no data. A caption may head them."""

    def __init__(self) -> None:
        super().__init__()
        self.keys: Sequence[Key] = ()
        self.captions: Sequence[str] = ()
        self._ink = ""
        self._places: list[QPointF] = []

    def set_keys(self, keys: Sequence[Key], ink: str) -> None:
        self.keys, self._ink = keys, ink
        self._arrange()

    def set_caption(self, captions: Sequence[str]) -> None:
        """The first that fits is shown. It has one line, so that a new caption never moves the chart."""
        before, self.captions = self.captions, captions or [""]
        if not before:
            self._arrange()
        elif before != self.captions:
            self.update()

    def resizeEvent(self, event: Any) -> None:
        self._arrange()

    def _arrange(self) -> None:
        metrics = QFontMetricsF(self.font())
        line, x, y = metrics.height(), 6.0, 2.0
        if self.captions:
            y += line + 3
        self._places = []
        for key in self.keys:
            width = metrics.horizontalAdvance(key.text) + line * 1.1
            if x + width > self.size().width() and x > 6:
                x, y = 6.0, y + line + 1
            self._places.append(QPointF(x, y))
            x += width + line * 0.7
        height = y + line + 4 if self.keys else y + 2
        self.setMinimumHeight(height)
        self.setMaximumHeight(height)
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        metrics = QFontMetricsF(self.font())
        line = metrics.height()
        if self.captions:
            self._paint_caption(painter)
        painter.setFont(self.font())
        for key, place in zip(self.keys, self._places, strict=True):
            box = QRectF(place.x(), place.y() + line * 0.15, line * 0.85, line * 0.7)
            style = Qt.PenStyle.DashLine if key.shape == "dash" else Qt.PenStyle.SolidLine
            painter.setPen(QPen(QColor(key.colour), 2 if key.shape == "line" else 1, style))
            painter.setBrush(Qt.BrushStyle.NoBrush if key.shape == "hatch" else QColor(key.colour))
            if key.shape in ("line", "dash"):
                painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))
            elif key.shape == "dot":
                painter.drawEllipse(box.center(), line / 5, line / 5)
            else:
                painter.drawRect(box)
            if key.shape == "hatch":
                top, bottom = (QPointF(box.center().x(), y) for y in (box.top(), box.bottom()))
                painter.drawLines([QLineF(box.bottomLeft(), top), QLineF(bottom, box.topRight())])
            painter.setPen(QColor(self._ink))
            painter.drawText(place + QPointF(line * 1.1, metrics.ascent()), key.text)

    def _paint_caption(self, painter: QPainter) -> None:
        bold, room = QFont(self.font()), self.size().width() - 6
        bold.setBold(True)
        metrics = QFontMetricsF(bold)
        shortest = metrics.elidedText(self.captions[-1], Qt.TextElideMode.ElideRight, room)
        text = next((text for text in self.captions if metrics.horizontalAdvance(text) <= room), shortest)
        painter.setFont(bold)
        painter.setPen(QColor(self._ink))
        painter.drawText(QPointF(6, 1 + metrics.ascent()), text)


class Chart(pg.PlotWidget):
    def __init__(self, name: str, fixed_colours: Colours | None = None, axis: type[NumberAxis] = NumberAxis) -> None:
        """A chart with fixed colours is for printing, and its lines are as wide as a PDF's picture needs."""
        self.price_axis, self.bottom_axis = axis("left"), axis("bottom")
        super().__init__(axisItems={"left": self.price_axis, "bottom": self.bottom_axis}, enableMenu=False)
        named(self, name)
        self._fixed_colours = fixed_colours
        self.drawn_zoom: float | None = None
        """While it is being drawn on a picture, that picture's pixels to each of its own."""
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
        return _PRINT_ZOOM if self._fixed_colours else float(self.devicePixelRatio())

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
        self._draw_on(image, zoom)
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
        image = self.image(_PRINT_ZOOM)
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
        self._draw_on(generator, _SVG_ZOOM)
        # Smoothed edges would leave a hairline between neighbouring blocks.
        return bytes(buffer.data().data()).replace(b"<rect ", b'<rect shape-rendering="crispEdges" ')

    def _draw_on(self, device: Any, zoom: float) -> None:
        """Item by item, each with its own clip: Qt's SVG writer keeps a clip until it is given another."""
        page, option = QRectF(self.viewport().rect()), QStyleOptionGraphicsItem()
        self.drawn_zoom = zoom
        self.scene().prepareForPaint()
        with QPainter(device) as painter:
            painter.fillRect(page, QColor(self.colours.ground))
            for item in self.scene().items(Qt.SortOrder.AscendingOrder):
                if item.isVisible() and not item.flags() & QGraphicsItem.GraphicsItemFlag.ItemHasNoContents:
                    painter.save()
                    painter.setClipRect(self.box.sceneBoundingRect() if self.box.isAncestorOf(item) else page)
                    painter.setTransform(item.sceneTransform())
                    option.exposedRect = item.boundingRect()
                    item.paint(painter, option, None)
                    painter.restore()
        self.drawn_zoom = None
