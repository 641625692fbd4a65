import openpyxl
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

from tests.support.books import case, case_path
from tests.support.driver import Role


def rows_of(view):
    model = view.model()
    return [[model.index(row, at).data() for at in range(model.columnCount())] for row in range(model.rowCount())]


def test_why_explains_the_selected_offer_and_proves_it_on_request(ui):
    ui.open(case("five-year-over-double"))
    ui.menu("Why this outcome")
    ui.click(ui.column("CMU").index("FIVE"), "CMU")
    text = ui.panels.by_title["Why"].text.toPlainText
    ui.wait(lambda: "Not cleared: it lost the contest for X to TEN step 1" in text())
    ui.push(ui.panels.by_title["Why"].prove_button)
    assert "Break-even price. €160,000." in text()
    assert "Giving way: TEN step 1" in text()
    ui.enter(0, "Price", "1")
    ui.settle()
    assert "Break-even" not in text()


def test_clicking_an_lcca_bar_leads_to_what_it_costs(ui):
    QTest.mouseClick(ui.panels.by_title["LCCAs"].bars, Qt.MouseButton.LeftButton, pos=QPoint(50, 20))
    ui.settle()
    ui.push(ui.panels.by_title["Why"].prove_button)
    assert "It binds. It costs consumers €10,000,000" in ui.panels.by_title["Why"].text.toPlainText()


def test_compare_shades_where_the_rule_sets_disagree_and_exports(ui, tmp_path):
    ui.open(case("rule-sets-disagree"))
    ui.menu("Compare rule sets")
    panel = ui.panels.by_title["Compare"]
    assert rows_of(panel.sides.figures)[1] == [
        "Committed cost (€)",
        "169,000,000",
        "209,000,000",
        "169,000,000",
        "211,000,000",
        "168,000,000",
    ]
    assert [bool(panel.sides.figures.model().index(1, at).data(Role.BackgroundRole)) for at in range(1, 6)] == [
        0,
        1,
        0,
        1,
        1,
    ]
    assert not any("elfare" in row[0] for row in rows_of(panel.sides.figures))
    assert "BASE" not in [row[0] for row in rows_of(panel.sides.offers)]
    assert not panel.sides.figures.horizontalScrollBar().isVisible()
    ui.prompts.answers.append(tmp_path / "c.xlsx")
    ui.push(panel.export_button)
    assert "Cost by year" in openpyxl.load_workbook(tmp_path / "c.xlsx").sheetnames


def test_compare_follows_edits_against_a_baseline_or_a_file(ui):
    ui.open(case("five-year-under-double"))
    panel = ui.panels.by_title["Compare"]
    ui.window.panes.go_to_panel("Compare")
    ui.menu("Pin as baseline")
    ui.enter(ui.column("CMU").index("FIVE"), "Price", "170000")
    ui.wait(lambda: rows_of(panel.sides.inputs))
    assert rows_of(panel.sides.inputs) == [["Offers", "FIVE step 1", "Price", "150,000", "170,000"]]
    assert [row[0] for row in rows_of(panel.sides.offers)] == ["FIVE", "TEN"]
    ui.prompts.answers.append(case_path("five-year-at-double"))
    panel.open_other()
    ui.wait(lambda: rows_of(panel.sides.inputs)[0][3] == "160,000")


def test_a_sweep_point_is_applied_by_a_click_and_undone(ui, tmp_path):
    ui.open(case("five-year-at-double"))
    ui.click(ui.column("CMU").index("FIVE"), "CMU")
    ui.menu("Sweep an input")
    panel = ui.panels.by_title["Sweep"]
    panel.first.setText("150,000")
    panel.last.setText("€170,000")
    panel.points.setValue(5)
    ui.push(panel.run_button)
    assert [row[-1] for row in rows_of(panel.table)] == ["", "", "", "In: TEN step 1. Out: FIVE step 1", ""]
    chart = panel.charts[0]
    QTest.mouseClick(
        chart.viewport(), Qt.MouseButton.LeftButton, pos=chart.box.mapViewToScene(QPointF(165_400, 50_000)).toPoint()
    )
    assert ui.undo_text == "Set Price of FIVE step 1 to 165,000"
    ui.prompts.answers.append(tmp_path / "s.xlsx")
    ui.push(panel.export_button)
    assert openpyxl.load_workbook(tmp_path / "s.xlsx")["Sweep"]["A5"].value == 165_000
    ui.menu("Undo")
    assert ui.scenario == case("five-year-at-double")
    ui.enter(0, "MW", "1")
    ui.settle()
    assert not panel.export_button.isEnabled()
    assert "Out of date" in panel.message.text()


def test_a_bad_sweep_range_names_its_box(ui):
    ui.menu("Sweep an input")
    ui.panels.by_title["Sweep"].last.setText("lots")
    ui.push(ui.panels.by_title["Sweep"].run_button)
    assert ui.panels.by_title["Sweep"].message.text() == 'To: "lots" is not a number.'


def test_the_audit_panel_passes_our_awards_and_fails_a_file_that_breaks_primacy(ui, tmp_path):
    ui.menu("Audit")
    panel = ui.panels.by_title["Audit"]
    assert {row[0] for row in rows_of(panel.checks)} == {"Pass"}
    (tmp_path / "a.csv").write_text("CMU,Step,Cleared MW\nBASE,1,1300\nC,1,300\n")
    ui.prompts.answers.append(tmp_path / "a.csv")
    panel.open_awards()
    ui.settle()
    assert any(row[0] == "FAIL" and "primacy" in row[1] for row in rows_of(panel.checks))
    assert rows_of(panel.differences) == [["A", "", "1", "A", "0.000", "300.000", ""]]
