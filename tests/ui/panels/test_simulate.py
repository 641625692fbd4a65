from dataclasses import replace

import pytest
from openpyxl import load_workbook
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import gui_auction
from gui_auction.analysis.screening.screen import run_screen
from gui_auction.analysis.simulation.draws import drawn
from gui_auction.analysis.simulation.running import run_simulation
from gui_auction.clearing.control import Control
from gui_auction.scenario.model import Spread
from gui_auction.ui.panels.screen.report import screen_pdf
from gui_auction.ui.panels.simulate.report import simulation_pdf
from gui_auction.ui.plot.bars import ADVERSE, OWN
from tests.support.books import ROOT, book, case, changed, hard_book
from tests.support.driver import Key
from tests.support.simulated import CERTAIN, uncertain

SMALL = uncertain(gui_auction.load(ROOT / "resources" / "lessons" / "costs-more.json"), draws=40)


@pytest.fixture
def panel(ui):
    ui.open(SMALL)
    ui.menu("Simulate unknown offers")
    return ui.panels.by_title["Simulate"]


@pytest.fixture
def screen(ui):
    ui.open(changed(changed(SMALL, "cmus", 3, participant="Acme"), "cmus", 4, participant="Acme"))
    ui.menu("Screen for market power")
    ui.settle()
    return ui.panels.by_title["Screen"]


def turn_to(ui, panel, title):
    page = next(page for page in panel.pages if page.title == title)
    panel.tabs.setCurrentWidget(page)
    ui.wait(lambda: page.sentence.text())
    ui.settle()
    return page


def click_row(ui, page, row):
    place = page.table.visualRect(page.table.model().index(row, 0)).center()
    QTest.mouseClick(page.table.viewport(), Qt.MouseButton.LeftButton, pos=place)
    ui.settle()


def type_into(ui, box, text):
    box.setFocus()
    box.selectAll()
    ui.press(text, Key.Key_Tab)
    ui.settle()


def variants(ui):
    return [variant.name for variant in ui.workspace.document.study.variants]


