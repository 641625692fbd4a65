import pytest
from PySide6.QtGui import QGuiApplication

from tests.support.books import case, changed
from tests.support.driver import Key, Modifier, Role


def cursor(ui):
    index = ui.window.panes.tables.page.view.currentIndex()
    return index.row(), index.column()


def test_enter_tab_f2_delete_and_escape_work_as_in_excel(ui):
    ui.click(0, "Price")
    ui.press("1", Key.Key_Tab, "2", Key.Key_Return)
    assert (ui.scenario.offers[0].price, ui.scenario.offers[0].mw, cursor(ui)) == (1, 2, (1, 2))
    ui.press(Key.Key_F2, Key.Key_Left, "1", Key.Key_Return)
    assert ui.column("Price")[1] == "500,010"
    ui.press("9", Key.Key_Escape)
    assert ui.column("Price")[2] == "30,000"
    ui.press("7", Key.Key_Down, Key.Key_Delete)
    assert ui.column("Price")[2:4] == ["7", ""]


def test_typing_in_the_blank_last_row_adds_a_pair_with_the_next_step(ui):
    ui.click(5, "CMU")
    ui.press("base", Key.Key_Tab, Key.Key_Tab, "20000", Key.Key_Tab, "5", Key.Key_Tab, "1", Key.Key_Tab, " ")
    offer = ui.scenario.offers[5]
    assert (offer.cmu, offer.step, offer.price, offer.mw, offer.flexible) == ("BASE", 2, 20_000, 5, True)
    assert ui.figure("Result") == "Optimal, audited"


def test_a_cmu_cell_completes_from_its_table(ui):
    ui.click(5, "CMU")
    ui.press("gin", Key.Key_Down, Key.Key_Return)
    ui.window.controls.solve()
    assert ui.scenario.offers[5].cmu == "MARGINAL"


def test_insert_duplicate_and_delete_act_on_many_rows_as_one_step_each(ui):
    before = ui.scenario
    ui.select(2, 3, "Price")
    ui.menu("Duplicate rows")
    assert [(offer.cmu, offer.step) for offer in ui.scenario.offers[4:6]] == [("A", 2), ("B", 2)]
    ui.menu("Insert rows")
    assert ui.column("CMU")[4:8] == ["", "", "A", "B"]
    ui.select(0, 5, "CMU")
    ui.menu("Delete rows")
    assert (ui.column("CMU"), ui.undo_text) == (["A", "B", "C"], "Delete 6 pairs")
    for _ in range(3):
        ui.control(Key.Key_Z)
    assert ui.scenario == before


def test_fill_down(ui):
    ui.select(1, 3, "Price")
    ui.control(Key.Key_D)
    assert ui.column("Price") == ["10,000", "50,000", "50,000", "50,000", "60,000"]


@pytest.mark.parametrize(
    ("kind", "amount", "prices"), [(0, "-12.5", ["8,750", "43,750"]), (1, "1,000", ["11,000", "51,000"])]
)
def test_scale_or_shift(ui, kind, amount, prices):
    def answer(dialog):
        dialog.kind.setCurrentIndex(kind)
        ui.qtbot.keyClicks(dialog.focusWidget(), amount)
        ui.qtbot.keyClick(dialog.focusWidget(), Key.Key_Return)

    ui.select(0, 1, "Price")
    ui.menu("Scale or shift", answer)
    assert ui.column("Price")[:3] == [*prices, "30,000"]


def test_paste_grows_the_table_and_reads_values_as_people_write_them(ui):
    ui.click(4, "CMU")
    ui.paste("C\t1\t€45,000\t5\t10 years\tYes\r\nC\t2\t45 000,50\t6\t10\tno\r\n")
    assert [(o.price, o.duration, o.flexible) for o in ui.scenario.offers[4:]] == [
        (45_000, 10, True),
        (45_000.5, 10, False),
    ]
    assert ui.undo_text == "Paste 2 rows"


def test_paste_recognises_a_header_row_in_any_order(ui):
    ui.click(0, "CMU")
    ui.paste("Quantity (MW)\tInflexible\tOffered price\n11\tN\t12\n")
    assert [getattr(ui.scenario.offers[0], key) for key in ("cmu", "mw", "flexible", "price")] == ["BASE", 11, True, 12]


def test_one_value_fills_the_selection_and_excels_last_line_break_blanks_nothing(ui):
    ui.select(0, 2, "MW")
    ui.paste("7\r\n")
    assert [offer.mw for offer in ui.scenario.offers] == [7, 7, 7, 100, 300]


