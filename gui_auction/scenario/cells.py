"""The one reader of cell values, for typing, pasting and importing alike."""

import math
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache
from numbers import Integral, Real
from typing import NamedTuple

from gui_auction.scenario.columns import DECIMALS, Cell, Column, Kind
from gui_auction.scenario.figures import number_text, price_text, quoted
from gui_auction.scenario.numbers import NumberError, parse_number, simple_number

_FLAG_WORDS = dict.fromkeys(("true", "yes", "y", "1", "x"), True) | dict.fromkeys(("false", "no", "n", "0"), False)
_CHOICE_SYNONYMS = {"€": "eur", "euro": "eur", "£": "gbp", "sterling": "gbp"}
# Spreadsheet arithmetic leaves errors in about the fifteenth digit.
_FLOAT_NOISE = Decimal("1e-12")
_ABSOLUTE_NOISE = Decimal("1e-9")
PLAIN_TYPES = frozenset((str, int, float, bool, type(None)))


class Reading(NamedTuple):
    value: Cell
    """What to keep in the cell. Input that could not be read is kept as text."""
    error: str | None = None
    warning: str | None = None


def read_cell(column: Column, raw: object, decimal_mark: str | None = None, currency: str | None = None) -> Reading:
    """Read any input as a value of the column. `currency` is the one that a price must be in, where known."""
    raw = plain_value(raw)
    if column.kind is Kind.TEXT:
        return Reading("" if raw is None else as_text(raw))
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return Reading(None, "a value is needed here") if column.required else Reading(column.default)
    if column.kind is Kind.ID:
        return Reading(as_text(raw).strip())
    if column.kind is Kind.CHOICE:
        return _read_choice(column, as_text(raw))
    if column.kind is Kind.FLAG:
        return _read_flag(column, raw)
    return _read_number(column, raw, decimal_mark, currency)


def plain_value(raw: object) -> object:
    """A value from numpy, or a Decimal or a Fraction, as Python's own text, flag or number."""
    if type(raw) in PLAIN_TYPES:
        return raw
    if isinstance(raw, str):
        return str.__str__(raw)
    if isinstance(raw, Integral):
        return int(raw)
    if isinstance(raw, Decimal | Fraction):
        try:
            return int(raw) if abs(float(raw)) < 10**18 and raw == int(raw) else float(raw)
        except (OverflowError, ValueError):
            return str(raw)
    if isinstance(raw, Real):
        # By way of its digits, since a 32-bit 0.1 is 0.100000001 as a float.
        return float(str(raw))
    is_numpy_flag = getattr(getattr(raw, "dtype", None), "kind", None) == "b" and getattr(raw, "shape", None) == ()
    return bool(raw) if is_numpy_flag else raw


def read_inflexible(column: Column, raw: object) -> Reading:
    """Read a cell under the header Inflexible as a value of the Flexible column."""
    reading = read_cell(column, raw)
    speaks_for_itself = "flexible" in as_text(raw).lower()
    return reading if reading.error or speaks_for_itself else Reading(not reading.value)


def is_sound(column: Column, value: object) -> bool:
    """The value is valid, and already in the form that reading it would give."""
    if type(value) not in PLAIN_TYPES:
        return False
    reading = read_cell(column, value)
    return reading.error is None and reading.value == value and isinstance(value, bool) == (column.kind is Kind.FLAG)


def as_text(raw: object) -> str:
    if isinstance(raw, bool):
        return "TRUE" if raw else "FALSE"
    if isinstance(raw, float) and math.isfinite(raw) and abs(raw) < 1e16:
        return f"{Decimal(str(raw)).normalize():f}"
    return str(raw)


def cell_text(column: Column, value: Cell) -> str:
    """A value as people read it, with separators."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if column.kind is Kind.PRICE:
        return price_text(value)
    return number_text(value) if column.kind is Kind.MW else as_text(value)


def _read_choice(column: Column, text: str) -> Reading:
    word = text.strip().lower()
    word = _CHOICE_SYNONYMS.get(word, word)
    for choice in column.choices:
        if choice.lower() == word:
            return Reading(choice)
    return Reading(text, f"{quoted(text)} is not one of: {', '.join(column.choices)}")


@cache
def _flag_words(key: str) -> dict[str, bool]:
    own_words = {key: True, f"not {key}": False, f"non-{key}": False}
    if key == "flexible":
        own_words["inflexible"] = False
    return _FLAG_WORDS | own_words


def _read_flag(column: Column, raw: object) -> Reading:
    if isinstance(raw, bool):
        return Reading(raw)
    text = as_text(raw)
    flag = _flag_words(column.key).get(text.strip().lower())
    return Reading(text, f"{quoted(text)} is neither Yes nor No") if flag is None else Reading(flag)


def _read_number(column: Column, raw: object, decimal_mark: str | None, currency: str | None) -> Reading:
    places = DECIMALS[column.kind]
    simple = simple_number(raw) if type(raw) is str and decimal_mark == "." else raw
    if type(simple) is int or (type(simple) is float and round(simple, places) == simple):
        number: int | float | Decimal = simple
    else:
        is_written = isinstance(raw, str)
        try:
            number = parse_number(as_text(raw), column.kind, decimal_mark if is_written else ".", currency)
        except NumberError as error:
            return Reading(as_text(raw), str(error))
    if not -(10**18) < number < 10**18:
        return Reading(as_text(raw), f"{quoted(as_text(raw))} is too large; the limit is {column.maximum:,}")
    warning = None
    if isinstance(number, Decimal):
        rounded = number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
        if abs(rounded - number) > max(abs(number) * _FLOAT_NOISE, _ABSOLUTE_NOISE):
            if places == 0:
                rule = " of years (F.7.1.1(j))" if column.kind is Kind.YEARS else ""
                return Reading(float(number), f"{number:f} is not a whole number{rule}")
            warning = f"{number:f} is rounded to {rounded:f}"
        number = rounded
    value = int(number) if number == int(number) else float(number)
    return Reading(value, _range_error(column, value), warning)


def _range_error(column: Column, value: float) -> str | None:
    if column.positive and value <= 0:
        least = "at least 1 year (F.7.1.1(j))" if column.kind is Kind.YEARS else "above zero"
        return f"it must be {least}, not {cell_text(column, value)}"
    if value < 0 and not column.signed:
        return f"{cell_text(column, value)} is negative"
    if column.maximum is not None and abs(value) > column.maximum:
        return f"{cell_text(column, value)} is over the limit of {column.maximum:,}"
    return None