def colours_in(widget):
    image = widget.grab().toImage()
    return {
        image.pixel(x, y) for x in range(0, image.width(), 2) for y in range(image.height() // 4, image.height(), 2)
    }


def test_run_gives_the_answer_of_the_function_in_a_sentence_a_chart_and_a_table(ui, panel):
    ui.push(panel.run_button)
    assert panel.simulation.to_dict() == gui_auction.simulate(SMALL).to_dict()
    page = panel.tabs.currentWidget()
    assert page.sentence.text().startswith('Against "Before CMC_07_24", SO design is cheaper in')
    assert {QColor(OWN).rgb(), QColor(ADVERSE).rgb()} <= colours_in(page.changes)
    assert "Chances follow from your assumptions" in panel.message.text()
    rows = {each.title: len(turn_to(ui, panel, each.title).table.listing.rows) for each in panel.pages}
    assert rows == {"Against": 2, "Price and cost": 3, "Counts": 5, "LCCAs": 1, "CMUs": 6, "Draws": 40}


def test_with_no_other_rules_it_opens_on_price_and_cost(ui, panel):
    ui.open(uncertain(case("example-1b"), draws=20))
    ui.push(panel.run_button)
    assert (panel.tabs.currentWidget().title, panel.tabs.isTabVisible(0)) == ("Price and cost", False)
    assert panel.tabs.currentWidget().sentence.text().startswith("In nine draws of ten the clearing price lies between")


def test_inputs_go_into_the_scenario_and_can_be_undone(ui, panel):
    type_into(ui, panel.inputs.boxes["price_spread"], "12.5%")
    assert ui.scenario.simulation.price_spread == 12.5
    ui.menu("Undo")
    assert (ui.scenario, panel.inputs.boxes["price_spread"].text()) == (SMALL, "10")


def test_a_bad_input_is_named_and_stops_the_run_but_not_the_solve(ui, panel):
    type_into(ui, panel.inputs.boxes["draws"], "200000")
    ui.push(panel.run_button)
    assert panel.message.text() == "Simulation, Draws: 200000 is over the limit of 100,000."
    assert (panel.simulation, ui.figure("Cleared")) == (None, "900 MW")


def test_overrides_are_checked_as_they_are_typed(ui, panel):
    def fill_in(dialog):
        dialog.lines[0].name.setCurrentText("multi-year")
        QTest.keyClicks(dialog.lines[0].boxes[1], "1000")
        assert not dialog.ok.isEnabled()
        assert dialog.message.text().startswith("Row 1, Withdrawal: 1000 is over the limit")
        QTest.keyClick(dialog.lines[0].boxes[1], Key.Key_Backspace)
        dialog.add_button.click()
        dialog.ok.click()

    ui.prompts.answers.append(fill_in)
    ui.push(panel.overrides_button)
    assert ui.scenario.spreads == (Spread("duration", "multi-year", None, 100),)
    ui.push(panel.run_button)
    assert (
        turn_to(ui, panel, "LCCAs").sentence.text().startswith("Dublin is the likeliest to fall short, in every draw")
    )


def test_results_fill_in_and_cancel_keeps_them(ui, panel):
    ui.open(uncertain(SMALL, draws=100_000))
    panel.run_button.click()
    ui.wait(lambda: panel.tabs.isVisible() and panel.run_button.text() == "Cancel")
    seen = panel.simulation.done
    ui.push(panel.run_button)
    panel.queue.finish()
    ui.settle()
    assert seen <= panel.simulation.done < 100_000
    assert f"{panel.simulation.done:,} of 100,000 draws" in panel.message.text()
    assert panel.export_button.isEnabled()


def test_the_worst_of_a_count_opens_as_a_variant_with_its_pair_explained(ui, panel):
    ui.push(panel.run_button)
    worst = panel.simulation.contrast.dearer.worst_draw
    click_row(ui, turn_to(ui, panel, "Counts"), 4)
    assert (ui.workspace.document.variant, ui.scenario) == (f"Draw {worst}", drawn(SMALL, worst))
    assert ui.workspace.solver.current.committed_cost == panel.simulation.own.proved[worst].committed_cost
    assert (ui.workspace.selected, ui.panels.currentWidget().title) == ((("FIVE", 1),), "Why")
    assert ui.plot.isVisible()


def test_one_draw_after_another_opens_and_run_still_means_the_base(ui, panel):
    ui.push(panel.run_button)
    page = turn_to(ui, panel, "Draws")
    for row in (0, 2, 0):
        click_row(ui, page, row)
    assert (variants(ui), ui.workspace.document.variant) == (["Draw 1", "Draw 3"], "Draw 1")
    type_into(ui, panel.inputs.boxes["seed"], "5")
    assert (ui.workspace.document.variant, ui.scenario) == (None, uncertain(SMALL, seed=5))


def test_an_edited_draw_is_never_overwritten(ui, panel):
    ui.push(panel.run_button)
    page = turn_to(ui, panel, "Draws")
    click_row(ui, page, 0)
    ui.enter(0, "MW", "444")
    ui.settle()
    assert panel.message.text() == "These results are of the base, which is not on show."
    ui.push(panel.back_button)
    click_row(ui, page, 0)
    assert variants(ui) == ["Draw 1", "Draw 1 (2)"]


def test_a_dot_opens_its_draw(ui, panel):
    ui.push(panel.run_button)
    chart, proved = turn_to(ui, panel, "Draws").chart, panel.simulation.own.proved
    dearest = max(proved, key=lambda number: proved[number].committed_cost)
    place = chart.box.mapViewToScene(
        QPointF(proved[dearest].clearing_price / 1e3, proved[dearest].committed_cost / 1e6)
    )
    QTest.mouseClick(chart.viewport(), Qt.MouseButton.LeftButton, pos=place.toPoint())
    assert ui.workspace.document.variant == f"Draw {dearest}"


def test_an_edit_makes_the_results_stale_until_it_is_undone(ui, panel):
    ui.push(panel.run_button)
    ui.enter(0, "Price", "1")
    ui.settle()
    assert panel.message.text().startswith("Out of date")
    assert (panel.tabs.isEnabled(), panel.export_button.isEnabled()) == (False, False)
    ui.menu("Undo")
    assert panel.export_button.isEnabled()


def test_a_variant_is_simulated_and_its_exports_say_so(ui, panel, tmp_path):
    ui.workspace.document.add_variant("Short", changed(SMALL, "lccas", 0, required_mw=999))
    ui.push(panel.run_button)
    ui.menu("Simulation workbook", tmp_path / "s.xlsx")
    ui.menu("Simulation PDF", tmp_path / "s.pdf")
    workbook = load_workbook(tmp_path / "s.xlsx")
    assert dict(workbook["Assumptions"].values)["Scenario"] == f"{SMALL.name}: Short"
    assert list(workbook["LCCAs"].values)[1][:2] == ("Dublin", 1)
    assert (tmp_path / "s.pdf").read_bytes().startswith(b"%PDF")


def test_screen_answers_on_opening_and_follows_an_edit(ui, screen):
    ui.wait(lambda: screen.screened)
    assert "CITY and Acme are pivotal" in turn_to(ui, screen, "Shares").sentence.text()
    ui.enter(0, "Required MW", "100", "lccas")
    ui.wait(lambda: screen.pages[0].sentence.text().endswith("Nobody is pivotal."))


def test_each_row_of_a_screen_opens_as_a_variant_with_the_figures_shown(ui, screen):
    ui.wait(lambda: screen.screened)
    screened = screen.screened
    for title in ("Absence", "Exemptions"):
        page = turn_to(ui, screen, title)
        click_row(ui, page, 0)
        assert ui.workspace.solver.current.committed_cost == screened.effects[page.changes[0]].totals.committed_cost
    chart = turn_to(ui, screen, "Primacy").chart
    QTest.mouseClick(chart, Qt.MouseButton.LeftButton, pos=QPoint(chart.width() // 2, chart.fontMetrics().height() * 2))
    assert variants(ui) == ["Without BASE", "FIVE refused exemption", "CITY at its cap"]
    assert ui.scenario == changed(screened.scenario, "offers", 1, price=230_000)
    assert screen.screened is screened


def test_a_scenario_with_errors_is_not_screened_or_simulated(ui, screen, panel):
    ui.open(replace(SMALL, demand=()))
    assert not panel.run_button.isEnabled()
    ui.menu("Screen for market power")
    ui.wait(lambda: screen.message.text().startswith("It cannot be screened. Start with Demand"))
    assert not screen.tabs.isVisible()


@pytest.mark.parametrize(
    ("scenario", "time_limit"),
    [
        (book(), None),
        (book(("FREE", 0, 5, 1, True), demand=((0, 0),)), None),
        (uncertain(SMALL, **CERTAIN), None),
        (uncertain(hard_book(blocks=40), against="pre-modification", **CERTAIN), 0),
    ],
    ids=["empty", "free", "no spread", "unproved"],
)
def test_every_page_and_pdf_copes_with_little_to_show(ui, scenario, time_limit):
    simulation = run_simulation(uncertain(scenario, draws=2), Control(), time_limit, 1)
    screened = run_screen(scenario, Control(), time_limit, 1)
    simulating, screening = (ui.panels.by_title[title] for title in ("Simulate", "Screen"))
    shown = simulating.pages if simulation.contrast else simulating.pages[1:]
    for page in shown:
        page.show_simulation(simulation)
    for page in screening.pages:
        page.show_screen(screened)
    for page in (*shown, *screening.pages):
        assert page.sentence.text().endswith(".")
        assert not page.grab().isNull()
    assert (simulation_pdf(simulation)[:4], screen_pdf(screened)[:4]) == (b"%PDF", b"%PDF")


def test_enter_opens_the_draw_in_hand(ui, panel):
    ui.push(panel.run_button)
    page = turn_to(ui, panel, "Draws")
    page.which.setCurrentText("SO design costs more than Before CMC_07_24")
    page.which.activated.emit(page.which.currentIndex())
    page.table.setFocus()
    page.table.selectRow(0)
    ui.press(Key.Key_Return)
    assert ui.workspace.document.variant == f"Draw {panel.simulation.contrast.dearer.worst_draw}"


def test_the_rules_in_use_are_not_offered_as_those_to_set_against_them(ui, panel):
    def offered():
        return [panel.inputs.against.itemData(at) for at in range(panel.inputs.against.count())]

    ui.open(replace(SMALL, simulation=replace(SMALL.simulation, against=None)))
    ui.wait(lambda: panel.inputs.against.currentData() == "")
    assert offered() == ["", "pre-modification", "energia-option-1", "energia-option-2", "energia-updated"]
