"""Exact units, and how figures are written for people. Arithmetic is in whole kW and cents."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

KW_PER_MW = 1_000
CENTS_PER_EURO = 100


def to_kw(mw: Any) -> int:
    return round(float(mw) * KW_PER_MW)


def to_cents(price: Any) -> int:
    return round(float(price) * CENTS_PER_EURO)


def to_mw(kw: int) -> float:
    return kw / KW_PER_MW


def to_euro(cents: int) -> float:
    return cents / CENTS_PER_EURO


def plain_number(value: float) -> float:
    """Whole numbers as integers, so that files show 45000 and not 45000.0."""
    return int(value) if value == int(value) else value


def round_half_up(value: Fraction) -> int:
    return math.floor(value + Fraction(1, 2))


def euro_cents(price: Any, gbp_per_eur: Any = None) -> int:
    """A price in euro cents. Given a rate, the price is sterling and is rounded half up to the cent."""
    cents = to_cents(price)
    return cents if gbp_per_eur is None else pence_to_cents(cents, gbp_per_eur)


def pence_to_cents(pence: int, gbp_per_eur: Any) -> int:
    pounds, euro = _exact_ratio(gbp_per_eur)
    return (2 * pence * euro + pounds) // (2 * pounds)


@lru_cache(maxsize=16)
def _exact_ratio(rate: float) -> tuple[int, int]:
    return Decimal(str(rate)).as_integer_ratio()


def euros(cent_kw: int | Fraction) -> float:
    """A sum of price × quantity, to the nearest cent."""
    return round_half_up(Fraction(cent_kw) / KW_PER_MW) / CENTS_PER_EURO


def number_text(value: float, decimals: int = 3) -> str:
    """With thousands separators and no trailing zeros: 1,250.5."""
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def price_text(price: float) -> str:
    """Cents only where there are some: 80,000 or 46,150.20."""
    return f"{price:,.2f}".removesuffix(".00")


def cents_text(cents: int | Fraction) -> str:
    return "€" + price_text(float(cents) / CENTS_PER_EURO)


def kw_text(kw: int) -> str:
    return f"{number_text(kw / KW_PER_MW)} MW"


def money_text(amount: float) -> str:
    return f"{'-' if amount < 0 else ''}€{abs(amount):,.0f}"


def change_text(amount: float) -> str:
    """`rises by €5`, `falls by €5` or `does not change`."""
    if abs(amount) < 0.5:
        return "does not change" if abs(amount) < 0.005 else "changes by less than €1"
    return f"{'rises' if amount > 0 else 'falls'} by {money_text(abs(amount))}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def one_line(text: str) -> str:
    """Control characters and line breaks become spaces."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


def quoted(text: object, most: int = 60) -> str:
    """A user's value inside a message: on one line, and short."""
    shown = one_line(str(text)[: most + 1])
    return f'"{shown[:most]}…"' if len(shown) > most else f'"{shown}"'
