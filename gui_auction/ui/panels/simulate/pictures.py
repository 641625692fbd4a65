"""What each of a simulation's charts shows, in the window and in the PDF alike."""

from gui_auction.analysis.simulation.estimates import Chance
from gui_auction.analysis.simulation.findings import count_title, mean_mw_by_years, worst_text
from gui_auction.analysis.simulation.simulation import Contrast, Side, Simulation
from gui_auction.analysis.simulation.tables import most_in_doubt
from gui_auction.analysis.wording import rough_mw, share_text
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.scenario.figures import counted
from gui_auction.ui.plot.bars import ADVERSE, NEUTRAL, OWN, Bar, BarRow, Bars
from gui_auction.ui.plot.chart_base import Key
from gui_auction.ui.plot.draw_charts import Histogram, Series


def figures_of(side: Side, name: str) -> dict[int, float]:
    return {number: totals.figure(name) for number, totals in side.proved.items()}


def show_prices(chart: Histogram, simulation: Simulation) -> None:
    """The clearing price is the same under every rule set."""
    prices = Series(
        Key("Either rule set" if simulation.against else "", OWN), figures_of(simulation.own, "clearing_price")
    )
    chart.show_series("Clearing price", "/MW/yr", [prices])


def show_costs(chart: Histogram, simulation: Simulation, name: str = "committed_cost") -> None:
    own, against, outline = simulation.own, simulation.against, None
    if against:
        outline = Series(Key(against.rules.title, chart.colours.ink, "line"), figures_of(against, name))
    costs = Series(Key(own.rules.title if against else "", OWN), figures_of(own, name))
    chart.show_series(name.replace("_", " ").capitalize(), "", [costs], outline)


def show_changes(chart: Histogram, contrast: Contrast) -> None:
    changes = contrast.changes.items()
    parts = [
        Series(Key("Cheaper", OWN), {number: change for number, change in changes if change <= -1}),
        Series(Key("The same", NEUTRAL), {number: 0 for number, change in changes if abs(change) < 1}),
        Series(Key("Dearer", ADVERSE), {number: change for number, change in changes if change >= 1}),
    ]
    chart.show_series("Change in committed cost", "", parts)


def _chance_bar(chance: Chance, colour: str) -> Bar:
    text = "not known" if chance.value is None else share_text(chance.value)
    return Bar(chance.value or 0, colour, text, chance.interval)


def duration_bars(contrast: Contrast) -> Bars:
    own, other = mean_mw_by_years(contrast.own), mean_mw_by_years(contrast.other)
    rows = []
    for years in sorted(own | other):
        change = round(own.get(years, 0) - other.get(years, 0), 3)
        text = f"{'+' if change > 0 else ''}{rough_mw(change)}"
        rows.append(BarRow(counted(years, "year"), [Bar(change, OWN, text)]))
    return Bars("Mean change in MW cleared, by duration", rows)


def count_bars(simulation: Simulation) -> Bars:
    rows = []
    for found in simulation.counts:
        hint = found.count.definition
        if found.worst_draw:
            hint += f"\nClick to open the worst, draw {found.worst_draw} ({worst_text(found)})."
        rows.append(BarRow(count_title(simulation, found), [_chance_bar(found.chance, OWN)], hint))
    return Bars(f"Chance under {simulation.own.rules.title}, with its interval", rows, reach=1)


def lcca_bars(simulation: Simulation) -> Bars:
    side, keys = simulation.own, (Key("Falls short", ADVERSE), Key("Relies on exempt pairs", TYPE_COLOURS["C"]))
    tallies = (side.tally.short, side.tally.relying)
    rows = [
        BarRow(
            lcca.name or lcca.id,
            [_chance_bar(side.chance(hits[lcca.id]), key.colour) for hits, key in zip(tallies, keys, strict=True)],
        )
        for lcca in sorted(simulation.lccas, key=lambda lcca: [-hits[lcca.id] for hits in tallies])
    ]
    return Bars("Chance", rows, keys, reach=1)


def cmu_bars(simulation: Simulation) -> Bars:
    side = simulation.own
    rows = [
        BarRow(cmu.id, [_chance_bar(side.chance(side.tally.cleared[cmu.id]), OWN)], f"{cmu.name}\nClick to select it.")
        for cmu in most_in_doubt(simulation)
    ]
    return Bars("Chance of clearing, the most in doubt first", rows, reach=1)
