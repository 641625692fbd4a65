"""Solving again with something changed, and saying what that changes."""

from dataclasses import dataclass, replace
from typing import Any

from gui_auction.clearing.control import Control, OutOfTime
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.rules.market import Market
from gui_auction.scenario.figures import change_text, kw_text, to_mw

_MOST_NAMED = 6


def proved_clearing(market: Market, control: Control) -> Clearing:
    """An explanation must not rest on a clearing that is not proved."""
    clearing = solve(market, replace(control, report=lambda stage: None))
    if clearing.unproved:
        raise OutOfTime
    return clearing


@dataclass(frozen=True)
class Difference:
    """Between two clearings of the same pairs."""

    before: Clearing
    after: Clearing

    @property
    def moves(self) -> dict[int, int]:
        """The change in kW of each pair that changes, the largest first."""
        changes = {
            at: new - old for at, (old, new) in enumerate(zip(self.before.awards, self.after.awards, strict=True))
        }
        return dict(sorted(((at, kw) for at, kw in changes.items() if kw), key=lambda move: -abs(move[1])))

    def change(self, figure: str) -> float:
        return round(float(getattr(self.after, figure) - getattr(self.before, figure)), 2)

    def moves_text(self, but: int | None = None) -> str:
        sentences = []
        for sign, heading in ((-1, "Giving way"), (1, "Clearing more")):
            moved = [(at, kw * sign) for at, kw in self.moves.items() if kw * sign > 0 and at != but]
            named = [f"{self.before.market.pairs[at].label} ({kw_text(kw)})" for at, kw in moved[:_MOST_NAMED]]
            if rest := moved[_MOST_NAMED:]:
                named.append(f"{len(rest)} more ({kw_text(sum(kw for _, kw in rest))})")
            if named:
                sentences.append(f"{heading}: {', '.join(named)}.")
        return " ".join(sentences) or "No other offer changes."

    def costs_text(self) -> str:
        annual, committed = (change_text(self.change(figure)) for figure in ("annual_cost", "committed_cost"))
        return f"Annual cost {annual}, and committed cost {committed}."

    def to_dict(self) -> dict[str, Any]:
        pairs = self.before.market.pairs
        figures = ("net_social_welfare", "violation_cost", "annual_cost", "committed_cost")
        return {
            **{f"{figure}_change": self.change(figure) for figure in figures},
            "changes": [
                {"cmu": pairs[at].cmu, "step": pairs[at].step, "mw_change": to_mw(kw)} for at, kw in self.moves.items()
            ],
        }
