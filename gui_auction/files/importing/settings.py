"""Finds the settings: a label, with its value beside it or under it, wherever it stands."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from gui_auction.files.importing.glance import is_figure, is_same, number_of
from gui_auction.files.importing.headers import is_heading, is_unit, match_header, misspelt, sheet_rank
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.regions import Entry, Region
from gui_auction.files.importing.view import Spot, View, span_of
from gui_auction.files.importing.wording import BY_PRODUCT, EURO, LOG, OLDER, STERLING, any_of, words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import SETTINGS

VERSION_LABEL = "Product version"
HASH_LABEL = "Input hash"
RATE = "gbp_per_eur"
_SETTING_ROWS = "setting rows"
_TEXTS = {
    "name": "name",
    "auction name": "name",
    "scenario name": "name",
    "notes": "notes",
    words(VERSION_LABEL): "version",
    words(HASH_LABEL): "hash",
}
_KEYS = {column.key for column in SETTINGS.columns}
_SPEAKS_OF_RATE = any_of(r"exchange$|fx|forex|(?:exchange|exch|x|conversion|sterling|currency|gbp|stg) rate")
_OVER_LABELS = {"setting", "settings", "parameter", "parameters", "item", "key", "input"}
_ONLY_AMONG_SETTINGS = {"seed", "price cap", "rules"}
_RATE_IN_TEXT = re.compile(r"(?<![\d.,])[01][.,]\d{2,10}(?![\d.,]\d)")
_LONGEST_SETTING = 4
"""Cells: a label, a value, a unit and a source."""
_MOST_SIDE_BY_SIDE = 20
_FURTHEST_VALUE, _LONGEST_LABEL, _MOST_RATES = 3, 80, 5_000


@dataclass
class Setting:
    label: str
    label_at: Spot
    entry: Entry
    is_listed: bool
    """It is on a sheet of settings, or under their header."""


@dataclass
class Settings:
    found: dict[str, Setting] = field(default_factory=dict)
    cells: dict[View, set[tuple[int, int]]] = field(default_factory=dict)
    """The labels, values and headers, which are accounted for."""

    def text(self, key: str) -> str | None:
        return text_of(self.found[key].entry.value) if key in self.found else None


def find_settings(regions: Mapping[View, Sequence[Region]], inquiry: Inquiry) -> Settings:
    settings = Settings()
    finders = [_Finder(view, each, inquiry) for view, each in regions.items()]
    every = [each for finder in finders for each in finder.settings()]
    settings.cells = {finder.view: finder.cells for finder in finders}
    for setting in sorted(every, key=lambda each: (not each.entry.slot.is_forced, not each.is_listed)):
        key = setting.entry.slot.key
        first = settings.found.setdefault(key, setting)
        if first.entry.value is None and not first.entry.slot.is_forced:
            settings.found[key] = setting
        elif key in _KEYS and not first.entry.slot.is_forced and _disagrees(setting, first):
            values = [quoted(text_of(each.entry.value)) for each in (first, setting)]
            text = (
                f"{quoted(setting.label)} is {values[1]} here, and {values[0]} at {first.entry.at.place}. Which holds?"
            )
            choices = {"here": f"The one at {setting.entry.at.place}", "there": f"The one at {first.entry.at.place}"}
            if inquiry.ask(setting.entry.at, f"{key} at {setting.entry.at[1:]}", text, choices) == "here":
                settings.found[key] = setting
    return settings


def _disagrees(setting: Setting, first: Setting) -> bool:
    one, other = setting.entry.value, first.entry.value
    product = (number_of(one) or 0) * (number_of(other) or 0)
    is_turned_round = setting.entry.slot.key == RATE and abs(product - 1) < 0.01
    if is_turned_round and (number_of(one) or 1) < 1:
        first.label, first.entry = setting.label, setting.entry
    return one is not None and not is_same(one, other) and not is_turned_round


def _rates_in(text: str) -> list[float]:
    """The 0.92 of "€1.00 = £0.92"."""
    return [rate for each in _RATE_IN_TEXT.findall(text) if (rate := float(each.replace(",", "."))) != 1]


@lru_cache(maxsize=10_000)
def _key_of(label: str) -> str | None:
    if len(label) > _LONGEST_LABEL or OLDER.search(spaced := words(label)):
        return None
    if is_heading(label, (SETTINGS.key,)) and (match := match_header(SETTINGS.key, label)):
        return match.field.key if match.field.key in _KEYS else None
    names_both = EURO.search(spaced) and STERLING.search(spaced) and not re.search(r"\b([km]w|prices?)\b", spaced)
    if (names_both and spaced.count(" ") < 6) or _SPEAKS_OF_RATE.search(spaced):
        return None if re.search(r"\b(date|source)\b", spaced) else RATE
    return _TEXTS.get(spaced)


class _Finder:
    def __init__(self, view: View, regions: Sequence[Region], inquiry: Inquiry) -> None:
        self.view, self._regions, self._inquiry = view, regions, inquiry
        self.cells: set[tuple[int, int]] = set()
        self._waiting = sorted((each for each in regions if each.view is view), key=lambda each: -each.first_row)
        self._open: list[Region] = []
        self._columns = {each: {slot.index for slot in each.read_slots} for each in self._waiting}
        self._is_of_settings = sheet_rank(_SETTING_ROWS, view.sheet.name) is not None
        self._value_columns: dict[int, int] = {}
        """By the column of the labels, under a header such as Setting and Value."""

    def settings(self) -> Iterator[Setting]:
        view, name = self.view, words(self.view.sheet.name)
        for mark in view.marks:
            if mark.role.startswith(f"{SETTINGS.key}.") and (key := mark.role.partition(".")[2]) in _KEYS:
                row, column, value = [(mark.top, mark.left, None), *view.cells_in(span_of(mark))][-1]
                setting = self._setting(key, SETTINGS.column(key).header, (row, column), (row, column), value, True)
                setting.entry.slot.is_forced = True
                yield setting
        is_aside = any(each.search(name) for each in (OLDER, BY_PRODUCT, LOG)) and not self._regions
        if is_aside and not self._is_of_settings:
            return
        for row in view.order:
            cells = view.rows[row]
            # On a long row of a table, a setting can only stand beside it.
            tables = (cells.keys() & self._columns[each] for each in self._regions_at(row))
            data = {at for columns in tables if len(columns) > _LONGEST_SETTING for at in columns}
            for column, cell in cells.items():
                if type(cell) is str and column not in data and (row, column) not in self.cells:
                    yield from self._at(row, column, cell)

    def _regions_at(self, row: int) -> list[Region]:
        """Those whose rows include this one. Rows are asked for in order."""
        while self._waiting and self._waiting[-1].first_row <= row:
            self._open.append(self._waiting.pop())
        self._open = [region for region in self._open if region.last_row >= row]
        return self._open

    def _at(self, row: int, column: int, label: str) -> Iterator[Setting]:
        key = _key_of(label)
        is_listed = self._is_of_settings or column in self._value_columns
        if key is None and words(label) in _OVER_LABELS:
            self._take_header(row, column)
        elif (key is not None or is_listed) and self._is_free(row, column, key):
            where = self._value_cell(row, column, key)
            value = self.view.get(*where)
            if key is None:
                self._doubt(label, where, value)
            elif words(text_of(value)) in ("value", "values") and column not in self._value_columns:
                self._take_header(row, column)
            elif key == RATE and number_of(value) is None and (written := _rates_in(f"{label} {text_of(value)}")):
                where = (row, column) if _rates_in(label) else where
                yield self._setting(key, label, (row, column), where, written[0], False)
            elif self._is_sure(key, label, value, is_listed):
                yield self._setting(key, label, (row, column), where, value, is_listed)
                yield from self._further_values(key, label, (row, column), where)

    def _is_sure(self, key: str, label: str, value: Value | None, is_listed: bool) -> bool:
        is_exact = key in _TEXTS.values() or match_header(SETTINGS.key, label) is not None
        is_unit_of_another = key == RATE and not is_figure(value) and words(label).count(" ") == 1 and is_unit(label)
        if is_listed and is_exact and not is_unit_of_another:
            return True
        if key not in _KEYS or value is None or words(label) in _ONLY_AMONG_SETTINGS:
            return False
        if key == RATE:
            return 0.3 < (number_of(value) or 0) < 3
        return read_cell(SETTINGS.column(key), text_of(value), ".").error is None

    def _further_values(self, key: str, label: str, at: tuple[int, int], first: tuple[int, int]) -> Iterator[Setting]:
        """A row of rates, one for each year or case, does not say which is meant."""
        if key == RATE and first[0] == at[0] and at[1] not in self._value_columns:
            for column, value in self.view.within(at[0], first[1] + 1, first[1] + _FURTHEST_VALUE).items():
                if 0.3 < (number_of(value) or 0) < 3:
                    yield self._setting(key, label, at, (at[0], column), value, False)

    def _setting(
        self, key: str, label: str, at: tuple[int, int], where: tuple[int, int], value: Value | None, is_listed: bool
    ) -> Setting:
        if key == RATE and isinstance(value, str) and number_of(value):
            value = value.strip(" €£")
        # A sentence that gives the rate may say more.
        if at != where:
            self.cells |= {at, where}
        return Setting(
            label, Spot(self.view, *at), Entry.stated(value, Spot(self.view, *where), SETTINGS, key), is_listed
        )

    def _take_header(self, row: int, column: int) -> None:
        for at, cell in self.view.within(row, column + 1, column + _FURTHEST_VALUE + 1).items():
            if words(text_of(cell)) in ("value", "values"):
                self._value_columns[column] = at
                self.cells |= {(row, column), (row, at)}
                return

    def _is_free(self, row: int, column: int, key: str | None) -> bool:
        """It is no header and no data of a table, though a rate may have a column there."""
        for region in (*self._regions_at(row), *self._waiting[-_MOST_SIDE_BY_SIDE:]):
            if region.top <= row <= region.last_row and region.core[0] <= column <= region.core[1]:
                cells = self.view.within(row, *region.core)
                if row < region.first_row:
                    return key == RATE and all(slot.index != column for slot in region.read_slots)
                if self.view.is_exported and row - 1 in self.view.rows:
                    return False
                is_short = len(cells) <= 2 or sum(map(is_figure, cells.values())) < 2
                return key is not None and is_short and column == min(cells) and (key in _KEYS or len(cells) == 2)
        return True

    def _value_cell(self, row: int, column: int, key: str | None) -> tuple[int, int]:
        if column in self._value_columns:
            return row, self._value_columns[column]
        beside = self.view.within(row, column + 1, column + _FURTHEST_VALUE)
        wants_number = key in _KEYS and SETTINGS.column(key or "").is_number
        for at, cell in beside.items():
            if isinstance(cell, str) and key and _key_of(cell) not in (None, key):
                return row + 1, column
            if not wants_number or not isinstance(cell, str) or is_figure(cell):
                return row, at
            if not is_unit(cell) and len(cell) < 12:
                break
        if key == RATE and number_of(self.view.get(row + 1, column)) == 1:
            # A column of rates has 1 for each euro CMU.
            rows = self.view.rows_between(row + 1, row + _MOST_RATES)
            return next((each for each in rows if number_of(self.view.get(each, column)) not in (1, None)), row), column
        below = self.view.get(row + 1, column)
        is_in_a_row = isinstance(before := self.view.get(row, column - 1), str) and _key_of(before) is not None
        is_under = (wants_number and is_figure(below)) or (is_in_a_row and not beside)
        return (row + 1, column) if is_under else (row, min(beside, default=column + 1))

    def _doubt(self, label: str, where: tuple[int, int], value: Value | None) -> None:
        if value is None or next(iter(self.view.rows[where[0]].values())) != label:
            return
        at, meant = Spot(self.view, *where), misspelt(SETTINGS.key, label)
        if meant in _KEYS and not OLDER.search(words(label)):
            self._inquiry.error(at, f"unknown setting {quoted(label)}; did you mean {SETTINGS.column(meant).header}?")
        else:
            self._inquiry.notice(at, f"unknown setting {quoted(label)} is not read")
