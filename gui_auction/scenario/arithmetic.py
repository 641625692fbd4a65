"""Sums typed into a number cell, such as `=50000*1.1`. The operators and their order are Excel's."""

import re
from decimal import Decimal, DecimalException

from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.numbers import NumberError, parse_number

_TOKEN = re.compile(r"[0-9.,]+(?:[eE][-+]?[0-9]{1,3})?|\S")
_SYNONYMS = str.maketrans("×÷−", "*/-")
_LONGEST = 120


def is_formula(raw: object) -> bool:
    return isinstance(raw, str) and raw.lstrip().startswith("=")


def work_out(formula: str, decimal_mark: str = ".") -> Decimal:
    """Raises NumberError. The decimal mark is consulted only for a number that could be read both ways."""
    try:
        if len(formula) > _LONGEST:
            raise NumberError(f"it is over {_LONGEST} characters long")
        return _Parser(formula.strip()[1:], decimal_mark).whole()
    except NumberError as error:
        cause = str(error)
    except ZeroDivisionError:
        cause = "it divides by zero"
    except DecimalException:
        cause = "the answer is too large, or is not a number"
    raise NumberError(f"{quoted(formula)} cannot be worked out: {cause}")


class _Parser:
    def __init__(self, text: str, decimal_mark: str) -> None:
        self._rest = _TOKEN.findall(text.translate(_SYNONYMS))[::-1]
        self._decimal_mark = decimal_mark

    def whole(self) -> Decimal:
        value = self._sum()
        if self._rest:
            raise NumberError(f"{quoted(self._rest[-1])} is out of place")
        return value

    def _take(self, *wanted: str) -> str | None:
        return str(self._rest.pop()) if self._rest and self._rest[-1] in wanted else None

    def _sum(self) -> Decimal:
        value = self._product()
        while operator := self._take("+", "-"):
            value = value + self._product() if operator == "+" else value - self._product()
        return value

    def _product(self) -> Decimal:
        value = self._power()
        while operator := self._take("*", "/"):
            value = value * self._power() if operator == "*" else value / self._power()
        return value

    def _power(self) -> Decimal:
        value = self._signed()
        while self._take("^"):
            value **= self._signed()
        return value

    def _signed(self) -> Decimal:
        if sign := self._take("+", "-"):
            return self._signed() if sign == "+" else -self._signed()
        value = self._term()
        while self._take("%"):
            value /= 100
        return value

    def _term(self) -> Decimal:
        if self._take("("):
            value = self._sum()
            if not self._take(")"):
                raise NumberError("a bracket is not closed")
            return value
        if not self._rest:
            raise NumberError("a number is missing at the end")
        if (token := self._rest.pop()).isalpha():
            raise NumberError("it may hold only numbers, brackets and + - * / ^ %")
        return parse_number(token, Kind.RATE, self._decimal_mark, None)
