"""Excel's habits at the keyboard."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from tests.support.books import case
from tests.support.driver import Key, Modifier


def composed(text, preedit=""):
    event = QInputMethodEvent(preedit, [])
    event.setCommitString(text)
    return event


@pytest.mark.parametrize(
    "events",
    [
        lambda: [composed("", "'"), composed("É")],
        lambda: [QKeyEvent(QEvent.Type.KeyPress, Key.Key_Dead_Acute, Modifier.NoModifier, "'"), composed("É")],
        lambda: [QKeyEvent(QEvent.Type.KeyPress, Key.Key_Eacute, Modifier.ControlModifier | Modifier.AltModifier, "É")],
        lambda: [QKeyEvent(QEvent.Type.KeyPress, Key.Key_Eacute, Modifier.GroupSwitchModifier, "É")],
    ],
)
def test_a_cell_can_start_with_a_dead_key_or_altgr(ui, events):
    ui.enter(0, "Name", "Old", "lccas")
    ui.click(0, "Name", "lccas")
    for event in events():
        QApplication.sendEvent(QApplication.focusWidget(), event)
    ui.press("ire", Key.Key_Return)
    assert ui.scenario.lccas[0].name == "Éire"


def test_the_arrows_and_tab_step_over_the_name(ui):
    ui.click(0, "CMU")
    for key, header in (
        (Key.Key_Right, "Step"),
        (Key.Key_Left, "CMU"),
        (Key.Key_Tab, "Step"),
        (Key.Key_Backtab, "CMU"),
    ):
        ui.press(key)
        assert ui.view().currentIndex() == ui.index(0, header)


def test_a_sum_is_worked_out_in_a_number_cell_and_its_value_is_stored(ui):
    ui.enter(0, "Price", "=50000*1.1")
    ui.enter(0, "Name", "=1+1", "cmus")
    assert (ui.scenario.offers[0].price, ui.scenario.cmus[0].name) == (55_000, "=1+1")
    ui.enter(1, "MW", "=5/0")
    assert (ui.scenario.offers[1].mw, ui.figure("Result")) == ("=5/0", "1 error to mend")
    assert "divides by zero" in ui.window.status.currentMessage()


def test_a_typed_price_with_three_decimals_is_remarked_on(ui):
    ui.enter(0, "Price", "38.000")
    assert (ui.scenario.offers[0].price, "decimal point" in ui.window.status.currentMessage()) == (38, True)


def test_control_enter_fills_the_selection_as_one_step(ui):
    ui.select(0, 1, "MW")
    ui.click(3, "MW", modifier=Modifier.ControlModifier)
    ui.press("=3*4")
    ui.control(Key.Key_Return)
    assert [offer.mw for offer in ui.scenario.offers] == [12, 12, 300, 12, 300]
    assert len(ui.view().selected_cells()) == 3
    ui.control(Key.Key_Z)
    assert ui.scenario == case("example-1b")


def finder(ui, wanted, replacement=""):
    ui.control(Key.Key_H)
    dialog = ui.window.panes.tables.finder
    assert dialog.isVisible()
    dialog.wanted.setText(wanted)
    dialog.replacement.setText(replacement)
    return dialog


def test_find_goes_from_match_to_match_and_replace_changes_one(ui):
    ui.click(0, "CMU")
    dialog = finder(ui, "300", "=300/2")
    ui.push(dialog.find_button)
    assert (ui.view().currentIndex(), dialog.outcome.text()) == (ui.index(2, "MW"), "Match 1 of 2.")
    ui.push(dialog.replace_button)
    assert (ui.column("MW")[2:], ui.column("Price")[2]) == (["150.000", "100.000", "300.000"], "30,000")
    assert ui.view().currentIndex() == ui.index(4, "MW")


def test_replace_all_renames_throughout_as_one_step(ui):
    ui.click(0, "CMU", "cmus")
    dialog = finder(ui, "a", r"\1")
    dialog.matches_case.setChecked(True)
    ui.push(dialog.replace_all_button)
    assert dialog.outcome.text() == "Replaced in 0 cells."
    dialog.matches_case.setChecked(False)
    ui.push(dialog.replace_all_button)
    assert ui.column("CMU") == [r"B\1SE", r"M\1RGIN\1L", r"\1", "B", "C"]
    assert ui.undo_text == "Replace in 3 cells"


def test_replace_all_keeps_to_a_selection_and_to_the_rows_shown(ui):
    ui.select(0, 2, "MW")
    dialog = finder(ui, "300", "1")
    ui.push(dialog.replace_all_button)
    assert [offer.mw for offer in ui.scenario.offers] == [1_300, 500, 1, 100, 300]
    ui.window.panes.tables.page.search.setText("BASE")
    ui.click(0, "MW")
    ui.push(dialog.replace_all_button)
    assert ui.scenario.offers[4].mw == 300
