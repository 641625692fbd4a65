"""Net Social Welfare gained and lost, drawn as areas with their figures."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from gui_auction.clearing.outcome.curves import Floats
from gui_auction.clearing.outcome.welfare_areas import WelfareAreas
from gui_auction.display.colours import tint
from gui_auction.display.money import short_money
from gui_auction.ui.plot.canvas import Canvas, polygon, thinned

GAINED, LOST = "#8CC63F", "#C2143C"
"""Neither is a type's colour, and stripes tell them apart without colour."""
GAINED_STRENGTH = 0.4
_LEAST_LABELLED = 0.5


class Shading:
    def __init__(self, canvas: Canvas, areas: WelfareAreas) -> None:
        self._canvas, self._areas = canvas, areas
        self._x, self._before, self._after = thinned(
            canvas.grain, canvas.x(areas.mw), canvas.y(areas.before), canvas.y(areas.after)
        )

    def paint(self) -> None:
        canvas = self._canvas
        canvas.set_pen(None)
        canvas.set_brush(tint(GAINED, GAINED_STRENGTH, canvas.colours.ground))
        for shape in self._shapes(self._before, self._after):
            canvas.painter.drawPolygon(shape)
        canvas.set_brush(LOST)
        for shape in self._shapes(self._after, self._before):
            canvas.set_pen(LOST)
            canvas.painter.drawPolygon(shape)
            canvas.set_pen(tint(LOST, 0.45))
            canvas.hatch_inside(shape, 7, is_rising=False)

    def _shapes(self, upper: Floats, lower: Floats) -> Iterator[QPolygonF]:
        """One for each stretch in which the first line lies above the second."""
        depth = lower - upper
        is_open = depth[:-1] + depth[1:] > 1e-6
        is_open &= np.minimum(depth[:-1], depth[1:]) > -1e-6
        turns = np.flatnonzero(np.diff(is_open, prepend=False, append=False))
        for first, last in turns.reshape(-1, 2).tolist():
            x, high, low = (values[first : last + 1] for values in (self._x, upper, lower))
            yield polygon(np.concatenate((x, x[::-1])), np.concatenate((high, low[::-1])))

    def label(self) -> None:
        now, areas = self._canvas.colours, self._areas
        if areas.lost >= _LEAST_LABELLED:
            self._label(f"Lost {short_money(areas.lost)}", self._after, self._before, "#FFFFFF", LOST)
        if areas.gained >= _LEAST_LABELLED:
            plate = tint(GAINED, GAINED_STRENGTH, now.ground)
            self._label(f"Gained {short_money(areas.gained)}", self._before, self._after, now.ink, plate)

    def _label(self, text: str, upper: Floats, lower: Floats, ink: str, plate: str) -> None:
        """In the middle of the area if it is large, and otherwise beside it with a line to it."""
        canvas, frame = self._canvas, self._canvas.rect
        x = self._x.clip(frame.left(), frame.right())
        upper, lower = (y.clip(frame.top(), frame.bottom()) for y in (upper, lower))
        depth = (lower - upper).clip(min=0)
        sizes = (depth[:-1] + depth[1:]) / 2 * np.diff(x)
        if not sizes.any():
            return
        at = int(np.searchsorted(sizes.cumsum(), sizes.sum() / 2))
        share = (depth[at] + 2 * depth[at + 1]) / (3 * (depth[at] + depth[at + 1]))
        across, high, low = (each[at] + (each[at + 1] - each[at]) * share for each in (x, upper, lower))
        middle = QPointF(across, high + (low - high) * 0.4)
        place = QRectF(0, 0, canvas.width_of(text, is_bold=True) + 8, canvas.line + 4)
        place.moveCenter(middle)
        is_roomy = sizes.sum() > 3 * place.width() * place.height() and low - high > place.height()
        aside = place.width() / 2 + canvas.line * 1.5
        moves = [(0.0, 0.0), (0.0, -1.2), (0.0, 1.2)] if is_roomy else []
        moves += [(side, rise) for rise in (-2, -3.5, -5, 0, 2) for side in (-aside, aside, 0)]
        places = (canvas.held_inside(place.translated(dx, lines * canvas.line)) for dx, lines in moves)
        if found := canvas.claim(places):
            if not (is_roomy and found.center().x() == middle.x()):
                canvas.set_smooth(True)
                canvas.set_pen(canvas.colours.ink, 1.2)
                canvas.painter.drawLine(QLineF(found.center(), middle))
                canvas.set_smooth(False)
            canvas.write(found, text, ink, is_bold=True, plate=plate, is_boxed=True)