def test_paste_lands_in_the_rows_seen_and_they_do_not_jump_away(ui):
    page = ui.window.panes.tables.page
    page.chips["A"].click()
    ui.sort("Price")
    assert ui.column("CMU") == ["BASE", "A", "MARGINAL"]
    ui.click(0, "Price")
    ui.paste("3\n2\n1\n")
    assert [offer.price for offer in ui.scenario.offers] == [3, 1, 2, 40_000, 60_000]
    assert ui.column("CMU") == ["BASE", "A", "MARGINAL"]
    ui.settle()
    ui.push(page.reapply)
    assert ui.column("CMU") == ["MARGINAL", "A", "BASE"]


def test_copy_gives_plain_values_and_keeps_text_from_becoming_a_formula(ui):
    ui.click(0, "Price")
    ui.click(1, "MW", modifier=Modifier.ShiftModifier)
    ui.control(Key.Key_C)
    assert QGuiApplication.clipboard().text() == "10000\t1300\n50000\t500\n"
    ui.enter(0, "Name", "=1+1", "cmus")
    ui.click(0, "Name", "cmus")
    ui.control(Key.Key_C)
    assert "mso-number-format" in QGuiApplication.clipboard().mimeData().html()


def test_filters_by_text_lcca_and_outcome(ui):
    page = ui.window.panes.tables.page
    page.area.setCurrentIndex(1)
    assert ui.column("CMU") == ["A", "B", "C"]
    page.outcome.setCurrentText("Not cleared")
    assert ui.column("CMU") == ["B"]
    page.area.setCurrentIndex(0)
    ui.control(Key.Key_F)
    ui.press("marg")
    assert ui.column("CMU") == ["MARGINAL"]


def test_the_status_bar_sums_the_selection(ui):
    ui.select(2, 4, "MW")
    ui.settle()
    assert ui.window.status.totals.text().startswith("Sum 700 ")


def test_renaming_carries_through_even_by_way_of_a_taken_id(ui):
    row = [cmu.id for cmu in ui.scenario.cmus].index("C")
    ui.enter(row, "CMU", "B", "cmus")
    ui.enter(row, "CMU", "NEW", "cmus")
    ui.enter(0, "LCCA", "DUB", "lccas")
    assert (ui.column("CMU")[3:], ui.column("LCCA")[2:]) == (["B", "NEW"], ["DUB"] * 3)


def test_deleting_a_cmu_or_an_lcca_says_what_goes_with_it(ui):
    ui.click([cmu.id for cmu in ui.scenario.cmus].index("C"), "CMU", "cmus")
    ui.menu("Delete rows", "Cancel")
    assert len(ui.scenario.offers) == 5
    ui.menu("Delete rows", "Delete")
    ui.click(0, "LCCA", "lccas")
    ui.menu("Delete rows", "Delete")
    assert ui.prompts.asked[1:] == [
        'Deleting "C" also deletes 1 offered pair.',
        'Deleting "X" moves 2 CMUs to no LCCA.',
    ]
    assert (ui.column("CMU")[-1], ui.figure("Result")) == ("B", "Optimal, audited")


def test_lcca_nesting_is_visible(ui):
    ui.open(case("nested-areas"))
    assert ui.column("Nesting", "lccas") == ["OUTER", "OUTER \u203a INNER"]


def test_a_bad_value_stays_marked_and_the_problems_panel_jumps_to_it(ui):
    ui.open(changed(case("example-1b"), "offers", 4, cmu="B", step=2))
    ui.enter(0, "Price", "<b>lots")
    assert ui.column("Price")[0] == "<b>lots"
    assert "&lt;b&gt;lots&quot; is not a number" in ui.index(0, "Price").data(Role.ToolTipRole)
    assert ui.index(0, "Price").data(Role.BackgroundRole).red() > ui.index(1, "Price").data(Role.BackgroundRole).red()
    ui.window.panes.tables.page.search.setText("BASE")
    ui.menu("Problems")
    problems = ui.panels.by_title["Problems"].list
    assert "F.7.1.1(j)" in problems.model().index(1, 1).data()
    problems.setFocus()
    problems.selectRow(1)
    ui.press(Key.Key_Return)
    assert cursor(ui) == (4, 4)


def test_a_column_widens_rather_than_cut_a_number_short(ui):
    view, at = ui.view(), ui.index(0, "Adjusted").column()
    ui.enter(4, "Price", "99999999.99")
    ui.wait(lambda: view.columnWidth(at) > view.fontMetrics().horizontalAdvance("499,999,999.95"))
    assert ui.column("Adjusted")[4] == "499,999,999.95"


def test_the_undo_button_takes_back_a_half_typed_cell_and_nothing_else(ui):
    ui.click(0, "CMU")
    ui.menu("Delete rows")
    ui.click(0, "Price")
    ui.press("9")
    ui.menu("Undo")
    assert ui.scenario.offers == case("example-1b").offers[1:]
    assert ui.window.status.currentMessage() == "Undone: Edit Price."
