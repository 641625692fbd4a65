"""The controls that choose which part of the market is plotted, and at which prices."""

from bisect import bisect_left
from operator import attrgetter

from PySide6.QtCore import QEasingCurve, QPropertyAnimation, Qt
from PySide6.QtWidgets import QComboBox, QSlider

from gui_auction.clearing.rules.market import Market
from gui_auction.ui.kit.widgets import named, set_items

_ADJUSTED = 100
_ANIMATION_MS = 2_000
_WHOLE, _AREA, _CMU = "", "lcca ", "cmu "


class PartChooser(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        named(self, "Part of the market", "The whole market, one LCCA, or the selected offer's CMU.")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(12)
        self.listed_cmu: str | None = None

    @property
    def area(self) -> str | None:
        return self._chosen(_AREA)

    @property
    def cmu(self) -> str | None:
        return self._chosen(_CMU)

    def _chosen(self, kind: str) -> str | None:
        part = str(self.currentData() or "")
        return part.removeprefix(kind) if part.startswith(kind) else None

    def list_parts(self, market: Market | None) -> None:
        if market is None:
            return
        parts = [("Whole market", _WHOLE)]
        parts += [("  " * len(area.lineage) + area.label, _AREA + area.id) for area in market.areas]
        if (cmu := self.listed_cmu) is not None:
            at = bisect_left(market.pairs, cmu, key=attrgetter("cmu"))
            if at < len(market.pairs) and market.pairs[at].cmu == cmu:
                parts.append((f"CMU {cmu}", _CMU + cmu))
        set_items(self, parts)

    def choose(self, market: Market | None, name: str | None) -> None:
        """An LCCA or a CMU by its id, or the whole market."""
        is_area = market is not None and name in market.area_by_id
        self.listed_cmu = None if is_area else name
        self.list_parts(market)
        kind = _AREA if is_area else _CMU
        self.setCurrentIndex(0 if name is None else max(0, self.findData(kind + name)))


class PriceSlider(QSlider):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setMaximum(_ADJUSTED)
        self.setPageStep(_ADJUSTED)
        self.setSingleStep(10)
        named(self, "Offered or adjusted prices", "From offered prices to adjusted prices.").setFixedWidth(80)
        self.setValue(_ADJUSTED)
        self.animation = QPropertyAnimation(self, b"value", self)
        self.animation.setDuration(_ANIMATION_MS)
        self.animation.setStartValue(0)
        self.animation.setEndValue(_ADJUSTED)
        self.animation.setEasingCurve(QEasingCurve.Type.InOutSine)
        self.sliderPressed.connect(self.animation.stop)

    @property
    def blend(self) -> float:
        return self.value() / _ADJUSTED

    def show_prices(self, is_adjusted: bool) -> None:
        self.animation.stop()
        self.setValue(_ADJUSTED if is_adjusted else 0)

    def play(self) -> None:
        self.animation.stop()
        self.animation.start()
