"""What a sample of draws says: a chance with its interval, and the distribution of a figure."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

_Z = 1.959964
"""For 95% confidence."""


class Chance(NamedTuple):
    hits: int
    known: int
    """The draws that were proved."""
    unknown: int = 0

    @property
    def value(self) -> float | None:
        return self.hits / self.known if self.known else None

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% interval, wide enough to hold whichever way the unproved draws would have gone.

        >>> Chance(20, 100).interval
        (0.133367, 0.288829)
        >>> Chance(20, 100, unknown=10).interval
        (0.120896, 0.362566)
        """
        draws = self.known + self.unknown
        return _wilson(self.hits, draws, -1), _wilson(self.hits + self.unknown, draws, 1)

    def to_dict(self, name: str) -> dict[str, Any]:
        return {name: self.value, f"{name}_interval": list(self.interval)}


def _wilson(hits: int, draws: int, side: int) -> float:
    spread = _Z * math.sqrt(hits * (draws - hits) / max(draws, 1) + _Z * _Z / 4)
    return min(1.0, max(0.0, round((hits + _Z * _Z / 2 + side * spread) / (draws + _Z * _Z), 6)))


@dataclass(frozen=True)
class Distribution:
    values: tuple[float, ...]
    """In rising order, and at least one."""

    @classmethod
    def of(cls, values: Iterable[float]) -> "Distribution | None":
        ordered = tuple(sorted(values))
        return cls(ordered) if ordered else None

    def percentile(self, percent: int) -> float:
        """By nearest rank, so it is always the figure of some draw.

        >>> [Distribution((1, 2, 3, 4)).percentile(percent) for percent in (0, 50, 51, 100)]
        [1, 2, 3, 4]
        """
        return self.values[max(0, -(-percent * len(self.values) // 100) - 1)]

    @property
    def median(self) -> float:
        return self.percentile(50)

    @property
    def mean(self) -> float:
        return round(math.fsum(self.values) / len(self.values), 3)

    def to_dict(self) -> dict[str, float]:
        named = {"least": 0, "p5": 5, "median": 50, "p95": 95, "most": 100}
        return {**{name: self.percentile(percent) for name, percent in named.items()}, "mean": self.mean}
