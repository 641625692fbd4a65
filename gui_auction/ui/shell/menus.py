"""The menus and the toolbar."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QCheckBox, QMenu

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.files.scenario_files import read_scenario
from gui_auction.scenario.model import SETTINGS, TABLE_BY_KEY
from gui_auction.scenario.problems import InputError
from gui_auction.shipped import EXAMPLES, SAMPLE
from gui_auction.training.lesson_file import lesson_title, read_lesson, shipped_lessons
from gui_auction.ui.files.open_and_save import recent_files
from gui_auction.ui.kit.icons import icon
from gui_auction.ui.kit.theme import THEMES, choose_theme, chosen_theme
from gui_auction.ui.kit.widgets import action, combo, label, named, tip
from gui_auction.ui.shell.about import AboutDialog
from gui_auction.ui.shell.manual import Manual
from gui_auction.ui.state.home import preferences
from gui_auction.ui.tables.settings_form import change_setting
from gui_auction.ui.training.practice import PracticeDialog

if TYPE_CHECKING:
    from gui_auction.ui.shell.window import MainWindow

Standard = QKeySequence.StandardKey
LINE = None


def _fill(menu: QMenu, *items: QAction | QMenu | None) -> QMenu:
    for item in items:
        if item is LINE:
            menu.addSeparator()
        else:
            menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)
    return menu


def _literal(text: str) -> str:
    return text.replace("&", "&&")


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._workspace = window, window.workspace
        self._action = partial(action, window)
        self._manual: Manual | None = None
        self.toolbar = named(window.addToolBar("Toolbar"), "Toolbar")
        self.toolbar.setMovable(False)
        self.toolbar.setIconSize(QSize(18, 18))
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toolbar.toggleViewAction().setVisible(False)
        for build in (self._file, self._edit, self._view, self._auction, self._training, self._help):
            menu = build()
            window.menuBar().addMenu(menu)
            # A shortcut works only through a visible widget, and presentation mode hides the menus.
            window.addAction(menu.menuAction())

    def _menu(self, title: str, *items: QAction | QMenu | None) -> QMenu:
        return _fill(QMenu(title, self._window), *items)

    def set_brief(self, is_brief: bool) -> None:
        for each in self.toolbar.actions()[:4]:
            if button := self.toolbar.widgetForAction(each):
                button.setProperty(
                    "toolButtonStyle",
                    Qt.ToolButtonStyle.ToolButtonIconOnly if is_brief else self.toolbar.toolButtonStyle(),
                )

    def _file(self) -> QMenu:
        files, exports, do = self._window.files, self._window.exports, self._action
        self.recent, self.examples = self._menu("Open &recent"), self._menu("E&xamples")
        self.recent.aboutToShow.connect(self._list_recent)
        self.examples.aboutToShow.connect(self._list_examples)
        opening = do("&Open…", files.open, Standard.Open, picture="open")
        saving = do("&Save", files.save, Standard.Save, picture="save")
        importing = do("&Import offer book…", files.import_book, "Ctrl+I", picture="import")
        results = do(
            "&Results workbook…", exports.results, "Ctrl+E", picture="export", hint="Export the results to Excel"
        )
        importing.setIconText("Import")
        results.setIconText("Export")
        self.toolbar.addActions([opening, saving, importing, results])
        report, book, blank = (
            do("&PDF report…", exports.report),
            do("&Offer book…", exports.offer_book),
            do("Blank &template…", exports.template),
        )
        return self._menu(
            "&File",
            do("&New", files.new, Standard.New),
            *(opening, self.recent, self.examples, do("Reco&ver unsaved work…", self._recover), LINE),
            *(saving, do("Save &As…", files.save_as, Standard.SaveAs, "Ctrl+Shift+S"), LINE),
            *(importing, self._menu("&Export", results, report, book, blank), LINE),
            do("&Quit", self._window.close, Standard.Quit, "Ctrl+Q"),
        )

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in recent_files():
            self.recent.addAction(action(self.recent, _literal(str(path)), partial(self._window.files.open, path)))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _list_examples(self) -> None:
        if self.examples.isEmpty():
            names = {path: read_scenario(path).scenario.name for path in (SAMPLE, *EXAMPLES.glob("*.json"))}
            for path in sorted(names, key=lambda path: (path != SAMPLE, names[path])):
                self.examples.addAction(
                    self._action(_literal(names[path]), partial(self._window.files.open_example, path))
                )

    def _recover(self) -> None:
        if self._window.files.may_discard() and not self._window.recovery.offer():
            self._workspace.prompts.tell("There is no unsaved work to recover.")

    def _edit(self) -> QMenu:
        group = self._workspace.document.undo_group
        self.undo, self.redo = group.createUndoAction(self, "&Undo"), group.createRedoAction(self, "&Redo")
        self.undo.setShortcuts(Standard.Undo)
        self.redo.setShortcuts(
            list(
                {
                    each.toString(): each for each in (*QKeySequence.keyBindings(Standard.Redo), QKeySequence("Ctrl+Y"))
                }.values()
            )
        )
        self.toolbar.addSeparator()
        for each, name, renamed in (
            (self.undo, "Undo", group.undoTextChanged),
            (self.redo, "Redo", group.redoTextChanged),
        ):
            each.setIcon(icon(name.lower()))
            each.setIconText(name)
            each.triggered.disconnect()
            each.triggered.connect(partial(self._retrace, each is self.undo))
            renamed.connect(lambda text, each=each, name=name: each.setToolTip(tip(f"{name} {text}")))
            self.toolbar.addAction(each)
        return self._menu("&Edit", self.undo, self.redo, LINE, *self._window.panes.tables.edit_actions)

    def _retrace(self, is_undo: bool, *_: object) -> None:
        """A half-typed cell goes in first, so that it is what is undone, and never lands on a row that has moved."""
        self._workspace.committing.emit()
        group = self._workspace.document.undo_group
        if text := group.undoText() if is_undo else group.redoText():
            group.undo() if is_undo else group.redo()
            self._workspace.said.emit(f"{'Undone' if is_undo else 'Redone'}: {text}.")

    def _view(self) -> QMenu:
        window, panes, do = self._window, self._window.panes, self._action
        tables = [
            do(table.title, partial(panes.go_to_table, key), f"Ctrl+{at}")
            for at, (key, table) in enumerate(TABLE_BY_KEY.items(), 1)
        ]
        panels = [
            do(title, partial(panes.go_to_panel, title), f"Alt+{at}")
            for at, title in enumerate(panes.panels.by_title, 1)
        ]
        themes = QActionGroup(self)
        for name in THEMES:
            themes.addAction(
                do(
                    f"&{name}",
                    lambda is_on, name=name: choose_theme(name) if is_on else None,
                    checked=name == chosen_theme(),
                )
            )
        before = (self.toolbar, window.lesson_panel)
        return self._menu(
            "&View",
            self._menu("&Table", *tables),
            self._menu("&Panel", *panels),
            do("&Next pane", partial(panes.focus_next, False, *before), "F6"),
            do("Pre&vious pane", partial(panes.focus_next, True, *before), "Shift+F6"),
            *(LINE, *panes.plot.plot_actions, LINE),
            self._menu("T&heme", *themes.actions()),
            do("Reset &layout", panes.forget),
        )

    def _auction(self) -> QMenu:
        workspace, panes, do = self._workspace, self._window.panes, self._action
        solve = do("&Solve", self._window.solve, "F5", picture="solve")
        workspace.solver.is_automatic = preferences().value("automatic", "true") in ("true", True)
        self.automatic = do("Solve &automatically", self._set_automatic, checked=workspace.solver.is_automatic)
        box = named(QCheckBox("Auto"), "Solve automatically", "Solve again after each edit.")
        box.setChecked(self.automatic.isChecked())
        box.toggled.connect(self.automatic.setChecked)
        self.automatic.toggled.connect(box.setChecked)
        self.rules = combo(
            "Rules", [(rules.title, name) for name, rules in RULE_SETS.items()], SETTINGS.column("rules").help
        )
        for at, rules in enumerate(RULE_SETS.values()):
            self.rules.setItemData(at, tip(rules.summary), Qt.ItemDataRole.ToolTipRole)
        self.rules.activated.connect(
            lambda at: change_setting(workspace, SETTINGS.column("rules"), self.rules.itemData(at))
        )
        workspace.document.changed.connect(
            lambda: self.rules.setCurrentIndex(self.rules.findData(workspace.document.scenario.settings.rules))
        )
        self.toolbar.addSeparator()
        self.toolbar.addWidget(label(" Rules "))
        self.toolbar.addWidget(self.rules)
        self.toolbar.addAction(solve)
        self.toolbar.addWidget(box)
        self.toolbar.setFocusProxy(self.rules)
        return self._menu(
            "&Auction",
            *(solve, self.automatic, do("&Cancel", workspace.activity.cancel, "Shift+F5"), LINE),
            do("&Why this outcome?", partial(panes.go_to_panel, "Why")),
            do("Compare &rule sets", panes.compare_rule_sets),
            do("&Pin as baseline", panes.panels.compare.pin),
            do("Sw&eep an input", partial(panes.go_to_panel, "Sweep")),
            do("Au&dit", partial(panes.go_to_panel, "Audit")),
        )

    def _set_automatic(self, is_automatic: bool) -> None:
        preferences().setValue("automatic", is_automatic)
        self._workspace.solver.set_automatic(is_automatic)

    def _training(self) -> QMenu:
        player, do = self._window.player, self._action
        lessons = [
            do(f"{number}. {_literal(lesson_title(path))}", partial(self.open_lesson, path))
            for number, path in enumerate(shipped_lessons().values(), 1)
        ]
        during = [
            do("&Next step", player.advance, "PgDown"),
            do("Previous &step", lambda: player.go_to(player.at - 1), "PgUp"),
            do("&Leave the lesson", player.leave),
        ]
        for each in during:
            each.setEnabled(False)
            player.switched.connect(each.setEnabled)
        self._window.lesson_panel.setFocusProxy(self._window.lesson_panel.next)
        extras = (self._window.presentation.action, do("New practice &auction…", self._practise))
        return self._menu(
            "&Training", *lessons, do("&Open a lesson file…", self.open_lesson), LINE, *during, LINE, *extras
        )

    def open_lesson(self, path: Path | None = None) -> None:
        if path := path or self._workspace.prompts.file_to_open("Open a lesson", "Lessons (*.toml)"):
            try:
                self._window.player.start(read_lesson(path))
            except InputError as error:
                self._workspace.prompts.tell(f"The lesson could not be opened.\n{error}")

    def _practise(self) -> None:
        if self._workspace.prompts.run(dialog := PracticeDialog(self._window)):
            self._window.files.start_from(dialog.scenario())

    def _help(self) -> QMenu:
        do = self._action
        return self._menu(
            "&Help",
            do("&Manual", partial(self._show_manual, "editing"), Standard.HelpContents),
            do("&Glossary", partial(self._show_manual, "glossary")),
            do("&Rules and assumptions", partial(self._show_manual, "rules")),
            LINE,
            do("&About gui-auction", lambda: self._workspace.prompts.run(AboutDialog(self._window))),
        )

    def _show_manual(self, page: str) -> None:
        self._manual = self._manual or Manual(self._window)
        self._manual.show_page(page)
