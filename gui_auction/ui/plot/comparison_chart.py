"""How one headline figure changes from the first case: a bar for each variant or reading."""

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter

from gui_auction.analysis.study_comparison import StudyComparison
from gui_auction.analysis.study_listings import Headline
from gui_auction.display.listing import Style
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.plot.chart_base import Chart

# Neither is the colour of an offer type, and neither says good or bad.
MORE, LESS = "#CC79A7", "#6F5BD0"
_NAME_LETTERS = 30
_GAP = 5


class ChangeChart(Chart):
    def __init__(self, fixed_colours: Colours | None = None) -> None:
        self._labels: list[tuple[str, float]] = []
        super().__init__("Change in a headline figure", fixed_colours)
        self.bottom_axis.shows_negatives = True
        self.price_axis.setStyle(tickLength=0)
        self.price_axis.setGrid(False)
        self.box.invertY(True)

    def height_for(self, comparison: StudyComparison) -> int:
        return round(float(self.fontMetrics().height()) * (1.4 * len(comparison.cases) + 2.5))

    def show_changes(self, comparison: StudyComparison, figure: Headline) -> None:
        self.plotItem.clear()
        first, *cases = comparison.cases
        metrics, now = self.fontMetrics(), self.colours
        room = metrics.averageCharWidth() * _NAME_LETTERS
        names = [metrics.elidedText(case.label, Qt.TextElideMode.ElideRight, room) for case in cases]
        widest = max(names, key=metrics.horizontalAdvance, default="")
        self.dress("", f"{figure.title}: change from {first.label}, {figure.unit}", widest=widest)
        self.price_axis.setTicks([list(enumerate(names))])
        scale = 1e6 if figure.style is Style.MONEY else 1
        changes = [comparison.change(case, figure.key) for case in cases]
        widths = [(change or 0) / scale for change in changes]
        if cases:
            brushes = [MORE if width > 0 else LESS for width in widths]
            bars = {"x0": 0, "width": widths, "y": list(range(len(cases))), "height": 0.7}
            self.addItem(pg.BarGraphItem(**bars, brushes=brushes, pen=pg.mkPen(None)))
        self.addItem(pg.InfiniteLine(0, pen=self.pen(now.faint)))
        self._labels = [(_label(figure, change), width) for change, width in zip(changes, widths, strict=True)]
        least, most = min([0, *widths]), max([0, *widths])
        margin = (most - least) * 0.25 or 1
        left = least - margin if least < 0 else -margin / 10
        self.box.setRange(xRange=(left, most + margin), yRange=(-0.6, max(len(cases), 1) - 0.4), padding=0)

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        """Each bar's figure. A text item for each would take a tenth of a second for fifty variants."""
        metrics = self.fontMetrics()
        painter.setFont(self.font())
        for at, (text, width) in enumerate(self._labels):
            end = self.box.mapViewToScene(QPointF(width, at))
            left = -metrics.horizontalAdvance(text) - _GAP if width < 0 else _GAP
            painter.setPen(QColor(self.colours.ink if width else self.colours.faint))
            painter.drawText(end + QPointF(left, metrics.capHeight() / 2), text)

    def picture(self, width: int, height: int, font: QFont) -> QImage:
        image = super().picture(width, height, font)
        # A picture is drawn from the scene, which knows nothing of the view's foreground.
        with QPainter(image) as painter:
            self.drawForeground(painter, QRectF())
        return image


def _label(figure: Headline, change: float | None) -> str:
    if change is None:
        return "no result"
    return figure.brief_change(change) if change else "no change"
