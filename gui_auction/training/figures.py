"""The named figures that a lesson's text shows and its conditions test. A name is looked up, never run."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from gui_auction.analysis.break_even import break_even
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.reasons import price_working
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import Review, review
from gui_auction.clearing.rules.market import Market
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.figures import cents_text, counted, kw_text, money_text, quoted, to_cents, to_euro, to_mw
from gui_auction.scenario.model import with_rules

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
UNKNOWN = "…"
_NAME = re.compile(r"(?:(?P<subject>.+?)(?::(?P<step>\d{1,6}))?\.)?(?P<figure>[a-z_]+)(?:@(?P<rules>[\w-]+))?")
_CONDITION = re.compile(r"\s*(\S.*?)\s*(<=|>=|==|!=|<|>)\s*(\S.*?)\s*")
_OPERATORS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">": operator.gt,
    ">=": operator.ge,
}


class FigureError(ValueError):
    """A name or a condition that means nothing for this scenario."""


class Unsolved(Exception):
    """The figure needs a result, and there is none."""


class Value(NamedTuple):
    raw: float | str
    text: str


def _price(cents: int | None) -> Value:
    return Value(0, "nothing") if cents is None else Value(to_euro(cents), cents_text(cents))


def _mw(kw: int | None) -> Value:
    return Value(float("inf"), "none") if kw is None else Value(to_mw(kw), kw_text(kw))


def _money(amount: float) -> Value:
    return Value(amount, money_text(amount))


def _words(text: str) -> Value:
    return Value(text, text)


@dataclass(frozen=True)
class Figures:
    checked: Review
    result: Clearing | None
    control: Control

    @property
    def market(self) -> Market:
        if self.checked.market is None:
            raise Unsolved
        return self.checked.market

    @property
    def clearing(self) -> Clearing:
        if self.result is None:
            raise Unsolved
        return self.result

    def value(self, name: str) -> Value:
        parts = _NAME.fullmatch(name.strip())
        if not parts:
            raise FigureError(f"{quoted(name)} is not the name of a figure")
        figures = self._under(parts["rules"]) if parts["rules"] else self
        subject, figure = parts["subject"], parts["figure"]
        if subject is None:
            return _known(_MARKET, figure)(figures)
        steps = [
            at
            for at, pair in enumerate(figures.market.pairs)
            if pair.cmu == subject and parts["step"] in (None, str(pair.step))
        ]
        if len(steps) > 1:
            raise FigureError(f"{quoted(subject)} has several pairs; write {subject}:1.{figure} for its first")
        if steps:
            return _known(_PAIR, figure)(figures, steps[0])
        areas = [at for at, area in enumerate(figures.market.areas) if area.id == subject]
        if not areas:
            raise FigureError(f"in {quoted(name)}, the scenario has no such pair or LCCA")
        return _known(_AREA, figure)(figures, areas[0])

    def filled(self, text: str) -> str:
        """What cannot be known just now, as after the learner's own edits, is shown as dots."""

        def shown(match: re.Match[str]) -> str:
            try:
                return self.value(match[1]).text
            except (FigureError, Unsolved):
                return UNKNOWN

        return PLACEHOLDER.sub(shown, text)

    def holds(self, condition: str) -> bool:
        parts = _CONDITION.fullmatch(condition)
        if not parts:
            raise FigureError(f"{quoted(condition)} is not a condition such as FIVE.cleared_mw > 0")
        sides = []
        for side in (parts[1], parts[3]):
            try:
                sides.append(self._side(side))
            except Unsolved:
                sides.append(None)
        if None in sides:
            return False
        if isinstance(sides[0], str) != isinstance(sides[1], str):
            raise FigureError(f"{quoted(condition)} compares a number with words")
        return bool(_OPERATORS[parts[2]](*sides))

    def _side(self, text: str) -> Any:
        if re.fullmatch(r"-?\d+(\.\d+)?", text):
            return float(text)
        return text if text in OFFER_TYPES else self.value(text).raw

    def _under(self, rules: str) -> "Figures":
        if rules not in RULE_SETS:
            raise FigureError(f"{quoted(rules)} is not one of: {', '.join(RULE_SETS)}")
        other = review(with_rules(self.checked.scenario, rules))
        return Figures(other, self.result and solve(other.valid_market(), self.control), self.control)

    def break_even(self, index: int) -> Value:
        pair, scenario = self.market.pairs[index], self.checked.scenario
        row = next(at for at, offer in enumerate(scenario.offers) if (offer.cmu, offer.step) == (pair.cmu, pair.step))
        price = break_even(scenario, self.clearing, row, self.control).euro_price
        return Value(0, "none") if price is None else _price(to_cents(price))


def _known(table: dict[str, Callable[..., Value]], figure: str) -> Callable[..., Value]:
    if figure not in table:
        raise FigureError(f"there is no figure {quoted(figure)} here; choose from: {', '.join(table)}")
    return table[figure]


_MARKET: dict[str, Callable[..., Value]] = {
    "clearing_price": lambda of: _price(of.market.clearing_price),
    "top_price": lambda of: _price(of.market.demand.top_price),
    "cleared_mw": lambda of: _mw(sum(of.clearing.awards)),
    "annual_cost": lambda of: _money(of.clearing.annual_cost),
    "committed_cost": lambda of: _money(of.clearing.committed_cost),
    "net_social_welfare": lambda of: _money(of.clearing.net_social_welfare),
    "violation_cost": lambda of: _money(of.clearing.violation_cost),
    "rules": lambda of: _words(of.market.rules.title),
    "errors": lambda of: Value(len(of.checked.errors), counted(len(of.checked.errors), "error")),
}
_PAIR: dict[str, Callable[..., Value]] = {
    "price": lambda of, at: _price(of.market.pairs[at].offered_price),
    "mw": lambda of, at: _mw(of.market.pairs[at].kw),
    "duration": lambda of, at: Value(of.market.pairs[at].duration, counted(of.market.pairs[at].duration, "year")),
    "type": lambda of, at: _words(of.market.pairs[at].type),
    "adjusted_price": lambda of, at: _price(of.market.pairs[at].adjusted_price),
    "working": lambda of, at: _words(price_working(of.market.pairs[at])),
    "cleared_mw": lambda of, at: _mw(of.clearing.awards[at]),
    "paid_price": lambda of, at: _price(of.clearing.paid_price(at)),
    "reason": lambda of, at: _words(of.clearing.reasons(of.control)[at].text),
    "break_even": lambda of, at: of.break_even(at),
}
_AREA: dict[str, Callable[..., Value]] = {
    "required_mw": lambda of, at: _mw(of.market.areas[at].net_required_kw),
    "maximum_mw": lambda of, at: _mw(of.market.areas[at].net_maximum_kw),
    "cleared_mw": lambda of, at: _mw(of.clearing.areas[at].cleared_kw),
    "shortfall_mw": lambda of, at: _mw(of.clearing.areas[at].shortfall_kw),
    "outcome": lambda of, at: _words(of.clearing.areas[at].verdict),
}
