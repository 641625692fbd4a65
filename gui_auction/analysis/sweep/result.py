"""A sweep: its points, its thresholds, and both as tables and JSON."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from gui_auction.analysis.sweep.points import FIGURES, Point
from gui_auction.analysis.sweep.variable import Variable
from gui_auction.analysis.winners import Names, in_and_out, some_of
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.scenario.model import Scenario

_MOST_NAMED = 8


class Change(NamedTuple):
    came_in: list[Pair]
    went_out: list[Pair]

    def to_dict(self) -> dict[str, list[str]]:
        return {
            "winners_in": sorted(pair.label for pair in self.came_in),
            "winners_out": sorted(pair.label for pair in self.went_out),
        }


class Threshold(NamedTuple):
    before: Point
    """The last at which the earlier winners hold."""
    after: Point
    change: Change
    is_exact: bool
    """Both sides are proved, and no value lies between them."""


@dataclass(frozen=True)
class Sweep:
    scenario: Scenario
    variable: Variable
    pairs: tuple[Pair, ...]
    points: tuple[Point, ...]
    """Those asked for, in their order."""
    trace: tuple[Point, ...] = ()
    """Every value solved in the search for thresholds, in the sweep's direction. Empty if there was none."""
    is_complete: bool = False
    """The search ran to its end, on proved results."""
    processes: int = 1

    @cached_property
    def names(self) -> Names:
        return Names(self.scenario)

    def _change(self, before: Point, after: Point) -> Change:
        old, new = before.winners, after.winners
        return Change([self.pairs[at] for at in sorted(new - old)], [self.pairs[at] for at in sorted(old - new)])

    @cached_property
    def changes(self) -> list[Change]:
        """At each point, the pairs that have started and stopped clearing since the valid point before."""
        changes, before = [], None
        for point in self.points:
            changes.append(self._change(before, point) if before and not point.error else Change([], []))
            if not point.error:
                before = point
        return changes

    @cached_property
    def thresholds(self) -> list[Threshold]:
        found = []
        for before, after in pairwise(point for point in self.trace if not point.error):
            if not before.has_winners_of(after):
                is_next = self.variable.between(*sorted((before.value, after.value))) is None
                is_proved = before.status == after.status == "optimal"
                found.append(Threshold(before, after, self._change(before, after), is_next and is_proved))
        return found

    @cached_property
    def own_thresholds(self) -> list[Threshold]:
        """Those at which the swept pair itself comes in or goes out."""
        return [each for each in self.thresholds if self._own and bool(each.before.own_mw) != bool(each.after.own_mw)]

    def value_text(self, value: float) -> str:
        return self.variable.value_text(self.scenario, value)

    @cached_property
    def _own(self) -> tuple[str, int] | None:
        return self.variable.pair(self.scenario)

    @property
    def title(self) -> str:
        """The variable's, by name."""
        return (
            replace(self.variable, subject=self.names.of_step(*self._own)).title if self._own else self.variable.title
        )

    @property
    def own_title(self) -> str:
        """Of the MW cleared of the swept pair, or in the swept LCCA."""
        return (
            f"MW cleared of {self.names.of_step(*self._own)}" if self._own else f"MW cleared in {self.variable.subject}"
        )

    def named(self, pairs: Sequence[Pair]) -> list[str]:
        """The swept pair first, then the largest."""
        in_order = sorted(pairs, key=lambda pair: ((pair.cmu, pair.step) != self._own, -pair.kw))
        return [self.names.of_step(pair.cmu, pair.step) for pair in in_order]

    def change_text(self, change: Change, most: int = _MOST_NAMED) -> str:
        parts = []
        for pairs, one, several in zip(change, ("comes in", "goes out"), ("come in", "go out"), strict=True):
            if names := self.named(pairs):
                parts.append(f"{some_of(names, most)} {one if len(names) == 1 else several}")
        return "; ".join(parts)

    def threshold_text(self, threshold: Threshold, most: int = _MOST_NAMED) -> str:
        before, after = threshold.before.value, threshold.after.value
        if threshold.is_exact:
            where = f"{'Above' if after > before else 'Below'} {self.value_text(before)}"
        else:
            where = f"Between {self.value_text(before)} and {self.value_text(after)}"
        return f"{where}, {self.change_text(threshold.change, most)}"

    @property
    def verdict(self) -> str:
        """The answer in a sentence or two."""
        valid = [point for point in self.trace if not point.error]
        if not valid:
            return f"No value in the range is valid: {self.points[0].error}."
        span = f"from {self.value_text(valid[0].value)} to {self.value_text(valid[-1].value)}"
        if not self.thresholds:
            text = f"The winners are the same at every value tried, {span}."
        elif len(self.thresholds) == 1:
            text = f"The winners change once {span}. {self.threshold_text(self.thresholds[0], 3)}."
        else:
            times = "twice" if len(self.thresholds) == 2 else f"{len(self.thresholds):,} times"
            text = f"The winners change {times} {span}."
            if len(self.own_thresholds) == 1:
                text += f" {self.threshold_text(self.own_thresholds[0], 1)}."
        if self.is_complete:
            return text
        rough = sum(not each.is_exact for each in self.thresholds)
        not_exact = f", and {rough:,} of these could not be placed exactly" if rough else ""
        return f"{text} The time limit was reached, so there may be other changes{not_exact}."

    def remark(self, at: int) -> str:
        point, change = self.points[at], self.changes[at]
        parts = []
        if point.error:
            parts.append(f"Not valid: {point.error}")
        if point.status == "time-limit":
            parts.append("Stopped at the time limit")
        if any(change):
            came_in, went_out = change.to_dict().values()
            parts.append(in_and_out(came_in, went_out, _MOST_NAMED))
        return ". ".join(parts)

    def listings(self) -> list[Listing]:
        return [self.listing(), self.threshold_listing()] if self.trace else [self.listing()]

    def listing(self) -> Listing:
        kinds = OFFER_TYPES[:3]
        headings = [
            Heading(self.variable.title, self.variable.style),
            *FIGURES.values(),
            *(Heading(f"Type {kind} MW", Style.MW) for kind in kinds),
            Heading("Winners that change"),
        ]
        rows: list[list[Entry]] = [
            [point.value, *map(point.figures.get, FIGURES), *map(point.mw_by_type.get, kinds), self.remark(at)]
            for at, point in enumerate(self.points)
        ]
        if self.variable.subject:
            headings.insert(-1, Heading(self.own_title, Style.MW))
            for row, point in zip(rows, self.points, strict=True):
                row.insert(-1, point.own_mw)
        return Listing("Sweep", headings, rows)

    def threshold_listing(self) -> Listing:
        style = self.variable.style
        headings = (
            *(Heading("Holds to", style), Heading("Changed at", style)),
            *(Heading("Comes in"), Heading("Goes out"), Heading("Exact")),
        )
        rows = [
            (before.value, after.value, ", ".join(self.named(came_in)), ", ".join(self.named(went_out)), is_exact)
            for before, after, (came_in, went_out), is_exact in self.thresholds
        ]
        return Listing("Thresholds", headings, rows, self.verdict)

    def brief_thresholds(self) -> Listing:
        """For a narrow space."""
        rows = [
            (each.before.value, self.change_text(each.change, 2) if each.is_exact else self.threshold_text(each, 2))
            for each in self.thresholds
        ]
        return Listing("Thresholds", (Heading("Holds to", self.variable.style), Heading("Then")), rows)

    def to_dict(self) -> dict[str, Any]:
        points = [
            {
                "value": point.value,
                "status": point.status,
                "error": point.error,
                **{figure: point.figures.get(figure) for figure in FIGURES},
                "cleared_mw_by_type": point.mw_by_type or None,
                "subject_cleared_mw": point.own_mw,
                **change.to_dict(),
            }
            for point, change in zip(self.points, self.changes, strict=True)
        ]
        thresholds = [
            {"value": before.value, "next_value": after.value, "exact": is_exact, **change.to_dict()}
            for before, after, change, is_exact in self.thresholds
        ]
        return {
            "input": self.variable.input,
            "subject": self.variable.subject or None,
            "points": points,
            "thresholds": thresholds if self.trace else None,
            "thresholds_complete": self.is_complete,
        }
