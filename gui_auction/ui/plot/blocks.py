"""The supply curve's steps: solid where cleared, pale where not, and hatched for Type D."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from gui_auction.clearing.outcome.curves import PARTS, TYPE_D, Flags, Floats, Ints, Steps
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.ui.plot.canvas import Canvas, Frame, polygon, thinned
from gui_auction.ui.plot.content import Content

PALE = 0.25
BARRED = 0.3
_HALF = 0.55
_WORTH_PARTING = 5
"""Pixels. Between thinner blocks, gaps would only wash the colour out."""


@dataclass
class Blocks:
    """How the blocks are marked. Each collection holds indexes of pairs."""

    selected: Collection[int] = ()
    highlighted: Collection[int] = ()
    moved: Collection[int] = ()
    is_faded: bool = False
    """The result is out of date."""


class PlacedBlocks:
    """Those in view, in pixels. Each stands on a foot below zero, which bears its type and shows even a free offer."""

    def __init__(self, frame: Frame, steps: Steps, kinds: Ints) -> None:
        left, right = frame.near_x(steps.left), frame.near_x(steps.right)
        is_seen = (right > frame.rect.left()) & (left < frame.rect.right())
        self.steps = steps.only(is_seen)
        self._pair_count = len(kinds)
        self.kinds = kinds[self.steps.pair]
        self.looks = self.kinds * len(PARTS) + self.steps.part
        self.left: Floats = left[is_seen]
        self.right: Floats = right[is_seen]
        self.top: Floats = np.minimum(frame.near_y(self.steps.price), frame.zero)
        self.zero = frame.zero
        self.floor = self.zero + frame.line

    def rect(self, at: int) -> QRectF:
        """Above zero."""
        return QRectF(QPointF(self.left[at], self.top[at]), QPointF(self.right[at], self.zero))

    def feet(self) -> "PlacedBlocks":
        feet = copy(self)
        feet.top = np.full_like(self.top, self.zero)
        return feet

    def of_pairs(self, pairs: Collection[int]) -> Flags:
        is_chosen = np.zeros(self._pair_count, bool)
        is_chosen[list(pairs)] = True
        return is_chosen[self.steps.pair]

    def runs(self, least_width: float) -> list[list[int]]:
        """The first and last of each unbroken run of blocks of one type and outcome."""
        is_break = (self.looks[1:] != self.looks[:-1]) | (np.abs(self.left[1:] - self.right[:-1]) > 0.5)
        runs = _runs(is_break, len(self.looks))
        return list(runs[self.right[runs[:, 1]] - self.left[runs[:, 0]] >= least_width].tolist())

    def pair_at(self, point: QPointF, reach: float) -> tuple[int, bool] | None:
        """The pair under a point, and whether the point is within reach of its top edge."""
        outside = np.maximum(self.left - point.x(), point.x() - self.right)
        hits = np.flatnonzero((outside <= 1) & (self.top - reach <= point.y()) & (point.y() <= self.floor))
        if not len(hits):
            return None
        at = hits[outside[hits].argmin()]
        return int(self.steps.pair[at]), bool(abs(point.y() - self.top[at]) <= reach)


def _runs(is_break: Flags, count: int) -> Ints:
    """A row for each, of its first and last index. `is_break` is for the gaps between the items."""
    if not count:
        return np.zeros((0, 2), np.int64)
    ends = np.concatenate(([-1], is_break.nonzero()[0], [count - 1]))
    return np.array((ends[:-1] + 1, ends[1:])).T


def strengths(content: Content, marks: Blocks) -> tuple[float, float, float]:
    """How strongly each part of a pair is coloured. What forcing leaves alone stands back, as a stale result does."""
    if content.clearing is None:
        return _HALF, _HALF, _HALF
    return _HALF if marks.is_faded or content.forced else 1, 1, PALE


def fill_colour(kind: str, strength: float, ground: str) -> str:
    return tint(TYPE_COLOURS[kind], BARRED if kind == "D" else strength, ground)


def paint_blocks(canvas: Canvas, placed: PlacedBlocks, by_part: Sequence[float]) -> None:
    """Blocks thinner than a pixel are passed over, and level neighbours are joined, so a large book costs no more."""
    painter, ground, zero = canvas.painter, canvas.colours.ground, canvas.snapped(placed.zero)
    left, right, top = (canvas.snapped(pixels) for pixels in (placed.left, placed.right, placed.top))
    is_wide = right > left
    left, right, top, looks = (each[is_wide] for each in (left, right, top, placed.looks))
    is_break = (looks[1:] != looks[:-1]) | (top[1:] != top[:-1]) | (left[1:] != right[:-1])
    firsts, lasts = _runs(is_break, len(left)).T
    rects = np.column_stack((left[firsts], top[firsts], right[lasts] - left[firsts], placed.floor - top[firsts]))
    canvas.set_pen(None)
    for look in set(looks[firsts].tolist()):
        kind, part = divmod(look, len(PARTS))
        canvas.set_brush(fill_colour(OFFER_TYPES[kind], by_part[part], ground))
        painter.drawRects([QRectF(*each) for each in rects[looks[firsts] == look].tolist()])
    is_parted = right - left > _WORTH_PARTING
    gaps = [QRectF(x, y, 1, zero - y) for x, y in zip(left[is_parted].tolist(), top[is_parted].tolist(), strict=True)]
    canvas.set_brush(ground)
    painter.drawRects([*gaps, QRectF(canvas.rect.left(), zero, canvas.rect.width(), 1)])
    _hatch_type_d(canvas, placed)


def _hatch_type_d(canvas: Canvas, placed: PlacedBlocks) -> None:
    barred = np.flatnonzero(placed.kinds == TYPE_D)
    is_break = np.abs(placed.left[barred[1:]] - placed.right[barred[:-1]]) > 0.5
    canvas.set_brush(None)
    canvas.set_pen(TYPE_COLOURS["D"])
    for first, last in _runs(is_break, len(barred)).tolist():
        shape = _silhouette(canvas, placed, barred[first : last + 1])
        if shape.boundingRect().width() > _WORTH_PARTING:
            canvas.hatch_inside(shape, 6)
        canvas.painter.drawPolygon(shape)


def _silhouette(canvas: Canvas, placed: PlacedBlocks, run: Ints) -> QPolygonF:
    """Of blocks that stand together."""
    corners = np.column_stack((placed.left[run], placed.right[run])).ravel()
    x, y = thinned(canvas.grain, corners, placed.top[run].repeat(2))
    return polygon(np.array([x[0], *x, x[-1]]), np.array([placed.zero, *y, placed.zero]))


def paint_ghosts(canvas: Canvas, ghosts: PlacedBlocks) -> None:
    """A dashed outline round the blocks that would give way."""
    if len(ghosts.left):
        canvas.set_brush(None)
        canvas.set_pen(canvas.colours.ink, 2, is_dashed=True)
        canvas.painter.drawPolygon(_silhouette(canvas, ghosts, np.arange(len(ghosts.left))))


def paint_marks(canvas: Canvas, placed: PlacedBlocks, marks: Blocks) -> None:
    """The outlines of what a lesson speaks of and what is selected, and a dot over what has just changed."""
    painter, now = canvas.painter, canvas.colours
    canvas.set_brush(None)
    for pairs, colour, width in ((marks.highlighted, now.price, 3), (marks.selected, now.ink, 2)):
        if pairs:
            chosen = _one_a_pixel(placed, np.flatnonzero(placed.of_pairs(pairs)))
            canvas.set_pen(colour, width)
            painter.drawRects([_outline(placed, at) for at in chosen])
    if not marks.moved:
        return
    canvas.set_smooth(True)
    canvas.set_pen(now.ground)
    canvas.set_brush(now.ink)
    radius = 4 * canvas.weight
    for at in _one_a_pixel(placed, np.flatnonzero(placed.of_pairs(marks.moved))):
        block = placed.rect(at)
        painter.drawEllipse(QPointF(block.center().x(), block.top() - radius * 1.75), radius, radius)
    canvas.set_smooth(False)


def _outline(placed: PlacedBlocks, at: int) -> QRectF:
    """It keeps off the words on the foot, unless the block is too low to be seen without it."""
    block = placed.rect(at)
    if block.height() < _WORTH_PARTING:
        block.setBottom(placed.floor)
    return block


def _one_a_pixel(placed: PlacedBlocks, chosen: Ints) -> list[int]:
    """Of those that start in one pixel the last is kept, since only it can be wide."""
    columns = placed.left[chosen].round()
    return list(chosen[np.diff(columns, append=np.inf) != 0].tolist())
