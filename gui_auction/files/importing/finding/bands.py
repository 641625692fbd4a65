"""Finds the whole of a header: how far it runs along its row, and which rows above and below belong to it."""

from collections.abc import Mapping
from typing import NamedTuple

from gui_auction.files.importing.glance import is_figure
from gui_auction.files.importing.headers import is_heading, is_pair_label, is_unit, match_header, named_pair
from gui_auction.files.importing.regions import Slot
from gui_auction.files.importing.view import Spot, View
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS

_WIDEST_HEADER = 500
_MOST_ROWS_ABOVE, _MOST_ROWS_BELOW = 2, 3
_LONGEST_LABEL = 60


class Run(NamedTuple):
    """Header cells side by side."""

    top: int
    first_row: int
    slots: list[Slot]

    def joined(self, other: "Run") -> "Run":
        return Run(min(self.top, other.top), min(self.first_row, other.first_row), self.slots + other.slots)


def header_runs(view: View, row: int, keys: tuple[str, ...], taken: set[int], floors: Mapping[int, int]) -> list[Run]:
    """`taken` are columns that another header has. `floors` gives, by column, the first row of the table above."""
    columns = {at for at, cell in view.rows[row].items() if _is_words(cell)}
    for near in (row - 1, row, row + 1):
        for at, cell in view.rows.get(near, {}).items():
            is_header = isinstance(cell, str) and (is_heading(cell, keys) or (near > row and is_unit(cell)))
            if near != row and is_header and view.get(row, at) is None and not _is_lone(view, near, at, row):
                columns.add(at)
            if near == row and _is_words(cell) and (span := view.merge_at(row, at)):
                columns.update(range(at, min(span.right, at + _WIDEST_HEADER) + 1))
    columns |= {at for at in view.rows.get(row + 1, ()) if view.get(row, at) is None and _is_under(view, row, at, keys)}
    columns |= {at - 1 for at in columns if at - 1 not in columns and _is_blank_corner(view, row, at - 1)}
    groups: list[list[int]] = []
    for column in sorted(columns - taken)[:_WIDEST_HEADER]:
        if groups and column == groups[-1][-1] + 1:
            groups[-1].append(column)
        else:
            groups.append([column])
    # Words that are no heading, with a row of some other table just above, are that table's data.
    headed = (
        group
        for group in groups
        if any(is_heading(text_of(view.shown(near, at)), keys) for at in group for near in (row, row + 1))
        or not (group[0] in floors and view.get(row - 1, group[0]) is not None)
    )
    return [_run(view, row, group, keys, floors) for group in headed]


def _is_words(cell: Value | None) -> bool:
    return isinstance(cell, str) and not is_figure(cell)


def _is_blank_corner(view: View, row: int, column: int) -> bool:
    """The first column often has no header. It has words under it, and no table to its left."""
    is_first = view.get(row, column) is None and view.get(row + 1, column - 1) is None
    return is_first and all(_is_words(view.get(below, column)) for below in (row + 1, row + 2))


def _is_lone(view: View, near: int, column: int, row: int) -> bool:
    """A title such as "Units" over an empty margin is no header of that margin."""
    return near < row and not any(view.get(below, column) is not None for below in (row + 1, row + 2, row + 3))


def _is_under(view: View, row: int, column: int, keys: tuple[str, ...]) -> bool:
    """A header in the lower row, under a label that is centred over several."""
    below = view.rows[row + 1]
    headings = sum(type(cell) is str and is_heading(cell, keys) for cell in below.values())
    return (
        _is_pair_number(below[column])
        if view.get(row + 1, min(view.rows[row])) is None and not headings
        else (_is_words(below[column]) and headings > len(below) / 2)
    )


def _is_pair_number(cell: Value | None) -> bool:
    return text_of(cell) in {str(number) for number in range(1, 21)}


