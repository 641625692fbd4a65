"""Puts a pair's type and the cause of its outcome into words, with its own figures and the Code's paragraph."""

from typing import NamedTuple

from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger, Rule
from gui_auction.clearing.rules.market import Market, Pair
from gui_auction.scenario.figures import cents_text, euros, kw_text, money_text


class Reason(NamedTuple):
    cause: Cause
    text: str
    lcca: str | None = None
    """The id of the LCCA that the text is about, if any."""


def type_reason(market: Market, pair: Pair) -> str:
    offered, clearing = cents_text(pair.offered_price), cents_text(market.clearing_price)
    if pair.type == "A":
        return "Type A: it is a one-year offer, so it competes at its offered price."
    if pair.type == "B":
        return (
            f"Type B: it is for {pair.duration} years, and its {offered} is not above the clearing price of {clearing}."
        )
    above = f"it is for {pair.duration} years at {offered}, above the clearing price of {clearing}"
    if pair.type == "D":
        return f"Type D: {above}, and its CMU is not exempt under F.4.1.9 (F.8.4.3)."
    if not market.rules.multiplies_by_duration:
        return f"Type C: {above}, and its CMU is exempt under F.4.1.9. Under these rules its price is not multiplied."
    return f"Type C: {above}, and its CMU is exempt under F.4.1.9, so it competes at {price_working(pair)} (F.8.4.3A)."


def price_working(pair: Pair) -> str:
    """The adjusted price, with the multiplication where there is one."""
    adjusted = cents_text(pair.adjusted_price)
    if pair.adjusted_price == pair.offered_price:
        return adjusted
    return f"{cents_text(pair.offered_price)} × {pair.duration} = {adjusted}"


def reason(ledger: Ledger, index: int, finding: Finding) -> Reason:
    pair, kw = ledger.market.pairs[index], ledger.awards[index]
    outcome = "Cleared" if kw else "Not cleared"
    if 0 < kw < pair.kw:
        outcome += f" {kw_text(kw)} of {kw_text(pair.kw)}"
    because = _Wording(ledger, index, finding).because()
    return Reason(finding.cause, f"{outcome}: {because}.", finding.area.id if finding.area else None)


