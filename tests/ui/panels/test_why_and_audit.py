from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.support.books import case, changed


def contest(ui):
    ui.open(changed(case("five-year-over-double"), "cmus", 3, name="Harbour <b>OCGT</b>"))
    ui.menu("Why this outcome")
    ui.click(ui.column("CMU").index("FIVE"), "CMU")
    view = ui.panels.by_title["Why"].text
    ui.wait(lambda: "lost the contest" in view.toPlainText())
    return view


def test_why_names_the_winner_of_a_contest_and_a_click_selects_it(ui):
    view = contest(ui)
    assert "to TEN step 1 · Harbour <b>OCGT</b>, whose €80,000 × 10" in view.toPlainText()
    cursor = view.document().find("TEN step")
    cursor.setPosition(cursor.selectionStart() + 1)
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.cursorRect(cursor).center() + QPoint(2, 0))
    ui.wait(lambda: "won the contest" in view.toPlainText())
    assert ui.panels.by_title["Why"].heading.text() == "TEN step 1 · Harbour <b>OCGT</b>"


def test_a_tie_that_is_breached_comes_first_and_its_row_selects_the_offer(ui, tmp_path):
    ui.open(changed(case("five-year-at-double"), "cmus", 2, name="Quarry battery"))
    ui.menu("Audit")
    panel = ui.panels.by_title["Audit"]
    (tmp_path / "a.csv").write_text("CMU,Step,Cleared MW\nBASE,1,1300\nMARGINAL,1,360\nTEN,1,100\nFIVE,1,0\n")
    ui.prompts.answers.append(tmp_path / "a.csv")
    panel.open_awards()
    ui.settle()
    result, rule, _ = panel.checks.listing.rows[0]
    assert result == "FAIL" and "F.8.4.6" in rule
    assert panel.differences.listing.rows[0] == ("FIVE", "Quarry battery", 1, "C", 0, 100, "passed over")
    first = panel.differences.visualRect(panel.differences.model().index(0, 0)).center()
    QTest.mouseClick(panel.differences.viewport(), Qt.MouseButton.LeftButton, pos=first)
    ui.settle()
    assert panel.workspace.selected == (("FIVE", 1),)
