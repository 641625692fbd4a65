"""Reads the cells of a column together, since one cell can show how all of them are written."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from gui_auction.files.importing.glance import flag_of, is_dash, is_placeholder
from gui_auction.files.importing.headers import Variant
from gui_auction.files.importing.wording import currency_in, words
from gui_auction.files.sheets.grid import Money, Unreadable, Value, text_of
from gui_auction.scenario.cells import Reading, read_cell, read_inflexible
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.numbers import evident_decimal_mark, is_ambiguous

_MARK_NAMES = {".": "point", ",": "comma"}
_FLAG_WORDS = {
    "flexible": {
        True: r"flex|flexible|divisible|partial",
        False: r"i|inflex|inflexible|non flex\w*|not flex\w*|indivisible|all or nothing|block",
    },
    "exempt": {True: r"granted|approved|exempted|exemption granted|f 4 1 9", False: r"refused|denied|not granted"},
}
_LARGEST_IN_ANY_UNIT = 10**15
_WRITTEN_STEP = re.compile(r"(?:step|pair|pq|p|s|tranche|no) ?(\d+)|(\d+)(?:st|nd|rd|th)")
_WRITTEN_UNIT = re.compile(r"[€£]|\s*(?:/|per )?\s*[kg]W.*|\s*months?|k$", re.IGNORECASE)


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
    is_f_for_flexible: bool = False
    blank_is_no: bool = False
    assumption: str | None = None
    """What was assumed in reading the column, to be told once."""

    def take_stock(self, values: list[Value | None]) -> None:
        if self.column.is_number:
            self.own_marks = frozenset(decimal_marks(values))
        elif self.column.kind is Kind.FLAG and self.column.required:
            marks = {text_of(value).strip().lower() for value in set(values)} - {""}
            has_booleans = any(isinstance(value, bool) for value in values)
            self.blank_is_no = bool(marks) and not has_booleans and all(map(flag_of, marks)) and "true" not in marks
            self.is_f_for_flexible = "t" not in marks

    def read(self, value: Value | None, currency: str | None = None, factor: Decimal | None = None) -> Reading:
        """`currency` is the one that a price must be in, and `factor` turns a number into the auction's unit."""
        column = self.column
        if isinstance(value, Unreadable):
            if column.kind is not Kind.TEXT:
                return Reading(value.text, value.cause)
            return Reading(value.text, warning=None if value.is_date else value.cause)
        plain = value.amount if isinstance(value, Money) else value
        if column.kind is Kind.FLAG:
            return self._read_flag(plain)
        if isinstance(plain, str) and column.kind not in (Kind.ID, Kind.TEXT):
            plain = self._reworded(plain)
        if factor is not None and plain is not None:
            return self._read_scaled(plain, factor)
        return self._read_plain(plain, currency if column.kind is Kind.PRICE else None)

    def _reworded(self, text: str) -> str | int | None:
        column = self.column
        # The accounting formats show zero as a dash, with a currency sign or with padding.
        if column.is_number and column.required and is_dash(text) and len(text) > 1 and text[-1] in " \xa0-€":
            return 0 if column.kind in (Kind.PRICE, Kind.MW) and text.strip("-") else text
        if column.required and column.is_number and words(text) in ("nil", "zero"):
            return 0
        if is_placeholder(text):
            if column.key == "required_mw":
                self.assumption = f"{quoted(text)} is read as no requirement"
                return 0
            if column.is_number and column.default is not None:
                self.assumption = f"{quoted(text)} is read as a blank, which is {column.default:,}"
            return text if column.required else None
        if column.key == "step" and (step := _WRITTEN_STEP.fullmatch(words(text))):
            return int(step[1] or step[2])
        return (currency_in(text) or text) if column.key == "currency" else text

    def _read_flag(self, value: str | float | None) -> Reading:
        column, spaced = self.column, words(text_of(value))
        is_blank = value is None or (is_placeholder(value) and (self.blank_is_no or not column.required))
        if isinstance(value, str):
            for flag, pattern in _FLAG_WORDS.get(column.key, {}).items():
                if re.fullmatch(pattern, spaced):
                    return Reading(flag)
            if spaced == "f" and column.key == "flexible" and self.is_f_for_flexible:
                self.assumption = "F is read as flexible"
                return Reading(True)
        if is_blank and self.blank_is_no:
            self.assumption = "the column holds only ticks, so a blank is read as No"
            value = False
        elif is_blank:
            return Reading(True) if self.variant == "negated" else read_cell(column, None)
        elif (ticked := flag_of(value)) is not None:
            value = ticked
        if self.variant == "negated" and isinstance(value, bool):
            return Reading(not value)
        return read_inflexible(column, value) if self.variant == "inflexible" else read_cell(column, value)

    def _read_scaled(self, value: str | float, factor: Decimal) -> Reading:
        """It is rounded only once it is in the auction's unit."""
        exact = replace(self.column, kind=Kind.RATE, maximum=_LARGEST_IN_ANY_UNIT, positive=False)
        written = _WRITTEN_UNIT.sub("", value) if isinstance(value, str) else value
        reading = ColumnReader(exact, "", self.own_marks, self.wider_marks, self.chosen_mark).read(written)
        if reading.error:
            return Reading(f"{text_of(value)} ?", reading.error)
        return read_cell(self.column, float(Decimal(str(reading.value)) * factor))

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
