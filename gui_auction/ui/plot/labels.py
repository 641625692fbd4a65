"""The words on the blocks: each run's type at its foot, and the units' names."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF

from gui_auction.clearing.outcome.curves import TYPE_D, Flags
from gui_auction.clearing.outcome.reasons import price_working
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS, TYPE_MEANINGS
from gui_auction.scenario.figures import cents_text, number_text, to_mw
from gui_auction.ui.plot.blocks import Blocks, PlacedBlocks, fill_colour, strengths
from gui_auction.ui.plot.canvas import Canvas
from gui_auction.ui.plot.content import Content

_MOST_NAMES = 30
_MOST_CALLED_OUT = 6
_MOST_ROWS = 3
_MOST_OF_A_LOSS_HIDDEN = 0.15
_LONGEST_NAME = 14
"""In heights of a line."""


class _Layout(NamedTuple):
    text: str
    width: float
    height: float
    is_upright: bool = False


class Labels:
    def __init__(self, canvas: Canvas, content: Content, placed: PlacedBlocks, marks: Blocks) -> None:
        self._canvas, self._content, self._placed, self._marks = canvas, content, placed, marks
        self._strengths = strengths(content, marks)
        self._named: set[int] = set()

    def _colours(self, at: int) -> tuple[str, str]:
        """The ink and the fill of a block."""
        kind, strength = OFFER_TYPES[self._placed.kinds[at]], self._strengths[self._placed.steps.part[at]]
        fill = fill_colour(kind, strength, self._canvas.colours.ground)
        if strength < 1:
            return self._canvas.colours.ink, fill
        return "#000000" if kind == "C" else "#FFFFFF", fill

    def write_types(self) -> None:
        canvas, placed = self._canvas, self._placed
        for first, last in placed.runs(least_width=canvas.line * 0.6):
            left, right = max(placed.left[first], canvas.rect.left()), min(placed.right[last], canvas.rect.right())
            kind = OFFER_TYPES[placed.kinds[first]]
            texts = [f"Type {kind}: {TYPE_MEANINGS[kind]}", f"Type {kind}"]
            if kind == "A" and self._content.shows_primacy:
                texts = ["Type A: one year, so it has primacy", "Type A: primacy", "A: primacy"]
            text = next((text for text in texts if canvas.width_of(text, is_bold=True) <= right - left), kind)
            foot = QRectF(left, placed.zero + 1, right - left, canvas.line - 1)
            canvas.write(foot, text, self._colours(first)[0], is_bold=True)
        canvas.reserve(QRectF(canvas.rect.left(), placed.zero, canvas.rect.width(), canvas.line))

    def call_out_type_d(self) -> None:
        """In a large book it is a sliver of the stack."""
        content, placed = self._content, self._placed
        barred = np.flatnonzero(placed.kinds == TYPE_D)
        is_gathered = content.has_winners_first or content.blend == 1
        if not len(barred) or not is_gathered or content.has_few_blocks:
            return
        blocks = QRectF(placed.rect(barred[0]).bottomLeft(), placed.rect(barred[-1]).topRight()).normalized()
        mw = to_mw(int(content.supply.kw[content.supply.kinds == TYPE_D].sum()))
        self._call_out(blocks, f"Type D\n{number_text(mw, 0 if mw >= 10 else 3)} MW", "#FFFFFF", TYPE_COLOURS["D"])

    def name_marked(self) -> None:
        """What is selected or spoken of is always named, however thin."""
        placed, now = self._placed, self._canvas.colours
        for pairs, plate in ((self._marks.selected, now.ink), (self._marks.highlighted, now.price)):
            if not 0 < len(pairs) <= _MOST_CALLED_OUT:
                continue
            for at in self._widest_first(placed.of_pairs(pairs)):
                if not self._is_named(at):
                    name = self._short(self._name(at, with_step=True))
                    if not self._write_inside(at, name, is_bold=True):
                        self._call_out(placed.rect(at), name, now.ground, plate)
                    self._named.add(at)

    def name_giving_way(self, ghosts: PlacedBlocks) -> None:
        """By the largest, and the count of the other units."""
        if not len(ghosts.left):
            return
        content, now, at = self._content, self._canvas.colours, int(np.argmax(ghosts.right - ghosts.left))
        others = len({content.market.pairs[index].cmu for index in ghosts.steps.pair.tolist()}) - 1
        name = self._short(content.unit_name(int(ghosts.steps.pair[at])))
        text = f"{name} and\n{others:,} more give way" if others else f"{name} gives way"
        self._call_out(ghosts.rect(at), text, now.ink, now.window)

    def name_the_rest(self) -> None:
        """The widest have their names in them or over them. If there are few, any left get a tag."""
        placed, now = self._placed, self._canvas.colours
        for at in self._widest_first(placed.right - placed.left >= self._canvas.line * 0.85)[:_MOST_NAMES]:
            name = self._short(self._name(at))
            if not self._is_named(at) and (self._write_inside(at, name) or self._write_above(at, name)):
                self._named.add(at)
        if not self._content.has_few_blocks:
            return
        for at in range(len(placed.left)):
            if not self._is_named(at):
                self._call_out(placed.rect(at), self._short(self._name(at)), now.ink, now.window, is_bold=False)
                self._named.add(at)

    def _widest_first(self, chosen: Flags) -> list[int]:
        places = np.flatnonzero(chosen)
        return list(places[np.argsort(self._placed.left[places] - self._placed.right[places], kind="stable")].tolist())

    def _is_named(self, at: int) -> bool:
        """The two parts of a pair share a name where they stand together."""
        pairs = self._placed.steps.pair
        return any(near in self._named and pairs[near] == pairs[at] for near in (at - 1, at, at + 1))

    def _name(self, at: int, with_step: bool = False) -> str:
        content, index = self._content, int(self._placed.steps.pair[at])
        if content.cmu is not None:
            return f"step {content.market.pairs[index].step}"
        return content.pair_name(index) if with_step else content.unit_name(index)

    def _short(self, name: str) -> str:
        return self._canvas.elided(name, self._canvas.line * _LONGEST_NAME)

    def _layouts(self, at: int, name: str, width: float, is_bold: bool = False) -> Iterator[_Layout]:
        """The ways to write a name within a width, the best first: with its price, alone, and on end."""
        canvas, content = self._canvas, self._content
        rows = canvas.wrapped(name, width, is_bold)
        texts = [rows]
        if content.has_few_blocks:
            pair = content.market.pairs[self._placed.steps.pair[at]]
            price = price_working(pair) if content.blend == 1 else cents_text(pair.offered_price)
            texts = [[*rows, price], [*rows, *price.replace(" = ", "\n= ").splitlines()], [f"{name}, {price}"], rows]
        for lines in texts:
            widest = max(canvas.width_of(line, is_bold) for line in lines)
            if widest <= width and len(lines) <= _MOST_ROWS:
                yield _Layout("\n".join(lines), widest, canvas.line * len(lines))
        yield _Layout(name, canvas.line * 0.85, canvas.width_of(name, is_bold), is_upright=True)

    def _write_inside(self, at: int, name: str, is_bold: bool = False) -> bool:
        canvas = self._canvas
        block = self._placed.rect(at).intersected(canvas.rect)
        for text, width, height, is_upright in self._layouts(at, name, block.width() - 2, is_bold):
            if width > block.width() or (spare := block.height() - height) < 0:
                continue
            is_shaded = self._is_shaded(at)
            if is_shaded and width * height > block.width() * block.height() * _MOST_OF_A_LOSS_HIDDEN:
                continue
            left, drops = block.center().x() - width / 2, (min(3, spare / 2), spare / 2, spare - min(3, spare / 2))
            if is_shaded:  # Demand falls, so a block's loss is at its right.
                left = min(left, block.left() + 4)
            if place := canvas.claim(QRectF(left, block.top() + drop, width, height) for drop in drops):
                ink, fill = self._colours(at)
                canvas.write(place, text, ink, is_bold, fill if is_shaded else "", is_upright)
                return True
        return False

    def _is_shaded(self, at: int) -> bool:
        areas, steps = self._content.welfare, self._placed.steps
        if areas is None:
            return False
        return bool(np.any((areas.after > areas.before) & (areas.mw > steps.left[at]) & (areas.mw <= steps.right[at])))

    def _write_above(self, at: int, name: str) -> bool:
        canvas, block = self._canvas, self._placed.rect(at)
        lift = canvas.line * 0.8 if self._placed.steps.pair[at] in self._marks.moved else 1
        for text, width, height, is_upright in self._layouts(at, name, block.width() + canvas.line / 2):
            if is_upright and self._content.has_few_blocks:
                break
            if place := canvas.claim(
                [QRectF(block.center().x() - width / 2, block.top() - height - lift, width, height)]
            ):
                canvas.write(
                    place, text, canvas.colours.faint if is_upright else canvas.colours.ink, is_upright=is_upright
                )
                return True
        return False

    def _call_out(self, block: QRectF, text: str, ink: str, plate: str, is_bold: bool = True) -> None:
        """A tag above a block, with a line down to it."""
        canvas = self._canvas
        tip = QPointF(block.center().x(), max(block.top(), canvas.rect.top()))
        rows = text.split("\n")
        width = max(canvas.width_of(row, is_bold) for row in rows) + 4
        if place := canvas.claim(self._places_near(tip, width, canvas.line * len(rows) + 1)):
            canvas.set_smooth(True)
            canvas.set_pen(canvas.colours.ink)
            canvas.painter.drawLine(
                QLineF(QPointF(min(max(tip.x(), place.left()), place.right()), place.center().y()), tip)
            )
            canvas.set_smooth(False)
            canvas.write(place, text, ink, is_bold, plate)

    def _places_near(self, tip: QPointF, width: float, height: float) -> Iterator[QRectF]:
        line = self._canvas.line
        for rise in (0.8, 2, 3.2, 4.4, -0.5, -1.7, -2.9, -4.1):
            aside = (width / 2, width - 2, 2) if rise > 0 else (width + line, -line)
            for back in aside:
                yield self._canvas.held_inside(QRectF(tip.x() - back, tip.y() - rise * line - height, width, height))
