"""Sets of totals in kW, up to a cap: what some blocks and flexible pairs can make between them."""

from collections.abc import Iterable, Sequence
from typing import Protocol, Self

import numpy as np

Run = tuple[int, int]
"""Every total from the first to the last."""
MOST_BITS = 30_000_000
_MOST_RUNS = 200_000
RUNS_WORTH_A_TRANSFORM = 1_500


class TooManyTotals(Exception):
    """The set would not fit in memory."""


class Totals(Protocol):
    def plus(self, runs: Sequence[Run]) -> Self:
        """Each of these totals with each of those."""

    def plus_any(self, other: Self) -> Self: ...
    def between(self, least: int, most: int) -> Self: ...
    def lowest(self) -> int | None: ...
    def highest(self) -> int | None: ...


def just_zero(cap: int) -> Totals:
    return _Bits(1, (2 << cap) - 1) if cap <= MOST_BITS else _Runs([(0, 0)], cap)


class _Bits:
    """Total n is bit n, so that adding a block is one shift."""

    def __init__(self, bits: int, mask: int) -> None:
        self._bits, self._mask = bits, mask

    def plus(self, runs: Iterable[Run]) -> "_Bits":
        bits, cap = 0, self._mask.bit_length() - 1
        for first, last in runs:
            if first <= cap:
                spread, covered, length = self._bits, 1, min(last, cap) - first + 1
                while covered < length:
                    spread |= spread << min(covered, length - covered)
                    covered *= 2
                bits |= spread << first if first else spread
        return _Bits(bits & self._mask if bits.bit_length() > cap else bits, self._mask)

    def plus_any(self, other: "_Bits") -> "_Bits":
        few, many = sorted((self, other), key=_Bits._run_count)
        if few._run_count() < RUNS_WORTH_A_TRANSFORM:
            return many.plus(few._runs())
        # This counts the ways to make each total. A count is at most 3e7, so its rounding error is far below a half.
        size = 1 << (self._bits.bit_length() + other._bits.bit_length()).bit_length()
        ways = np.fft.irfft(np.fft.rfft(self._array(), size) * np.fft.rfft(other._array(), size), size)
        return _Bits(int.from_bytes(np.packbits(ways > 0.5, bitorder="little"), "little") & self._mask, self._mask)

    def _array(self) -> np.ndarray:
        data = self._bits.to_bytes(self._bits.bit_length() // 8 + 1, "little")
        return np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")

    def _run_count(self) -> int:
        return (self._bits ^ (self._bits << 1)).bit_count() // 2

    def _runs(self) -> list[Run]:
        changes = np.flatnonzero(_Bits(self._bits ^ (self._bits << 1), 0)._array().view(bool)).tolist()
        return [(first, after - 1) for first, after in zip(changes[::2], changes[1::2], strict=True)]

    def between(self, least: int, most: int) -> "_Bits":
        if most < max(least, 0):
            return _Bits(0, self._mask)
        bits = self._bits & ((2 << most) - 1) if most < self._bits.bit_length() else self._bits
        return _Bits(bits >> least << least if least > 0 else bits, self._mask)

    def lowest(self) -> int | None:
        return (self._bits & -self._bits).bit_length() - 1 if self._bits else None

    def highest(self) -> int | None:
        return self._bits.bit_length() - 1 if self._bits else None


class _Runs:
    """For totals too large to have a bit each."""

    def __init__(self, runs: list[Run], cap: int) -> None:
        self._runs, self._cap = runs, cap

    def plus(self, runs: Sequence[Run]) -> "_Runs":
        if len(runs) * len(self._runs) > _MOST_RUNS:
            raise TooManyTotals
        joined: list[Run] = []
        for first, last in sorted((a + c, b + d) for a, b in runs for c, d in self._runs):
            if joined and first <= joined[-1][1] + 1:
                joined[-1] = joined[-1][0], max(last, joined[-1][1])
            else:
                joined.append((first, last))
        return _Runs(joined, self._cap).between(0, self._cap)

    def plus_any(self, other: "_Runs") -> "_Runs":
        return self.plus(other._runs)

    def between(self, least: int, most: int) -> "_Runs":
        cut = ((max(first, least), min(last, most)) for first, last in self._runs)
        return _Runs([(first, last) for first, last in cut if first <= last], self._cap)

    def lowest(self) -> int | None:
        return self._runs[0][0] if self._runs else None

    def highest(self) -> int | None:
        return self._runs[-1][1] if self._runs else None
