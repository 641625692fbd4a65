import shutil
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gui_auction
from gui_auction import variants
from gui_auction.files.disk import digest
from gui_auction.files.json_file import scenario_to_json
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS
from gui_auction.scenario.size_limits import MAX_VARIANTS
from gui_auction.scenario.variants.study import base_of
from tests.support.books import DATA, case
from tests.support.driver import Key, Role
from tests.support.sheets import BOOK
from tests.support.studies import BASE, study_of, typed, without

STUDY = study_of(Refused=typed(BASE, CMUS, 4, exempt=False), Smaller=typed(BASE, OFFERS, 3, price=41_000, mw=50))


@pytest.fixture
def study(ui):
    ui.open(STUDY)
    return ui


def click_tab(ui, index):
    tabs = ui.window.switcher.tabs
    QTest.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(index).center())
    ui.settle()


def titles(ui):
    tabs = ui.window.switcher.tabs
    return [tabs.tabText(at) for at in range(tabs.count())]


def called(name, note=""):
    return lambda dialog: (dialog.name.setText(name), dialog.note.setPlainText(note), dialog.ok.click())


def rows_of(view):
    model = view.model()
    return [[model.index(row, at).data() for at in range(model.columnCount())] for row in range(model.rowCount())]


def test_one_click_shows_and_solves_a_variant_and_is_no_edit(study):
    click_tab(study, 1)
    assert (study.figure("LCCAs").endswith("X short"), study.workspace.document.is_unsaved) == (True, False)
    assert "Refused" in study.window.windowTitle()
    click_tab(study, 0)
    assert study.figure("LCCAs") == "All met"


def test_a_half_typed_cell_goes_to_the_variant_in_which_it_was_typed(study):
    click_tab(study, 1)
    study.click(0, "Price")
    study.press("123")
    click_tab(study, 2)
    prices = [each.offers[0].price for each in variants(study.workspace.document.study).values()]
    assert (prices, study.undo_text.endswith('in "Refused"')) == ([123, 10_000], True)
    study.menu("Undo")
    assert (study.workspace.document.variant, study.workspace.document.study) == ("Refused", STUDY)


def test_saving_writes_the_whole_study_whichever_is_on_show(study, tmp_path):
    document = study.workspace.document
    click_tab(study, 2)
    study.enter(0, "Price", "1")
    document.mark_saved(tmp_path / "part.json", digest(scenario_to_json(document.scenario)))
    assert document.is_unsaved
    study.menu("Save As", tmp_path / "s.json")
    study.menu("Offer book", tmp_path / "s.xlsx")
    assert gui_auction.load(tmp_path / "s.json") == gui_auction.load(tmp_path / "s.xlsx") == document.study
    assert (document.is_unsaved, base_of(document.study)) == (False, BASE)


def test_a_name_that_is_taken_cannot_be_chosen_and_any_other_stays_text(study):
    def try_names(dialog):
        for name in ("refused", " ", "Base"):
            dialog.name.setText(name)
            assert (dialog.ok.isEnabled(), bool(dialog.fault.text())) == (False, True)
        called("R&D <b>", "Why")(dialog)

    study.menu("New variant", try_names)
    study.menu("Move the variant left")
    assert titles(study) == ["Base", "Refused", "R&&D <b>", "Smaller"]
    assert "R&amp;D &lt;b&gt;<br>Why" in study.window.switcher.tabs.tabToolTip(2)


def test_a_variant_that_loses_its_row_is_marked_and_mended_from_its_list_of_changes(study):
    study.click(3, "Price")
    study.menu("Delete rows")
    study.wait(lambda: titles(study)[2] == "⚠ Smaller")
    click_tab(study, 2)
    assert "not in the base" in study.workspace.document.review.errors[0].message
    assert study.workspace.solver.current is None

    def revert_all(dialog):
        assert rows_of(dialog.table)[0] == ["Offers", "B step 1", "Price", "absent", "41,000"]
        assert dialog.table.model().index(0, 0).data(Role.BackgroundRole)
        dialog.table.selectAll()
        dialog.revert_button.click()

    study.menu("List the variant's changes", revert_all)
    study.wait(lambda: titles(study)[2] == "Smaller")
    assert study.figure("Result") == "Optimal, audited"


def test_one_cell_of_a_row_is_reverted_from_the_list(study):
    click_tab(study, 2)
    study.menu("List the variant's changes", lambda dialog: (dialog.table.selectRow(1), dialog.revert_button.click()))
    assert study.scenario == typed(BASE, OFFERS, 3, price=41_000)


