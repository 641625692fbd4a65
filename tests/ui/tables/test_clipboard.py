"""Copying and pasting. Example 1B's offers are at 10,000, 50,000, 30,000, 40,000 and 60,000."""

import pytest
from PySide6.QtCore import QLocale, QMimeData, QPoint
from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtWidgets import QApplication

from gui_auction.ui.tables.clipboard.block import parse_text
from gui_auction.ui.tables.clipboard.reading import from_clipboard
from gui_auction.ui.tables.clipboard.writing import NAMESPACE, XML_SPREADSHEET, to_clipboard
from tests.support.books import ROOT, case, changed
from tests.support.driver import Key, Modifier

CONTROL = Modifier.ControlModifier


def prices(ui):
    return [offer.price for offer in ui.scenario.offers]


def said(ui):
    return ui.window.status.currentMessage()


def from_excel(text, rows):
    data = QMimeData()
    data.setText(text)
    book = (
        f'<Workbook xmlns="{NAMESPACE}" xmlns:ss="{NAMESPACE}"><Worksheet><Table>{rows}</Table></Worksheet></Workbook>'
    )
    data.setData(XML_SPREADSHEET, f'<?xml version="1.0"?>\r\n{book}\r\n\0'.encode())
    return data


def number(value, attributes=""):
    return f'<Cell {attributes}><Data ss:Type="Number">{value}</Data></Cell>'


def from_calc(*cells):
    data = QMimeData()
    data.setText("\n".join(shown for _, shown in cells))
    rows = "".join(f'<tr><td sdval="{value}" sdnum="1033;">{shown}</td></tr>' for value, shown in cells)
    data.setHtml(f"<table>{rows}</table>")
    return data


def paste(ui, data):
    QGuiApplication.clipboard().setMimeData(data)
    ui.control(Key.Key_V)


def pick(ui, *cells):
    for at, (row, header) in enumerate(cells):
        ui.click(row, header, modifier=CONTROL if at else Modifier.NoModifier)


def texts(block):
    return [[cell.shown for cell in line] for line in block]


@pytest.mark.parametrize(
    "clipboard",
    [lambda: from_excel("1235\r\n", f"<Row>{number(1234.567)}</Row>"), lambda: from_calc(("1234,567", "1235"))],
)
@pytest.mark.parametrize("keys", [(), (Key.Key_Backspace,)])
def test_a_cell_gives_the_value_that_it_holds_and_not_the_digits_shown(ui, clipboard, keys):
    ui.click(0, "MW")
    ui.press(*keys)
    paste(ui, clipboard())
    ui.press(Key.Key_Return)
    assert ui.scenario.offers[0].mw == 1234.567


def test_a_held_number_keeps_its_currency_and_a_date_or_an_error_is_no_number(ui):
    ui.click(0, "Price")
    paste(ui, from_calc((45000.5, "£45,001"), (45352, "01/03/2024"), (0, "#DIV/0!"), (234.56, "###"), (0, "€ -")))
    assert prices(ui) == ["£45000.5", "01/03/2024", "#DIV/0!", 234.56, 0]


def test_a_tick_is_read_in_any_language(ui):
    ui.click(0, "Flexible")
    paste(ui, from_calc((1, "WAHR"), (0, "FAUX"), (1, "Inflexible"), (0, "#N/A")))
    assert [offer.flexible for offer in ui.scenario.offers[:4]] == [True, False, False, "#N/A"]


def test_a_number_that_is_shown_as_quite_another_is_reported(ui):
    ui.click(0, "Price")
    paste(ui, from_calc((45352, "01.03")))
    assert '"01.03" holds 45,352' in said(ui)


