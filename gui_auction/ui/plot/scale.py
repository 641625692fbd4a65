"""The price axis: linear up to the top of the demand curve, and compressed above it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QFontMetricsF

from gui_auction.scenario.figures import number_text

_HEIGHT_PER_DECADE = 0.45
"""As a share of the linear part."""


@dataclass(frozen=True)
class PriceScale:
    knee: float | None = None
    """The price at which compression starts. None is plain linear."""

    def height(self, price: Any) -> Any:
        if not self.knee:
            return price
        return np.minimum(price, self.knee) + self.knee * _HEIGHT_PER_DECADE * np.log10(
            np.maximum(np.divide(price, self.knee), 1)
        )

    def price(self, height: float) -> float:
        if not self.knee or height <= self.knee:
            return height
        return float(self.knee * 10 ** min((height / self.knee - 1) / _HEIGHT_PER_DECADE, 12))


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20… (or of their fractions) that is at least this."""
    power = 10.0 ** math.floor(math.log10(max(least, 1e-6)))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


class NumberAxis(pg.AxisItem):
    """Round numbers written out in full, as far apart as their labels need."""

    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.price_scale = PriceScale()
        self.least_step = 0.001
        self.in_millions = False
        self.shows_negatives = False
        self.enableAutoSIPrefix(False)
        self.setStyle(hideOverlappingLabels=12)

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[float, list[float]]]:
        if pixels <= 0 or high <= low:
            return []
        metrics, scale = QFontMetricsF(self.style["tickFont"] or self.font()), self.price_scale
        room = (
            metrics.height() * 1.7
            if self.orientation == "left"
            else metrics.horizontalAdvance(self._text(high).partition(".")[0] + "00000")
        )
        gap = (high - low) * room / pixels
        step = round_step(max(gap, self.least_step))
        first = math.ceil((low if self.shows_negatives else max(low, 0)) / step)
        ticks = [at * step for at in range(first, math.floor(min(high, scale.knee or high) / step) + 1)]
        while scale.knee and len(ticks) < 100:
            start = max(low, scale.knee, ticks[-1] + gap * 0.8 if ticks else 0)
            step = round_step((scale.price(start + gap) - scale.price(start)) * 0.8)
            if (height := float(scale.height(math.ceil(scale.price(start) / step) * step))) > high:
                break
            ticks.append(height)
        return [(step, ticks)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._text(self.price_scale.price(value)) for value in values]

    def _text(self, value: float) -> str:
        return number_text(value / 1e6, 6) if self.in_millions else number_text(value)
