import contextlib
import errno
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from unittest import mock

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

import gui_auction
from tests.support.books import case, changed
from tests.support.driver import Key, Modifier
from tests.support.failing_disk import held_open
from tests.support.sheets import BOOK, WORKBOOKS, inputs, load


def accept(dialog):
    dialog.import_button.click()


def test_save_commits_a_half_typed_cell_and_the_file_reopens(ui, tmp_path):
    ui.click(0, "Price")
    ui.press("123")
    ui.prompts.answers.append(tmp_path / "s.json")
    ui.control(Key.Key_S)
    assert gui_auction.load(tmp_path / "s.json").offers[0].price == 123
    assert not ui.window.isWindowModified()
    ui.menu("New")
    assert ui.scenario.offers == ()
    ui.window.files.recent.aboutToShow.emit()
    ui.window.files.recent.actions()[0].trigger()
    ui.settle()
    assert (ui.column("Price")[0], ui.window.windowTitle()) == ("123", "s.json[*] – gui-auction")


def test_changes_are_not_discarded_without_asking(ui, tmp_path):
    ui.enter(0, "Price", "1")
    ui.menu("New", "Cancel")
    ui.menu("Quit", "Save", None)
    assert ui.window.isVisible()
    assert ui.scenario.offers[0].price == 1
    ui.menu("New", "Save", tmp_path / "s.json")
    assert (ui.scenario.offers, gui_auction.load(tmp_path / "s.json").offers[0].price) == ((), 1)


@pytest.mark.parametrize("has_name", [True, False])
def test_opening_the_same_file_again_and_saving_shows_the_edit(ui, tmp_path, has_name):
    gui_auction.save(ui.scenario, file := tmp_path / "s.json")
    answers = ["Save"]
    if has_name:
        ui.menu("Open…", file)
    else:
        answers.append(file)
    ui.enter(0, "Price", "1")
    ui.menu("Open…", file, *answers)
    assert (ui.scenario.offers[0].price, ui.window.isWindowModified()) == (1, False)
    ui.menu("Save")
    assert gui_auction.load(file).offers[0].price == 1


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_a_file_that_another_program_holds_is_saved_once_it_lets_go(ui, tmp_path):
    def let_go(text, *choices, details=""):
        assert "open in another program" in text
        assert (gui_auction.load(file), ui.window.isWindowModified()) == (case("example-1b"), True)
        holding.close()
        return "Retry"

    ui.menu("Save As", file := tmp_path / "s.json")
    ui.enter(0, "Price", "1")
    with contextlib.ExitStack() as holding, mock.patch.object(ui.prompts, "ask", side_effect=let_go) as asked:
        holding.enter_context(held_open(file))
        ui.menu("Save")
    assert (asked.call_count, gui_auction.load(file).offers[0].price) == (1, 1)


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EACCES, "Excel")])
def test_a_failed_save_keeps_the_old_file_and_offers_a_way_out(ui, tmp_path, monkeypatch, code, cause):
    def fail(*_):
        raise OSError(code, "no")

    ui.menu("Save As", tmp_path / "s.json")
    ui.enter(0, "Price", "1")
    with monkeypatch.context() as broken:
        broken.setattr(os, "fsync", fail)
        ui.menu("Save", "Retry", "Save As…", tmp_path / "t.json", "Cancel")
    assert [cause in text for text in ui.prompts.asked] == [True] * 3
    assert ui.window.isWindowModified()
    assert gui_auction.load(tmp_path / "s.json") == case("example-1b")


def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(ui, tmp_path):
    ui.menu("Save As", tmp_path / "s.json")
    gui_auction.save(BOOK, tmp_path / "s.json")
    ui.menu("Save", "Cancel")
    assert gui_auction.load(tmp_path / "s.json") == BOOK
    ui.menu("Save", "Overwrite")
    assert gui_auction.load(tmp_path / "s.json") == ui.scenario


