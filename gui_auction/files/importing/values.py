"""Reads the cells of a column together, since one cell can show how all of them are written."""

from collections.abc import Iterable
from dataclasses import dataclass

from gui_auction.files.importing.headers import Variant
from gui_auction.files.sheets.grid import Money, Unreadable, Value, text_of
from gui_auction.scenario.cells import Reading, read_cell, read_inflexible
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.numbers import evident_decimal_mark, is_ambiguous

_MARK_NAMES = {".": "point", ",": "comma"}
_SIGNS = {"EUR": "€", "GBP": "£"}


def decimal_marks(values: Iterable[Value | None]) -> set[str]:
    texts = (value for value in values if isinstance(value, str) and ("," in value or "." in value))
    return {mark for text in texts if (mark := evident_decimal_mark(text))}


@dataclass
class ColumnReader:
    column: Column
    variant: Variant = ""
    own_marks: frozenset[str] = frozenset()
    """The decimal marks that this column's cells prove."""
    wider_marks: frozenset[str] = frozenset()
    """Those that the rest of the file proves."""
    chosen_mark: str | None = None
    stated_currency: str | None = None
    """From the header."""
    blank_is_no: bool = False
    assumption: str | None = None
    """What was assumed in reading the column, to be told once."""

    def take_stock(self, values: list[Value | None]) -> None:
        if self.column.is_number:
            self.own_marks = frozenset(decimal_marks(values))
        elif self.column.kind is Kind.FLAG and self.column.required:
            marks = {text_of(value).strip().lower() for value in values if not isinstance(value, bool)}
            is_ticked = not any(isinstance(value, bool) for value in values) and bool(marks - {""})
            self.blank_is_no = is_ticked and marks <= {"", "x", "y", "yes", "1"}

    def read(self, value: Value | None, currency: str | None = None) -> Reading:
        column = self.column
        if isinstance(value, Unreadable):
            if value.is_date and column.kind is Kind.TEXT:
                return Reading(value.text)
            return (
                Reading(value.text, warning=value.cause)
                if column.kind is Kind.TEXT
                else Reading(value.text, value.cause)
            )
        if column.kind is Kind.FLAG:
            return self._read_flag(value.amount if isinstance(value, Money) else value)
        if column.kind is Kind.PRICE and currency:
            return self._read_price(value, currency)
        return self._read_plain(value.amount if isinstance(value, Money) else value, None)

    def _read_flag(self, value: object) -> Reading:
        if self.blank_is_no and not text_of(value).strip():  # type: ignore[arg-type]
            self.assumption = "the column holds only ticks, so a blank is read as No"
            value = False
        return read_inflexible(self.column, value) if self.variant == "inflexible" else read_cell(self.column, value)

    def _read_price(self, value: Value | None, currency: str) -> Reading:
        sign = value.sign if isinstance(value, Money) else _SIGNS.get(self.stated_currency or "")
        reading = self._read_plain(value.amount if isinstance(value, Money) else value, currency)
        if reading.error or reading.value is None or sign in (None, _SIGNS[currency]):
            return reading
        if isinstance(value, str) and _SIGNS[currency] in value:
            return reading
        if sign == "£":
            # Kept with its sign, so that it stays an error until it is mended.
            return Reading(f"£{reading.value}", f"£{reading.value:,} is in GBP, but this price must be in EUR")
        self.assumption = "the column is marked €, but the prices of sterling CMUs are read as pounds"
        return reading

    def _read_plain(self, value: object, currency: str | None) -> Reading:
        if not (self.column.is_number and isinstance(value, str) and is_ambiguous(value)):
            return read_cell(self.column, value, None, currency)
        # A price with three decimals is as likely to be a thousand times as much, typed by someone else.
        has_three_decimals = self.column.kind is Kind.PRICE and any(mark in value for mark in self.own_marks)
        if self.chosen_mark or (len(self.own_marks) == 1 and not has_three_decimals):
            return read_cell(self.column, value, self.chosen_mark or next(iter(self.own_marks)), currency)
        mark, why = self._likely_mark(value)
        if mark is None:
            readings = " or ".join(str(read_cell(self.column, value, each).value) for each in _MARK_NAMES)
            advice = "choose the decimal mark in the import preview or with --decimal-mark"
            kept = value if read_cell(self.column, value).error else f"{value} ?"
            return Reading(kept, f"{quoted(value)} is ambiguous: it could mean {readings}; {advice}")
        reading = read_cell(self.column, value, mark, currency)
        self.assumption = self.assumption or (
            f"{quoted(value)} is ambiguous, and is read as {reading.value} with a decimal {_MARK_NAMES[mark]}, {why}; "
            "the decimal mark can be chosen"
        )
        return reading

    def _likely_mark(self, text: str) -> tuple[str | None, str]:
        if self.own_marks or len(self.wider_marks) > 1:
            return None, ""
        if self.wider_marks and not (self.column.kind is Kind.PRICE and next(iter(self.wider_marks)) in text):
            return next(iter(self.wider_marks)), "like the file's other numbers"
        if self.column.kind is Kind.PRICE:
            return ("." if "," in text and not self.wider_marks else None), "since prices have only two decimals"
        return ("." if "." in text else None), "since MW have three decimals"
