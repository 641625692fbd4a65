"""The chart of a comparison."""

import pyqtgraph as pg

from gui_auction.analysis.comparison import Comparison
from gui_auction.ui.plot.chart_base import Chart, Key

# None of these is the colour of an offer type.
_SIDE_COLOURS = ("#6F5BD0", "#8C939B", "#CC79A7", "#7FC4EA", "#A08A5B")


class CostChart(Chart):
    def __init__(self) -> None:
        super().__init__("Cost by delivery year")
        self.price_axis.in_millions, self.bottom_axis.least_step = True, 1

    def show_comparison(self, comparison: Comparison) -> None:
        self.plotItem.clear()
        sides, years = comparison.sides, comparison.years
        self.dress(
            "Cost, € million",
            "Delivery year",
            [Key(side.label, colour) for side, colour in zip(sides, _SIDE_COLOURS, strict=False)],
            "0,000",
        )
        width, highest = 0.8 / len(sides), 1.0
        for at, side in enumerate(sides):
            costs = [side.cost_in_year(year) for year in years]
            middles = [year - 0.4 + width * (at + 0.5) for year in years]
            self.addItem(
                pg.BarGraphItem(
                    x=middles, height=costs, width=width, brush=_SIDE_COLOURS[at], pen=self.pen(self.colours.ground)
                )
            )
            highest = max(highest, *costs)
        self.box.setRange(xRange=(0.5, years[-1] + 0.5), yRange=(0, highest * 1.08), padding=0)
