"""Puts into words the causes that lie in an LCCA, or in primacy."""

from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger, Obstacle, Rule, later_steps
from gui_auction.clearing.outcome.reasons import price_working
from gui_auction.clearing.rules.market import Area
from gui_auction.scenario.figures import change_text, euros, kw_text


def _first(obstacle: Obstacle) -> str:
    """The offers that have primacy in its tier."""
    if obstacle.years > 1:
        return f"one-year offers and Type C offers of up to {obstacle.years} years"
    return "one-year offers"


def _exempt(obstacle: Obstacle) -> str:
    """The offers that wait in its tier."""
    return f"exempt pairs of over {obstacle.years} years" if obstacle.years > 1 else "exempt pairs"


class AreaWording:
    def __init__(self, ledger: Ledger, index: int, finding: Finding) -> None:
        self._ledger, self._index, self._finding = ledger, index, finding
        self._pairs, self._pair = ledger.market.pairs, ledger.market.pairs[index]
        self._price = price_working(self._pair)

    @property
    def _area(self) -> Area:
        assert self._finding.area
        return self._finding.area

    @property
    def _obstacle(self) -> Obstacle:
        assert self._finding.obstacle
        return self._finding.obstacle

    def because(self) -> str:
        return {
            Cause.NEEDED: self._needed,
            Cause.WON_CONTEST: self._won,
            Cause.COUNTS_FOR: self._counts_for,
            Cause.LOST_CONTEST: self._lost,
            Cause.SHORT_AREA: self._short,
            Cause.OVER_MAXIMUM: self._over_maximum,
            Cause.PRIMACY: self._primacy,
            Cause.HELD_BY_PRIMACY: self._held_back,
        }[self._finding.cause]()

    def _needed(self) -> str:
        area, lack = self._area, self._finding.obstacle
        at = "at" if self._ledger.is_in_merit(self._index) else "even at"
        start = f"it is needed for {area.label}, {at} {self._price}"
        if lack is None:
            return f"{start}; every clearing without it misses a limit by more or relies more on exempt pairs (F.8.4.4)"
        without = "without it and its later steps" if later_steps(self._ledger.market, self._index) else "without it"
        reach = f"only {kw_text(lack.kw)} of the {kw_text(area.net_required_kw)} required"
        if lack.rule is Rule.REQUIRED:
            return f"{start}; {without} the area's offers come to {reach} (F.8.4.4(e))"
        return f"{start}; {without} the area's offers, {_exempt(lack)} aside, come to {reach} (F.8.4.4(f))"

    def _won(self) -> str:
        best = "and no other way of making that up is better (F.8.4.2)"
        return f"it won the contest for {self._area.label} at {self._price}; {self._without_it()}, {best}"

    def _counts_for(self) -> str:
        anyway = "and it would clear even if no LCCA had a requirement"
        return f"at {self._price} it counts towards {self._area.label}, {anyway}; {self._without_it()}"

    def _without_it(self) -> str:
        area, obstacle, gone = self._area, self._obstacle, self._ledger.less(self._index, self._pair.kw)
        start = "without it and its later steps" if len(gone) > 1 else "without it"
        required = kw_text(area.net_required_kw)
        if obstacle.rule is Rule.REQUIRED:
            left = kw_text(self._ledger.area_kw[area.id] + sum(gone.values()))
            return f"{start} the area would have {left} of the {required} required (F.8.4.4(e))"
        return f"{start} the area would rely on {_exempt(obstacle)} for part of its {required} (F.8.4.4(f))"

    def _lost(self) -> str:
        finding = self._finding
        assert finding.rival is not None
        rival = self._pairs[finding.rival]
        who = rival.label
        if finding.winners > 1:
            who = f"{finding.winners:,} offers, the dearest being {rival.label}"
        start = f"it lost the contest for {self._area.label} to {who}"
        if finding.change is None:
            is_multiplied = any(each.adjusted_price != each.offered_price for each in (rival, self._pair))
            rule = "F.8.4.2, F.8.4.3A" if is_multiplied else "F.8.4.2"
            return f"{start}, whose {price_working(rival)} is below its own {self._price} ({rule})"
        return f"{start}, at {price_working(rival)} against its own {self._price}; {self._in_its_place()}"

    def _in_its_place(self) -> str:
        obstacle, change = self._finding.obstacle, self._finding.change
        assert change
        gained = change[self._index]
        its = f"with its {kw_text(gained)} in place of {kw_text(gained - sum(change.values()))} from that CMU"
        if obstacle is None:
            block = "" if self._pair.flexible else "it must clear whole, and "
            return f"{block}{its}, Net Social Welfare {change_text(euros(self._ledger.welfare_gain(change)))} (F.8.4.2)"
        if obstacle.area is None:
            return f"{its}, exempt pairs would clear ahead of {_first(obstacle)} (F.8.4.4(f))"
        area, has = obstacle.area, kw_text(obstacle.kw)
        if obstacle.rule is Rule.REQUIRED:
            return f"{its}, {area.label} would have {has} of the {kw_text(area.net_required_kw)} required (F.8.4.4(e))"
        if obstacle.rule is Rule.MAXIMUM:
            return f"{its}, {area.label} would have {has}, which is over its maximum (F.8.4.4(e))"
        return f"{its}, {area.label} would rely on {_exempt(obstacle)} ahead of other offers (F.8.4.4(f))"

    def _short(self) -> str:
        area = self._area
        return (
            f"{area.label} requires {kw_text(area.net_required_kw)} and has only {kw_text(area.available_kw)} "
            "of Type A, B and C offers, so all of them clear (F.8.4.4(e))"
        )

    def _over_maximum(self) -> str:
        area, finding = self._area, self._finding
        assert area.net_maximum_kw is not None
        more = "more" if self._pair.flexible else f"its {kw_text(self._pair.kw)}"
        lifted = "with no LCCA held to a maximum" if finding.lifts_every_maximum else "without that maximum"
        return (
            f"{area.label} has {kw_text(self._ledger.area_kw[area.id])} cleared, and {more} would put it over its "
            f"maximum of {kw_text(area.net_maximum_kw)} (F.8.4.4(e)); {lifted} it would clear "
            f"{kw_text(finding.would_clear)}"
        )

    def _primacy(self) -> str:
        obstacle, end = self._obstacle, f"even at {self._price} (F.8.4.4(f))"
        if obstacle.area is None:
            return (
                f"primacy applies, as {_exempt(obstacle)} that no LCCA relies on can clear only after all "
                f"{_first(obstacle)}, {end}"
            )
        relies = f"as {obstacle.area.label} relies on {_exempt(obstacle)}"
        if obstacle.years > 1:
            return f"primacy applies, {relies}, so all {_first(obstacle)} in it clear, {end}"
        return f"one-year primacy applies, {relies}, so every one-year offer in it clears, {end}"

    def _held_back(self) -> str:
        obstacle, rival = self._obstacle, self._finding.rival
        where = f"in {obstacle.area.label}" if obstacle.area else "throughout the market"
        otherwise = f"without that rule it would clear {kw_text(self._finding.would_clear)} at {self._price}"
        if rival is not None:
            otherwise += f", and {self._pairs[rival].label} would give way at {price_working(self._pairs[rival])}"
        return f"it is held back by primacy, as {_first(obstacle)} go first {where} (F.8.4.4(f)); {otherwise}"
