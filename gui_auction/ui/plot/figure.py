"""The demand curve against the duration-adjusted supply curve. The window and the PDF draw the same one."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QImage

from gui_auction.clearing.outcome.curves import demand_outline
from gui_auction.display.colours import TYPE_COLOURS, TYPE_MEANINGS, tint
from gui_auction.scenario.figures import cents_text, kw_text, number_text, to_euro, to_mw
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.plot.blocks import PALE, Blocks
from gui_auction.ui.plot.chart_base import Chart, Key
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.scale import PriceScale

_WORTH_COMPRESSING = 1.3
_FEW_STEPS = 12
"""So few, with no demand curve beside them, are clearer on a plain scale."""


class MarketFigure(Chart):
    def __init__(self, fixed_colours: Colours | None = None) -> None:
        super().__init__("Demand and supply", fixed_colours)
        self.content: Content | None = None
        self.is_linear = False
        self.is_brief = False
        """The legend is cut to the types' letters."""
        self.is_frozen = False
        """The scale must not move under a drag."""
        self.blocks = Blocks(self)
        self.offered, self.supply, self.demand = (
            pg.PlotDataItem(name=name) for name in ("Offered", "Supply", "Demand")
        )
        self.message = pg.TextItem(anchor=(0.5, 0.5))
        self.message.setParentItem(self.box)
        self.message.setZValue(100)
        self.box.sigResized.connect(self._place_message)
        for item in (self.blocks, self.offered, self.supply, self.demand):
            self.addItem(item)
        self.lines = {
            "break": self._line(0, position=0.025, anchors=[(0, 0.5)] * 2),
            "price": self._line(0),
            **{name: self._line(90) for name in ("maximum", "required", "cleared")},
        }

    def _line(self, angle: int, **label: Any) -> Any:
        line = pg.InfiniteLine(angle=angle, label=" ", labelOpts=label)
        self.addItem(line, ignoreBounds=True)
        return line

    @property
    def price_scale(self) -> PriceScale:
        scale: PriceScale = self.price_axis.price_scale
        return scale

    def show_content(self, content: Content | None, message: str = "") -> None:
        self.content, now = content, self.colours
        self.message.setFont(self.font())
        self.message.fill, self.message.border = pg.mkBrush(now.ground), self.pen(now.warning)
        self.message.setText(message, color=now.warning)
        self.message.setVisible(bool(message))
        self._place_message()
        for item in (self.offered, self.supply, self.demand, *self.lines.values()):
            item.setVisible(content is not None)
        if content and not self.is_frozen:
            top = to_euro(content.market.demand.top_price)
            is_crowded = content.is_whole_market or len(content.offered) > _FEW_STEPS
            is_compressed = is_crowded and not self.is_linear and 0 < top * _WORTH_COMPRESSING < content.highest_price
            self.price_axis.price_scale, self.price_axis.picture = PriceScale(top if is_compressed else None), None
            self.price_axis.update()
        self.blocks.set_content(content, self.price_scale)
        prices = "Adjusted price" if content is None or content.blend >= 0.5 else "Offered price"
        widest = number_text(max(content.highest_price * 2 if content else 0, 9e5), 0)
        self.dress(f"{prices}, €/MW/yr", "MW", self._keys(), widest)
        if content:
            self._draw_curves(content)
            self._draw_lines(content)

    def image(self, zoom: float = 2) -> QImage:
        message = self.message.toPlainText()
        self.picture_zoom = zoom
        self.show_content(self.content, message)
        image = super().image(zoom)
        self.picture_zoom = None
        self.show_content(self.content, message)
        return image

    def _place_message(self) -> None:
        self.message.setPos(self.box.width() / 2, self.box.height() / 4)

    def _keys(self) -> list[Key]:
        now, content = self.colours, self.content
        keys = [
            Key(kind if self.is_brief else f"{kind} {TYPE_MEANINGS[kind]}", colour, "hatch" if kind == "D" else "block")
            for kind, colour in TYPE_COLOURS.items()
        ]
        keys += [Key("Pale: not cleared", tint(now.faint, PALE, now.ground))]
        keys += [Key("Demand", now.ink, "line")] * (content is None or content.is_whole_market)
        keys += [Key("≈ Scale compressed above", now.faint, "dash")] * (self.price_scale.knee is not None)
        keys += [Key("As offered", now.faint, "line")] * (not self.is_brief)
        return keys + [Key("Just changed", now.ink, "dot")] * (not self.is_brief and not self._fixed_colours)

    def _draw_curves(self, content: Content) -> None:
        now = self.colours

        def draw(curve: Any, points: Any, **style: Any) -> None:
            table = np.array(points, float).reshape(-1, 2)
            curve.setData(table[:, 0], self.price_scale.height(table[:, 1]), **style)

        offered, adjusted = (steps[:, [1, 3, 2, 3]] for steps in content.tables)
        draw(self.offered, offered, pen=self.pen(tint(now.faint, 0.7, now.ground)))
        draw(self.supply, adjusted if content.blend == 1 else [], pen=self.pen(now.ink))
        dots = {
            "symbol": "o",
            "symbolSize": 7 * self.weight,
            "symbolBrush": now.ground,
            "symbolPen": self.pen(now.ink, 1.5 / self.line_zoom),
        }
        points = demand_outline(content.market) if content.is_whole_market else []
        draw(self.demand, points, pen=self.pen(now.ink, 2), antialias=True, **dots)

    def _draw_lines(self, content: Content) -> None:
        now, area, price, knee = self.colours, content.area, content.market.clearing_price, self.price_scale.knee

        def place(name: str, value: float | None, text: str, colour: str, width: float = 1.5) -> None:
            line = self.lines[name]
            line.setVisible(value is not None)
            if value is not None:
                line.setPen(self.pen(colour, width, is_dashed=True))
                line.setPos(value)
                ground = pg.mkColor(now.ground)
                ground.setAlpha(215)
                line.label.fill = pg.mkBrush(ground)
                line.label.textItem.document().setDocumentMargin(1)
                line.label.setFont(self.font())
                line.label.setColor(colour)
                line.label.setFormat(text)

        place("price", float(self.price_scale.height(to_euro(price))), f"Clearing price {cents_text(price)}", now.price)
        # With no demand curve the tallest blocks are on the right, and their own labels are out of the way.
        label, is_left = self.lines["price"].label, content.is_whole_market
        label.anchors = [(0 if is_left else 1, 1.1)] * 2
        label.setPosition(0.004 if is_left else 0.996)
        place("break", knee, "≈", now.faint, 1)
        quantities = (
            ("cleared", content.cleared_kw, now.price),
            ("required", area.net_required_kw if area else None, now.good),
            ("maximum", area.net_maximum_kw if area else None, now.error),
        )
        for number, (name, kw, colour) in enumerate(quantities):
            place(name, None if kw is None else to_mw(kw), f"{name.title()} {kw_text(kw or 0)}", colour)
            label = self.lines[name].label
            label.anchors = [(1.03, -1.1 * number), (-0.03, -1.1 * number)][::-1]
            label.setPosition(1)

    def _extent(self) -> tuple[float, float]:
        """The MW and the height that hold everything."""
        if (content := self.content) is None:
            return 100, 100_000
        area, demand = content.area, content.market.demand
        mws = [content.offered[-1].right if content.offered else 0, to_mw(demand.end_kw) * content.is_whole_market]
        mws += [to_mw(area.net_required_kw), to_mw(area.net_maximum_kw or 0)] if area else []
        prices = (
            content.highest_price,
            to_euro(content.market.clearing_price),
            to_euro(demand.top_price) * content.is_whole_market,
        )
        return max(mws) or 100, float(self.price_scale.height(max(prices))) or 100_000

    def show_all(self) -> None:
        mw, height = self._extent()
        area = self.content.area if self.content else None
        labels = 1 + (area is not None) + (area is not None and area.net_maximum_kw is not None)
        headroom = min(0.4, (labels * 1.25 + 0.4) * self.fontMetrics().height() / max(self.box.height(), 1))
        self.box.setRange(xRange=(-mw * 0.012, mw * 1.02), yRange=(-height * 0.045, height / (1 - headroom)), padding=0)

    def show_margin(self) -> None:
        """Around the point where clearing stops."""
        if (content := self.content) is None:
            return
        (mw, height), price = self._extent(), content.market.clearing_price
        in_merit = max((step.right for step in content.adjusted if step.price <= to_euro(price)), default=0)
        if content.is_whole_market:
            in_merit = min(in_merit, to_mw(round(content.market.demand.wanted(price))))
        marks = (in_merit, in_merit if content.cleared_kw is None else to_mw(content.cleared_kw))
        reach = max(mw * 0.04, mw * 2 / max(len(content.offered), 6))
        level, rise = float(self.price_scale.height(to_euro(price))), height * 0.2
        across = (max(min(marks) - reach, -mw * 0.012), max(marks) + reach)
        self.box.setRange(xRange=across, yRange=(max(level - rise, -rise * 0.1), level + rise), padding=0)
