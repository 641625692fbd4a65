"""Studies for tests. All of the data is synthetic."""

from dataclasses import replace

from gui_auction import Cmu, DemandPoint, Offer, SimulationInputs, Spread, variants, with_variant
from gui_auction.scenario.editing import Entry, delete, enter
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS
from tests.support.books import case

BASE = case("example-1b")
"""Its CMUs, with one offer each, are BASE, MARGINAL, A, B and C. Its LCCA is X."""


def typed(scenario, table, row, **cells):
    return enter(scenario, table, [Entry(row, key, value) for key, value in cells.items()])[0]


def without(scenario, table, *rows):
    return delete(scenario, table, rows)[0]


def study_of(base=BASE, **edited):
    for name, scenario in edited.items():
        base = with_variant(base, name, scenario)
    return base


def only(study):
    (scenario,) = variants(study).values()
    return scenario


def full_study():
    """It has every kind of change, and both of the other things that version 2 adds."""
    base = replace(BASE, simulation=SimulationInputs(draws=200, price_spread=12.5), spreads=(Spread("lcca", "X", 20),))
    entrant = replace(
        base,
        cmus=(*base.cmus, Cmu("NEW", "=Dún Nua", lcca="X")),
        offers=(base.offers[0], Offer("NEW", 1, 20_000.5, 120.125, 1, True), *base.offers[1:]),
        demand=(*base.demand[:2], DemandPoint(1_600, 100_000), base.demand[2]),
    )
    study = with_variant(base, "Higher need", typed(base, LCCAS, 0, required_mw=650), "X needs more.\nTwo lines.")
    return study_of(
        study,
        Refused=typed(base, CMUS, 4, exempt=False),
        Delayed=without(base, CMUS, 3),
        Entrant=entrant,
        Steeper=typed(typed(base, DEMAND, 2, mw=1_700), OFFERS, 1, price=55_000),
        Rules=replace(typed(base, SETTINGS, 0, reliance_rule="either-or"), name="Other", spreads=()),
        Same=base,
    )
