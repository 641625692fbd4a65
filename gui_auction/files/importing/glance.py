"""A quick look at a cell, to judge what its column or its row is. The cell reader has the last word on its value."""

import re
from collections.abc import Collection
from functools import lru_cache

from gui_auction.files.importing.headers import is_unit
from gui_auction.files.importing.wording import split_mark, words
from gui_auction.files.sheets.grid import Money, Unreadable, Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.numbers import NumberError, looks_like_number, parse_number

_YES = {"true", "yes", "y", "1", "x", "✓", "✔", "☑", "√", "●", "t"}
_NO = {"false", "no", "n", "0", "✗", "✘", "☐", "f"}
_DASHES = "-–—−\u2010"
_NONE = re.compile(
    r"n a|na|none|null|not (?:applicable|set|binding|specified|limited)|unrestricted|"
    r"no (?:restriction|constraint|limit|cap|max|maximum|parent|offer|bid|requirement|area|lcca)|"
    r"unlimited|uncapped|unconstrained|unused|not used|not offered|blank|top|top level|inf|infinity"
)
_DIGITS = re.compile(r"[\d.,]+(?:[eE][-+]?\d+)?")
_ID = re.compile(r"[^\W\d][^\W\d_]{0,5}[_ -]?\d[\w-]*")


def number_of(value: Value | None, decimal_mark: str = ".") -> float | None:
    if isinstance(value, Money):
        return value.amount
    if isinstance(value, str):
        return _written_number(value, decimal_mark)
    return value if isinstance(value, int | float) and not isinstance(value, bool) else None


@lru_cache(maxsize=20_000)
def _written_number(text: str, decimal_mark: str) -> float | None:
    bare = split_mark(text)[0]
    for kind in (Kind.PRICE, Kind.MW, Kind.YEARS) if looks_like_number(bare) else ():
        try:
            return float(parse_number(bare, kind, decimal_mark, None))
        except NumberError:
            continue
    return None


def is_figure(value: Value | None) -> bool:
    """A number, or what was meant for one: an error value, or digits with a unit."""
    if type(value) is float:
        return True
    if isinstance(value, str):
        return looks_like_number(value) and (number_of(value) is not None or is_unit(_DIGITS.sub(" ", value)))
    return isinstance(value, Unreadable) or number_of(value) is not None


def is_date(value: Value | None) -> bool:
    return isinstance(value, Unreadable) and value.is_date


def flag_of(value: Value | None) -> bool | None:
    if isinstance(value, bool):
        return value
    word = text_of(value).strip().lower()
    return word in _YES if word in _YES or word in _NO else None


def is_dash(value: Value | None) -> bool:
    return isinstance(value, str) and bool(bare := value.strip(" \xa0€£")) and not bare.strip(_DASHES)


def is_placeholder(value: Value | None) -> bool:
    """It is typed to say that there is nothing."""
    if not isinstance(value, str):
        return False
    return is_dash(value) or value.strip() in ("∞", ".") or bool(_NONE.fullmatch(words(value)))


def is_nothing(value: Value | None) -> bool:
    return value is None or is_placeholder(value) or number_of(value) == 0 or text_of(value).strip().lower() == "nil"


def looks_like_id(value: Value | None) -> bool:
    return isinstance(value, str) and bool(_ID.fullmatch(value.strip()))


def are_flags(values: Collection[Value]) -> bool:
    said = [value for value in values if not is_placeholder(value)]
    return bool(said) and all(flag_of(value) is not None for value in said)


def are_figures(values: Collection[Value]) -> bool:
    said = [value for value in values if not is_placeholder(value)]
    return sum(is_figure(value) and not is_date(value) for value in said) * 2 > len(said) > 0


def is_same(one: Value | None, other: Value | None) -> bool:
    first, second = number_of(one), number_of(other)
    if first is not None and second is not None:
        return abs(first - second) < 1e-6
    if (flag := flag_of(one)) is not None:
        return flag == flag_of(other)
    return words(text_of(one)) == words(text_of(other))
