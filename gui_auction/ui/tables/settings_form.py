"""The scenario's name, notes and settings."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame, QLineEdit, QPlainTextEdit, QScrollArea, QWidget

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Column
from gui_auction.scenario.editing import Entry, enter
from gui_auction.scenario.model import SETTINGS
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, column, combo, ink, label, named
from gui_auction.ui.state.workspace import Workspace


def change_setting(workspace: Workspace, setting: Column, raw: object) -> None:
    scenario, notes = enter(workspace.document.scenario, SETTINGS, [Entry(0, setting.key, raw)])
    workspace.document.edit(f"Change {setting.header}", scenario)
    for note in notes:
        workspace.said.emit(note)


class SettingsForm(QScrollArea):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._workspace, self._document = workspace, workspace.document
        self.name, self.notes = named(QLineEdit(), "Name"), named(QPlainTextEdit(tabChangesFocus=True), "Notes")
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self._hints = {setting.key: label(wraps=True) for setting in SETTINGS.columns}
        page = QWidget()
        form = QFormLayout(verticalSpacing=12)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        page.setLayout(column(form, STRETCH, margin=10))
        self.notes.setMaximumHeight(90)
        for setting in SETTINGS.columns:
            self.fields[setting.key] = field = self._field(setting)
            field.setMaximumWidth(260)
            title = f"{setting.header}\n{setting.unit}" if setting.unit else setting.header
            form.addRow(title, column(field, self._hints[setting.key]))
        form.addRow("Name", self.name)
        form.addRow("Notes", self.notes)
        named(self, "Settings").setWidget(page)
        self.name.editingFinished.connect(self._commit)
        self.notes.installEventFilter(self)
        workspace.committing.connect(self._commit)
        workspace.restyled.connect(self._show)
        self._document.changed.connect(self._show)

    def _field(self, setting: Column) -> QLineEdit | QComboBox:
        if not setting.choices:
            edit = named(QLineEdit(), setting.header)
            edit.editingFinished.connect(self._commit)
            return edit
        box = combo(
            setting.header, [(RULE_SETS[name].title if name in RULE_SETS else name, name) for name in setting.choices]
        )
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

    def _show(self) -> None:
        scenario, now = self._document.scenario, colours()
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
