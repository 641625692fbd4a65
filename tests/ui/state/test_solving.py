from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox, QHeaderView, QLineEdit

from gui_auction.ui.kit.theme import DARK, LIGHT, colours
from tests.support.books import case, changed, hard_book
from tests.support.driver import Key, Role


def test_it_opens_on_the_sample_solved_with_all_four_types_and_dublin_binding(launch):
    ui = launch()
    assert (ui.figure("Clearing price"), ui.figure("Result")) == ("€117,930", "Optimal, audited")
    assert set(ui.column("Type")) == set("ABCD")
    assert "Greater Dublin: met, relies on exempt pairs" in ui.panels.by_title["LCCAs"].bars.accessibleDescription()
    assert not ui.window.isWindowModified()


def test_types_follow_an_edit_at_once_and_the_result_waits_for_f5(ui):
    ui.menu("Solve automatically")
    ui.click([cmu.id for cmu in ui.scenario.cmus].index("C"), "Exempt", "cmus")
    assert ui.column("Type") == list("AAABD")
    assert (ui.figure("Result"), ui.figure("LCCAs")) == ("Out of date: press Solve", "All met")
    assert ui.plot.message.isVisible()
    ui.menu("Results workbook")
    assert "no result that matches" in ui.prompts.asked[-1]
    ui.press(Key.Key_F5)
    assert (ui.figure("Result"), ui.figure("LCCAs")) == ("Optimal, audited", "X short")
    assert ui.column("Paid")[2:] == ["50,000", "50,000", ""]


def test_auto_solve_follows_the_newest_edit_and_marks_what_changed(ui):
    for mw in ("250", "150", "200"):
        ui.enter(4, "MW", mw)
    assert ui.figure("Cleared") == "1,800 MW"
    assert ui.column("Cleared") == ["1,300.000", "0.000", "300.000", "0.000", "● 200.000"]


def test_solve_commits_a_half_typed_cell(ui):
    ui.click(4, "Price")
    ui.press("70000", Key.Key_F5)
    assert ui.column("Adjusted")[4] == "350,000"


def test_a_result_that_arrives_does_not_disturb_typing(ui):
    ui.enter(2, "Price", "31000")
    ui.press("41")
    ui.settle()
    ui.press("000", Key.Key_Return)
    assert ui.column("Price")[2:4] == ["31,000", "41,000"]


def test_solve_with_errors_goes_to_the_first(ui):
    ui.open(changed(case("example-1b"), "demand", 1, price="high"))
    ui.press(Key.Key_F5)
    view = ui.window.panes.tables.page.view
    assert (view.objectName(), view.currentIndex().row(), view.currentIndex().column()) == ("demand", 1, 1)
    assert (ui.figure("Result"), ui.panels.currentWidget()) == ("1 error to mend", ui.panels.by_title["Problems"])


def test_a_long_solve_shows_progress_and_can_be_cancelled(ui):
    ui.workspace.document.open(hard_book())
    ui.wait(ui.window.status.cancel.isVisible)
    ui.push(ui.window.status.cancel)
    assert (ui.figure("Result"), ui.figure("Cleared")) == ("No result", "–")
    assert "Cancelled" in ui.window.summary.note.text()


def test_the_window_closes_during_a_solve(ui):
    ui.workspace.document.open(hard_book())
    ui.wait(ui.window.status.cancel.isVisible)
    assert ui.window.close()
    assert not ui.workspace.activity.is_busy


def test_the_rules_selector_is_an_undoable_edit(ui):
    ui.window.controls.rules.setFocus()
    ui.press(Key.Key_Down)
    assert (ui.scenario.settings.rules, ui.column("Adjusted")[4]) == ("pre-modification", "60,000")
    assert "offered price" in ui.window.status.rules.text()
    ui.control(Key.Key_Z)
    assert ui.window.controls.rules.currentText() == "SO design"


def test_the_settings_form_keeps_and_marks_a_bad_value(ui):
    ui.view("settings")
    ui.window.panes.tables.settings.fields["auction_price_cap"].setFocus()
    ui.press("lots", Key.Key_Return)
    assert (ui.scenario.settings.auction_price_cap, ui.figure("Result")) == ("lots", "1 error to mend")


def test_every_example_opens_and_solves(ui):
    examples = ui.window.files.examples
    examples.aboutToShow.emit()
    assert len(examples.actions()) == 11
    for example in examples.actions():
        example.trigger()
        assert (ui.figure("Result"), ui.scenario.name) == ("Optimal, audited", example.text())


def test_the_theme_and_the_layout_are_remembered(launch):
    first = launch()
    first.menu("Dark")
    assert first.index(0, "Paid").data(Role.BackgroundRole).lightness() < 100
    first.window.panes.setSizes([600, 760])
    sizes = first.window.panes.sizes()
    first.window.close()
    second = launch()
    assert (colours(), second.window.panes.sizes()) == (DARK, sizes)
    second.menu("Light")
    assert colours() == LIGHT


def test_f6_reaches_each_pane_and_every_control_has_a_name(ui):
    panes, reached = ui.window.panes, set()
    for _ in range(4):
        ui.press(Key.Key_F6)
        reached |= {
            pane for pane in (panes.tables, panes.plot, panes.panels) if pane.isAncestorOf(ui.window.focusWidget())
        }
    assert len(reached) == 3
    for kind in (QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit):
        for control in ui.window.findChildren(kind):
            is_inner = (
                isinstance(control, QHeaderView)
                or control.window() is not ui.window
                or control.objectName().startswith("qt_")
            )
            if not is_inner and control.focusPolicy() != Qt.FocusPolicy.NoFocus:
                assert control.accessibleName() or control.text(), control


def test_the_plot_is_called_provisional_until_an_error_is_mended(ui):
    ui.enter(0, "Price", "?")
    ui.press(Key.Key_F5)
    ui.settle()
    assert ui.plot.message.toPlainText().startswith("Provisional")
    ui.press("1", Key.Key_Return)
    ui.settle()
    assert (ui.plot.message.isVisible(), ui.window.status.currentMessage()) == (False, "")