class _Wording:
    def __init__(self, ledger: Ledger, index: int, finding: Finding) -> None:
        self._ledger = ledger
        self._market = ledger.market
        self._index = index
        self._pair = ledger.market.pairs[index]
        self._finding = finding
        self._price = price_working(self._pair)
        self._clearing = f"the clearing price of {cents_text(self._market.clearing_price)}"

    def because(self) -> str:
        price, pair, area = self._price, self._pair, self._finding.area
        match self._finding.cause:
            case Cause.TYPE_D:
                return (
                    f"it is Type D, a {pair.duration}-year offer at {price}, above {self._clearing}, "
                    "from a CMU with no exemption (F.8.4.3)"
                )
            case Cause.IN_MERIT:
                also = f", and it has one-year primacy in {area.label} (F.8.4.4(f))" if area else ""
                return f"it is in merit, as its {price} is not above {self._clearing} (F.8.4.2){also}"
            case Cause.MARGINAL:
                tie = f"; {self._tie()}" if self._finding.rival is not None else ""
                total = kw_text(self._ledger.total_kw)
                return f"it is the marginal offer, as the demand curve wants just {total} at its {price} (F.8.4.2){tie}"
            case Cause.ADDS_WELFARE:
                value = self._worth(-pair.kw)
                return f"its {price} is above {self._clearing}, but the demand left by other offers {value} (F.8.4.2)"
            case Cause.NEEDED:
                assert area
                return f"it is needed for {area.label}, even at {price}; {self._without_it()}"
            case Cause.COUNTS_FOR:
                assert area
                anyway = "and it would clear even if no LCCA had a requirement"
                return f"at {price} it counts towards {area.label}, {anyway}; {self._without_it()}"
            case Cause.SHORT_AREA:
                assert area
                return (
                    f"{area.label} requires {kw_text(area.net_required_kw)} and has only {kw_text(area.available_kw)} "
                    "of Type A, B and C offers, so all of them clear (F.8.4.4(e))"
                )
            case Cause.PRIMACY:
                assert area
                return (
                    f"one-year primacy applies, as {area.label} relies on exempt pairs, so every one-year offer in it "
                    f"clears, even at {price} (F.8.4.4(f))"
                )
            case Cause.OUT_OF_MERIT:
                return f"it is out of merit, as its {price} is above {self._clearing}{self._areas_met()} (F.8.4.2)"
            case Cause.HELD_BY_PRIMACY:
                return self._held_back()
            case Cause.TOO_LARGE:
                return (
                    f"it is too large as a block; all {kw_text(pair.kw)} must clear together at {price}, "
                    f"and the demand curve {self._worth(pair.kw)} (F.8.4.2)"
                )
            case Cause.BEHIND_STEP:
                assert pair.previous is not None
                earlier = self._market.pairs[pair.previous].step
                return f"it is behind its own earlier step, as step {earlier} has not cleared in full"
            case Cause.DISPLACED:
                return (
                    f"its {price} is in merit, but it is displaced by capacity forced in to meet LCCA requirements; "
                    f"{self._demand_left()} (F.8.4.2)"
                )
            case Cause.DEMAND_MET:
                return f"its {price} is in merit, but other offers already meet demand; {self._demand_left()} (F.8.4.2)"
            case Cause.OVER_MAXIMUM:
                assert area and area.net_maximum_kw is not None
                return (
                    f"{area.label} has {kw_text(self._ledger.area_kw[area.id])} cleared, and "
                    f"{'more' if pair.flexible else f'its {kw_text(pair.kw)}'} would put it over its maximum of "
                    f"{kw_text(area.net_maximum_kw)} (F.8.4.4(e))"
                )
            case Cause.LOST_TIE:
                return self._tie()
            case Cause.BEST_MIX:
                return f"at {price}, this is its share of the best mix of offers that keeps all the rules (F.8.4.2)"
            case Cause.UNPROVED:
                return "this is the best solution found within the time limit, and it is not proved"

    def _worth(self, change_kw: int) -> str:
        demand, total = self._market.demand, self._ledger.total_kw
        value = money_text(euros(abs(demand.area(total + change_kw) - demand.area(total))))
        return f"values it at {value} against a cost of {money_text(euros(self._pair.adjusted_price * self._pair.kw))}"

    def _demand_left(self) -> str:
        total = self._ledger.total_kw
        worth = cents_text(round(self._market.demand.price_after(total)))
        return f"with {kw_text(total)} cleared, the demand price has fallen to {worth}"

    def _areas_met(self) -> str:
        areas = [self._market.area_by_id[area_id] for area_id in self._pair.areas]
        required = [area for area in areas if area.net_required_kw]
        if not required or any(self._ledger.area_kw[area.id] < area.net_required_kw for area in required):
            return ""
        dearest = self._ledger.dearest_cleared[required[0].id]
        # A dearer winner is there for some other reason, such as an inner area, and naming its price would mislead.
        cheaper = f", by offers at up to {cents_text(dearest)}" if dearest <= self._pair.adjusted_price else ""
        return f", and {required[0].label} is met without it{cheaper}"

    def _without_it(self) -> str:
        area, obstacle = self._finding.area, self._finding.obstacle
        assert area and obstacle
        required = kw_text(area.net_required_kw)
        pairs, later = self._market.pairs, self._index + 1
        has_later = later < len(pairs) and pairs[later].previous is not None and self._ledger.awards[later]
        start = "without it and its later steps" if has_later else "without it"
        if obstacle.rule is Rule.REQUIRED:
            return f"{start} the area would have {kw_text(obstacle.kw)} of the {required} required (F.8.4.4(e))"
        return f"{start} the area would rely on exempt pairs for part of its {required}, and it goes first (F.8.4.4(f))"

    def _held_back(self) -> str:
        obstacle, rival = self._finding.obstacle, self._finding.rival
        assert obstacle
        first = "one-year offers"
        if obstacle.years > 1:
            first += f" and Type C offers of up to {obstacle.years} years"
        if rival is None:
            merit = f"its {self._price} would add welfare"
        else:
            dearer = self._market.pairs[rival]
            merit = f"its {self._price} is below the {cents_text(dearer.adjusted_price)} of {dearer.label}"
        where = f"in {obstacle.area.label}" if obstacle.area else "throughout the market"
        return f"it is held back by primacy; {merit}, but {first} go first {where} (F.8.4.4(f))"

    def _tie(self) -> str:
        assert self._finding.rival is not None
        winner = self._market.pairs[self._finding.rival]
        if winner.clean != self._pair.clean:
            criterion = "which is Clean"
        elif winner.duration != self._pair.duration:
            criterion = f"which has the shorter duration, {winner.duration} against {self._pair.duration} years"
        else:
            criterion = "which came first in the draw"
        return f"it lost a tie at {cents_text(winner.adjusted_price)} to {winner.label}, {criterion} (F.8.4.6)"