def test_excels_gaps_merges_and_comments_leave_each_cell_in_its_place():
    note = "<Comment><ss:Data>9</ss:Data></Comment>"
    first = f'<Cell ss:MergeAcross="1">{note}<Data ss:Type="Number">1.5</Data></Cell>{number(2.5)}'
    rows = f'<Row>{first}</Row><Row ss:Index="3">{number(3.5, "ss:Index=" + repr("2"))}</Row>'
    block, note = from_clipboard(from_excel("2\t\t3\r\n\t\t\r\n\t4\t\r\n\t\t\r\n", rows))
    assert [[cell.value for cell in line] for line in block[::2]] == [[1.5, None, 2.5], [None, 3.5, None]]
    assert (len(block), note) == (4, "")


@pytest.mark.parametrize("rows", ["".join(f"<Row>{number(each)}</Row>" for each in (1.1, 2.2, 3.3)), "<Row>"])
def test_typed_cells_that_are_not_the_ones_copied_are_passed_over_and_that_is_said(ui, rows):
    ui.click(0, "Price")
    paste(ui, from_excel("1\r\n3\r\n", rows))
    assert prices(ui)[:3] == [1, 3, 30_000]
    assert "as the sheet shows them" in said(ui)


def test_reads_what_a_german_libreoffice_puts_on_the_clipboard():
    data = QMimeData()
    data.setHtml((ROOT / "tests/data/clipboard/libreoffice-german.html").read_text("utf-8"))
    block = from_clipboard(data).block
    assert block[0] == [("1235", 1234.567), ("£45.001", 45000.5), ('"Big" unit', None), ("WAHR", 1)]
    assert [line[2].shown for line in block[1:]] == ["two\nlines", "  a  <b> &", "007"]
    assert (block[2][3], block[3][3].value) == (("", None), 250.125)


def test_only_the_selected_rows_and_columns_change(ui):
    pick(ui, (0, "Price"), (2, "Price"))
    ui.paste("1\n2\n")
    assert prices(ui) == [1, 50_000, 2, 40_000, 60_000]
    pick(ui, (1, "Price"), (1, "Duration"))
    ui.paste("7\t3\n")
    offer = ui.scenario.offers[1]
    assert (offer.price, offer.mw, offer.duration) == (7, 500, 3)


@pytest.mark.parametrize(
    ("cells", "text"),
    [
        ([(0, "Price"), (2, "Price")], "1\n2\n3\n"),
        ([(0, "Price"), (2, "Price")], "1\t2\n3\t4\n"),
        ([(0, "Price"), (2, "Price")], "Price\tMW\n1\t2\n3\t4\n"),
        ([(0, "Price"), (0, "Duration")], "1\n2\n"),
        ([(0, "Price"), (2, "MW")], "1\n2\n"),
    ],
)
def test_a_shape_that_does_not_fit_is_refused(ui, cells, text):
    pick(ui, *cells)
    ui.paste(text)
    assert ui.scenario == case("example-1b")
    assert ui.prompts.asked[0].startswith("Nothing was pasted")


@pytest.mark.parametrize(("text", "cells"), [("150\r\n250\r\n", [150, 250, 1]), ("150\t2\r\n", [150, 500, 2])])
def test_cells_pasted_into_an_open_editor_stay_apart(ui, text, cells):
    ui.click(0, "MW")
    ui.press("9")
    ui.paste(text)
    first, second = ui.scenario.offers[:2]
    assert [first.mw, second.mw, first.duration] == cells
    ui.control(Key.Key_Z)
    assert ui.scenario == case("example-1b")


def test_an_open_editors_own_menu_keeps_cells_apart_too(ui):
    ui.click(0, "MW")
    ui.press("9")
    QGuiApplication.clipboard().setText("150\n250\n")
    QApplication.sendEvent(
        QApplication.focusWidget(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, *[QPoint()] * 2)
    )
    menu = QApplication.activePopupWidget()
    menu.setActiveAction(next(each for each in menu.actions() if "Paste" in each.text()))
    ui.press(Key.Key_Return)
    assert [offer.mw for offer in ui.scenario.offers[:2]] == [150, 250]


