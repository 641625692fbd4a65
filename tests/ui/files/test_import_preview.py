import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gui_auction.ui.files.import_sheet_model import doubt_fill, fill_for
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.state.home import home
from tests.support.books import case
from tests.support.driver import Key, Modifier
from tests.support.layouts import OFFERS, WITH_GONE, book, changed, essence, headed, priced, with_gone, xlsx
from tests.support.sheets import BOOK, load

WITHDRAWN = book(Offers=with_gone("Status", "Withdrawn", "Valid"))


@pytest.fixture
def write(tmp_path):
    def write(sheets, name="book.xlsx"):
        (tmp_path / name).write_bytes(xlsx(sheets))
        return tmp_path / name

    return write


def centre(dialog, row, column):
    return dialog.sheets.cells.visualRect(dialog.sheets.model.index(row, column)).center()


def colour_at(dialog, row, column):
    cells = dialog.sheets.cells
    corner = cells.visualRect(dialog.sheets.model.index(row, column)).topLeft()
    return cells.viewport().grab().toImage().pixelColor(corner.x() + 2, corner.y() + 2).name().upper()


def give_role(ui, dialog, first, last, *titles):
    for cell, modifier in ((first, Modifier.NoModifier), (last, Modifier.ShiftModifier)):
        QTest.mouseClick(dialog.sheets.cells.viewport(), Qt.MouseButton.LeftButton, modifier, centre(dialog, *cell))
    menu = dialog.sheets.role_button.menu()
    for title in titles:
        chosen = next(each for each in menu.actions() if each.text() == title)
        menu = chosen.menu()
    chosen.trigger()
    ui.settle()


def answering(ui, choice):
    def answer(dialog):
        ui.push(dialog.questions.cards[0].buttons[choice])
        ui.push(dialog.import_button)

    return answer


def test_the_sheet_is_coloured_by_role_and_import_waits_for_an_answer(ui, write):
    def answer(dialog):
        shown = [colour_at(dialog, *cell) for cell in ((0, 2), (2, 2), (2, 6), (13, 2))]
        assert shown == [fill_for("offers", True), fill_for("offers"), colours().window, fill_for("offers")]
        assert dialog.sheets.model.index(13, 6).data(Qt.ItemDataRole.BackgroundRole).name().upper() == doubt_fill()
        assert dialog.totals.listing.rows[-1][2:4] == [13, 3414.525]
        QTest.keyClick(dialog, Key.Key_Return)
        assert dialog.isVisible()
        assert not dialog.import_button.isEnabled()
        ui.push(dialog.questions.cards[0].buttons["leave-out"])
        assert (colour_at(dialog, 13, 2), dialog.totals.listing.rows[-1][2:4]) == (colours().window, [12, 3214.525])
        ui.push(dialog.import_button)

    ui.menu("Import", write(WITHDRAWN), answer)
    assert essence(ui.scenario) == essence(BOOK)


def test_next_weeks_book_shows_the_remembered_answer_and_imports_in_one_click(ui, write):
    def one_click(dialog):
        assert dialog.questions.cards[0].buttons["leave-out"].isChecked()
        assert "last answers" in dialog.summary.text()
        ui.push(dialog.import_button)

    ui.menu("Import", write(WITHDRAWN), answering(ui, "leave-out"))
    dearer = book(Offers=priced(WITHDRAWN["Offers"], lambda row: row[2] + 1))
    ui.menu("Open…", write(dearer, "week 2.xlsx"), one_click)
    assert [offer.price for offer in ui.scenario.offers] == [offer.price + 1 for offer in BOOK.offers]