def test_a_file_that_cannot_be_read_leaves_the_scenario_alone(ui, tmp_path):
    (tmp_path / "x.json").write_text("{")
    ui.menu("Open…", tmp_path / "x.json")
    assert "x.json could not be opened" in ui.prompts.asked[0]
    assert ui.scenario == case("example-1b")


def test_a_workbook_named_at_launch_opens_with_its_notices(launch):
    ui = launch(path=WORKBOOKS / "titles-and-totals.xlsx")
    assert ui.scenario.offers == BOOK.offers
    assert any("a total" in problem.message for problem in ui.panels.by_title["Problems"].list.problems)
    assert ui.workspace.document.session.path is None


def test_a_dropped_file_opens(ui):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(WORKBOOKS / "book.json")])
    ui.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Modifier.NoModifier)
    )
    ui.settle()
    assert ui.scenario == BOOK


def test_import_is_one_undo_step_and_its_source_is_never_overwritten(ui, tmp_path):
    source = shutil.copy(WORKBOOKS / "clean.xlsx", tmp_path / "offers.xlsx")
    ui.menu("Import", source, lambda dialog: ui.qtbot.keyClick(dialog, Key.Key_Return))
    assert (inputs(ui.scenario), ui.undo_text) == (inputs(BOOK), "Import offers.xlsx")
    ui.menu("Offer book", source, tmp_path / "copy.xlsx")
    assert source.read_bytes() == (WORKBOOKS / "clean.xlsx").read_bytes()
    assert load(tmp_path / "copy.xlsx")[0] == ui.scenario
    ui.menu("Undo")
    assert ui.scenario == case("example-1b")


def test_a_book_with_errors_is_imported_and_mended_in_the_table(ui):
    def answer(dialog):
        assert dialog.problems.model().index(0, 1).data().startswith("Offers!C4")
        assert dialog.import_button.text() == "Import with errors"
        accept(dialog)

    ui.menu("Import", WORKBOOKS / "refuse-error-cell.xlsx", answer)
    assert ui.column("Price")[2] == "#REF!"
    ui.press(Key.Key_F5, "12500", Key.Key_Return)
    assert inputs(ui.scenario) == inputs(BOOK)


def test_offers_are_updated_by_cmu(ui, tmp_path):
    def answer(dialog):
        dialog.mode.setCurrentIndex(2)
        ui.settle()
        accept(dialog)

    (tmp_path / "o.csv").write_text("CMU,Price,MW,Duration,Flexible\nb,1,2,10,Y\nNEW,3,4,1,N\n")
    ui.menu("Import", tmp_path / "o.csv", answer)
    assert {offer.cmu: offer.mw for offer in ui.scenario.offers} == {
        "BASE": 1300,
        "MARGINAL": 500,
        "A": 300,
        "C": 300,
        "B": 2,
        "NEW": 4,
    }


def test_the_results_and_the_template_are_exported(ui, tmp_path):
    ui.menu("Results workbook", tmp_path / "r.xlsx")
    ui.menu("Blank template", tmp_path / "t.xlsx")
    assert load(tmp_path / "r.xlsx")[0] == ui.scenario
    assert openpyxl.load_workbook(tmp_path / "t.xlsx").sheetnames[0] == "Instructions"


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
def test_the_pdf_has_the_summary_and_keeps_markup_as_text(ui, tmp_path):
    ui.open(replace(changed(ui.scenario, "cmus", 0, technology="<i>Gas\x07"), name="<b>Q&A</b>"))
    ui.menu("PDF report", tmp_path / "r.pdf")
    text = subprocess.check_output(["pdftotext", "-enc", "UTF-8", tmp_path / "r.pdf", "-"], encoding="utf-8")
    assert all(words in text for words in ("<b>Q&A</b>", "<i>Gas", "262,900,000", "Locational constraints"))


def test_an_export_is_written_even_if_the_window_closes_at_once(ui, tmp_path):
    ui.prompts.answers.append(tmp_path / "r.xlsx")
    ui.window.exports.results()
    ui.window.close()
    assert load(tmp_path / "r.xlsx")[0] == ui.scenario
