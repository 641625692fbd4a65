"""Puts the cause of a pair's outcome into words, with its own figures and the Code's paragraph."""

from gui_auction.clearing.outcome.area_wording import AreaWording
from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger
from gui_auction.clearing.outcome.reasons import Reason, price_working
from gui_auction.clearing.rules.ties_audit import pair_labels
from gui_auction.scenario.figures import cents_text, euros, kw_text, money_text, price_text


def reason(ledger: Ledger, index: int, finding: Finding) -> Reason:
    pair, kw = ledger.market.pairs[index], ledger.awards[index]
    outcome = "Cleared" if kw else "Not cleared"
    if 0 < kw < pair.kw:
        outcome += f" {kw_text(kw)} of {kw_text(pair.kw)}"
    because = _Wording(ledger, index, finding).because()
    if finding.tie:
        because += f"; {_Wording(ledger, index, finding.tie).because()}"
    area_id = finding.area.id if finding.area else None
    return Reason(finding.cause, f"{outcome}: {because}.", area_id, (finding.tie or finding).rival)


class _Wording:
    def __init__(self, ledger: Ledger, index: int, finding: Finding) -> None:
        self._ledger = ledger
        self._market = ledger.market
        self._index = index
        self._pair = ledger.market.pairs[index]
        self._finding = finding
        self._price = price_working(self._pair)

    @property
    def _clearing(self) -> str:
        return f"the clearing price of {cents_text(self._market.clearing_price)}"

    def because(self) -> str:
        price, pair, finding = self._price, self._pair, self._finding
        match finding.cause:
            case Cause.TYPE_D:
                return (
                    f"it is Type D, a {pair.duration}-year offer at {price}, above {self._clearing}, "
                    "from a CMU with no exemption (F.8.4.3)"
                )
            case Cause.IN_MERIT:
                also = f", and it has one-year primacy in {finding.area.label} (F.8.4.4(f))" if finding.area else ""
                return f"it is in merit, as its {price} is not above {self._clearing} (F.8.4.2){also}"
            case Cause.MARGINAL:
                total = kw_text(self._ledger.total_kw)
                return f"it is the marginal offer, as the demand curve wants just {total} at its {price} (F.8.4.2)"
            case Cause.ADDS_WELFARE:
                value = self._worth(-pair.kw)
                return f"its {price} is above {self._clearing}, but the demand left by other offers {value} (F.8.4.2)"
            case Cause.OUT_OF_MERIT:
                return f"it is out of merit, as its {price} is above {self._clearing}{self._areas_met()} (F.8.4.2)"
            case Cause.TOO_LARGE:
                return self._too_large()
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
            case Cause.LOST_TIE:
                return self._tie()
            case Cause.TIED_MIX:
                return (
                    f"it is tied at {price} with offers that cleared, and is not in the winning mix of them; the best "
                    "total within the LCCAs' limits comes first, then Clean, shorter duration and the draw (F.8.4.6)"
                )
            case Cause.EQUAL_WELFARE:
                return self._equal_welfare()
            case Cause.BEST_MIX:
                full = finding.obstacle.area if finding.obstacle else None
                also = f", and the maximum of {full.label} leaves no room to add it" if full else ""
                best = "the best mix of offers that keeps all the rules (F.8.4.2)"
                return f"at {price}, this is its share of {best}{also}"
            case Cause.UNPROVED:
                return "this is the best solution found within the time limit; it is not proved, and may change"
            case _:
                return AreaWording(self._ledger, self._index, finding).because()

    def _worth(self, change_kw: int) -> str:
        demand, total = self._market.demand, self._ledger.total_kw
        value = euros(abs(demand.area(total + change_kw) - demand.area(total)))
        cost = euros(self._pair.adjusted_price * self._pair.kw)
        if abs(value - cost) < 1:
            return f"values it at €{price_text(value)} against a cost of €{price_text(cost)}"
        return f"values it at {money_text(value)} against a cost of {money_text(cost)}"

    def _too_large(self) -> str:
        rival = self._finding.rival
        part = "" if rival is None else f"part of it would be cheaper than {self._market.pairs[rival].label}, but "
        return (
            f"it is too large as a block; {part}all {kw_text(self._pair.kw)} must clear together at {self._price}, "
            f"and the demand curve {self._worth(self._pair.kw)} (F.8.4.2)"
        )

    def _demand_left(self) -> str:
        total = self._ledger.total_kw
        if total >= self._market.demand.end_kw:
            return f"with {kw_text(total)} cleared, the demand curve has ended"
        worth = cents_text(round(self._market.demand.price_after(total)))
        return f"with {kw_text(total)} cleared, the demand price is {worth}"

    def _areas_met(self) -> str:
        areas = [self._market.area_by_id[area_id] for area_id in self._pair.areas]
        required = [area for area in areas if area.net_required_kw]
        if not required or any(self._ledger.area_kw[area.id] < area.net_required_kw for area in required):
            return ""
        dearest = self._ledger.dearest_cleared[required[0].id]
        # A dearer winner is there for some other reason, such as an inner area, and naming its price would mislead.
        cheaper = f", by offers at up to {cents_text(dearest)}" if dearest <= self._pair.adjusted_price else ""
        return f", and {required[0].label} is met without it{cheaper}"

    def _tie(self) -> str:
        rival, change = self._finding.rival, self._finding.change
        assert rival is not None and change
        winner = self._market.pairs[rival]
        if winner.clean != self._pair.clean:
            criterion = "which is Clean"
        elif winner.duration != self._pair.duration:
            criterion = f"which has the shorter duration, {winner.duration} against {self._pair.duration} years"
        else:
            criterion = "which came first in the draw"
        text = f"it lost a tie at {cents_text(winner.adjusted_price)} to {winner.label}, {criterion} (F.8.4.6)"
        if others := [index for index, kw in change.items() if kw < 0 and index != rival]:
            text += f"; to let it in, {pair_labels(self._market, others)} would give way too"
        return text

    def _equal_welfare(self) -> str:
        change = self._finding.change
        assert change
        if len(change) == 1:
            how = f"the demand curve values the extra MW at just their cost, at {self._price}"
        elif giving_way := [index for index, kw in change.items() if kw < 0]:
            how = f"it could clear more at {self._price}, with less of {pair_labels(self._market, giving_way)}"
        else:
            joining = [index for index in change if index != self._index]
            how = f"it could clear more at {self._price}, together with {pair_labels(self._market, joining)}"
        return f"{how}, so welfare is exactly equal either way, and the same choice is always made (F.8.4.2)"
