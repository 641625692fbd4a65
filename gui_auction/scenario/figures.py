"""Exact units, and how figures are written for people. Arithmetic is in whole kW and cents."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

KW_PER_MW = 1_000
CENTS_PER_EURO = 100


def to_kw(mw: Any) -> int:
    return round(float(mw) * KW_PER_MW)


def to_cents(price: Any) -> int:
    return round(float(price) * CENTS_PER_EURO)


def round_half_up(value: Fraction) -> int:
    return math.floor(value + Fraction(1, 2))


def euro_cents(price: Any, gbp_per_eur: Any = None) -> int:
    """A price in euro cents. Given a rate, the price is sterling and is rounded half up to the cent."""
    cents = to_cents(price)
    return cents if gbp_per_eur is None else round_half_up(cents / Fraction(Decimal(str(gbp_per_eur))))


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


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(text: object, most: int = 60) -> str:
    """A user's value inside a message: on one line, and short."""
    shown = "".join(char if char.isprintable() else " " for char in str(text)[: most + 1])
    return f'"{shown[:most]}…"' if len(shown) > most else f'"{shown}"'
