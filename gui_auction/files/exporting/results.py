"""The results workbook. It carries its own inputs, so it re-imports and reproduces itself."""

from dataclasses import replace
from itertools import zip_longest
from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from gui_auction.clearing.outcome.curves import adjusted_stack, demand_outline, offered_stack, outline
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.outcome.result_tables import full_report
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.files.exporting.offer_book import add_inputs
from gui_auction.files.exporting.writer import Writer
from gui_auction.files.importing.settings import HASH_LABEL, VERSION_LABEL
from gui_auction.files.json_file import input_hash
from gui_auction.scenario.figures import to_euro
from gui_auction.scenario.model import Scenario
from gui_auction.version import __version__

_POINTS_PER_WIDTH = 12_700
_Point = tuple[float | None, float | None]


def results_workbook(scenario: Scenario, clearing: Clearing) -> bytes:
    stamp = [(VERSION_LABEL, f"gui-auction {__version__}"), (HASH_LABEL, input_hash(scenario))]
    summary, *details = full_report(scenario, clearing)
    about = [("Scenario", scenario.name)]
    if scenario.notes:
        about.append(("Notes", scenario.notes))
    notes = [("Note", note) for note in clearing.notes]
    writer = Writer()
    front = writer.add_listing(replace(summary, rows=[*about, *summary.rows, *notes, *stamp], note=""))
    front.page_setup.orientation, front.page_setup.fitToHeight = "portrait", 1
    for listing in details:
        writer.add_listing(listing)
    curves = _curves(clearing)
    data = writer.add_listing(_curves_listing(curves))
    top = to_euro(clearing.market.demand.top_price)
    row = len(about) + len(summary.rows) + len(notes) + len(stamp) + 3
    front.add_chart(_chart("Demand and duration-adjusted supply", data, curves, top * 1.25 or None), f"A{row}")
    if any(to_euro(pair.adjusted_price) > top * 1.25 for pair in clearing.market.pairs):
        front.add_chart(_chart("The same, with every adjusted price", data, curves, None), f"A{row + 22}")
    add_inputs(writer, scenario, stamp)
    return writer.finish()


def _curves(clearing: Clearing) -> dict[str, tuple[list[_Point], str, float]]:
    """The points, colour and width of each line. A blank point is a gap."""
    market = clearing.market
    adjusted, offered = adjusted_stack(market, clearing.awards), offered_stack(market)
    curves: dict[str, tuple[list[_Point], str, float]] = {
        "Demand": (list(demand_outline(market)), "#222222", 2),
        "Offered prices": (list(outline(offered)), "#AAAAAA", 0.75),
        "Adjusted supply": (list(outline(adjusted)), "#555555", 0.75),
    }
    for kind in OFFER_TYPES:
        steps = (step for step in (offered if kind == "D" else adjusted) if market.pairs[step.pair].type == kind)
        points = [point for step in steps for point in (*outline([step]), (None, None))]
        curves[f"Type {kind}"] = (list(points), TYPE_COLOURS[kind], 3)
    price, mw = clearing.clearing_price, clearing.cleared_mw
    curves["Clearing price and MW"] = ([(0, price), (mw, price), (mw, 0)], "#CC79A7", 1.5)
    return {name: curve for name, curve in curves.items() if curve[0]}


def _curves_listing(curves: dict[str, tuple[list[_Point], str, float]]) -> Listing:
    headings = [
        each for name in curves for each in (Heading(f"{name}: MW", Style.MW), Heading(f"{name}: €", Style.PRICE))
    ]
    rows = zip_longest(*(points for points, _, _ in curves.values()), fillvalue=(None, None))
    return Listing("Curves", headings, [[value for point in row for value in point] for row in rows])


def _chart(title: str, data: Any, curves: dict[str, tuple[list[_Point], str, float]], top: float | None) -> Any:
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.width, chart.height, chart.roundedCorners = title, 24, 10.5, False
    for at, (name, (points, colour, width)) in enumerate(curves.items()):
        mws, prices = (Reference(data, 2 * at + side, 2, 2 * at + side, len(points) + 1) for side in (1, 2))
        series: Any = Series(prices, mws, title=name)
        series.smooth, series.marker.symbol = False, "none"
        series.graphicalProperties = GraphicalProperties(
            ln=LineProperties(solidFill=colour[1:], w=int(width * _POINTS_PER_WIDTH))
        )
        chart.series.append(series)
    for axis, name in ((chart.x_axis, "MW"), (chart.y_axis, "€/MW/yr")):
        axis.title, axis.number_format, axis.delete, axis.scaling.min = name, "#,##0", False, 0
        axis.title.overlay = False
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E6E6E6"))
    chart.title.overlay, chart.y_axis.scaling.max = False, top
    return chart
