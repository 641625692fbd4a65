"""Copies the selected cells of a table, and pastes into them."""

from collections.abc import Sequence

from PySide6.QtGui import QGuiApplication

from gui_auction.scenario.columns import Column
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import OFFERS
from gui_auction.scenario.problems import InputError
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.clipboard.block import Block
from gui_auction.ui.tables.clipboard.entries import Source, block_entries, by_header, pasted_value
from gui_auction.ui.tables.clipboard.placing import Placing, place
from gui_auction.ui.tables.clipboard.reading import from_clipboard
from gui_auction.ui.tables.clipboard.writing import to_clipboard
from gui_auction.ui.tables.view import TableView

_Targets = list[tuple[int, Source]]


def copy(view: TableView, workspace: Workspace, with_headers: bool = False) -> bool:
    """Whether anything was copied."""
    model, cells = view.table_model, view.selected_cells()
    rows, chosen = sorted({row for row, _ in cells}), {at for _, at in cells}
    if len(cells) < len(rows) * len(chosen):
        workspace.said.emit("To be copied, the selected cells must share their rows and columns.")
        return False
    if not cells:
        return False
    columns = [at for at in view.visible_columns() if at in chosen]
    if not with_headers:
        columns = _as_in_an_offer_book(view, columns)
    block = [[model.value(row, at) for at in columns] for row in rows]
    if with_headers:
        block.insert(0, [model.columns[at].header for at in columns])
    QGuiApplication.clipboard().setMimeData(to_clipboard(block))
    return True


def _as_in_an_offer_book(view: TableView, columns: list[int]) -> list[int]:
    """An offer's Name is only a caption to its id. Left among the inputs, it would push them out of line."""
    if view.caption_column not in columns[:-1]:
        return columns
    others = [at for at in columns if at != view.caption_column]
    return others if max(others) < len(view.table_model.table.columns) else sorted(columns)


def paste(view: TableView, workspace: Workspace) -> None:
    block, note = from_clipboard(QGuiApplication.clipboard().mimeData())
    if not block:
        return
    try:
        if len(block) == len(block[0]) == 1 and len(view.selected_cells(with_blank_row=True)) > 1:
            _fill(view, block, note)
        else:
            _paste_block(view, block, note)
    except InputError as error:
        workspace.prompts.tell(f"Nothing was pasted: {error}.")


def _fill(view: TableView, block: Block, note: str) -> None:
    model, cells = view.table_model, view.selected_inputs()
    if not cells:
        raise InputError("the selected cells are computed")
    values = {column: pasted_value(block[0][0], Source(column), None) for _, _, column in cells}
    entries = [Entry(model.shown[row], column.key, *values[column][:2]) for row, _, column in cells]
    assumed = [value.assumption for value in values.values()]
    model.enter("Paste", entries, f"Pasted into {counted(len(cells), 'cell')}.", note, *assumed)


def _paste_block(view: TableView, block: Block, note: str) -> None:
    model = view.table_model
    lanes = [at for at in view.visible_columns() if at != view.caption_column]
    cells = view.selected_cells(with_blank_row=True) or [(len(model.shown), 0)]
    selected = {(row, lanes.index(at)) for row, at in cells if at in lanes}
    if not selected:
        raise InputError("the selected cells are computed")
    if sources := by_header(model.table, block):
        block, targets = block[1:], list(sources.items())
        placing = place(len(block), 1, selected, len(model.shown))
        named = {model.columns.index(source.column) for source in sources.values()}
        if placing.is_confined and not named <= {at for _, at in cells}:
            raise InputError("the headers name columns that are not among the selected cells")
    else:
        block = _without_captions(view, block) if min(lane for _, lane in selected) == 0 else block
        placing = place(len(block), len(block[0]), selected, len(model.shown))
        targets = _by_position(view, block, placing, lanes, len({lane for _, lane in selected}))
    rows = _without_blank_end(placing.rows, block, len(model.shown))
    if not rows:
        return
    entries, assumed = block_entries(block, targets, [model.source_row(row) for row in rows])
    used = {at for at, _ in targets}
    left_out = sum(any(line[at].shown.strip() for line in block) for at in range(len(block[0])) if at not in used)
    said = [f"Pasted {counted(len(rows), 'row')}.", note, assumed]
    if left_out:
        said.insert(1, f"Left out: {counted(left_out, 'column')} with no input here.")
    was_empty = not model.rows
    model.enter(f"Paste {counted(len(rows), 'row')}", entries, *said)
    if was_empty:
        view.fit_columns()
    if not placing.is_confined and len(rows) <= len(block):
        columns = [model.columns.index(source.column) for _, source in targets]
        view.select_block(rows[0], rows[-1], min(columns), max(columns))


def _by_position(view: TableView, block: Block, placing: Placing, lanes: list[int], selected_width: int) -> _Targets:
    model, width = view.table_model, len(block[0])
    first = lanes[placing.columns[0]]
    # The block may or may not have a column for a hidden one. A selection of just its width says that it has none.
    for at in range(first, min(first + width, len(model.table.columns))):
        if view.isColumnHidden(at) and selected_width != width:
            raise InputError(f"{model.columns[at].header} is hidden; show it, or select just the cells to be filled")
    columns = (model.columns[lanes[lane]] for lane in placing.columns if lane < len(lanes))
    targets = [(at % width, Source(column)) for at, column in enumerate(columns) if isinstance(column, Column)]
    if not targets:
        raise InputError("these columns are computed")
    return targets


def _without_captions(view: TableView, block: Block) -> Block:
    """A block laid out as the offers are on screen has each unit's name after its id."""
    if view.table_model.table is not OFFERS or len(block[0]) < 2:
        return block
    names = {cmu.id: cmu.name for cmu in view.table_model.looks.facts.checked.scenario.cmus}
    named = [line for line in block if line[1].shown]
    if named and all(names.get(line[0].shown) == line[1].shown for line in named):
        return [[line[0], *line[2:]] for line in block]
    return block


def _without_blank_end(rows: Sequence[int], block: Block, filled_rows: int) -> list[int]:
    """Blank lines at the end would only add empty rows."""
    kept = list(rows)
    while (
        kept and kept[-1] >= filled_rows and not any(cell.shown.strip() for cell in block[(len(kept) - 1) % len(block)])
    ):
        kept.pop()
    return kept
