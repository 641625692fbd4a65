"""What the tables show. In Example 1B, MARGINAL and B lose, and the others clear."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QStyleOptionViewItem

from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.scenario.synthetic import practice_auction
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.tables.listing_view import ListingView
from tests.support.books import book, case, changed
from tests.support.driver import Key, Modifier, Role


def grey(widget, rect):
    return widget.grab(rect).toImage().convertToFormat(QImage.Format.Format_Grayscale8)


def darkness(image):
    pixels = [image.pixelColor(x, y).red() for x in range(image.width()) for y in range(image.height())]
    return 1 - sum(pixels) / len(pixels) / 255


def cell(ui, row, header):
    view = ui.view()
    view.scrollTo(ui.index(row, header))
    return grey(view.viewport(), view.visualRect(ui.index(row, header)))


def margin(ui, row):
    bar = ui.view().verticalHeader()
    rect = bar.viewport().rect()
    rect.setTop(bar.sectionViewportPosition(row))
    rect.setHeight(bar.sectionSize(row))
    return grey(bar.viewport(), rect)


def test_cleared_part_cleared_and_not_cleared_differ_without_colour(ui):
    ui.open(book(("W", 1, 100, 1, True), ("P", 2, 100, 1, True), ("L", 3, 100, 1, True), demand=[(0, 9), (150, 9)]))
    whole, part, none = (darkness(cell(ui, row, "Cleared")) for row in range(3))
    assert whole - 0.1 > part > none + 0.1
    assert darkness(margin(ui, 0)) > darkness(margin(ui, 2))
    tips = [ui.view().model().headerData(row, Qt.Orientation.Vertical, Role.ToolTipRole) for row in range(3)]
    assert tips == ["Cleared", "Part cleared", "Not cleared"]


def test_the_selected_row_is_plain_without_colour(ui):
    ui.click(2, "Price")
    assert darkness(margin(ui, 2)) > darkness(margin(ui, 0)) + 0.4


def test_the_name_stands_beside_the_id_and_both_stay_as_the_rest_scrolls(ui):
    ui.open(practice_auction(1, 40, 0.5))
    view, places = ui.view(), [ui.index(3, header) for header in ("CMU", "Name")]
    before = [
        (view.visualRect(index), cell(ui, 3, header)) for index, header in zip(places, ("CMU", "Name"), strict=True)
    ]
    assert before[1][0].left() == before[0][0].right() + 2
    view.horizontalScrollBar().setValue(view.horizontalScrollBar().maximum())
    assert view.horizontalScrollBar().value() > 50
    assert [(view.visualRect(index), grey(view.viewport(), view.visualRect(index))) for index in places] == before
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=before[1][0].center())
    assert (view.currentIndex(), view.horizontalScrollBar().value() > 50) == (places[1], True)
    ui.sort("Name")
    assert ui.column("Name")[0] != ui.column("Name")[-1]
    assert ui.column("Name") == sorted(ui.column("Name"), key=str.casefold)
    ui.press(Key.Key_Right)
    assert view.visualRect(view.currentIndex()).left() > before[1][0].right()


def test_decimals_stand_in_line(ui):
    ui.enter(0, "Price", "11")
    ui.enter(2, "Price", "11.25")
    ui.settle()

    def first_ink(image):
        columns = ([image.pixelColor(x, y).red() for y in range(4, image.height() - 4)] for x in range(image.width()))
        return next(x for x, pixels in enumerate(columns) if min(pixels) < 128)

    assert abs(first_ink(cell(ui, 0, "Price")) - first_ink(cell(ui, 2, "Price"))) <= 1


def test_a_listings_prices_all_show_cents_if_one_has_them(qtbot):
    view, option = ListingView("Prices"), QStyleOptionViewItem()
    qtbot.addWidget(view)
    view.show_listing(Listing("", [Heading("Mixed", Style.PRICE), Heading("Whole", Style.PRICE)], [[5, 5], [6.5, 6.0]]))
    texts = []
    for column in range(2):
        view.itemDelegate().initStyleOption(option, view.model().index(0, column))
        texts.append(option.text)
    assert texts == ["5.00", "5"]


def test_a_column_can_be_hidden_and_stays_so_until_it_has_a_problem_to_show(launch):
    ui = launch()
    header = ui.view().horizontalHeader()
    header.customContextMenuRequested.emit(QPoint(ui.view().visualRect(ui.index(0, "MW")).center().x(), 5))
    menu = QApplication.activePopupWidget()
    assert menu.actions()[0].text() == "&Hide MW"
    menu.actions()[0].trigger()
    menu.close()
    again = launch()
    again.open(changed(case("example-1b"), "offers", 1, mw="lots"))
    view, at = again.view(), again.index(0, "MW").column()
    assert (view.isColumnHidden(at), again.window.panes.tables.page.hidden.text()) == (True, "1 hidden")
    again.click(0, "Price")
    again.press(Key.Key_Tab)
    assert view.currentIndex() == again.index(0, "Duration")
    again.menu("Solve")
    assert (view.isColumnHidden(at), view.currentIndex()) == (False, again.index(1, "MW"))


def test_a_cmu_is_exempted_from_its_offers_row(ui):
    ui.click(4, "Exempt")
    ui.settle()
    assert (ui.column("Type")[4], ui.undo_text) == ("D", 'End the exemption of "C"')
    ui.press(" ")
    assert ui.scenario == case("example-1b")
    ui.select(3, 4, "Price")
    ui.menu("Switch the CMU's exemption")
    assert ui.column("Type")[3:] == ["B", "D"]


def test_only_like_is_summed_with_like(ui):
    def total():
        ui.settle()
        return ui.window.status.totals.text()

    ui.view().selectRow(0)
    assert total() == ""
    ui.click(2, "CMU")
    ui.click(4, "Paid", modifier=Modifier.ShiftModifier)
    assert total() == "Sum 700 MW    Cleared 600 MW    3 rows"
    ui.select(0, 1, "Step")
    assert total() == "Count 2"
    ui.enter(ui.column("CMU", "cmus").index("A"), "Currency", "GBP", "cmus")
    ui.select(0, 2, "Price")
    assert total().startswith("Sum €60,000 and £30,000 ")


def test_what_is_on_screen_after_each_edit_is_what_a_full_repaint_draws(ui):
    view = ui.view()
    for row, header, text in ((3, "Price", "20000"), (0, "MW", "oops"), (0, "MW", "900"), (2, "CMU", "C")):
        ui.enter(row, header, text)
        ui.settle()
        on_screen = view.screen().grabWindow(ui.window.winId(), *view.mapTo(ui.window, QPoint()).toTuple(), 600, 200)
        afresh = ui.window.grab().copy(*view.mapTo(ui.window, QPoint()).toTuple(), 600, 200)
        rgb = QImage.Format.Format_RGB888
        assert on_screen.toImage().convertToFormat(rgb) == afresh.toImage().convertToFormat(rgb)


def test_a_half_hidden_row_is_drawn_whole_as_selected_when_the_arrow_key_reaches_it(ui):
    ui.open(case("t4-a"))
    view, window = ui.view(), ui.window
    margin, line = view.verticalHeader(), view.rowHeight(0)
    window.resize(window.width(), window.height() - view.viewport().height() % line + line // 2)
    ui.settle()
    view.setFocus()
    view.go_to(view.rowAt(view.viewport().height() - 1) - 1, 0)
    QTest.qWait(50)
    ui.press(Key.Key_Down)
    QTest.qWait(50)
    shown, top = (
        window.screen().grabWindow(window.winId()).toImage(),
        view.rowViewportPosition(view.currentIndex().row()),
    )
    edges = [shown.pixelColor(margin.mapTo(window, QPoint(4, top + down))).name() for down in (2, line - 3)]
    assert edges == [QColor(colours().ink).name()] * 2