def _run(view: View, row: int, columns: list[int], keys: tuple[str, ...], floors: Mapping[int, int]) -> Run:
    left, right = columns[0], columns[-1]
    last = row
    while (
        not view.is_exported
        and last - row < _MOST_ROWS_BELOW
        and _continues_below(view, row, last + 1, left, right, keys)
    ):
        last += 1
    top = _top(view, row, left, right, max((floors[at] for at in columns if at in floors), default=None))
    worded = (each for each in range(top, last + 1) if not _numbers_the_columns(view, each, left, right))
    labels = [_labels(view, each, left, right, each < last) for each in worded]
    slots = []
    for column in columns:
        texts = tuple(dict.fromkeys(each[column] for each in labels if column in each))
        if len(texts) == 1 and is_pair_label(texts[0]) and (measure := _measure_over(view, top, left, right)):
            texts = measure, *texts
        named = (each for each in range(last, top - 1, -1) if is_heading(text_of(view.get(each, column)), keys))
        filled = (each for each in (row, *range(last, top - 1, -1)) if view.get(each, column) is not None)
        own_row = row if is_heading(text_of(view.get(row, column)), keys) else next(named, next(filled, row))
        slots.append(Slot(Spot(view, own_row, column), texts))
    return Run(top, last + 1, slots)


def _measure_over(view: View, top: int, left: int, right: int) -> str | None:
    """Under a title or on a sheet called Prices, the column "Step 2" holds the second prices."""
    titles = [text_of(cell) for row in (top - 1, top - 2) for cell in view.within(row, left, right).values()]
    for text in (*titles[:1], view.sheet.name):
        match = match_header(OFFERS.key, text)
        if match and match.field.key not in ("cmu", "step") and match.field.pair is None:
            return text
    return None


def _labels(view: View, row: int, left: int, right: int, is_upper: bool) -> dict[int, str]:
    """A merged label covers its columns, and "Pair 2" those up to the next label."""
    labels: dict[int, str] = {}
    for column in range(left, right + 1):
        if text := text_of(view.shown(row, column)).strip():
            labels[column] = text
        elif is_upper and (before := labels.get(column - 1)):
            is_numbered = _is_pair_number(view.get(row + 1, column)) or named_pair(text_of(view.get(row + 1, column)))
            if named_pair(before) or _is_pair_number(before) or is_numbered:
                labels[column] = before
    return labels


def _continues_below(view: View, header_row: int, row: int, left: int, right: int, keys: tuple[str, ...]) -> bool:
    cells = view.within(row, left, right)
    if _numbers_the_columns(view, row, left, right):
        return True
    for column, cell in cells.items():
        header = text_of(view.get(header_row, column))
        is_id = any(match.field.key == "id" for table in (CMUS, LCCAS) if (match := match_header(table.key, header)))
        # Data has an id here, and a lone label starts a section.
        if is_id and (len(cells) == 1 or not (_is_header_word(cell, keys) or is_heading(f"{header} {cell}", keys))):
            return False
    numbers = [text_of(cell) for cell in cells.values() if not _is_words(cell)]
    if numbers:
        return numbers[:2] == ["1", "2"] and numbers.count("1") > 1 and all(map(_is_pair_number, numbers))
    return sum(_is_header_word(cell, keys) for cell in cells.values()) * 2 >= len(cells) > 0


def _numbers_the_columns(view: View, row: int, left: int, right: int) -> bool:
    """Official forms put 1, 2, 3… under their headers. Two or three such cells could be data."""
    numbers = [text_of(cell).strip("()[]") for cell in view.within(row, left, right).values()]
    return len(numbers) > 3 and numbers == [str(number) for number in range(1, right - left + 2)]


def _is_header_word(cell: Value, keys: tuple[str, ...]) -> bool:
    if not isinstance(cell, str):
        return False
    is_bracketed = cell.startswith(("(", "[")) and not is_figure(cell.strip("()[]"))
    return is_bracketed or is_unit(cell) or is_heading(cell, keys) or named_pair(cell) is not None


def _top(view: View, row: int, left: int, right: int, floor: int | None) -> int:
    top = row
    while top > 0 and _could_be_upper(view, top - 1, left, right):
        top -= 1
        # More rows than a header has, or rows that reach back to another header, are another table's.
        if row - top > _MOST_ROWS_ABOVE or (floor is not None and top <= floor):
            return row
    is_under_data = floor is not None and len(view.within(top - 1, left, right)) > 2
    return row if is_under_data else top


def _could_be_upper(view: View, row: int, left: int, right: int) -> bool:
    cells = view.within(row, left, right)
    if not cells or not all(_is_words(cell) or _is_pair_number(cell) for cell in cells.values()):
        return False
    if any(len(text_of(cell)) > _LONGEST_LABEL for cell in cells.values()):
        return False
    first = cells.get(left)
    span = view.merge_at(row, left)
    is_title = first is not None and len(cells) == 1 and not (span and span.bottom > row)
    return not is_title and not text_of(first).rstrip().endswith(":")