def test_answers_can_be_forgotten_and_a_cancelled_import_remembers_none(ui, write):
    def forget(dialog):
        ui.push(dialog.forget_button)
        assert not any(each.isChecked() for each in dialog.questions.cards[0].buttons.values())
        assert not dialog.import_button.isEnabled()
        ui.push(dialog.questions.cards[0].buttons["keep"])
        dialog.reject()

    ui.menu("Import", write(WITHDRAWN), answering(ui, "leave-out"))
    ui.menu("Import", write(WITHDRAWN), forget)
    ui.menu("New", "Discard")
    ui.menu("Import", write(WITHDRAWN), lambda dialog: ui.push(dialog.import_button))
    assert essence(ui.scenario) == essence(BOOK)


def test_an_import_goes_ahead_when_its_answers_cannot_be_remembered(ui, write):
    home().mkdir(parents=True, exist_ok=True)
    (home() / "answers").write_text("a file where the folder should be")
    said = []
    ui.workspace.said.connect(said.append)
    ui.menu("Import", write(WITHDRAWN), answering(ui, "leave-out"))
    assert essence(ui.scenario) == essence(BOOK)
    assert any("could not be remembered" in text for text in said)


def test_roles_and_the_decimal_mark_are_chosen_and_saved_for_scripts(ui, write, tmp_path):
    def answer(dialog):
        give_role(ui, dialog, (0, 2), (13, 2), "Offers", "Price")
        give_role(ui, dialog, (12, 0), (13, 5), "Leave out")
        give_role(ui, dialog, (12, 0), (12, 0), "Clear my roles here")
        give_role(ui, dialog, (13, 0), (13, 5), "Leave out")
        assert "ambiguous" in dialog.problems.problems[0].message
        dialog.decimal_mark.setCurrentIndex(1)
        ui.settle()
        ui.prompts.answers.append(tmp_path / "answers.json")
        ui.push(dialog.save_button)
        ui.push(dialog.import_button)

    offers = changed(WITH_GONE, "MW", lambda row: "1,200" if row[3] == 1200 else row[3])
    path = write(book(Offers=headed(offers, "CMU|Step|Praghas|MW|Duration|Flexible")))
    ui.menu("Import", path, answer)
    assert essence(ui.scenario) == essence(load(path, tmp_path / "answers.json")[0]) == essence(BOOK)


def test_the_user_chooses_between_two_sheets_and_is_shown_the_one_in_question(ui, write):
    def answer(dialog):
        assert dialog.sheets.sheet.name == "Round 2"
        answering(ui, "only")(dialog)

    ui.menu("Import", write(book({"Round 1": priced(OFFERS, lambda row: 9), "Round 2": OFFERS}, Offers=None)), answer)
    assert essence(ui.scenario) == essence(BOOK)


def test_a_book_is_imported_as_a_variant_and_the_base_stays(ui, write):
    def answer(dialog):
        dialog.as_variant.click()
        ui.settle()
        dialog.variant_name.setText("Round 2")
        ui.push(dialog.import_button)

    ui.menu("Import", write(book()), answer)
    document = ui.workspace.document
    assert (document.variant, essence(ui.scenario)) == ("Round 2", essence(BOOK))
    assert document.study.offers == case("example-1b").offers


def test_a_whole_book_imported_over_the_sample_does_not_inherit_its_variants(launch, write):
    ui = launch()
    assert ui.workspace.document.study.variants
    ui.menu("Import", write(book()), lambda dialog: ui.push(dialog.import_button))
    assert (ui.workspace.document.study.variants, essence(ui.scenario)) == ((), essence(BOOK))


@pytest.mark.parametrize(("choice", "count"), [("Keep the variants", 1), ("Remove them", 0), ("Cancel", 1)])
def test_the_user_says_whether_their_variants_follow_a_whole_book(ui, write, choice, count):
    document = ui.workspace.document
    document.add_variant("Mine", case("example-1a"))
    document.switch_to(None)
    ui.menu("Import", write(book()), lambda dialog: ui.push(dialog.import_button), choice)
    assert len(document.study.variants) == count
    assert (essence(ui.scenario) == essence(BOOK)) == (choice != "Cancel")
