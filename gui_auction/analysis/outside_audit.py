"""Holds awards that were produced elsewhere against the rules, and against the optimum."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.outcome.result_tables import area_checks, audit_listing, check_rows
from gui_auction.clearing.rules.audit import Check, audit
from gui_auction.clearing.rules.market import Awards
from gui_auction.clearing.rules.objectives import Score, score
from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.scenario.figures import counted, euros, money_text, to_mw


@dataclass(frozen=True)
class OutsideAudit:
    optimum: Clearing
    awards: Awards

    @cached_property
    def _scores(self) -> tuple[Score, Score]:
        market = self.optimum.market
        return score(market, self.awards), score(market, self.optimum.awards)

    @cached_property
    def checks(self) -> list[Check]:
        """A violation or a reliance that could be avoided breaks the Code. Lower welfare is reported, and does not."""
        theirs, best = self._scores
        costs = [money_text(euros(each.violation_cost)) for each in (theirs, best)]
        violates = theirs.violation_cost > best.violation_cost
        checks = audit(self.optimum.market, self.awards)
        checks.append(
            Check(
                "An LCCA's limits are broken only when nothing else is possible (F.8.2.3, F.8.4.4(e))",
                ("the violation can be avoided or made smaller",) if violates else (),
                f"violation cost {costs[0]}, against {costs[1]} at the optimum",
            )
        )
        if self.optimum.market.rules.primacy_years:
            relies = theirs.violation_cost >= best.violation_cost and theirs.reliances > best.reliances
            checks.append(
                Check(
                    "An LCCA relies on exempt pairs only where it must (F.8.4.4(f))",
                    ("a reliance can be avoided",) if relies else (),
                    f"{counted(theirs.reliances, 'reliance')}, against {best.reliances} at the optimum",
                )
            )
        return checks

    @property
    def has_breach(self) -> bool:
        return any(check.breaches for check in self.checks)

    @property
    def welfare_shortfall(self) -> float:
        theirs, best = self._scores
        return euros(best.welfare - theirs.welfare)

    @property
    def differing(self) -> list[int]:
        return [
            at for at, (theirs, best) in enumerate(zip(self.awards, self.optimum.awards, strict=True)) if theirs != best
        ]

    @property
    def verdict(self) -> str:
        failed = sum(bool(check.breaches) for check in self.checks)
        rules = f"The awards break {counted(failed, 'rule')}." if failed else "The awards keep every rule."
        best = "the best clearing found in the time limit" if self.optimum.unproved else "the optimum"
        shortfall = self.welfare_shortfall
        if shortfall > 1:
            return f"{rules} Their Net Social Welfare is {money_text(shortfall)} short of {best}."
        if shortfall < -1:
            above = f"is {money_text(-shortfall)} above that of {best}"
            return f"{rules} Their Net Social Welfare {above}, which keeps the rules."
        ties = (
            f" {counted(len(self.differing), 'award')} differ from ours, as a tie or an equal mix allows."
            if self.differing and not failed
            else ""
        )
        return f"{rules} Their Net Social Welfare equals that of {best}, to €1.{ties}"

    def listings(self) -> list[Listing]:
        market = self.optimum.market
        rows = check_rows(self.checks) + check_rows(area_checks(market, self.awards), "Not met")
        pairs = [
            (
                market.pairs[at].cmu,
                market.pairs[at].step,
                market.pairs[at].type,
                to_mw(self.awards[at]),
                to_mw(self.optimum.awards[at]),
            )
            for at in self.differing
        ]
        headings = (Heading("CMU"), Heading("Step", Style.COUNT), Heading("Type", Style.TYPE))
        differing = Listing(
            "Awards that differ", (*headings, Heading("Audited MW", Style.MW), Heading("Optimal MW", Style.MW)), pairs
        )
        checks = audit_listing(rows, self.verdict)
        return [checks, differing] if pairs else [checks]

    def to_dict(self) -> dict[str, Any]:
        fields = ("cmu", "step", "type", "cleared_mw", "optimal_mw")
        return {
            "status": self.optimum.status,
            "rules": self.optimum.market.rules.name,
            "passed": not self.has_breach,
            "verdict": self.verdict,
            "net_social_welfare": euros(self._scores[0].welfare),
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
            "differences": [
                dict(zip(fields, row, strict=True)) for listing in self.listings()[1:] for row in listing.rows
            ],
        }
