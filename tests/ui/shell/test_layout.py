import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui_auction.ui.panels.sweep.panel import SweepPanel
from gui_auction.ui.panels.tabs import PANELS
from tests.support.driver import Key, Modifier

LARGE = [kind.title for kind in PANELS if kind.wants_room]


def place_of(widget):
    assert widget.isVisible()
    return QRect(widget.mapTo(widget.window(), QPoint()), widget.size())


def click_in_strip(ui, title):
    desk = ui.window.panes.desk
    QTest.mouseClick(desk.strip.widgetForAction(desk.switches[title]), Qt.MouseButton.LeftButton)
    ui.settle()


def landmarks(ui):
    panes = ui.window.panes
    buttons = [panes.desk.strip.widgetForAction(each) for each in panes.desk.switches.values()]
    fixed = (ui.plot, panes.panels.tabBar(), panes.tables.tabBar(), *buttons)
    return [*map(place_of, fixed), place_of(panes.tables.page.view).topLeft()]


def test_nothing_moves_or_vanishes_when_a_panel_is_chosen(launch):
    ui = launch()
    before = landmarks(ui)
    for number, kind in enumerate(PANELS, 1):
        ui.press((str(number), Modifier.AltModifier))
        ui.settle()
        panel = ui.panels.by_title[kind.title]
        assert (panel.title, panel.isVisible()) == (kind.title, True)
        assert landmarks(ui) == before


@pytest.mark.parametrize("title", LARGE)
def test_a_large_view_has_room_on_a_small_screen_and_gives_it_back(launch, title):
    ui = launch()
    tables, view = place_of(ui.window.panes.tables), ui.panels.by_title[title]
    click_in_strip(ui, title)
    seen = view.visibleRegion().boundingRect()
    assert seen.width() == view.width() > 700
    assert seen.height() > 370
    click_in_strip(ui, title)
    assert (view.isVisible(), place_of(ui.window.panes.tables)) == (False, tables)


def test_a_large_view_is_built_when_it_is_first_shown(ui):
    assert not ui.window.findChild(SweepPanel)
    click_in_strip(ui, "Sweep")
    assert ui.window.findChild(SweepPanel).isVisible()


def test_an_enlarged_view_fills_the_window_until_a_table_is_asked_for(ui):
    before = landmarks(ui)
    click_in_strip(ui, "Audit")
    ui.menu("Enlarge")
    assert ui.panels.by_title["Audit"].width() > 1300
    ui.control(Key.Key_1)
    ui.settle()
    assert (landmarks(ui), QApplication.focusWidget().objectName()) == (before, "offers")


def test_a_view_in_its_own_window_is_remembered_until_the_layout_is_reset(launch):
    first = launch()
    tables = place_of(first.window.panes.tables)
    click_in_strip(first, "Audit")
    first.menu("In a window of its own")
    assert place_of(first.window.panes.tables) == tables
    first.window.panes.desk.dock.resize(640, 480)
    first.window.close()
    assert not first.window.panes.desk.dock.isVisible()

    ui = launch()
    click_in_strip(ui, "Audit")
    view = ui.panels.by_title["Audit"]
    assert (view.window() is ui.window, view.window().width()) == (False, 640)
    view.window().close()
    assert not ui.window.panes.desk.switches["Audit"].isChecked()
    click_in_strip(ui, "Audit")
    ui.menu("Reset layout")
    assert place_of(view).top() > place_of(ui.window.panes.tables).bottom()


def test_a_view_keeps_the_height_that_it_was_given(launch):
    first = launch()
    click_in_strip(first, "Audit")
    desk = first.window.panes.desk
    desk.resizeDocks([desk.dock], [250], Qt.Orientation.Vertical)
    first.settle()
    click_in_strip(first, "Sweep")
    assert desk.dock.height() == 250
    first.window.close()
    second = launch()
    click_in_strip(second, "Audit")
    assert second.window.panes.desk.dock.height() == 250


def test_a_view_stands_beside_the_tables_where_there_is_room(ui):
    view, tables = ui.panels.by_title["Audit"], ui.window.panes.tables
    click_in_strip(ui, "Audit")
    ui.menu("Beside the tables")
    assert place_of(view).top() > place_of(tables).bottom()
    ui.window.resize(2560, 1400)
    ui.settle()
    ui.menu("Beside the tables")
    assert place_of(view).left() > place_of(tables).right()


def test_a_lesson_shows_its_view_in_the_window_and_leaves_the_layout_as_it_was(ui):
    before = landmarks(ui)
    click_in_strip(ui, "Audit")
    ui.menu("In a window of its own")
    ui.menu("10. ")
    player = ui.window.player
    player.go_to([step.panel for step in player.lesson.steps].index("compare"))
    ui.settle()
    view = ui.panels.by_title["Compare"]
    assert (view.window(), view.visibleRegion().boundingRect().height() > 500) == (ui.window, True)
    ui.push(ui.window.lesson_panel.leave)
    assert landmarks(ui) == before


def test_a_pair_chosen_in_a_view_is_selected_in_the_table_and_the_plot(ui):
    ui.workspace.select((("B", 1),))
    ui.settle()
    assert ui.view().currentIndex().row() == 3
    assert [ui.plot.content.market.pairs[at].cmu for at in ui.plot.blocks.selected] == ["B"]


def test_the_row_in_hand_stays_in_sight_unless_it_was_scrolled_away(launch):
    ui = launch()
    ui.click(15, "Price")
    view = ui.view()
    click_in_strip(ui, "Audit")
    assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))
    view.scrollToBottom()
    place = view.verticalScrollBar().value()
    click_in_strip(ui, "Sweep")
    assert view.verticalScrollBar().value() == place
