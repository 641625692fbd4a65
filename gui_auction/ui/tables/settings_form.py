"""The scenario's name, notes and settings."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame, QLineEdit, QPlainTextEdit, QScrollArea, QWidget

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.editing import Entry, enter
from gui_auction.scenario.model import SETTINGS, Table
from gui_auction.scenario.variants.keys import ABOUT
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, combo, ink, label, named, row
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.appearance import base_text


def change_setting(workspace: Workspace, setting: Column, raw: object) -> None:
    scenario, notes = enter(workspace.document.scenario, SETTINGS, [Entry(0, setting.key, raw)])
    workspace.document.edit(f"Change {setting.header}", scenario)
    for note in notes:
        workspace.said.emit(note)


class BaseLine(QWidget):
    """Under a setting that the variant on show changes: the base's value, and a way back to it."""

    def __init__(self, workspace: Workspace, table: Table, setting: Column) -> None:
        super().__init__()
        self._document, self._table, self._setting = workspace.document, table, setting
        self.text = label()
        self.revert = button("Revert", partial(self._document.revert, table, [(0, setting.key)]))
        named(self.revert, f"Revert {setting.header}", "Follow the base again.")
        self.setLayout(row(self.text, self.revert, STRETCH))

    def refresh(self) -> None:
        base = self._document.marks.base_values(self._table, 0)
        self.setVisible(self._setting.key in base)
        if self._setting.key in base:
            value = base[self._setting.key]
            self.text.setText(base_text(self._setting, _choice_title(value) if self._setting.choices else value))
            ink(self.text, colours().price)


def _choice_title(choice: Cell) -> str:
    return RULE_SETS[choice].title if isinstance(choice, str) and choice in RULE_SETS else str(choice)


class SettingsForm(QScrollArea):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._workspace, self._document = workspace, workspace.document
        self.name, self.notes = named(QLineEdit(), "Name"), named(QPlainTextEdit(tabChangesFocus=True), "Notes")
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self._hints = {setting.key: label(wraps=True) for setting in SETTINGS.columns}
        self.base_lines: dict[str, BaseLine] = {}
        page = QWidget()
        form = QFormLayout(verticalSpacing=12)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        page.setLayout(column(form, STRETCH, margin=10))
        self.notes.setMaximumHeight(90)
        for setting in sorted(SETTINGS.columns, key=lambda setting: not setting.choices):
            self.fields[setting.key] = field = self._field(setting)
            field.setFixedWidth(260)
            title = f"{setting.header}\n{setting.unit}" if setting.unit else setting.header
            form.addRow(
                title, column(row(field, STRETCH), self._base_line(SETTINGS, setting), self._hints[setting.key])
            )
        for about, box in zip(ABOUT.columns, (self.name, self.notes), strict=True):
            form.addRow(about.header, column(box, self._base_line(ABOUT, about)))
        named(self, "Settings").setWidget(page)
        self.name.editingFinished.connect(self._commit)
        self.notes.installEventFilter(self)
        workspace.committing.connect(self._commit)
        workspace.restyled.connect(self._show)
        self._shown: object = None
        self._document.replaced.connect(self._show)
        self._document.changed.connect(self._follow_edit)
        self._follow_edit()

    def _base_line(self, table: Table, setting: Column) -> BaseLine:
        self.base_lines[setting.key] = BaseLine(self._workspace, table, setting)
        return self.base_lines[setting.key]

    def _field(self, setting: Column) -> QLineEdit | QComboBox:
        if not setting.choices:
            edit = named(QLineEdit(), setting.header)
            edit.editingFinished.connect(self._commit)
            return edit
        box = combo(setting.header, [(_choice_title(name), name) for name in setting.choices])
        box.activated.connect(partial(self._choose, setting))
        return box

    def _choose(self, setting: Column, index: int) -> None:
        change_setting(self._workspace, setting, setting.choices[index])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and isinstance(watched, QPlainTextEdit):
            self._commit()
        return super().eventFilter(watched, event)

    def _commit(self) -> None:
        typed = {
            key: field.text()
            for key, field in self.fields.items()
            if isinstance(field, QLineEdit) and field.isModified()
        }
        texts = {"name": self.name.text()} if self.name.isModified() else {}
        texts |= {"notes": self.notes.toPlainText()} if self.notes.document().isModified() else {}
        for key, text in texts.items():
            self._document.edit(f"Change {key.title()}", replace(self._document.scenario, **{key: text}))  # type: ignore[arg-type]
        for key, text in typed.items():
            change_setting(self._workspace, SETTINGS.column(key), text)
        if typed or texts:
            self._show()

    def _follow_edit(self) -> None:
        """Most edits are to the tables, and change nothing here."""
        document, marks = self._document, self._document.marks
        state = (
            [(table.rows(document.scenario), marks.base_values(table, 0)) for table in (SETTINGS, ABOUT)],
            [each for each in document.review.errors if each.table == SETTINGS.key],
        )
        if state != self._shown:
            self._shown = state
            self._show()

    def _show(self) -> None:
        scenario, now = self._document.scenario, colours()
        for line in self.base_lines.values():
            line.refresh()
        self.name.setText(scenario.name)
        if self.notes.toPlainText() != scenario.notes:
            self.notes.setPlainText(scenario.notes)
        self.notes.document().setModified(False)
        errors = {each.column: each.message for each in self._document.review.errors if each.table == SETTINGS.key}
        for setting in SETTINGS.columns:
            field, value, hint = (
                self.fields[setting.key],
                getattr(scenario.settings, setting.key),
                self._hints[setting.key],
            )
            if isinstance(field, QComboBox):
                field.setCurrentIndex(field.findData(value))
            else:
                field.setText(cell_text(setting, value))
            about = RULE_SETS[value].summary if setting.key == "rules" and value in RULE_SETS else setting.help
            hint.setText(f"Error: {errors[setting.key]}." if setting.key in errors else about)
            ink(hint, now.error if setting.key in errors else now.faint)
