"""The lines over the blocks: the curves, the clearing price, and the MW that matter."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF

from gui_auction.clearing.outcome.curves import TYPE_C, TYPE_D, Steps, demand_outline
from gui_auction.display.colours import tint
from gui_auction.scenario.figures import kw_text, number_text, to_euro, to_mw
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.plot.canvas import Canvas, polygon, thinned
from gui_auction.ui.plot.content import Content


class Upright(NamedTuple):
    """A vertical line, and the words on each side of its top."""

    mw: float
    colour: str
    text: str
    beyond: str = ""
    is_dashed: bool = True


def uprights(content: Content, now: Colours) -> list[Upright]:
    lines, area, steps = [], content.area, content.steps
    # In the merit order a line at the cleared total would part winners from losers only by luck.
    is_sorted = content.has_winners_first or bool(np.all(steps.part[:-1] <= steps.part[1:]))
    if (kw := content.cleared_kw) is not None and is_sorted:
        word = "Would clear" if content.forced else "Cleared"
        has_losers = len(steps.right) and steps.right[-1] > to_mw(kw)
        lines.append(
            Upright(to_mw(kw), now.price, f"{word} {kw_text(kw)}", "Not cleared" if has_losers else "", is_dashed=False)
        )
    if area and area.net_required_kw:
        lines.append(Upright(to_mw(area.net_required_kw), now.good, f"Required {kw_text(area.net_required_kw)}"))
    if area and area.net_maximum_kw is not None:
        lines.append(Upright(to_mw(area.net_maximum_kw), now.error, f"Maximum {kw_text(area.net_maximum_kw)}"))
    starts = steps.left[content.supply.kinds[steps.pair] == TYPE_C]
    if content.shows_primacy and len(starts) and starts[0]:
        lines.append(Upright(float(starts[0]), now.warning, f"Type C starts at {number_text(starts[0])} MW"))
    return lines


def paint_uprights(canvas: Canvas, lines: list[Upright]) -> None:
    """Each has its own row for its words, above the blocks."""
    frame = canvas.rect
    seen = [
        (row, each, x) for row, each in enumerate(lines) if frame.left() <= (x := canvas.x(each.mw)) <= frame.right()
    ]
    for row, each, x in seen:
        canvas.set_pen(each.colour, 2, each.is_dashed)
        canvas.painter.drawLine(QLineF(x, frame.top() + row * canvas.line, x, canvas.zero))
    for row, each, x in seen:
        top, width = frame.top() + row * canvas.line, canvas.width_of(each.text, is_bold=True)
        sides = [QRectF(x - width - 3, top, width, canvas.line), QRectF(x + 3, top, width, canvas.line)]
        if place := canvas.claim([*sides, canvas.held_inside(sides[0])]):
            canvas.write(place, each.text, each.colour, is_bold=True, plate=canvas.colours.ground)
        if each.beyond and (place := canvas.claim([QRectF(x + 3, top, canvas.width_of(each.beyond), canvas.line)])):
            canvas.write(place, each.beyond, canvas.colours.faint)


def paint_knee(canvas: Canvas, knee: float | None) -> None:
    """The price above which the scale is compressed."""
    if knee is not None:
        _paint_level(canvas, knee, canvas.colours.faint, 1)


def paint_clearing_price(canvas: Canvas, content: Content) -> None:
    """Its figure is on the axis."""
    _paint_level(canvas, to_euro(content.market.clearing_price), canvas.colours.price, 2)


def _paint_level(canvas: Canvas, price: float, colour: str, width: float) -> None:
    canvas.set_pen(colour, width, is_dashed=True)
    canvas.painter.drawLines(canvas.free_along(float(canvas.snapped(canvas.near_y(price)))))


def paint_supply(canvas: Canvas, content: Content) -> None:
    """The edge of the merit order, and under it the stack by offered price, which sets the clearing price."""
    if content.has_winners_first or content.blend < 1:
        return
    now, steps = canvas.colours, content.steps
    if _shows_offered_stack(content):
        _paint_outline(canvas, content.offered_steps, tint(now.faint, 0.8, now.ground))
    if content.cmu is None:
        steps = steps.only(content.supply.kinds[steps.pair] != TYPE_D)
    _paint_outline(canvas, steps, now.ink)


def _shows_offered_stack(content: Content) -> bool:
    is_merit_order = content.is_whole_market and content.blend == 1 and not content.has_winners_first
    return (
        is_merit_order and not content.has_few_blocks and bool(np.any(content.supply.adjusted > content.supply.offered))
    )


def name_offered_stack(canvas: Canvas, content: Content) -> None:
    """Under the line, where it has left the adjusted stack behind."""
    if _shows_offered_stack(content):
        steps = content.offered_steps.only(content.supply.kinds[content.offered_steps.pair] == TYPE_C)
        at, width = len(steps.pair) // 4, canvas.width_of("as offered")
        if place := canvas.claim([QRectF(canvas.x(steps.left[at]), canvas.y(steps.price[at]) + 2, width, canvas.line)]):
            canvas.write(place, "as offered", canvas.colours.faint)


def _paint_outline(canvas: Canvas, steps: Steps, colour: str) -> None:
    mw, price = steps.outline()
    canvas.set_pen(colour)
    canvas.painter.drawPolyline(polygon(*thinned(canvas.grain, canvas.near_x(mw), canvas.near_y(price))))


def paint_demand(canvas: Canvas, content: Content) -> None:
    mw, price = np.array(demand_outline(content.market)).T
    x, y = canvas.x(mw), canvas.y(price)
    canvas.set_smooth(True)
    canvas.set_pen(canvas.colours.ink, 2)
    # Line by line, since Qt is slow to smooth one long shape.
    canvas.painter.drawLines([QLineF(*each) for each in np.column_stack((x[:-1], y[:-1], x[1:], y[1:])).tolist()])
    canvas.set_pen(canvas.colours.ink, 1.5)
    canvas.set_brush(canvas.colours.ground)
    radius = 3.5 * canvas.weight
    for point in map(QPointF, x.tolist(), y.tolist()):
        if canvas.rect.contains(point):
            canvas.painter.drawEllipse(point, radius, radius)
    canvas.set_smooth(False)
