"""Whether a result rests on a doubtful rule: the price rule, the reading of F.8.4.4(f), or the draw."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from itertools import zip_longest
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.clearing.rules.market import Market
from gui_auction.display.listing import Heading, Listing
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import cents_text, kw_text, to_mw
from gui_auction.scenario.model import PRICE_RULES, RELIANCE_RULES, SETTINGS, Scenario

_DOUBTFUL = {"price_rule": PRICE_RULES, "reliance_rule": RELIANCE_RULES}
_MOST_NAMED = 3


@dataclass(frozen=True)
class Alternative:
    """The same offers, cleared with one doubtful thing decided the other way."""

    title: str
    """It follows "under": `the other price rule`."""
    choice: str
    """The setting's other value. The draw has none."""
    result: Clearing
    other: Clearing
    names: Mapping[Cell, str]
    """Of the CMUs, by id."""

    @property
    def is_proved(self) -> bool:
        return not (self.result.unproved or self.other.unproved)

    @property
    def moved(self) -> list[int]:
        """The pairs whose cleared MW differ."""
        return [at for at, kw in enumerate(self.result.awards) if kw != self.other.awards[at]]

    @property
    def holds(self) -> bool:
        return self.is_proved and not self.moved

    @property
    def moved_kw(self) -> int:
        """What clears in one and not in the other: all that is gained, and all that is lost."""
        return sum(abs(self.other.awards[at] - self.result.awards[at]) for at in self.moved)

    @property
    def new_price(self) -> int | None:
        price = self.other.market.clearing_price
        return None if price == self.result.market.clearing_price else price

    @property
    def _movers(self) -> str:
        """The CMUs that move, the largest move first."""
        moves = Counter[str]()
        for at in self.moved:
            moves[self.result.market.pairs[at].cmu] += abs(self.other.awards[at] - self.result.awards[at])
        names = [self.names[cmu] for cmu, _ in moves.most_common()]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
        return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))

    @property
    def sentence(self) -> str:
        under = f"{self.title} ({self.choice})" if self.choice else self.title
        if not self.is_proved:
            return f"Whether these winners hold under {under} was not proved in the time allowed."
        price = "" if self.new_price is None else f"the clearing price would be {cents_text(self.new_price)}"
        if self.holds and not self.choice:
            return "The draw decided no winner."
        if self.holds:
            return f"These winners hold under {under}, but {price}." if price else f"These winners hold under {under}."
        moves = f"{kw_text(self.moved_kw)} would clear differently ({self._movers})"
        if not self.choice:
            return f"The draw decided some winners: under {under}, {moves}."
        return f"Under {under}, {moves}, and {price}." if price else f"Under {under}, {moves}."

    def to_dict(self) -> dict[str, Any]:
        return {
            "winners_hold": self.holds if self.is_proved else None,
            "moved_mw": to_mw(self.moved_kw),
            "sentence": self.sentence,
        }


@dataclass(frozen=True)
class Readings:
    price_rule: Alternative
    reliance_rule: Alternative
    draw: Alternative

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        return self.price_rule, self.reliance_rule, self.draw

    @property
    def all_hold(self) -> bool:
        return all(each.holds for each in self.alternatives)

    @property
    def sentences(self) -> list[str]:
        return [each.sentence for each in self.alternatives]

    @property
    def line(self) -> str:
        """All three, short enough to stand under the headline."""
        rules, parts = (self.price_rule, self.reliance_rule), []
        for each in rules:
            if not each.is_proved:
                parts.append(f"Not proved under {each.title}.")
            elif not each.holds:
                parts.append(f"{each.title.capitalize()} moves {kw_text(each.moved_kw)}.")
        if holding := [each.title for each in rules if each.holds]:
            parts.append(f"These winners hold under {' and '.join(holding)}.")
        if (price := self.price_rule.new_price) is not None:
            parts.append(f"The other price rule gives {cents_text(price)}.")
        if not self.draw.is_proved:
            parts.append("Not proved under another draw.")
        else:
            parts.append("The draw decided none." if self.draw.holds else "The draw decided some.")
        return " ".join(parts)

    def listing(self) -> Listing:
        doubts = ("Price rule", "Reading of F.8.4.4(f)", "Draw")
        return Listing(
            "Doubtful rules", (Heading("Rule"), Heading("Finding")), list(zip(doubts, self.sentences, strict=True))
        )

    def to_dict(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name).to_dict() for each in fields(self)}


def with_other(scenario: Scenario, setting: str) -> Scenario:
    """With `price_rule` or `reliance_rule` at its other value."""
    other = next(choice for choice in _DOUBTFUL[setting] if choice != getattr(scenario.settings, setting))
    return SETTINGS.with_cells(scenario, 0, **{setting: other})


def find_readings(scenario: Scenario, clearing: Clearing, control: Control) -> Readings:
    """`clearing` is the scenario's own. Nothing is solved where the answer is plain without it."""
    control, checked = replace(control, report=lambda stage: None), review(scenario)
    names = {cmu.id: str(cmu.name or cmu.id) for cmu in checked.scenario.cmus}

    def under(setting: str, title: str) -> Alternative:
        other = review(with_other(checked.scenario, setting), checked)
        market = other.valid_market()
        # The price rule reaches the awards only through the types, and the reliance rule only through the tiers.
        is_same = market.pairs == clearing.market.pairs if setting == "price_rule" else not market.tiers
        found = replace(clearing, market=market) if is_same else solve(market, control)
        return Alternative(title, getattr(other.scenario.settings, setting), clearing, found, names)

    return Readings(
        under("price_rule", "the other price rule"),
        under("reliance_rule", "the other reliance rule"),
        Alternative("another draw", "", clearing, _under_another_draw(clearing, control), names),
    )


@dataclass(frozen=True, eq=False)
class _Redrawn(Market):
    lucky: frozenset[int] = frozenset()
    """The pairs that the draw puts first."""

    def tie_rank(self, index: int) -> tuple[bool, int, str]:
        is_not_clean, duration, ticket = super().tie_rank(index)
        return is_not_clean, duration, ("0" if index in self.lucky else "1") + ticket


def _under_another_draw(clearing: Clearing, control: Control) -> Clearing:
    """A clearing that some other draw would give, or this one if every draw gives it.

    The draw decides nothing exactly when no pair would gain by coming first among its equals. One solve tries that
    for all the pairs that cleared nothing, and one more for each that cleared in part.
    """
    market, awards = clearing.market, clearing.awards
    equals = defaultdict(list)
    for index in market.eligible:
        pair = market.pairs[index]
        equals[pair.adjusted_price, pair.clean, pair.duration].append(index)
    tied = [
        group
        for group in equals.values()
        if any(awards[at] for at in group) and len({market.pairs[at].cmu for at in group}) > 1
    ]
    in_part = ([at for at in group if 0 < awards[at] < market.pairs[at].kw] for group in tied)
    trials = [[at for group in tied for at in group if not awards[at]], *zip_longest(*in_part)]
    same = {each.name: getattr(market, each.name) for each in fields(Market)}
    for trial in filter(None, trials):
        other = solve(_Redrawn(**same, lucky=frozenset(at for at in trial if at is not None)), control)
        if other.unproved or other.awards != awards:
            return other
    return clearing
