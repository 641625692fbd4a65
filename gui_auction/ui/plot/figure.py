"""The demand curve against the duration-adjusted supply curve. The window and the PDF draw the same one."""

import re
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QImage, QPainter
from PySide6.QtWidgets import QGraphicsObject

from gui_auction.display.colours import TYPE_COLOURS, TYPE_MEANINGS, tint
from gui_auction.scenario.figures import cents_text, number_text, to_euro
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.plot import lines
from gui_auction.ui.plot.blocks import PALE, Blocks, PlacedBlocks, paint_blocks, paint_ghosts, paint_marks, strengths
from gui_auction.ui.plot.canvas import Canvas, Frame
from gui_auction.ui.plot.captions import captions
from gui_auction.ui.plot.chart_base import Chart, Key
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.framing import margin_view, whole_view
from gui_auction.ui.plot.glide import Glide
from gui_auction.ui.plot.labels import Labels
from gui_auction.ui.plot.market_axis import MarketAxis, Tag
from gui_auction.ui.plot.scale import PriceScale
from gui_auction.ui.plot.shading import Shading

_WORTH_COMPRESSING = 2
"""Below this many times the top of the demand curve, the scale is left plain, so that areas are true."""


class _Picture(QGraphicsObject):
    """One item for all that is inside the axes, since every item costs time in each frame of a drag."""

    def __init__(self, figure: "MarketFigure") -> None:
        super().__init__(figure.box)
        self._figure = figure
        figure.box.sigResized.connect(lambda: self.prepareGeometryChange())
        figure.box.sigRangeChanged.connect(lambda: self.update())

    def boundingRect(self) -> QRectF:
        return QRectF(self._figure.box.rect())

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.save()
        painter.translate(-self.scenePos())
        self._figure.paint_market(Canvas(self._figure, painter))
        painter.restore()


