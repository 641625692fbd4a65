"""The market plot under the mouse and the keyboard: hovering, selecting, dragging and zooming."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip

from gui_auction.clearing.outcome.curves import demand_outline
from gui_auction.scenario.figures import kw_text, money_text, number_text, price_text, to_euro
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.plot.canvas import Frame
from gui_auction.ui.plot.content import Content, Stacking
from gui_auction.ui.plot.drags import DemandDrag, PriceDrag
from gui_auction.ui.plot.figure import MarketFigure
from gui_auction.ui.state.workspace import Workspace

_REACH = 7
"""How near, in pixels, the mouse must be to take hold of something."""
_PANS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_ZOOMS = {Qt.Key.Key_Plus: 0.8, Qt.Key.Key_Equal: 0.8, Qt.Key.Key_Minus: 1.25}


class MarketPlot(MarketFigure):
    picked = Signal(object)
    """The pairs to select."""
    drag_ended = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._document = workspace, workspace.document
        self._pressed_at: QPointF | None = None
        self._drag: PriceDrag | DemandDrag | None = None
        self._grip = QPointF()
        """From the mouse to the thing that it holds."""
        self.setObjectName("plot")
        self.box.setMouseEnabled(True, True)
        self.box.setLimits(minXRange=0.01, minYRange=1, maxXRange=1e12, maxYRange=1e11)
        self.box.sigRangeChangedManually.connect(self._note_zoomed)

    def _note_zoomed(self) -> None:
        self.is_zoomed = True

    def pixel_of(self, mw: float, price: float) -> QPointF:
        frame = Frame(self)
        return QPointF(frame.x(mw), frame.y(price))

    def top_of(self, index: int) -> QPointF:
        """The middle of the top edge of a pair's first block."""
        assert self.content
        steps = self.content.steps.only(self.content.steps.pair == index)
        return self.pixel_of((steps.left[0] + steps.right[0]) / 2, steps.price[0])

    def _block_at(self, point: QPointF) -> tuple[int, bool] | None:
        if self.content is None or not self.box.sceneBoundingRect().contains(point):
            return None
        return self.placed_blocks().pair_at(point, _REACH)

    def _demand_point_at(self, point: QPointF) -> int | None:
        content = self.content
        if (
            not content
            or not content.is_whole_market
            or len(content.market.demand.points) != len(self._document.scenario.demand)
        ):
            return None
        corners = demand_outline(content.market)[: len(content.market.demand.points)]
        distance, row = min(
            ((self.pixel_of(*corner) - point).manhattanLength(), row) for row, corner in enumerate(corners)
        )
        return row if distance <= _REACH * 1.5 else None

    def _can_drag(self, block: tuple[int, bool] | None) -> bool:
        """By its top edge, or anywhere once selected. Elsewhere a drag pans, and changes no offer by accident."""
        if block is None or self.content is None or self.content.stacking is Stacking.FORCED:
            return False
        return block[1] or list(self.blocks.selected) == [block[0]]

    def hover_text(self, point: QPointF) -> str:
        if not (content := self.content):
            return ""
        if (row := self._demand_point_at(point)) is not None:
            mw, price = demand_outline(content.market)[row]
            return tip(
                f"Demand point {row + 1}: {number_text(mw)} MW at €{price_text(price)}", "Drag it to change the curve."
            )
        if (block := self._block_at(point)) is None:
            return _welfare_text(content) if self.legend.sceneBoundingRect().contains(point) else ""
        pair, name = content.market.pairs[block[0]], content.unit_name(block[0])
        offered, adjusted = (price_text(to_euro(price)) for price in (pair.offered_price, pair.adjusted_price))
        return tip(
            pair.label if name == pair.cmu else f"{name} · {pair.label}",
            f"Type {pair.type}, {pair.duration}-year, {'flexible' if pair.flexible else 'inflexible'}",
            f"Offered and adjusted price: {offered}"
            if offered == adjusted
            else f"Offered × years = adjusted: {offered} × {pair.duration} = {adjusted}",
            f"Cleared {kw_text(content.awards[block[0]])} of {kw_text(pair.kw)}"
            if content.awards and content.is_current
            else f"Offers {kw_text(pair.kw)}; not solved",
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._workspace.committing.emit()
            self._pressed_at = event.position()
            self._take_hold(event.position())
        if self._drag is None:
            super().mousePressEvent(event)

    def _take_hold(self, point: QPointF) -> None:
        content, scenario, block = self.content, self._document.scenario, self._block_at(point)
        if content is None or content.market is not self._document.review.market:
            return
        if (row := self._demand_point_at(point)) is not None:
            self._drag, self._grip = (
                DemandDrag(scenario, row),
                self.pixel_of(*demand_outline(content.market)[row]) - point,
            )
        elif block and self._can_drag(block):
            pair = content.market.pairs[block[0]]
            shown = to_euro(pair.adjusted_price if content.blend >= 0.5 else pair.offered_price)
            if (row := self._workspace.offer_row((pair.cmu, pair.step))) is not None:
                self._drag, self._grip = PriceDrag(scenario, row, pair, shown), self.pixel_of(0, shown) - point

    def _has_moved(self, event: QMouseEvent) -> bool:
        return (
            self._pressed_at is None
            or (event.position() - self._pressed_at).manhattanLength() > QApplication.startDragDistance() / 2
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._drag is None:
            super().mouseMoveEvent(event)
            if not event.buttons():
                self._hover(event)
        elif self.is_frozen or self._has_moved(event):
            self.is_frozen = True
            here, near = (self.box.mapSceneToView(point + self._grip + QPointF(step, -step)) for step in (0, 1))
            price = self.price_scale.price(here.y())
            scenario, said = self._drag.moved_to(
                here.x(), price, near.x() - here.x(), self.price_scale.price(near.y()) - price
            )
            self._document.preview(scenario)
            QToolTip.showText(event.globalPosition().toPoint(), tip(said), self)

    def _hover(self, event: QMouseEvent) -> None:
        point, shape = event.position(), Qt.CursorShape
        if self._demand_point_at(point) is not None:
            self.viewport().setCursor(shape.SizeAllCursor)
        elif self._can_drag(self._block_at(point)):
            self.viewport().setCursor(shape.SizeVerCursor)
        else:
            self.viewport().setCursor(shape.ArrowCursor)
        QToolTip.showText(event.globalPosition().toPoint(), self.hover_text(point), self)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            super().mouseReleaseEvent(event)
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if self.is_frozen and self._drag:
            self._document.edit(self._drag.text, self._document.scenario)
        elif not self._has_moved(event) and self.content:
            block = self._block_at(event.position())
            pairs = [self.content.market.pairs[block[0]]] if block else []
            kept = self._workspace.selected if event.modifiers() & Qt.KeyboardModifier.ControlModifier else ()
            self.picked.emit((*((pair.cmu, pair.step) for pair in pairs), *kept))
        self._let_go()

    def _let_go(self) -> None:
        was_dragged, self._drag, self._pressed_at, self.is_frozen = self.is_frozen, None, None, False
        if was_dragged:
            self.drag_ended.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, seen = Qt.Key(event.key()), self.box.viewRect()
        if key == Qt.Key.Key_Escape and self._drag:
            self._document.drop_preview()
            self._let_go()
        elif key in _PANS:
            self.box.translateBy(x=_PANS[key][0] * seen.width() / 10, y=_PANS[key][1] * seen.height() / 10)
            self._note_zoomed()
        elif key in _ZOOMS:
            self.box.scaleBy((_ZOOMS[key], _ZOOMS[key]))
            self._note_zoomed()
        else:
            event.ignore()


def _welfare_text(content: Content) -> str:
    """What the caption rounds or leaves out."""
    lines = []
    if content.welfare and content.is_current:
        lines.append(f"Gained {money_text(content.welfare.gained)}, and lost {money_text(content.welfare.lost)}.")
    if content.forcing and content.forcing.answer:
        lines.append(content.forcing.answer.text)
    return tip(*lines) if lines else ""
