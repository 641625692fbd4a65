"""The market's priced and typed pairs, by row and by column. Quantities are kW, prices cents."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import repeat
from typing import NamedTuple, Self

from gui_auction.clearing.rules.offer_types import OfferType


class Pair(NamedTuple):
    cmu: str
    step: int
    offered_price: int
    adjusted_price: int
    kw: int
    duration: int
    flexible: bool
    clean: bool
    type: OfferType
    areas: tuple[str, ...]
    """The LCCAs that it counts for, innermost first."""
    previous: int | None
    """The index of its CMU's step before."""

    @property
    def label(self) -> str:
        return f"{self.cmu} step {self.step}"

    def waits(self, years: int) -> bool:
        return waits(self.type, self.duration, years)

    def goes_first(self, years: int) -> bool:
        return goes_first(self.type, self.duration, years)


def waits(kind: OfferType, duration: int, years: int) -> bool:
    """Whether a pair is held back by the tier of primacy that ends at `years`."""
    return kind == "C" and duration > years


def goes_first(kind: OfferType, duration: int, years: int) -> bool:
    """Whether it has primacy in that tier. Type B never does."""
    return kind in ("A", "C") and duration <= years


@dataclass(frozen=True, eq=False)
class PairColumns:
    """A column for each field of `Pair`, in the same order. A solve reads these, which is far quicker than rows."""

    cmus: Sequence[str]
    steps: Sequence[int]
    offered_prices: Sequence[int]
    adjusted_prices: Sequence[int]
    kws: Sequence[int]
    durations: Sequence[int]
    flexible: Sequence[bool]
    clean: Sequence[bool]
    types: Sequence[OfferType]
    areas: Sequence[tuple[str, ...]]
    previous: Sequence[int | None]

    @classmethod
    def of(cls, pairs: Sequence[Pair]) -> Self:
        return cls(*([getattr(pair, name) for pair in pairs] for name in Pair._fields))

    def waiting(self, years: int) -> set[int]:
        return {index for index in self.multi_year if waits(self.types[index], self.durations[index], years)}

    @cached_property
    def rows(self) -> tuple[Pair, ...]:
        cells = zip(*(getattr(self, column.name) for column in fields(self)), strict=True)
        return tuple(map(tuple.__new__, repeat(Pair), cells))

    @cached_property
    def eligible(self) -> tuple[int, ...]:
        """Every pair but Type D."""
        return tuple([index for index, kind in enumerate(self.types) if kind != "D"])

    @cached_property
    def by_areas(self) -> dict[tuple[str, ...], list[int]]:
        """The eligible pairs, by the LCCAs that they count for."""
        groups, areas = defaultdict(list), self.areas
        for index in self.eligible:
            groups[areas[index]].append(index)
        return dict(groups)

    @cached_property
    def multi_year(self) -> list[int]:
        return [index for index, duration in enumerate(self.durations) if duration > 1]

    @cached_property
    def blocks(self) -> list[int]:
        """The inflexible pairs."""
        return [index for index, is_flexible in enumerate(self.flexible) if not is_flexible]

    @cached_property
    def type_d(self) -> list[int]:
        return [index for index in self.multi_year if self.types[index] == "D"]