class MarketFigure(Chart):
    def __init__(self, fixed_colours: Colours | None = None) -> None:
        super().__init__("Demand and supply", fixed_colours, MarketAxis)
        self.content: Content | None = None
        self.is_linear = False
        self.is_brief = False
        """In large type, the legend and the axis's title give their room to the picture."""
        self.is_frozen = False
        """The scale must not move under a drag."""
        self.is_zoomed = False
        self.blocks = Blocks()
        self._widest = "0,000,000"
        self.glide = Glide(self)
        self._picture = _Picture(self)
        self.message = pg.TextItem(anchor=(0.5, 0.5))
        self.message.setParentItem(self.box)
        self.message.setZValue(100)
        self.message.hide()
        for signal in (self.box.sigResized, self.glide.valueChanged, self.glide.stateChanged):
            signal.connect(lambda *_: self.fit())

    @property
    def price_scale(self) -> PriceScale:
        scale: PriceScale = self.price_axis.price_scale
        return scale

    def show_content(self, content: Content | None, message: str = "") -> None:
        self.content = content
        self._show_message(message)
        scale, price = self.price_scale, content.market.clearing_price if content else 0
        if content and not self.is_frozen:
            scale = self._scale_for(content)
            labels = ("0,000,000", number_text(content.highest_price * 2, 0), cents_text(price) + ",")
            self._widest = re.sub(r"\d", "0", max(labels, key=len))
        tag = Tag(to_euro(price), cents_text(price), self.colours.price) if content else None
        self.price_axis.show_prices(scale, tag)
        prices = "Adjusted price" if content is None or content.blend >= 0.5 else "Offered price"
        if self.is_brief:
            self.dress("", "", (), self._widest)
        else:
            self.dress(f"{prices}, €/MW/yr", "", self._keys(), self._widest)
        self.legend.set_caption(captions(content) if content else [""])
        self.setAccessibleDescription(self.legend.captions[0])
        self.fit()

    def repaint_marks(self) -> None:
        self._picture.update()

    def _scale_for(self, content: Content) -> PriceScale:
        top = to_euro(content.market.demand.top_price)
        # A few blocks, with no demand curve beside them, are clearer on a plain scale.
        is_crowded = content.is_whole_market or not content.has_few_blocks
        is_compressed = is_crowded and not self.is_linear and 0 < top * _WORTH_COMPRESSING < content.highest_price
        return PriceScale(top if is_compressed else None)

    def _show_message(self, message: str) -> None:
        self.message.setVisible(bool(message))
        if message:
            now = self.colours
            self.message.setFont(self.font())
            self.message.fill, self.message.border = pg.mkBrush(now.ground), self.pen(now.warning)
            self.message.setText(message, color=now.warning)

    def _keys(self) -> list[Key]:
        now, content = self.colours, self.content
        keys = [
            Key(f"{kind} {TYPE_MEANINGS[kind]}", colour, "hatch" if kind == "D" else "block")
            for kind, colour in TYPE_COLOURS.items()
        ]
        keys.append(Key("Pale: not cleared", tint(now.faint, PALE, now.ground)))
        if content is None or content.is_whole_market:
            keys.append(Key("Demand", now.ink, "line"))
        keys.append(Key("Clearing price", now.price, "dash"))
        if self.price_scale.knee is not None:
            keys.append(Key("≈ Compressed above", now.faint, "dash"))
        if not self._fixed_colours:
            keys.append(Key("Just changed", now.ink, "dot"))
        return keys

    def placed_blocks(self, frame: Frame | None = None) -> PlacedBlocks:
        assert self.content
        return PlacedBlocks(frame or Frame(self), self.glide.steps(self.content), self.content.supply.kinds)

    def paint_market(self, canvas: Canvas) -> None:
        if (content := self.content) is None:
            return
        placed, is_still = self.placed_blocks(canvas), not self.glide.is_moving
        welfare = content.welfare if is_still and not self.blocks.is_faded else None
        shading = Shading(canvas, welfare) if welfare else None
        giving_way = content.giving_way if is_still else None
        ghosts = PlacedBlocks(canvas, giving_way, content.supply.kinds) if giving_way else None

        paint_blocks(canvas, placed, strengths(content, self.blocks))
        if shading:
            shading.paint()
        if shading and canvas.y(0) > canvas.zero + 1:  # Zoomed in, the shading reaches over the feet.
            paint_blocks(canvas, placed.feet(), strengths(content, self.blocks))
        if ghosts:
            paint_ghosts(canvas, ghosts)
        if is_still:
            lines.paint_supply(canvas, content)
        lines.paint_knee(canvas, self.price_scale.knee)
        paint_marks(canvas, placed, self.blocks)
        if content.is_whole_market:
            lines.paint_demand(canvas, content)

        labels = Labels(canvas, content, placed, self.blocks)
        lines.paint_uprights(canvas, lines.uprights(content, canvas.colours))
        labels.write_types()
        labels.name_marked()
        if shading and content.is_current:
            shading.label()
        if ghosts:
            labels.name_giving_way(ghosts)
        if is_still:
            labels.call_out_type_d()
            lines.name_offered_stack(canvas, content)
        if content.has_few_blocks or not self.is_frozen:  # Under a drag, a crowd of names would only jitter.
            labels.name_the_rest()
        lines.paint_clearing_price(canvas, content)
        canvas.finish()

    def fit(self) -> None:
        """Show everything, unless the user has zoomed or is dragging."""
        self.message.setPos(self.box.width() / 2, self.box.height() / 4)
        self._picture.update()
        if self.is_zoomed or self.is_frozen:
            return
        wanted = self.glide.view(self.view_of(self.content))
        if wanted != self.box.viewRect():
            self.box.setRange(wanted, padding=0)

    @property
    def _line_share(self) -> float:
        return float(self.fontMetrics().height() / max(self.box.height(), 1))

    def view_of(self, content: Content | None) -> QRectF:
        return whole_view(content, self.price_scale, self._line_share)

    def show_margin(self) -> None:
        if self.content:
            self.box.setRange(margin_view(self.content, self.price_scale, self._line_share), padding=0)

    def picture(self, width: int, height: int, font: QFont) -> QImage:
        self.setFont(font)
        self.show_content(self.content)
        return super().picture(width, height, font)
