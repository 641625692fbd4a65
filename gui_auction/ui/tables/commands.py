"""What can be done to the selected cells and rows of a table. Each is one named undo step."""

from collections.abc import Iterator

from PySide6.QtGui import QGuiApplication

from gui_auction.scenario import editing
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import counted, number_text
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.validation import is_number
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.adjust import AdjustDialog
from gui_auction.ui.tables.clipboard import Block, Source, block_entries, by_header, parse_block, to_clipboard
from gui_auction.ui.tables.view import TableView


class TableCommands:
    def __init__(self, view: TableView, workspace: Workspace) -> None:
        self._view, self._model, self._workspace = view, view.table_model, workspace
        self._table = self._model.table

    def _inputs(self) -> Iterator[tuple[int, int, Column]]:
        """The selected cells that can be edited."""
        for row, at in self._view.selected_cells():
            if isinstance(column := self._model.columns[at], Column):
                yield row, at, column

    def copy(self, with_headers: bool = False) -> None:
        cells = set(self._view.selected_cells())
        rows, columns = sorted({row for row, _ in cells}), sorted({at for _, at in cells})
        if len(cells) < len(rows) * len(columns):
            self._workspace.said.emit("To be copied, the selected cells must share their rows and columns.")
        elif cells:
            headers = [[self._model.columns[at].header for at in columns]] if with_headers else []
            QGuiApplication.clipboard().setMimeData(
                to_clipboard([*headers, *([self._model.value(row, at) for at in columns] for row in rows)])
            )

    def cut(self) -> None:
        self.copy()
        self.clear("Cut")

    def clear(self, text: str = "Clear cells") -> None:
        self._model.enter(text, [Entry(self._model.shown[row], column.key, None) for row, _, column in self._inputs()])

    def paste(self) -> None:
        block = parse_block(QGuiApplication.clipboard().text())
        if not block:
            return
        try:
            self._paste(block)
        except InputError as error:
            self._workspace.prompts.tell(f"Nothing was pasted: {error}.")

    def _paste(self, block: Block) -> None:
        model, cells = self._model, self._view.selected_cells(with_blank_row=True) or [(len(self._model.shown), 0)]
        if len(block) == len(block[0]) == 1 and len(cells) > 1:
            model.enter(
                "Paste", [Entry(model.shown[row], column.key, block[0][0]) for row, _, column in self._inputs()]
            )
            return
        selected_rows, left = sorted({row for row, _ in cells}), min(at for _, at in cells)
        inputs = self._table.columns
        if sources := by_header(self._table, block):
            block = block[1:]
        else:
            sources = {at - left: Source(inputs[at]) for at in range(left, min(left + len(block[0]), len(inputs)))}
        if not sources:
            raise InputError("these columns are computed")
        filled = [row for row in selected_rows if row < len(model.shown)]
        fills = len(filled) > len(block) and len(filled) % len(block) == 0
        rows = filled if fills else list(range(selected_rows[0], selected_rows[0] + len(block)))
        # Blank lines at the end would only add empty rows.
        while not fills and rows and rows[-1] >= len(model.shown) and not "".join(block[len(rows) - 1]).strip():
            rows.pop()
        if not rows:
            return
        entries, note = block_entries(block, sources, [model.source_row(row) for row in rows])
        left_out = sum(any(line[at].strip() for line in block) for at in range(len(block[0])) if at not in sources)
        if left_out:
            note = f"Left out: {counted(left_out, 'column')} with no input here. {note}"
        self._workspace.said.emit(f"Pasted {counted(len(rows), 'row')}. {note}")
        model.enter(f"Paste {counted(len(rows), 'row')}", entries)
        targets = [inputs.index(source.column) for source in sources.values()]
        if not fills:
            self._view.select_block(rows[0], rows[-1], min(targets), max(targets))

    def fill_down(self) -> None:
        """From the top of the selection, or from the row above where only one row is selected."""
        cells = list(self._inputs())
        tops: dict[int, int] = {}
        for row, at, _ in cells:
            tops.setdefault(at, row)
        above = len({row for row, _, _ in cells}) == 1
        entries = [
            Entry(self._model.shown[row], column.key, self._model.value(tops[at] - above, at))
            for row, at, column in cells
            if tops[at] - above >= 0
        ]
        self._model.enter("Fill down", entries)

    def adjust(self) -> None:
        cells = [
            cell
            for cell in self._inputs()
            if cell[2].kind in (Kind.PRICE, Kind.MW) and is_number(self._model.value(*cell[:2]))
        ]
        if not cells:
            self._workspace.prompts.tell("First select the prices or MW that are to change.")
            return
        dialog = AdjustDialog(self._view, [(column, self._model.value(row, at)) for row, at, column in cells])
        if self._workspace.prompts.run(dialog) and dialog.change:
            amount, is_percentage = dialog.change
            entries = [
                Entry(
                    self._model.shown[row],
                    column.key,
                    editing.adjusted(column, self._model.value(row, at), amount, is_percentage),
                )
                for row, at, column in cells
            ]
            self._model.enter(f"Scale by {amount:+,f}%" if is_percentage else f"Shift by {amount:+,f}", entries)

    def add_row(self) -> None:
        self._view.go_to(len(self._model.shown), 0)
        self._view.edit(self._view.currentIndex())

    def insert_rows(self) -> None:
        rows = self._view.selected_rows() or [len(self._model.shown)]
        self._insert("Insert", rows[0], self._model.source_row(rows[0]), [editing.blank_row(self._table) for _ in rows])

    def duplicate_rows(self) -> None:
        if rows := self._view.selected_rows():
            sources = [self._model.shown[row] for row in rows]
            self._insert(
                "Duplicate",
                rows[-1] + 1,
                sources[-1] + 1,
                editing.copies(self._workspace.document.scenario, self._table, sources),
            )

    def _insert(self, verb: str, view_row: int, source_row: int, rows: list[object]) -> None:
        try:
            scenario = editing.insert(self._workspace.document.scenario, self._table, source_row, rows)
        except InputError as error:
            self._workspace.prompts.tell(f"Nothing was added. {error}.")
            return
        self._model.edit(f"{verb} {counted(len(rows), 'row')}", scenario, view_row)
        self._view.select_block(view_row, view_row + len(rows) - 1, 0, len(self._model.columns) - 1)

    def delete_rows(self) -> None:
        rows = self._view.selected_rows()
        scenario, also = editing.delete(
            self._workspace.document.scenario, self._table, [self._model.shown[row] for row in rows]
        )
        if rows and (not also or self._workspace.prompts.ask(also, "Delete", CANCEL) == "Delete"):
            self._model.edit(f"Delete {counted(len(rows), self._table.noun)}", scenario)
            self._view.go_to(rows[0], max(0, self._view.currentIndex().column()))

    def totals(self) -> str:
        values = [self._model.value(*cell) for cell in self._view.selected_cells()]
        numbers = [value for value in values if is_number(value) and not isinstance(value, bool)]
        count = sum(value not in (None, "") for value in values)
        if count < 2:
            return ""
        sums = (
            f"Sum {number_text(sum(numbers))}    Average {number_text(sum(numbers) / len(numbers))}    "
            if numbers
            else ""
        )
        return f"{sums}Count {count:,}"
