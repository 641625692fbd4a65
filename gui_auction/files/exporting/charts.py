"""The results workbook's charts. They are Excel's own, drawn from the points on the Curves sheet."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from gui_auction.clearing.outcome.curves import CLEARED, Steps, Supply, demand_outline
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.files.exporting.writer import Writer
from gui_auction.scenario.figures import to_euro

_POINTS_PER_WIDTH = 12_700
_ROWS_PER_CHART = 24
_Point = tuple[float | None, float | None]
_GAP: _Point = (None, None)


class Curve(NamedTuple):
    name: str
    points: Sequence[_Point]
    colour: str
    width: float


def add_charts(writer: Writer, sheet: Any, first_row: int, clearing: Clearing) -> None:
    as_cleared, merit_order = _curves(clearing)
    every = list({curve.name: curve for curve in (*merit_order, *as_cleared)}.values())
    data = writer.add_listing(_listing(every))
    columns = {curve.name: 2 * at + 1 for at, curve in enumerate(every)}
    top = to_euro(clearing.market.demand.top_price) * 1.25
    charts = [
        ("As cleared: the winners first", as_cleared, top or None),
        ("Demand and duration-adjusted supply", merit_order, top or None),
    ]
    if top and any(to_euro(pair.adjusted_price) > top for pair in clearing.market.pairs):
        charts.append(("As cleared, with every adjusted price", as_cleared, None))
    for at, (title, curves, highest) in enumerate(charts):
        chart = _chart(title, highest)
        chart.series = [_series(curve, data, columns[curve.name]) for curve in curves]
        sheet.add_chart(chart, f"A{first_row + at * _ROWS_PER_CHART}")


def _outline(steps: Steps) -> list[_Point]:
    """Along the blocks' tops, with a gap wherever they do not touch."""
    points: list[_Point] = []
    for left, right, price in zip(steps.left.tolist(), steps.right.tolist(), steps.price.tolist(), strict=True):
        if points and points[-1][0] != left:
            points.append(_GAP)
        points += [(left, price), (right, price)]
    return points


def _curves(clearing: Clearing) -> tuple[list[Curve], list[Curve]]:
    """Those of the winners-first chart, and those of the merit order."""
    supply = Supply(clearing.market, clearing.awards)

    def of_types(steps: Steps, kinds: str) -> list[_Point]:
        return _outline(steps.only(np.isin(supply.kinds[steps.pair], [OFFER_TYPES.index(kind) for kind in kinds])))

    merit, cleared = supply.in_merit_order().steps(), supply.as_cleared().steps()
    winners, losers = cleared.only(cleared.part == CLEARED), cleared.only(cleared.part != CLEARED)
    price, mw = clearing.clearing_price, clearing.cleared_mw
    demand = Curve("Demand", demand_outline(clearing.market), "#222222", 2)
    marker = Curve("Clearing price and MW", [(0, price), (mw, price), (mw, 0)], "#CC79A7", 1.5)
    as_cleared = [
        demand,
        Curve("Cleared", _outline(winners), "#555555", 0.75),
        *(Curve(f"Type {kind} cleared", of_types(winners, kind), TYPE_COLOURS[kind], 3) for kind in "ABC"),
        Curve("Not cleared", of_types(losers, "ABC"), "#AAAAAA", 1.5),
        Curve("Type D barred", of_types(losers, "D"), TYPE_COLOURS["D"], 3),
        marker,
    ]
    merit_order = [
        demand,
        Curve("Offered prices", _outline(supply.as_offered().steps()), "#AAAAAA", 0.75),
        Curve("Adjusted supply", of_types(merit, "ABC"), "#555555", 0.75),
        *(Curve(f"Type {kind}", of_types(merit, kind), TYPE_COLOURS[kind], 3) for kind in OFFER_TYPES),
        marker,
    ]
    return [curve for curve in as_cleared if curve.points], [curve for curve in merit_order if curve.points]


def _listing(curves: list[Curve]) -> Listing:
    headings = []
    for curve in curves:
        headings += [Heading(f"{curve.name}: MW", Style.MW), Heading(f"{curve.name}: €", Style.PRICE)]
    rows = zip_longest(*(curve.points for curve in curves), fillvalue=_GAP)
    return Listing("Curves", headings, [[value for point in row for value in point] for row in rows])


def _series(curve: Curve, data: Any, column: int) -> Any:
    mws, prices = (Reference(data, at, 2, at, len(curve.points) + 1) for at in (column, column + 1))
    series: Any = Series(prices, mws, title=curve.name)
    series.smooth, series.marker.symbol = False, "none"
    line = LineProperties(solidFill=curve.colour[1:], w=int(curve.width * _POINTS_PER_WIDTH))
    series.graphicalProperties = GraphicalProperties(ln=line)
    return series


def _chart(title: str, highest: float | None) -> Any:
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.width, chart.height, chart.roundedCorners = title, 24, 11.5, False
    for axis, name in ((chart.x_axis, "MW"), (chart.y_axis, "€/MW/yr")):
        axis.title, axis.number_format, axis.delete, axis.scaling.min = name, "#,##0", False, 0
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E6E6E6"))
    chart.y_axis.scaling.max, chart.legend.position = highest, "b"
    # Unless told not to, Office draws each of these over the plot.
    for each in (chart.title, chart.legend, chart.x_axis.title, chart.y_axis.title):
        each.overlay = False
    return chart
