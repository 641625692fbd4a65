"""Holds awards that were produced elsewhere against the rules, and against the optimum."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from gui_auction.analysis.tie_search import TieSearch
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import Clearing, reliance_rule
from gui_auction.clearing.outcome.result_tables import area_checks, audit_listing, check_rows
from gui_auction.clearing.rules.audit import Check, audit, outside_offer
from gui_auction.clearing.rules.market import Awards
from gui_auction.clearing.rules.objectives import cleared_kw, score
from gui_auction.clearing.rules.ties_audit import PassedOver, pair_labels, split_ties
from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.scenario.figures import counted, euros, money_text, to_mw
from gui_auction.scenario.model import Cmu
from gui_auction.scenario.problems import Problem

_TIE_RULE = "A tie goes to Clean first, then to the shorter duration (F.8.4.6)"
_DIFFERENCES = {
    "cmu": Heading("CMU"),
    "name": Heading("Name"),
    "step": Heading("Step", Style.COUNT),
    "type": Heading("Type", Style.TYPE),
    "cleared_mw": Heading("Audited MW", Style.MW),
    "optimal_mw": Heading("Optimal MW", Style.MW),
    "tie": Heading("In a tie"),
}


class OutsideAudit:
    """Making one may solve again, to check the ties. `notices` are those from reading the awards."""

    def __init__(
        self,
        optimum: Clearing,
        awards: Awards,
        control: Control | None = None,
        cmus: Iterable[Cmu] = (),
        notices: Iterable[Problem] = (),
    ) -> None:
        self.optimum, self.awards = optimum, awards
        self.notices = [str(notice) for notice in notices]
        self._market = market = optimum.market
        self._names = {cmu.id: str(cmu.name) for cmu in cmus}
        self._theirs, self._best = score(market, awards), score(market, optimum.awards)
        self.differing = [at for at, kw in enumerate(awards) if kw != optimum.awards[at]]
        self._ties = split_ties(market, awards)
        self._passed_over: list[PassedOver] = []
        self.is_proved = not optimum.unproved
        self._is_tie_check_cut_short = False
        if (self.differing or optimum.unproved) and not any(outside_offer(market, awards)):
            search = TieSearch(optimum, awards, control or Control())
            self._passed_over, self._is_tie_check_cut_short = search.breaches(), search.is_out_of_time
            self.is_proved = self.is_proved and not search.is_out_of_time

    @cached_property
    def _checks_before_ties(self) -> list[Check]:
        """A violation or a reliance that could be avoided breaks the Code. Lower welfare is reported, and does not."""
        theirs, best, market = self._theirs, self._best, self._market
        costs = [money_text(euros(each.violation_cost)) for each in (theirs, best)]
        checks = audit(market, self.awards)
        checks.append(
            Check(
                "An LCCA's limits are broken only when nothing else is possible (F.8.2.3, F.8.4.4(e))",
                ("the violation can be avoided or made smaller",)
                if theirs.violation_cost > best.violation_cost
                else (),
                f"violation cost {costs[0]}, against {costs[1]} at the optimum",
            )
        )
        if market.rules.primacy_years and market.reliance_is_last_resort:
            relies = theirs.violation_cost >= best.violation_cost and theirs.reliances > best.reliances
            checks.append(
                Check(
                    "An LCCA relies on exempt pairs only where it must (F.8.4.4(f))",
                    ("a reliance can be avoided",) if relies else (),
                    f"{counted(theirs.reliances, 'reliance')}, against {best.reliances} at the optimum",
                )
            )
        return checks

    @cached_property
    def _tie_doubt(self) -> str | None:
        """Why the ties may hold a breach that was not found."""
        if self._is_tie_check_cut_short:
            return "the time limit passed before every tie was checked"
        if self._ties and any(check.breaches for check in self._checks_before_ties):
            return "ties can be checked in full only in awards that keep the other rules"
        return None

    @cached_property
    def _drawn_otherwise(self) -> list[int]:
        """The pairs that differ from ours in a tie that has the same total, and no breach."""
        if self._tie_doubt or self.optimum.unproved:
            return []
        breached = {self._market.pairs[each.pairs[0]].adjusted_price for each in self._passed_over}
        # A tie that is settled otherwise can force those at higher prices, so a breach casts doubt on them too.
        return [
            index
            for price, tied in self._ties.items()
            if all(price < other for other in breached)
            and self._theirs == self._best
            and cleared_kw(self.awards, tied) == cleared_kw(self.optimum.awards, tied)
            for index in tied
            if self.awards[index] != self.optimum.awards[index]
        ]

    @cached_property
    def checks(self) -> list[Check]:
        tied = sum(map(len, self._ties.values()))
        figures = [f"{counted(tied, 'pair')} in {counted(len(self._ties), 'tie')}" if tied else "No tie is split"]
        if self._drawn_otherwise:
            figures.append(f"another draw, which is no breach, for {pair_labels(self._market, self._drawn_otherwise)}")
        if self._tie_doubt:
            figures.append(self._tie_doubt)
        ties = Check(_TIE_RULE, tuple(each.text for each in self._passed_over), "; ".join(figures))
        return [*self._checks_before_ties, ties]

    @property
    def has_breach(self) -> bool:
        return any(check.breaches for check in self.checks)

    @property
    def welfare_shortfall(self) -> float:
        return euros(self._best.welfare - self._theirs.welfare)

    @property
    def verdict(self) -> str:
        if failed := sum(bool(check.breaches) for check in self.checks):
            rules = f"The awards break {counted(failed, 'rule')}."
        elif self.is_proved:
            rules = "The awards keep every rule."
        else:
            rules = "No breach was found within the time limit, but that is not proved."
        best = "the best clearing found in the time limit" if self.optimum.unproved else "the optimum"
        shortfall = self.welfare_shortfall
        if shortfall > 1:
            return f"{rules} Their Net Social Welfare is {money_text(shortfall)} short of {best}."
        if shortfall < -1:
            above = f"is {money_text(-shortfall)} above that of {best}"
            return f"{rules} Their Net Social Welfare {above}, which keeps the rules."
        equal = f"{rules} Their Net Social Welfare equals that of {best}, to €1."
        if failed or not self.differing or not self.is_proved:
            return equal
        how = "another draw" if len(self._drawn_otherwise) == len(self.differing) else "another mix of offers"
        return (
            f"{equal} They differ from ours in {counted(len(self.differing), 'award')}, by {how}, which is no breach."
        )

    def _differences(self) -> list[dict[str, Any]]:
        in_tie = dict.fromkeys(self._drawn_otherwise, "another draw")
        for breach in self._passed_over:
            in_tie |= dict.fromkeys(breach.favoured, "favoured") | dict.fromkeys(breach.pairs, "passed over")
        listed = sorted(self.differing, key=lambda at: (in_tie.get(at) != "passed over", at))
        return [
            {
                "cmu": (pair := self._market.pairs[at]).cmu,
                "name": self._names.get(pair.cmu, ""),
                "step": pair.step,
                "type": pair.type,
                "cleared_mw": to_mw(self.awards[at]),
                "optimal_mw": to_mw(self.optimum.awards[at]),
                "tie": in_tie.get(at),
            }
            for at in listed
        ]

    @property
    def summary(self) -> str:
        """The verdict, and what there is to know about the awards' source."""
        return " ".join([self.verdict, *(f"Note: {notice}." for notice in self.notices[:3])])

    def listings(self) -> list[Listing]:
        rows = check_rows(self.checks)
        if self._tie_doubt and not self._passed_over:
            rows[-1] = ("Not proved", *rows[-1][1:])
        # A breach goes first, where a short panel shows it.
        rows.sort(key=lambda row: row[0] != "FAIL")
        checks = audit_listing(rows + check_rows(area_checks(self._market, self.awards), "Not met"), self.summary)
        if differences := [tuple(each.values()) for each in self._differences()]:
            return [checks, Listing("Awards that differ", tuple(_DIFFERENCES.values()), differences)]
        return [checks]

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": "optimal" if self.is_proved else "time-limit",
            "rules": self._market.rules.name,
            "reliance_rule": reliance_rule(self._market),
            "passed": not self.has_breach,
            "verdict": self.verdict,
            "notices": self.notices,
            "another_draw": bool(self._drawn_otherwise),
            "net_social_welfare": euros(self._theirs.welfare),
            "welfare_shortfall": self.welfare_shortfall,
            "checks": [
                {
                    "rule": each.rule,
                    "passed": not each.breaches,
                    "breaches": list(each.breaches),
                    "figures": each.figures,
                }
                for each in self.checks
            ],
            "differences": self._differences(),
        }
