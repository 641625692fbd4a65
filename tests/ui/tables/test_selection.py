from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gui_auction.display.listing import Heading, Listing
from gui_auction.ui.tables.listing_view import ListingView
from tests.support.books import case, changed


def chosen(ui, table="offers"):
    page = ui.window.panes.tables.pages[table]
    return [ui.index(row, page.model.columns[0].header, table).data() for row in page.view.selected_rows()]


def linked(ui, titles, rows):
    view = ListingView("Listing")
    ui.qtbot.addWidget(view)
    view.link(ui.workspace)
    view.show_listing(Listing("", [Heading(title) for title in titles], rows))
    view.show()
    return view


def click(view, row):
    QTest.mouseClick(
        view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.model().index(row, 0)).center()
    )


def test_the_tables_follow_a_selection_made_elsewhere_and_lift_a_filter_that_hides_it(ui):
    ui.window.panes.tables.page.search.setText("BASE")
    ui.view("demand")
    ui.workspace.select((("B", 1),))
    ui.settle()
    assert (chosen(ui), chosen(ui, "cmus")) == (["B"], ["B"])
    assert ui.window.panes.tables.page.model.table.key == "offers"
    ui.workspace.select(lcca="X")
    ui.settle()
    assert (chosen(ui), chosen(ui, "lccas"), ui.workspace.selected_lcca) == ([], ["X"], "X")


def test_the_selection_outlasts_a_change_of_tab_and_follows_a_rename(ui):
    ui.open(changed(case("example-1b"), "offers", 4, cmu="B", step=2, duration=10))
    ui.click(4, "Price")
    ui.settle()
    ui.view("cmus")
    ui.settle()
    assert (ui.workspace.selected, chosen(ui, "cmus")) == ((("B", 2),), ["B"])
    ui.click(ui.column("CMU", "cmus").index("B"), "CMU", "cmus")
    ui.press("NEW")
    ui.workspace.committing.emit()
    ui.settle()
    assert ui.workspace.selected == (("NEW", 1), ("NEW", 2))


def test_a_row_chosen_in_a_listing_selects_its_offer_and_the_other_way_about(ui):
    view = linked(ui, ["CMU", "Step"], [["C", 1], ["A", 1]])
    click(view, 1)
    ui.settle()
    assert (ui.workspace.selected, chosen(ui)) == ((("A", 1),), ["A"])
    ui.click(4, "Price")
    ui.settle()
    assert [index.row() for index in view.selectionModel().selectedRows()] == [0]


def test_a_listing_may_name_a_cmu_a_pair_or_an_lcca(ui):
    for title, text, selection in (
        ("CMU", "B", ((("B", 1),), None)),
        ("Offer", "C step 1", ((("C", 1),), None)),
        ("LCCA", "X", ((), "X")),
    ):
        click(linked(ui, [title], [[text]]), 0)
        ui.settle()
        assert (ui.workspace.selected, ui.workspace.selected_lcca) == selection
