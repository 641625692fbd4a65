"""Finds each table in a book: its sheet, its header row, and what each column holds."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

from gui_auction.files.importing.headers import Field, Match, is_unit, match_header, sheet_rank
from gui_auction.files.sheets.grid import Book, Cells, Sheet, text_of
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS
from gui_auction.scenario.problems import Problem

SETTING_ROWS = "setting rows"
"""The Settings sheet, taken as a table of labels and values."""
TABLE_KEYS = (OFFERS.key, CMUS.key, LCCAS.key, DEMAND.key, SETTING_ROWS)
REPORT_SHEETS = (
    "Instructions",
    "Summary",
    "Awards",
    "By CMU",
    "By LCCA",
    "By technology",
    "By type",
    "Audit",
    "Curves",
)
"""Written by this product beside the inputs, and not worth a notice."""
_SIGNATURES = {
    "awards": {"cmu", "cleared_mw"},
    OFFERS.key: {"cmu", "price", "mw"},
    LCCAS.key: {"id", "required_mw"},
    CMUS.key: {"id"},
    DEMAND.key: {"mw", "price"},
    SETTING_ROWS: {"label", "value"},
}
_ROWS_SEARCHED = 300
_WIDEST_HEADER = 500


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    header_row: int
    fields: Mapping[int, Field]
    """By column. Two columns with the same field are an error, for the user to settle."""

    @property
    def has_units_row(self) -> bool:
        below = self.sheet.grid.rows.get(self.header_row + 1, {})
        cells = [below[column] for column in self.fields if column in below]
        return bool(cells) and all(isinstance(cell, str) and is_unit(cell) for cell in cells)

    @property
    def headers(self) -> dict[int, str]:
        rows = self.sheet.grid.rows
        units = rows[self.header_row + 1] if self.has_units_row else {}
        cells = rows.get(self.header_row, {})
        return {
            column: text_of(cells.get(column)).strip() + (f" ({text_of(units[column])})" if column in units else "")
            for column in sorted({*cells, *self.fields})[:_WIDEST_HEADER]
        }


@dataclass(frozen=True)
class Plan:
    """How a book is to be read. The import preview lets the user change it."""

    layouts: Mapping[str, Layout]
    rivals: Mapping[str, tuple[Sheet, ...]] = field(default_factory=dict)
    """Sheets with an equal claim to a table, until the user has chosen."""
    decimal_mark: str | None = None

    def with_layout(self, key: str, layout: Layout | None) -> "Plan":
        layouts = {each: held for each, held in {**self.layouts, key: layout}.items() if held}
        return replace(self, layouts=layouts, rivals={each: held for each, held in self.rivals.items() if each != key})


def match_columns(key: str, cells: Cells) -> dict[int, Field]:
    texts = ((column, cell) for column, cell in islice(cells.items(), _WIDEST_HEADER) if isinstance(cell, str))
    matches = {column: match for column, text in texts if (match := match_header(key, text))}
    if key == OFFERS.key:
        matches = _number_repeated_groups(matches, cells)
    # A blank header cell parts the table from any notes or small table beside it.
    block, blocks = 0, {}
    for column in sorted(cells):
        block += column - 1 not in cells
        blocks[column] = block
    sizes = Counter(blocks[column] for column in matches)
    claims = defaultdict(list)
    for column, match in sorted(matches.items()):
        claims[match.field.key, match.field.pair].append(((-sizes[blocks[column]], match.rank), column))
    return {
        column: matches[column].field for rivals in claims.values() for rank, column in rivals if rank == min(rivals)[0]
    }


def _number_repeated_groups(matches: dict[int, Match], cells: Cells) -> dict[int, Match]:
    """Price, MW, Price, MW in one unbroken row are pairs 1 and 2."""
    counts = Counter(match for match in matches.values() if match.field.pair is None)
    repeated = {match: count for match, count in counts.items() if count > 1}
    columns = sorted(column for column, match in matches.items() if match in repeated)
    keys = {match.field.key for match in repeated}
    if not {"price", "mw"} <= keys or "cmu" in keys or len(set(repeated.values())) > 1:
        return matches
    if any(column not in cells for column in range(columns[0], columns[-1])):
        return matches
    seen: Counter[Match] = Counter()
    numbered = dict(matches)
    for column in columns:
        match = matches[column]
        seen[match] += 1
        numbered[column] = Match(replace(match.field, pair=seen[match]), match.rank)
    return numbered


def is_header_of(key: str, cells: Cells) -> bool:
    """The row could head this table and no other, whatever its sheet is called."""

    def keys(of: str) -> set[str]:
        return {each.key for each in match_columns(of, cells).values()}

    found = keys(key)
    if len(found) < 2 or not _SIGNATURES[key] <= found:
        return False
    if key == CMUS.key:
        others = (OFFERS.key, LCCAS.key, "awards")
        return bool(found - {"id", "name"}) and not any(_SIGNATURES[other] <= keys(other) for other in others)
    return key != DEMAND.key or "cmu" not in keys(OFFERS.key)


def layout_at(key: str, sheet: Sheet, row: int) -> Layout:
    layout = Layout(sheet, row, match_columns(key, sheet.grid.rows.get(row, {})))
    return replace(layout, fields=match_columns(key, dict(layout.headers))) if layout.has_units_row else layout


def best_layout(key: str, sheet: Sheet) -> Layout | None:
    """On a sheet known to hold the table: the row that names the most of its columns."""
    rows = list(islice(sorted(sheet.grid.rows), _ROWS_SEARCHED))
    named = {row: len({each.key for each in match_columns(key, sheet.grid.rows[row]).values()}) for row in rows}
    if key == SETTING_ROWS and max(named.values(), default=0) < 2:
        return Layout(sheet, -1, {})
    return layout_at(key, sheet, max(rows, key=named.__getitem__)) if rows else None


def _evident_layout(key: str, sheet: Sheet) -> Layout | None:
    rows = sheet.grid.rows
    wordy = (row for row in sorted(rows) if sum(isinstance(cell, str) for cell in rows[row].values()) > 1)
    # Below the top of a sheet, a table starts after a gap or a title.
    starts = (row for at, row in enumerate(wordy) if at < 30 or len(rows.get(row - 1, ())) < 2)
    row = next((row for row in islice(starts, _ROWS_SEARCHED) if is_header_of(key, rows[row])), None)
    return None if row is None else layout_at(key, sheet, row)


def find_plan(book: Book, keys: Iterable[str] = TABLE_KEYS) -> Plan:
    layouts: dict[str, Layout] = {}
    rivals: dict[str, tuple[Sheet, ...]] = {}
    for key in keys:
        named = [sheet for sheet in book.sheets if sheet_rank(key, sheet.name) == 0]
        found = [layout for sheet in named if (layout := best_layout(key, sheet))]
        # A sheet called Options or Constraints may well hold something else.
        sure = [layout for layout in found if layout.fields or (key == SETTING_ROWS and _names_a_setting(layout.sheet))]
        found = sure or _search(key, book) or (found if key != SETTING_ROWS else [])
        found = [layout for layout in found if not layout.sheet.is_hidden] or found
        if found:
            layouts[key] = found[0]
        if len(found) > 1:
            rivals[key] = tuple(layout.sheet for layout in found)
    if OFFERS.key in keys and not layouts and book.sheets:
        layouts = {OFFERS.key: layout} if (layout := best_layout(OFFERS.key, book.sheets[0])) and layout.fields else {}
    return Plan(layouts, rivals)


def _names_a_setting(sheet: Sheet) -> bool:
    cells = (cell for row in islice(sheet.grid.rows.values(), _ROWS_SEARCHED) for cell in row.values())
    return any(isinstance(cell, str) and (match_header("settings", cell) or cell == "Name") for cell in cells)


def _search(key: str, book: Book) -> list[Layout]:
    hinted = [sheet for sheet in book.sheets if sheet_rank(key, sheet.name) == 1]
    for sheets in (hinted, [sheet for sheet in book.sheets if sheet.name not in REPORT_SHEETS]):
        if found := [layout for sheet in sheets if (layout := _evident_layout(key, sheet))]:
            return found
    return []


def plan_problems(book: Book, plan: Plan) -> list[Problem]:
    problems = [Problem("warning", notice, source=book.path.name) for notice in book.notices]
    for key, sheets in plan.rivals.items():
        names = " and ".join(quoted(sheet.name) for sheet in sheets[:5])
        message = (
            f"the sheets {names} could each hold the {key}; choose one in the import preview, or remove the others"
        )
        problems.append(Problem("error", message, source=book.path.name))
    used = {layout.sheet for layout in plan.layouts.values()}
    if unread := [quoted(sheet.name) for sheet in book.sheets if sheet not in used and sheet.name not in REPORT_SHEETS]:
        problems.append(
            Problem("warning", f"sheets that are not read: {', '.join(unread[:20])}", source=book.path.name)
        )
    problems += [
        Problem("warning", "the sheet is hidden, and is read", source=each.name) for each in used if each.is_hidden
    ]
    return problems
