"""Numbers as people write them: `€45,000`, `45 000,50`, `250.5 MW`, `10 years`."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import quoted

_CURRENCIES = {"€": "EUR", "eur": "EUR", "euro": "EUR", "£": "GBP", "gbp": "GBP"}
_CURRENCY = r"€|£|euro|eur|gbp"
_PER = r"\s*(?:/|per)\s*"
_UNITS = {
    Kind.MW: r"mw",
    Kind.PRICE: rf"(?:{_PER}mw(?:(?:{_PER}|[- ]?)(?:year|yr|y|annum|a))?)?",
    Kind.YEARS: r"-?(?:years?|yrs?|y)",
}
_PARTS = re.compile(
    rf"(?P<sign>[-+]?)\s*(?P<before>{_CURRENCY})?\s*(?P<inner_sign>[-+]?)"
    rf"(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?[.,]?)(?P<exponent>e[-+]?[0-9]{{1,3}})?"
    rf"\s*(?P<after>{_CURRENCY})?\s*(?P<unit>.*)"
)
_WRITTEN_WITH = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, group in ((".", ","), (",", "."))
}
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SEVERAL_CELLS = re.compile(r"[0-9]\s*[\t\r\n]\s*[0-9]")
_SIMPLE = re.compile(r"(?:[0-9]{1,11}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,2})(?:\.[0-9]{1,3})?")
_LONGEST = 80


class NumberError(ValueError):
    """Text that is not a number of the kind asked for. The message says why."""


def _split(text: str) -> re.Match[str] | None:
    if len(text) > _LONGEST:
        return None
    if not (text.isascii() and text.isprintable()):
        if _SEVERAL_CELLS.search(text):
            return None
        text = "".join(" " if char.isspace() else char for char in text if unicodedata.category(char) != "Cf")
    return _PARTS.fullmatch(text.replace("−", "-").replace("’", "'").strip().lower())


@lru_cache(maxsize=4_096)
def _readings(digits: str) -> dict[str, Decimal]:
    """The value under each decimal mark with which the digits are well formed."""
    return {
        mark: Decimal(re.sub(rf"[^0-9{mark}]", "", digits).replace(",", "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(digits)
    }


def simple_number(text: str) -> float | None:
    """The value of the usual kind of text, such as `1,250.5`, given a decimal point. It saves the full reading."""
    return float(text.replace(",", "")) if _SIMPLE.fullmatch(text) else None


def evident_decimal_mark(text: str) -> str | None:
    """The decimal mark that this text proves: `,` for `250,5`, and none for `1,250` or `12`."""
    if _SIMPLE.fullmatch(text):
        return None if text.isdigit() or _EITHER_WAY.fullmatch(text) else "."
    parts = _split(text)
    marks = list(_readings(parts["digits"])) if parts else []
    return marks[0] if len(marks) == 1 else None


def looks_like_number(text: str) -> bool:
    parts = _split(text)
    return parts is not None and len(parts["unit"]) <= len("per mw per year")


def currency_sign(text: str) -> str:
    """`€` or `£`, where the text names one of them, and otherwise nothing."""
    found = re.search(_CURRENCY, text.lower())
    return {"EUR": "€", "GBP": "£"}[_CURRENCIES[found[0]]] if found else ""


def is_ambiguous(text: str) -> bool:
    """Its value depends on the decimal mark, as that of `1,250` does."""
    if _SIMPLE.fullmatch(text):
        return bool(_EITHER_WAY.fullmatch(text))
    parts = _split(text) if "," in text or "." in text else None
    return parts is not None and len(set(_readings(parts["digits"]).values())) > 1


def parse_number(text: str, kind: Kind, decimal_mark: str | None, currency: str | None) -> Decimal:
    """Read a number. The decimal mark is consulted only where the text could be read both ways."""
    parts = _split(text)
    readings = _readings(parts["digits"]) if parts else {}
    if not parts or not readings or (parts["sign"] and parts["inner_sign"]):
        raise NumberError(f"{quoted(text)} is not a number")
    signs = {_CURRENCIES[sign] for sign in (parts["before"], parts["after"]) if sign}
    if (parts["unit"] and not re.fullmatch(_UNITS.get(kind, ""), parts["unit"])) or (signs and kind is not Kind.PRICE):
        wanted = {Kind.MW: "a number of MW", Kind.PRICE: "a price per MW a year", Kind.YEARS: "a number of years"}
        raise NumberError(f"{quoted(text)} is not {wanted.get(kind, 'a number')}")
    if currency and signs - {currency}:
        raise NumberError(f"{quoted(text)} is in {(signs - {currency}).pop()}, but this price must be in {currency}")
    value = _choose(text, readings, kind, decimal_mark).scaleb(int((parts["exponent"] or "e0")[1:]))
    return -value if "-" in (parts["sign"], parts["inner_sign"]) else value


def _choose(text: str, readings: dict[str, Decimal], kind: Kind, decimal_mark: str | None) -> Decimal:
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if decimal_mark:
        return readings[decimal_mark]
    # Three digits after a point are how MW are normally written, but not prices.
    if "." in text and kind is not Kind.PRICE:
        return readings["."]
    low, high = sorted(readings.values())
    raise NumberError(
        f"{quoted(text)} could mean {high:f} or {low.normalize():f}; write it without a thousands separator"
    )
