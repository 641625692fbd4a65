"""Picks out the rows of a table from among its totals, notes and repeated headers."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from gui_auction.files.importing.headers import foreign_unit, nearly_matches
from gui_auction.files.importing.layout import TABLE_KEYS, Layout, is_header_of, match_columns
from gui_auction.files.sheets.grid import MOST_ROWS, Cells, Money, Unreadable, Value, column_letters, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, OFFERS, Table
from gui_auction.scenario.numbers import looks_like_number
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.size_limits import MAX_ROWS, MAX_SHEET_CELLS

_TOTAL = re.compile(r"\W*((grand |sub-? ?)?totals?|sum|average)\b.*|.* (sub-?)?total\W*", re.IGNORECASE)


@dataclass
class Record:
    """One row of the scenario, still as the sheet has it."""

    row: int
    columns: dict[str, int]
    """The sheet's column for each key."""
    cells: dict[str, Value] = field(default_factory=dict)
    pair: int | None = None


class RecordReader:
    """`is_known` says whether other tables know an id, which proves that its row is data."""

    def __init__(self, table: Table, layout: Layout, is_known: Callable[[str], bool], problems: list[Problem]) -> None:
        self._table, self._layout, self._is_known, self._problems = table, layout, is_known, problems
        self._sheet, self._fields = layout.sheet, layout.fields
        self._kinds = {column: table.column(each.key).kind for column, each in layout.fields.items()}
        id_key = table.columns[0].key if table.columns[0].kind is Kind.ID else None
        self._id_column = next((column for column, each in self._fields.items() if each.key == id_key), None)
        self._left_out: dict[str, list[int]] = {}
        self._sums: Counter[int] = Counter()

    def check_columns(self, also_read: frozenset[int] = frozenset()) -> bool:
        """Report on the header row. False if the rows cannot be read with it."""
        before = sum(problem.is_error for problem in self._problems)
        headers, present = self._layout.headers, {each.key for each in self._fields.values()}
        seen: dict[tuple[str, int | None], int] = {}
        for column, each in sorted(self._fields.items()):
            if (other := seen.setdefault((each.key, each.pair), column)) != column:
                both = f"columns {column_letters(other)} and {column_letters(column)}"
                self._at_header(column, f"{both} both hold {each.title(self._table)}; keep one of them")
            if unit := foreign_unit(self._table.column(each.key), headers[column]):
                wanted = "MW, prices per MW a year, and durations in years"
                self._at_header(column, f"{quoted(headers[column])} is in {unit}, but the auction needs {wanted}")
        unread = {
            column: text for column, text in headers.items() if text and column not in {*self._fields, *also_read}
        }
        for column, text in list(unread.items()):
            if (meant := nearly_matches(self._table.key, text)) and meant not in present:
                title = self._table.column(meant).header
                self._at_header(column, f"is {quoted(text)} the {title} column? Rename it, or match it in the preview")
        missing = [each.header for each in self._table.columns if each.required and each.key not in {*present, "step"}]
        if missing:
            found = ", ".join(map(quoted, list(filter(None, headers.values()))[:12]))
            self._at_header(
                min(headers, default=0), f"no column is found for {', '.join(missing)}; the headers are {found}"
            )
        if unread:
            names = ", ".join(map(quoted, list(unread.values())[:12]))
            self._problems.append(
                Problem(
                    "warning",
                    f"columns that are not read: {names}",
                    source=self._place(self._layout.header_row, min(unread)),
                )
            )
        return before == sum(problem.is_error for problem in self._problems)

    def records(self) -> list[Record]:
        grid = self._sheet.grid
        limit = MAX_ROWS.get(self._table.key, MAX_ROWS[OFFERS.key])
        too_many = f"there are more than {limit:,} {self._table.noun}s, the limit"
        if grid.is_cut_short:
            too_wide = f"the sheet has more than {MAX_SHEET_CELLS:,} filled cells, the limit"
            self._problems.append(
                Problem("error", too_many if len(grid.rows) > MOST_ROWS else too_wide, source=self._sheet.name)
            )
            return []
        records: list[Record] = []
        groups = self._groups()
        for row, cells in self._data_rows():
            records += self._split(row, cells, groups)
            if len(records) > limit:
                self._problems.append(Problem("error", too_many, source=self._sheet.name))
                return []
        if hidden := sorted({record.row for record in records} & grid.hidden_rows):
            self._notice(hidden, "hidden, and read all the same")
        for what, rows in self._left_out.items():
            self._notice(rows, f"taken as {what}, and left out")
        return records

    def _place(self, row: int, column: int | None = None) -> str:
        return self._sheet.place(row, min(self._fields, default=0) if column is None else column)

    def _at_header(self, column: int, message: str) -> None:
        self._problems.append(Problem("error", message, source=self._place(self._layout.header_row, column)))

    def _notice(self, rows: list[int], what: str) -> None:
        listed = ", ".join(str(row + 1) for row in rows[:10]) + (", …" if len(rows) > 10 else "")
        subject = f"row {listed} is" if len(rows) == 1 else f"{counted(len(rows), 'row')} ({listed}) are"
        self._problems.append(Problem("warning", f"{subject} {what}", source=self._place(rows[0])))

    def _merged_values(self) -> Callable[[int, int], Value | None]:
        """A merged cell's value holds for each of its rows. MW are not repeated, since they may be a total."""
        rows = self._sheet.grid.rows
        spans: dict[int, list[tuple[int, int]]] = {}
        for column, first, last in sorted(self._sheet.grid.merges):
            if first > self._layout.header_row and column in self._fields and self._fields[column].key != "mw":
                spans.setdefault(column, []).append((first, last))

        def value(row: int, column: int) -> Value | None:
            at = bisect_right(spans.get(column, ()), row, key=lambda span: span[0]) - 1
            return rows.get(spans[column][at][0], {}).get(column) if at >= 0 and row <= spans[column][at][1] else None

        return value

    def _data_rows(self) -> Iterator[tuple[int, Cells]]:
        grid, merged = self._sheet.grid, self._merged_values()
        start = self._layout.header_row + 1 + self._layout.has_units_row
        for row in sorted(grid.rows):
            whole = grid.rows[row]
            if row < start:
                continue
            if row in grid.faults:
                self._problems.append(Problem("error", grid.faults[row], source=self._place(row)))
                continue
            if self._could_be_header(whole):
                if (
                    match_columns(self._table.key, whole)
                    == match_columns(self._table.key, grid.rows.get(self._layout.header_row, {}))
                    != {}
                ):
                    continue
                if heads := next((key for key in TABLE_KEYS if is_header_of(key, whole)), None):
                    if heads == self._table.key:
                        message = "a second table starts here, with other columns; make the two into one"
                        self._problems.append(Problem("error", message, source=self._place(row)))
                    return
            cells = {column: whole[column] for column in self._fields if column in whole}
            if all(isinstance(cell, str) and not cell.strip() for cell in cells.values()):
                continue
            if what := self._not_data(cells, whole):
                self._left_out.setdefault(what, []).append(row)
                continue
            for column in self._fields:
                if isinstance(cell := cells.get(column), int | float):
                    self._sums[column] += cell  # type: ignore[assignment]
                elif cell is None and (above := merged(row, column)) is not None:
                    cells[column] = above
            yield row, cells

    def _could_be_header(self, whole: Cells) -> bool:
        texts = [cell for column, cell in whole.items() if isinstance(cell, str) or column not in self._fields]
        return len(texts) == len(whole) > 1 and not any(
            isinstance(each, str) and each.strip()[:1].isdigit() for each in texts
        )

    def _not_data(self, cells: Cells, whole: Cells) -> str | None:
        own_id = text_of(cells.get(self._id_column if self._id_column is not None else -1)).strip()
        if own_id and self._is_known(own_id):
            return None
        filled = {column: cell for column, cell in cells.items() if text_of(cell).strip()}
        has_flags = any(
            self._kinds[column] in (Kind.FLAG, Kind.CHOICE) and not _is_number(cell)
            for column, cell in filled.items()
            if not (isinstance(cell, str) and _TOTAL.fullmatch(cell))
        )
        is_complete = len(filled) == len(self._fields) and self._table is OFFERS
        if has_flags or is_complete:
            return None
        labels = (
            [own_id]
            if own_id
            else [cell for column, cell in whole.items() if isinstance(cell, str) and column <= max(self._fields)]
        )
        if any(_TOTAL.fullmatch(label.strip()[:200]) for label in labels) and self._may_be_total(filled):
            return "a total"
        if not own_id and self._id_column is not None and all(self._is_sum(*each) for each in filled.items()):
            return "a total"
        (column, lone), *others = filled.items()
        if others or not isinstance(lone, str) or looks_like_number(lone):
            return None
        # A CMU needs only its id, so a lone word there is one.
        is_bare_id = self._table is CMUS and column == self._id_column and (len(self._fields) == 1 or " " not in own_id)
        return None if is_bare_id else "a note"

    def _may_be_total(self, filled: Cells) -> bool:
        """An LCCA may really be called Total, and a demand point may be labelled so: they have a price as well."""
        prices = [cell for column, cell in filled.items() if self._kinds[column] is Kind.PRICE and _is_number(cell)]
        numbers = [cell for cell in filled.values() if _is_number(cell)]
        return self._table is OFFERS or not prices or len(numbers) == 1

    def _is_sum(self, column: int, cell: Value) -> bool:
        return (
            self._kinds[column] is Kind.MW and isinstance(cell, int | float) and abs(cell - self._sums[column]) < 1e-6
        )

    def _groups(self) -> dict[int | None, dict[str, int]]:
        """The columns of each pair in a row. Those with no number serve all of its pairs."""
        by_pair: dict[int | None, dict[str, int]] = {}
        for column, each in self._fields.items():
            by_pair.setdefault(each.pair, {})[each.key] = column
        common = by_pair.pop(None, {})
        return {pair: common | by_pair[pair] for pair in sorted(by_pair, key=lambda pair: pair or 0)} or {None: common}

    def _split(self, row: int, cells: Cells, groups: dict[int | None, dict[str, int]]) -> Iterator[Record]:
        for pair, columns in groups.items():
            held = {key: cells[column] for key, column in columns.items() if column in cells}
            if pair is None or any(text_of(held.get(key)).strip() not in ("", "-", "–") for key in ("price", "mw")):
                yield Record(row, columns, held, pair)


def _is_number(cell: Value) -> bool:
    if isinstance(cell, str):
        return looks_like_number(cell)
    return isinstance(cell, Money | Unreadable) or not isinstance(cell, bool)