def test_what_is_assumed_is_the_same_for_one_cell_as_for_many_and_is_said(ui):
    ui.select(0, 1, "Price")
    ui.paste("38.000")
    assert (prices(ui)[:2], '"38.000" is read as 38000' in said(ui)) == ([38_000, 38_000], True)
    ui.select(0, 1, "MW")
    ui.paste("38.000")
    assert (ui.scenario.offers[1].mw, 'MW "38.000" is read as 38,' in said(ui)) == (38, True)
    ui.click(2, "Price")
    ui.press(Key.Key_Backspace)
    ui.paste("38.000")
    ui.press(Key.Key_Return)
    assert prices(ui)[2] == 38_000


def test_a_copy_says_which_cells_are_numbers_and_which_text():
    cells = [[250.125, "007", "two\nlines", True, None, '<"a" & b>']]
    data = to_clipboard(cells)
    assert 'sdval="250.125" sdnum="1033;"' in data.html()
    assert b'<Data ss:Type="Number">250.125<' in data.data(XML_SPREADSHEET).data()
    only_html = QMimeData()
    only_html.setHtml(data.html())
    for form in (data, only_html):
        (line,) = from_clipboard(form).block
        assert [cell.shown if cell.value is None else cell.value for cell in line] == [each or "" for each in cells[0]]


def test_plain_text_has_the_users_decimal_mark():
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        assert to_clipboard([[250.125, "a.b"]]).text() == "250,125\ta.b\n"
    finally:
        QLocale.setDefault(usual)


def test_cutting_cells_that_cannot_be_copied_clears_nothing(ui):
    pick(ui, (0, "Price"), (2, "MW"))
    ui.control(Key.Key_X)
    assert (ui.scenario, "must share" in said(ui)) == (case("example-1b"), True)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('"Big" unit\r\n"two\nlines"\r\nlast\r\n', [['"Big" unit'], ["two\nlines"], ["last"]]),
        ('"Open\tx\n"a ""b""\nc"\ty', [['"Open', "x"], ['a "b"\nc', "y"]]),
        ('"\n"\n', [['"'], ['"']]),
        ('12" pipe\t\n\n', [['12" pipe', ""], ["", ""]]),
        ("a\t", [["a", ""]]),
        ("\r\n", [[""]]),
        ("", []),
    ],
)
def test_each_cell_of_plain_text_keeps_its_row(text, rows):
    assert texts(parse_text(text)) == rows


@pytest.mark.parametrize("last", ["Flexible", "Exempt"])
def test_a_row_copied_across_the_name_pastes_back_in_line(ui, last):
    ui.open(changed(case("example-1b"), "cmus", 0, name="12"))
    ui.click(0, "CMU")
    ui.click(4, last, modifier=Modifier.ShiftModifier)
    ui.control(Key.Key_C)
    ui.click(5, "CMU")
    ui.control(Key.Key_V)
    assert ui.scenario.offers[5:] == ui.scenario.offers[:5]


def test_a_block_laid_out_as_on_screen_has_its_names_passed_over(ui):
    ui.enter(ui.column("CMU", "cmus").index("B"), "Name", "Bravo", "cmus")
    ui.click(3, "CMU")
    ui.paste("B\tBravo\t1\t41000\n")
    assert (ui.scenario.offers[3].step, ui.scenario.offers[3].price) == (1, 41_000)


def test_a_paste_across_a_hidden_column_needs_its_cells_selected(ui):
    ui.view().column_layout.set_hidden({ui.index(0, "MW").column()})
    ui.click(0, "Price")
    ui.paste("7\t2\n")
    assert (ui.scenario, "MW is hidden" in ui.prompts.asked[0]) == (case("example-1b"), True)
    ui.click(0, "Duration", modifier=Modifier.ShiftModifier)
    ui.paste("7\t2\n")
    offer = ui.scenario.offers[0]
    assert (offer.price, offer.mw, offer.duration) == (7, 1_300, 2)
