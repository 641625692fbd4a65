"""Clears the auction once for each participant's absence and each exemption's reversal."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from gui_auction.analysis.parallel import stream
from gui_auction.analysis.screening.changes import Absence, AtCaps, Change, Flip
from gui_auction.analysis.screening.concentration import Concentration, concentrations, participants_of
from gui_auction.analysis.screening.primacy import Position, capped_cmus, positions_of
from gui_auction.analysis.totals import Totals
from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.clearing.rules.market import build_market
from gui_auction.scenario.figures import to_euro, to_mw
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import as_valid
from gui_auction.scenario.variants.study import base_of


class Effect(NamedTuple):
    """The auction once a change is made."""

    totals: Totals
    own_kw: int
    """What the changed CMUs clear."""
    shortfalls: dict[str, int]
    """In kW, for the LCCAs that are short."""

    @classmethod
    def of(cls, clearing: Clearing, cmus: tuple[str, ...]) -> "Effect":
        chosen, pairs = set(cmus), clearing.market.pairs
        return cls(
            Totals.of(clearing),
            sum(clearing.awards[index] for index in clearing.cleared if pairs[index].cmu in chosen),
            {outcome.area.id: outcome.shortfall_kw for outcome in clearing.areas if outcome.shortfall_kw},
        )

    def to_dict(self) -> dict[str, Any]:
        short = [{"id": area, "shortfall_mw": to_mw(kw)} for area, kw in self.shortfalls.items()]
        return {**self.totals.to_dict(), "short_lccas": short}


@dataclass(frozen=True, eq=False)
class Screen:
    scenario: Scenario
    clearing: Clearing
    concentrations: list[Concentration]
    positions: list[Position]
    effects: dict[Change, Effect]

    @cached_property
    def base(self) -> Totals:
        return Totals.of(self.clearing)

    @cached_property
    def cleared_kw(self) -> Counter[str]:
        """By CMU, in the base."""
        totals: Counter[str] = Counter()
        for pair, kw in zip(self.clearing.market.pairs, self.clearing.awards, strict=True):
            totals[pair.cmu] += kw
        return totals

    @property
    def absences(self) -> list[Absence]:
        return [change for change in self.effects if isinstance(change, Absence)]

    @property
    def flips(self) -> list[Flip]:
        return [change for change in self.effects if isinstance(change, Flip)]

    @property
    def at_caps(self) -> AtCaps | None:
        return next((change for change in self.effects if isinstance(change, AtCaps)), None)

    @property
    def unproved(self) -> int:
        """How many of its clearings stopped at the time limit."""
        every = (self.base, *(effect.totals for effect in self.effects.values()))
        return sum(not totals.is_proved for totals in every)

    def moved(self, change: Change, figure: str) -> float:
        return self.effects[change].totals.change(figure, self.base)

    def to_dict(self) -> dict[str, Any]:
        return {
            "rules": self.clearing.market.rules.name,
            "base": Effect.of(self.clearing, ()).to_dict(),
            "lccas": [_area_dict(each) for each in self.concentrations],
            "participants": [self._participant_dict(absence) for absence in self.absences],
            "primacy": {
                "mw": to_mw(sum(position.kw for position in self.positions)),
                "cmus": [_position_dict(position) for position in self.positions],
                "at_caps": self.effects[self.at_caps].to_dict() if self.at_caps else None,
            },
            "exemptions": [self._exemption_dict(flip) for flip in self.flips],
        }

    def _participant_dict(self, absence: Absence) -> dict[str, Any]:
        participant = absence.participant
        lccas = [
            {
                "id": each.area.id,
                "offered_mw": to_mw(each.kw[participant]),
                "share": each.share(participant),
                "residual_supply_index": each.residual_supply_index(participant),
                "pivotal": each.is_pivotal(participant),
            }
            for each in self.concentrations
        ]
        without = self.effects[absence].to_dict()
        return {"participant": participant.name, "cmus": list(participant.cmus), "lccas": lccas, "without": without}

    def _exemption_dict(self, flip: Flip) -> dict[str, Any]:
        return {
            "cmu": flip.cmu,
            "exempt": flip.is_exempt,
            "own_mw": to_mw(self.cleared_kw[flip.cmu]),
            "own_mw_flipped": to_mw(self.effects[flip].own_kw),
            "flipped": self.effects[flip].to_dict(),
        }


def _area_dict(concentration: Concentration) -> dict[str, Any]:
    area = concentration.area
    return {
        "id": area.id,
        "required_mw": to_mw(area.net_required_kw),
        "offered_mw": to_mw(area.available_kw),
        "hhi": concentration.hhi,
        "pivotal": [participant.name for participant in concentration.pivotal],
    }


def _position_dict(position: Position) -> dict[str, Any]:
    return {
        "cmu": position.cmu,
        "lcca": position.area.id,
        "mw": to_mw(position.kw),
        "annual_cost": position.cost,
        "cap": None if position.cap is None else to_euro(position.cap),
        "annual_cost_at_cap": position.cost_at_cap,
    }


def run_screen(scenario: Scenario, control: Control, time_limit: float | None, processes: int | None = None) -> Screen:
    """The time limit is for each clearing."""
    checked = review(scenario)
    scenario, market = base_of(checked.scenario), checked.valid_market()
    clearing = solve(market, replace(control, deadline=deadline_after(time_limit)))
    participants, positions = participants_of(scenario), positions_of(scenario, clearing)
    multi_year = {pair.cmu for pair in market.pairs if pair.duration > 1}
    cmus = sorted(as_valid(scenario).cmus, key=lambda cmu: cmu.id)
    changes: list[Change] = [Absence(participant) for participant in participants]
    changes += [Flip(cmu.id, cmu.exempt) for cmu in cmus if cmu.id in multi_year]
    if capped := capped_cmus(positions):
        changes.append(AtCaps(capped))
    found: dict[int, Effect] = {}
    for at, effect in stream(partial(_effect, scenario, time_limit), changes, control, processes):
        found[at] = effect
        control.report(f"Screened {len(found):,} of {len(changes):,}")
    effects = {change: found[at] for at, change in enumerate(changes)}
    return Screen(scenario, clearing, concentrations(market, participants), positions, effects)


def _effect(scenario: Scenario, time_limit: float | None, change: Change, control: Control) -> Effect:
    market = build_market(change.applied(scenario))
    return Effect.of(solve(market, Control(deadline_after(time_limit), control.cancelled)), change.cmus)
