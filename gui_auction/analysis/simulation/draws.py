"""Makes draw N of a scenario.

Its random numbers are SHA-256 digests of the seed, N and a CMU's id, and its arithmetic is in whole numbers. So a draw
does not depend on the order of rows, on other draws, on the platform or on any library.
"""

import hashlib
from dataclasses import replace
from typing import NamedTuple

from gui_auction.analysis.caps import highest_price
from gui_auction.analysis.simulation.assumptions import Assumptions
from gui_auction.clearing.review import review
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW, to_cents, to_kw
from gui_auction.scenario.model import Offer, Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.size_limits import MAX_DRAWS
from gui_auction.scenario.valid import as_valid
from gui_auction.scenario.variants.study import base_of

_WHOLE = 10**12
"""100%, in the smallest step that a percentage can take."""
_TICKETS = 2**64
_ONE = _WHOLE * _TICKETS
"""A factor of one."""


class _Unit(NamedTuple):
    id: str
    price_spread: int
    withdrawal: int
    cap: int


class Drawer:
    def __init__(self, scenario: Scenario, assumptions: Assumptions) -> None:
        """The scenario must be free of errors."""
        self.scenario, self.assumptions = scenario, assumptions
        valid, uncertain = as_valid(scenario), assumptions.by_cmu(scenario)
        self._cents = [to_cents(offer.price) for offer in valid.offers]
        self._units = []
        for cmu in valid.cmus:
            spread, withdrawal = map(_parts, uncertain[cmu.id])
            self._units.append(_Unit(cmu.id, spread, withdrawal, highest_price(cmu, valid.settings)))

    def draw(self, number: int) -> Scenario:
        """One factor for a CMU's prices, then rounding, then one cap: none can make a price fall between steps."""
        scenario, seed = self.scenario, self.assumptions.seed
        staying = {}
        for unit in self._units:
            for_withdrawal, for_price = _tickets(f"{seed}:{number}:{unit.id}")
            if for_withdrawal * _WHOLE >= unit.withdrawal * _TICKETS:
                staying[unit.id] = _factor(unit.price_spread, for_price), unit.cap
        offers = []
        for offer, cents in zip(as_valid(scenario).offers, self._cents, strict=True):
            if offer.cmu in staying:
                factor, cap = staying[offer.cmu]
                price = _in_units(min(_scaled(cents, factor), cap), CENTS_PER_EURO)
                offers.append(Offer(offer.cmu, offer.step, price, offer.mw, offer.duration, offer.flexible))
        size = _factor(_parts(self.assumptions.demand_spread), _tickets(f"{seed}:{number}")[0])

        def scaled(mw: object) -> float | None:
            return None if mw is None else _in_units(_scaled(to_kw(mw), size), KW_PER_MW)

        lccas = tuple(
            replace(lcca, required_mw=scaled(lcca.required_mw), maximum_mw=scaled(lcca.maximum_mw))
            for lcca in scenario.lccas
        )
        demand = tuple(replace(point, mw=scaled(point.mw)) for point in scenario.demand)
        return replace(scenario, offers=tuple(offers), lccas=lccas, demand=demand)


def drawer_for(scenario: Scenario) -> Drawer:
    """With the scenario's own inputs. Any error in it, or in them, is raised."""
    checked = review(scenario)
    checked.valid_market()
    return Drawer(base_of(checked.scenario), Assumptions.of(checked.scenario))


def drawn(scenario: Scenario, number: int) -> Scenario:
    """One draw, with the scenario's own inputs."""
    if not 1 <= number <= MAX_DRAWS:
        raise InputError(f"there is no draw {number}; they are numbered from 1 to {MAX_DRAWS:,}")
    return drawer_for(scenario).draw(number)


def _tickets(text: str) -> tuple[int, int]:
    digest = hashlib.sha256(text.encode("utf-8", "surrogatepass")).digest()
    return int.from_bytes(digest[:8], "big"), int.from_bytes(digest[8:16], "big")


def _parts(percentage: float) -> int:
    return round(percentage * (_WHOLE // 100))


def _factor(spread: int, ticket: int) -> int:
    return _ONE + spread * (2 * ticket + 1 - _TICKETS)


def _scaled(amount: int, factor: int) -> int:
    """Rounded half up."""
    return (amount * factor + _ONE // 2) // _ONE


def _in_units(amount: int, per_unit: int) -> float:
    return amount / per_unit if amount % per_unit else amount // per_unit
