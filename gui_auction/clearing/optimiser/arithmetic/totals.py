"""Sets of totals in kW, up to a cap: what some blocks and flexible pairs can make between them."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import itemgetter

import numpy as np

Run = tuple[int, int]
"""Every total from the first to the last."""
MOST_BITS = 30_000_000
RUNS_WORTH_A_TRANSFORM = 1_500
FEW_RUNS = 8
_BITS_AS_DEAR_AS_A_RUN = 10_000
_MOST_RUNS = 200_000


class TooManyTotals(Exception):
    """The set would not fit in memory."""


class Runs:
    """A set as its unbroken runs, which are few where pairs are flexible or blocks are few."""

    def __init__(self, runs: list[Run], cap: int) -> None:
        self.runs, self._cap = runs, cap

    def plus(self, runs: Sequence[Run]) -> "Totals":
        """Each of these totals with each of those."""
        count = len(runs) * len(self.runs)
        if not count:
            return Runs([], self._cap)
        top = min(self._cap, self.runs[-1][1] + runs[-1][1])
        if self._cap <= MOST_BITS and len(runs) > 1 and len(self.runs) > FEW_RUNS + top // _BITS_AS_DEAR_AS_A_RUN:
            return Bits(_bits(self), self._cap).plus_any(Runs(list(runs), self._cap))
        if count > _MOST_RUNS and self._cap > MOST_BITS:
            raise TooManyTotals
        cap, joined = self._cap, list[Run]()
        for first, last in sorted([(a + c, b + d) for a, b in runs for c, d in self.runs if a + c <= cap]):
            if not joined or first > joined[-1][1] + 1:
                joined.append((first, last))
            elif last > joined[-1][1]:
                joined[-1] = joined[-1][0], last
        if joined:
            joined[-1] = joined[-1][0], min(cap, joined[-1][1])
        return Runs(joined, cap)

    def plus_any(self, other: "Totals") -> "Totals":
        if isinstance(other, Bits):
            return Bits(other._bits, self._cap).plus_any(self)
        few, many = sorted((self.runs, other.runs), key=len)
        return Runs(many, self._cap).plus(few)

    def between(self, least: int, most: int) -> "Runs":
        runs = self.runs[bisect_left(self.runs, least, key=itemgetter(1)) : bisect_left(self.runs, (most + 1,))]
        if least > most or not runs:
            return Runs([], self._cap)
        runs[0] = max(least, runs[0][0]), runs[0][1]
        runs[-1] = runs[-1][0], min(most, runs[-1][1])
        return Runs(runs, self._cap)

    def lowest(self) -> int | None:
        return self.runs[0][0] if self.runs else None

    def highest(self) -> int | None:
        return self.runs[-1][1] if self.runs else None


class Bits:
    """A set in which total n is bit n, so that adding a block is one shift."""

    def __init__(self, bits: int, cap: int) -> None:
        self._bits, self._cap = _up_to(bits, cap), cap

    def plus(self, runs: Sequence[Run]) -> "Totals":
        bits = 0
        for first, last in runs:
            if first <= self._cap:
                spread, covered, length = self._bits, 1, min(last, self._cap) - first + 1
                while covered < length:
                    spread |= spread << min(covered, length - covered)
                    covered *= 2
                bits |= spread << first if first else spread
        return Bits(bits, self._cap)

    def plus_any(self, other: "Totals") -> "Totals":
        few, many = sorted((self, other), key=run_count)
        if run_count(few) < RUNS_WORTH_A_TRANSFORM:
            return Bits(_bits(many), self._cap).plus(few.runs)
        first, second = _flags(_bits(few)), _flags(_bits(many))
        # This counts the ways to make each total. A count is at most 3e7, so its rounding error is far below a half.
        size = 1 << (len(first) + len(second)).bit_length()
        ways = np.fft.irfft(np.fft.rfft(first, size) * np.fft.rfft(second, size), size)
        return Bits(_packed(ways > 0.5), self._cap)

    @property
    def runs(self) -> list[Run]:
        changes = np.flatnonzero(_flags(self._bits ^ (self._bits << 1))).tolist()
        return [(first, after - 1) for first, after in zip(changes[::2], changes[1::2], strict=True)]

    def between(self, least: int, most: int) -> "Bits":
        if most < max(least, 0):
            return Bits(0, self._cap)
        bits = _up_to(self._bits, most)
        return Bits(bits >> least << least if least > 0 else bits, self._cap)

    def lowest(self) -> int | None:
        return (self._bits & -self._bits).bit_length() - 1 if self._bits else None

    def highest(self) -> int | None:
        return self._bits.bit_length() - 1 if self._bits else None


Totals = Runs | Bits


def just_zero(cap: int) -> Totals:
    return Runs([(0, 0)], cap)


def run_count(totals: Totals) -> int:
    if isinstance(totals, Runs):
        return len(totals.runs)
    return (totals._bits ^ (totals._bits << 1)).bit_count() // 2


def sums_reach(first: Totals, second: Totals, least: int, most: int) -> bool:
    """Whether one of the first and one of the second add up to something from `least` to `most`."""
    few, many = sorted((first.between(0, most), second.between(0, most)), key=run_count)
    if isinstance(few, Runs) and isinstance(many, Runs):
        lasts = [last for _, last in many.runs]
        nearest = ((low, bisect_left(lasts, least - high)) for low, high in few.runs)
        return any(at < len(lasts) and low + many.runs[at][0] <= most for low, at in nearest)
    flags = _flags(_bits(few))
    mirrored = _packed(flags[::-1]) << most >> (len(flags) - 1)
    return bool(mirrored & _bits(Bits(_bits(many), most).plus([(0, most - max(least, 0))])))


def _bits(totals: Totals) -> int:
    if isinstance(totals, Bits):
        return totals._bits
    flags = np.zeros((totals.highest() or 0) + 1, dtype=bool)
    for first, last in totals.runs:
        flags[first : last + 1] = True
    return _packed(flags)


def _up_to(bits: int, most: int) -> int:
    return bits & ((2 << most) - 1) if most < bits.bit_length() else bits


def _flags(bits: int) -> np.ndarray:
    data = np.frombuffer(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), np.uint8)
    return np.unpackbits(data, bitorder="little").view(bool)


def _packed(flags: np.ndarray) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
