"""What can be done to the selected cells and rows of a table. Each is one named undo step."""

from gui_auction.scenario import editing
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import counted
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.validation import is_number
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables import pasting
from gui_auction.ui.tables.adjust import AdjustDialog
from gui_auction.ui.tables.view import TableView


class TableCommands:
    def __init__(self, view: TableView, workspace: Workspace) -> None:
        self._view, self._model, self._workspace = view, view.table_model, workspace
        self._table = self._model.table

    def copy(self, with_headers: bool = False) -> None:
        pasting.copy(self._view, self._workspace, with_headers)

    def cut(self) -> None:
        if pasting.copy(self._view, self._workspace):
            self.clear("Cut")

    def paste(self) -> None:
        pasting.paste(self._view, self._workspace)

    def clear(self, text: str = "Clear cells") -> None:
        cells = self._view.selected_inputs()
        self._model.enter(text, [Entry(self._model.shown[row], column.key, None) for row, _, column in cells])

    def fill(self, typed: str) -> None:
        """Put what was typed into every selected cell. The blank last row is one only if it was typed in."""
        current, model = self._view.currentIndex(), self._model
        cells = {(row, at) for row, at, _ in self._view.selected_inputs()} | {(current.row(), current.column())}
        entries = [Entry(model.source_row(row), model.columns[at].key, typed) for row, at in sorted(cells)]
        model.enter(f"Fill {counted(len(cells), 'cell')}", entries)

    def fill_down(self) -> None:
        """From the top of the selection, or from the row above where only one row is selected."""
        cells = self._view.selected_inputs()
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
            for cell in self._view.selected_inputs()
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
        self._delete(self._view.selected_rows())

    def _delete(self, rows: list[int], warning: str = "") -> None:
        scenario, also = editing.delete(
            self._workspace.document.scenario, self._table, [self._model.shown[row] for row in rows]
        )
        question = f"{warning} {also}".strip()
        if rows and (not question or self._workspace.prompts.ask(question, "Delete", CANCEL) == "Delete"):
            self._model.edit(f"Delete {counted(len(rows), self._table.noun)}", scenario)
            self._view.go_to(rows[0], max(0, self._view.currentIndex().column()))

    def revert(self) -> None:
        """The selected cells follow the base again. If none is changed, rows that the variant adds are deleted."""
        model, marks = self._model, self._model.looks.marks
        cells = [(model.shown[row], column.key) for row, _, column in self._view.selected_inputs()]
        if changed := [(row, key) for row, key in cells if key in marks.base_values(self._table, row)]:
            self._workspace.document.revert(self._table, changed)
        elif added := [row for row in self._view.selected_rows() if marks.is_added(self._table, model.shown[row])]:
            self._delete(added, f"Reverting deletes {counted(len(added), self._table.noun)} that this variant adds.")
        else:
            self._workspace.said.emit("The selected cells are as in the base.")

    def switch_exemption(self) -> None:
        self._model.switch_exemption(self._view.selected_rows(), self._view.currentIndex().row())