def test_what_i_have_changed_since_opening_becomes_a_variant(study):
    study.menu("Make a variant of what")
    assert "no changes" in study.prompts.asked[-1]
    study.enter(3, "CMU", "B2", "cmus")
    study.click(0, "Price")
    study.menu("Delete rows")
    study.enter(0, "Required MW", "450", "lccas")
    mine = study.scenario
    study.menu("Make a variant of what", called("Mine"))
    lifted = study.workspace.document.study
    assert (replace(lifted, variants=lifted.variants[:2]), study.scenario) == (STUDY, mine)
    assert study.workspace.document.variant == "Mine"


def test_a_variant_is_saved_alone_but_never_over_its_study(study, tmp_path):
    study.menu("Save As", tmp_path / "s.json")
    click_tab(study, 1)
    study.menu("Save the variant as", tmp_path / "s.json", tmp_path / "alone.json")
    assert gui_auction.load(tmp_path / "s.json") == STUDY
    assert gui_auction.load(tmp_path / "alone.json") == replace(study.scenario, name="Example 1B: Refused")


def test_past_the_limit_a_variant_is_refused_and_the_last_can_still_be_reached(ui):
    ui.open(study_of(**{f"Variant {number}": BASE for number in range(MAX_VARIANTS)}))
    ui.menu("New variant", called("One more"))
    assert ("100 variants at most" in ui.prompts.asked[-1], ui.undo_text) == (True, "")
    ui.wait(ui.window.isActiveWindow)
    ui.press((Key.Key_F7, Qt.KeyboardModifier.ShiftModifier))
    tabs = ui.window.switcher.tabs
    assert ui.workspace.document.variant == "Variant 99"
    assert tabs.isVisible()
    assert tabs.rect().contains(tabs.tabRect(MAX_VARIANTS))


def test_a_new_book_for_the_base_keeps_the_variants_and_a_study_replaces_them(study):
    document = study.workspace.document
    document.replace("Import", without(typed(BASE, LCCAS, 0, required_mw=1), CMUS, 0))
    assert [each.lccas[0].required_mw for each in variants(document.study).values()] == [1, 1]
    document.replace("Import", study_of(Other=BASE))
    assert titles(study) == ["Base", "Other"]


def test_compare_sets_the_variants_side_by_side_follows_the_base_and_exports(study, tmp_path):
    study.menu("Compare variants")
    panel = study.panels.by_title["Compare"]
    assert rows_of(panel.cases.figures)[2][::5] == ["Smaller", "All met"]
    assert "in 1 of 2 variants" in panel.message.text()
    study.enter(3, "MW", "200")
    study.wait(lambda: panel.comparison and rows_of(panel.cases.figures)[1][-1] == "All met")
    panel.cases.setCurrentWidget(panel.cases.cmus)
    assert ["C", "", "0.000", "0.000", "300.000"] in rows_of(panel.cases.cmus)
    study.prompts.answers += [tmp_path / "c.xlsx", tmp_path / "c.pdf"]
    study.push(panel.export_button)
    study.push(panel.pdf_button)
    assert [row[0] for row in openpyxl.load_workbook(tmp_path / "c.xlsx")["Comparison"].values][1:4] == titles(study)
    assert (tmp_path / "c.pdf").read_bytes().startswith(b"%PDF")


def test_compare_solves_again_only_what_has_changed(study):
    study.menu("Compare variants")
    panel = study.panels.by_title["Compare"]
    before = panel.comparison
    click_tab(study, 2)
    study.enter(3, "MW", "60")
    study.wait(lambda: panel.comparison not in (None, before))
    assert [old.side is new.side for old, new in zip(before.cases, panel.comparison.cases, strict=True)] == [1, 1, 0]


def test_compare_shows_a_draw_that_gives_other_winners(ui):
    ui.open(case("tie-by-draw"))
    ui.menu("Compare doubtful readings")
    panel = ui.panels.by_title["Compare"]
    assert [row[0] for row in rows_of(panel.cases.figures)][::3] == ["As set", "Another draw"]
    assert "The draw decided some winners" in panel.message.text()


def test_a_recovery_copy_of_the_first_release_is_recovered(launch, tmp_path):
    shutil.copytree(
        DATA / "formats" / "first-release" / "recovery", tmp_path / "home" / "recovery" / "0123456789abcdef"
    )
    ui = launch("Recover")
    ui.wait(lambda: ui.workspace.document.is_unsaved)
    assert (ui.scenario.offers[0].price, ui.scenario.offers[1:-1]) == ("oops", BOOK.offers[1:])
    assert (ui.scenario.offers[-1], ui.scenario.cmus) == (gui_auction.Offer(flexible=False), BOOK.cmus)
