import openpyxl
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import gui_auction
from gui_auction.analysis.sweep import running
from tests.support.books import case
from tests.support.driver import Key


@pytest.fixture
def panel(ui):
    """FIVE's price has been swept over the suggested range, in which no point falls on 160,000."""
    ui.open(case("five-year-over-double"))
    ui.click(ui.column("CMU").index("FIVE"), "CMU")
    ui.menu("Sweep an input")
    panel = ui.panels.by_title["Sweep"]
    ui.push(panel.run_button)
    return panel


def click_row(ui, view, row):
    place = view.visualRect(view.model().index(row, 0)).center()
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=place)
    ui.settle()


def click_chart(chart, value):
    place = QPointF(chart.box.mapViewToScene(QPointF(value, 0)).x(), chart.box.sceneBoundingRect().center().y())
    QTest.mouseClick(chart.viewport(), Qt.MouseButton.LeftButton, pos=place.toPoint())


def test_the_threshold_is_said_labelled_and_drawn_as_an_upright_step(panel):
    chart = panel.own_chart
    assert panel.message.text().endswith("Above €160,000, TEN comes in; FIVE goes out.")
    assert [lines for _, lines in chart.labels()] == [["€160,000", "In: TEN", "Out: FIVE"]]
    corners = list(zip(*chart.plotItem.listDataItems()[0].getData(), strict=True))
    assert corners[corners.index((160_000, 100)) + 1] == (160_000, 0)
    assert {mw for _, mw in corners} == {0, 100}


def test_a_threshold_selects_its_offers_and_can_be_applied(ui, panel):
    click_row(ui, panel.thresholds, 0)
    assert set(ui.workspace.selected) == {("TEN", 1), ("FIVE", 1)}
    assert (panel.form.subject.currentText(), panel.last.text()) == ("FIVE", "320,020")
    ui.push(panel.apply_button)
    assert ui.undo_text == "Set Price of FIVE step 1 to 160,001"


def test_choosing_what_to_vary_selects_it_everywhere(ui, panel):
    panel.form.subject.setFocus()
    ui.press(Key.Key_Down)
    assert ui.workspace.selected == (("TEN", 1),)


def test_points_become_variants_and_leave_the_base_as_it_was_swept(ui, panel):
    click_chart(panel.own_chart, 16_000)
    ui.push(panel.variant_button)
    click_row(ui, panel.table, 2)
    ui.push(panel.variant_button)
    study = ui.workspace.document.study
    assert study.offers == case("five-year-over-double").offers
    assert {name: each.offers[2].price for name, each in gui_auction.variants(study).items()} == {
        "Price of FIVE step 1 at 16,001": 16_001,
        "Price of FIVE step 1 at 32,002": 32_002,
    }
    assert "at 32,002" in ui.window.windowTitle()


def test_the_export_has_the_thresholds(ui, panel, tmp_path):
    ui.prompts.answers.append(tmp_path / "s.xlsx")
    ui.push(panel.export_button)
    row = openpyxl.load_workbook(tmp_path / "s.xlsx")["Thresholds"][2]
    assert [cell.value for cell in row][:4] == [160_000, 160_001, "TEN", "FIVE"]


def test_a_second_run_replaces_the_first_while_a_row_is_chosen(ui, panel):
    click_row(ui, panel.thresholds, 0)
    panel.last.setText("100")
    ui.push(panel.run_button)
    assert panel.message.text() == "The winners are the same at every value tried, from €0 to €100."
    assert not panel.apply_button.isEnabled()


def test_cancelling_the_search_keeps_the_points(ui, panel, monkeypatch):
    def until_cancelled(variable, points, solve_all, *_):
        while True:
            solve_all([1])

    monkeypatch.setattr(running, "search", until_cancelled)
    panel.run_button.click()
    ui.wait(lambda: panel.message.text() == "Finding where the winners change…")
    ui.menu("Cancel")
    assert (panel.message.text(), panel.table.model().rowCount(), panel.own_chart.labels()) == ("Cancelled.", 21, [])
