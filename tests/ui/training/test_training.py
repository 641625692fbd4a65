import pytest
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QCheckBox, QToolBar

from gui_auction.scenario.synthetic import practice_auction
from gui_auction.shipped import MANUAL
from gui_auction.training.figures import UNKNOWN
from gui_auction.training.lesson_file import find_lesson, shipped_lessons
from gui_auction.ui.shell.manual import PAGES, Manual
from tests.support.driver import Key


def words(label):
    return QTextDocumentFragment.fromHtml(label.text()).toPlainText()


def try_each_choice(ui):
    panel, player, verdicts = ui.window.lesson_panel, ui.window.player, []
    for number in range(len(player.step.choices)):
        player.go_to(player.at)
        assert (ui.figure("Cleared"), words(panel.feedback)) == ("–", "")
        ui.push(panel.choices.button(number))
        ui.push(panel.reveal)
        verdicts.append(words(panel.feedback).split(".")[0])
    assert sorted(verdicts) == ["Not so"] * (len(verdicts) - 1) + ["Right"]


@pytest.mark.parametrize("name", shipped_lessons())
def test_every_lesson_plays_through_with_right_and_wrong_answers(launch, name):
    ui = launch(lesson=(lesson := find_lesson(name)))
    panel = ui.window.lesson_panel
    for step in lesson.steps:
        assert words(panel.heading) == step.title
        assert len(ui.plot.blocks.highlighted) == len(step.highlight)
        assert not {UNKNOWN, "{"} & set(words(panel.text))
        if step.choices:
            try_each_choice(ui)
        if step.goal:
            assert words(panel.feedback).startswith("Not yet")
            ui.push(panel.show_me)
            assert words(panel.feedback).startswith("Done")
        assert UNKNOWN not in words(panel.feedback)
        ui.push(panel.next)
    assert not panel.isVisible()
    assert any(step.choices or step.goal for step in lesson.steps)


def test_a_task_is_checked_against_the_learners_own_edit_and_figures_are_live(ui):
    ui.menu("5. Price")
    ui.window.player.go_to(4)
    panel, row = ui.window.lesson_panel, ui.column("CMU").index("FIVE")
    for price, verdict in (("160001", "Not yet"), ("123456", "Done")):
        ui.enter(row, "Price", price)
        ui.settle()
        assert words(panel.feedback).startswith(verdict)
    assert "€123,456" in words(panel.feedback)


def test_back_next_and_restart_work_after_the_learner_deletes_everything(ui):
    ui.menu("4. Example 1B")
    panel, first = ui.window.lesson_panel, ui.scenario
    for button in (panel.next, panel.back, panel.next, panel.restart):
        ui.select(0, 4, "CMU")
        ui.menu("Delete rows")
        assert UNKNOWN in words(panel.text)
        ui.push(button)
        assert UNKNOWN not in words(panel.text)
    assert ui.scenario == first


def test_leaving_a_lesson_restores_the_scenario_and_its_undo_history(ui):
    ui.enter(0, "Price", "1")
    mine = ui.scenario
    ui.menu("1. Demand")
    ui.enter(0, "Price", "2")
    ui.push(ui.window.lesson_panel.leave)
    assert (ui.scenario, ui.window.isWindowModified(), ui.figure("Result")) == (mine, True, "Optimal, audited")
    ui.menu("Undo")
    assert ui.scenario.offers[0].price == 10_000


def test_presentation_mode_is_large_and_follows_a_clicker(ui):
    usual, player = QApplication.font().pointSizeF(), ui.window.player
    ui.menu("3. Example 1A")
    ui.press(Key.Key_F11)
    ui.settle()
    assert ui.window.isFullScreen()
    assert ui.view().font().pointSizeF() >= usual * 1.3
    assert ui.plot.weight > 1.3
    ui.press(Key.Key_PageDown)
    assert (player.at, ui.figure("Cleared")) == (1, "–")
    ui.press(Key.Key_PageDown)
    assert (player.at, ui.figure("Cleared")) == (1, "1,760 MW")
    ui.press(Key.Key_PageUp, Key.Key_Escape)
    assert (player.at, ui.window.isFullScreen(), QApplication.font().pointSizeF()) == (0, False, usual)


def test_a_presented_lesson_shows_every_row_with_its_mw_cleared_and_the_table_is_restored_after(ui):
    ui.menu("4. Example 1B")
    view = ui.view()
    keys = [column.key for column in view.table_model.columns]
    before = view.rowHeight(0), view.visible_columns()
    ui.press(Key.Key_F11)
    ui.window.showNormal()
    ui.window.resize(1366, 768)
    ui.wait(lambda: view.rowHeight(0) != before[0])
    last = view.table_model.index(len(view.table_model.shown) - 1, keys.index("cleared_mw"))
    ui.wait(lambda: view.viewport().rect().contains(view.visualRect(last)))
    ui.press(Key.Key_Escape)
    ui.settle()
    assert (view.rowHeight(0), view.visible_columns()) == before


def test_a_trainers_own_lesson_opens_and_a_broken_one_gets_a_message(ui, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text('title = "Mine"\nscenario = "example-1a"\n[[step]]\ntext = "<img src=x> {cleared}"')
    ui.menu("Open a lesson file", path)
    assert 'mine.toml, step 1: there is no figure "cleared"' in ui.prompts.asked[0]
    path.write_text(path.read_text().replace("cleared", "cleared_mw"))
    ui.menu("Open a lesson file", path)
    assert words(ui.window.lesson_panel.text) == "<img src=x> 1,760 MW"


def test_a_practice_auction_comes_from_its_three_numbers(ui):
    def answer(dialog):
        for box, value in ((dialog.seed, 7), (dialog.cmus, 20), (dialog.tightness, 50)):
            box.setValue(value)
        dialog.accept()

    ui.menu("New practice auction", answer)
    assert (ui.scenario, ui.figure("Result")) == (practice_auction(7, 20, 0.5), "Optimal, audited")


def test_help_has_every_page_and_the_about_box_names_the_solver(ui):
    ui.menu("Glossary")
    manual = ui.window.findChild(Manual)
    assert "Net Required Quantity" in manual.page.toPlainText()
    ui.menu("Rules and assumptions")
    assert "[Assumed]" in manual.page.toPlainText()
    assert {page.stem for page in MANUAL.glob("*.md")} - set(PAGES) == {"architecture", "speed"}
    for name in PAGES:
        manual.show_page(name)
        assert len(manual.page.toPlainText()) > 500
    shown = []
    ui.menu("About", lambda dialog: shown.append(dialog.text.text()))
    assert "HiGHS 1." in shown[0]


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_an_empty_choice_or_tick_box_stands_out_from_its_ground(ui, theme):
    ui.menu(theme)
    ui.menu("Solve automatically")
    ui.menu("4. Example 1B")
    ui.window.player.go_to(2)
    ui.settle()
    for toggle in (ui.window.lesson_panel.choices.button(0), ui.window.findChild(QToolBar).findChild(QCheckBox)):
        picture = toggle.grab().toImage()
        across = [picture.pixelColor(x, picture.height() // 2).lightness() for x in range(10)]
        assert not toggle.isChecked()
        assert max(across) - min(across) > 90
