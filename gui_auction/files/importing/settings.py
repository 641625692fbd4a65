"""Reads the Settings sheet: a label and a value on each row."""

from dataclasses import replace

from gui_auction.files.importing.headers import foreign_unit, match_header, nearly_matches, words
from gui_auction.files.importing.layout import TABLE_KEYS, Layout, is_header_of
from gui_auction.files.importing.values import ColumnReader
from gui_auction.files.json_file import input_hash
from gui_auction.files.loaded import Place
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import SETTINGS, Scenario
from gui_auction.scenario.problems import Problem

VERSION_LABEL = "Product version"
HASH_LABEL = "Input hash"
_OTHER_LABELS = {
    "name": "name",
    "auction name": "name",
    "scenario name": "name",
    "notes": "notes",
    words(VERSION_LABEL): "version",
    words(HASH_LABEL): "hash",
}


class SettingsReader:
    def __init__(self, layout: Layout, problems: list[Problem], sources: dict[Place, str]) -> None:
        self._layout, self._problems, self._sources = layout, problems, sources
        self._found: dict[str, tuple[Value | None, str]] = {}
        rows = layout.sheet.grid.rows
        for row in sorted(rows)[:1_000]:
            if row > layout.header_row:
                if any(is_header_of(key, rows[row]) for key in TABLE_KEYS):
                    break
                self._take(row)

    def _take(self, row: int) -> None:
        sheet = self._layout.sheet
        cells, columns = sheet.grid.rows[row], {each.key: column for column, each in self._layout.fields.items()}
        label_column = columns.get("label", min(cells))
        value_column = columns.get("value", label_column + 1)
        label, value, place = text_of(cells.get(label_column)), cells.get(value_column), sheet.place(row, value_column)
        match = match_header(SETTINGS.key, label)
        key = match.field.key if match else _OTHER_LABELS.get(words(label))
        if key is None:
            if value is not None and label.strip():
                meant = nearly_matches(SETTINGS.key, label)
                hint = f"; did you mean {SETTINGS.column(meant).header}?" if meant else " is not read"
                severity = "error" if meant else "warning"
                self._problems.append(Problem(severity, f"unknown setting {quoted(label)}{hint}", source=place))  # type: ignore[arg-type]
        elif self._found.setdefault(key, (value, place))[0] != value:
            self._problems.append(Problem("error", f"{quoted(label)} is given twice, with two values", source=place))
        elif match and (unit := foreign_unit(SETTINGS.column(key), label)):
            self._problems.append(
                Problem("error", f"{quoted(label)} is in {unit}, not euro per MW a year", source=place)
            )

    def apply(self, scenario: Scenario, wider_marks: frozenset[str], chosen_mark: str | None) -> Scenario:
        cells = {}
        for column in SETTINGS.columns:
            if column.key in self._found:
                value, place = self._found[column.key]
                reader = ColumnReader(column, wider_marks=wider_marks, chosen_mark=chosen_mark)
                reading = reader.read(value, "EUR")
                cells[column.key] = reading.value
                self._sources[SETTINGS.key, 0, column.key] = place
                if message := reading.error or reading.warning or reader.assumption:
                    severity = "error" if reading.error else "warning"
                    self._problems.append(Problem(severity, message, SETTINGS.key, 0, column.key, place))  # type: ignore[arg-type]
        texts = {key: text_of(self._found[key][0]) for key in ("name", "notes") if key in self._found}
        return replace(scenario, settings=replace(scenario.settings, **cells), **texts)  # type: ignore[arg-type]

    def check_hash(self, scenario: Scenario) -> None:
        """A results workbook whose inputs have been edited no longer reproduces its results."""
        value, place = self._found.get("hash", (None, ""))
        if value is not None and text_of(value) != input_hash(scenario):
            message = "the inputs have been changed since this workbook's results were computed"
            self._problems.append(Problem("warning", message, source=place))
