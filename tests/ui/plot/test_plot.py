from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPoint, QPointF, QRect
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtTest import QTest

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.plot.blocks import BARRED, PALE
from tests.support.books import book, case, changed
from tests.support.driver import Key
from tests.support.plot import LEFT, colour_at, drag, stack_as, words_on

# In Example 1B the merit order is BASE to 1,300 MW, A to 1,600, B to 1,700, MARGINAL to 2,200 and C to 2,500.
IN_A, IN_B, IN_C = (1350, 10_000), (1650, 10_000), (2400, 100_000)


@pytest.fixture
def ui(ui):
    stack_as(ui, "Merit order")
    return ui


def test_blocks_are_solid_where_cleared_and_pale_where_not(ui):
    assert colour_at(ui, *IN_A) == {TYPE_COLOURS["A"]}
    assert colour_at(ui, *IN_B) == {tint(TYPE_COLOURS["B"], PALE)}
    assert colour_at(ui, *IN_C) == {TYPE_COLOURS["C"]}


def test_the_demand_curve_and_the_clearing_price_are_drawn(ui):
    assert LIGHT.ink in colour_at(ui, 1630, 115_000, 2)
    assert LIGHT.price in colour_at(ui, 1250, 50_000, 5)


def test_the_clearing_prices_figure_is_on_the_axis_where_it_covers_no_block(ui):
    beside_the_axis = QPointF(ui.plot.box.sceneBoundingRect().left() - 2, ui.plot.pixel_of(0, 50_000).y() + 5)
    assert ui.plot.viewport().grab().toImage().pixelColor(beside_the_axis.toPoint()).name().upper() == LIGHT.price
    assert "€50,000" in words_on(ui.plot)
    assert not [text for text in words_on(ui.plot) if text.startswith("Clearing price €")]


def test_a_partly_cleared_block_is_split_and_type_d_is_hatched(ui):
    ui.open(book(("M", 115_000, 2400, 1, True), ("D", 200_000, 900, 5, True)))
    assert (colour_at(ui, 1500, 20_000), colour_at(ui, 2000, 20_000)) == (
        {TYPE_COLOURS["A"]},
        {tint(TYPE_COLOURS["A"], PALE)},
    )
    assert {TYPE_COLOURS["D"], tint(TYPE_COLOURS["D"], BARRED)} <= colour_at(ui, 2500, 20_000, 4)


def test_high_prices_are_compressed_unless_the_axis_is_linear(ui):
    ui.open(case("five-year-at-double"))

    def share_below_the_top_of_demand():
        zero, top, highest = (ui.plot.pixel_of(0, price).y() for price in (0, 230_000, 800_000))
        return (zero - top) / (zero - highest)

    assert share_below_the_top_of_demand() > 0.7
    ui.menu("Linear price axis")
    assert share_below_the_top_of_demand() == pytest.approx(230 / 800)


def test_hover_shows_the_working_and_keeps_markup_as_text(ui):
    ui.open(changed(ui.scenario, "cmus", [cmu.id for cmu in ui.scenario.cmus].index("C"), name="<i>Gas"))
    text = ui.plot.hover_text(ui.plot.pixel_of(*IN_C))
    assert all(words in text for words in ("&lt;i&gt;Gas", "Type C", "60,000 × 5 = 300,000", "Cleared 300 MW"))


def test_selection_is_shared_both_ways(ui):
    QTest.mouseClick(ui.plot.viewport(), LEFT, pos=ui.plot.pixel_of(*IN_B).toPoint())
    assert ui.view().selected_rows() == [3]
    assert LIGHT.ink not in colour_at(ui, 2500, 100_000, 2)
    ui.click(4, "CMU")
    assert LIGHT.ink in colour_at(ui, 2500, 100_000, 2)


def test_dragging_a_type_c_step_changes_its_offered_price_in_one_undo_step(ui):
    drag(ui, (2400, 300_000), (2400, 400_000))
    assert ui.scenario.offers[4].price == pytest.approx(80_000, rel=0.03)
    assert (ui.undo_text, ui.workspace.document.session.stack.count()) == ("Drag the price of C step 1", 1)
    ui.control(Key.Key_Z)
    assert ui.scenario == case("example-1b")


def test_a_drag_stops_at_the_next_steps_price(ui):
    ui.open(book(("U", 50_000, 500, 1, True), ("U", 90_000, 500, 1, True)))
    drag(ui, (250, 50_000), (250, 150_000))
    assert ui.scenario.offers[0].price == 90_000


def test_escape_abandons_a_drag_and_dragging_the_ground_only_pans(ui):
    ui.plot.setFocus()
    drag(ui, (600, 10_000), (600, 90_000), release=False)
    assert ui.scenario != case("example-1b")
    ui.press(Key.Key_Escape)
    QTest.mouseRelease(ui.plot.viewport(), LEFT, pos=ui.plot.pixel_of(600, 90_000).toPoint())
    ui.settle()
    drag(ui, (900, 150_000), (300, 150_000))
    assert (ui.scenario, ui.undo_text) == (case("example-1b"), "")
    assert ui.plot.box.viewRect().left() > 100


def test_dragging_a_demand_point_keeps_the_curve_valid(ui):
    drag(ui, (1860, 0), (1000, 50_000))
    assert (ui.scenario.demand[2].mw, ui.scenario.demand[2].price) == (1400, pytest.approx(50_000, abs=3_000))


def test_an_lccas_view_has_its_limits_as_lines(ui):
    ui.open(case("maximum-forces-exempt"))
    ui.plot_pane.view.setCurrentIndex(1)
    lcca = ui.scenario.lccas[0]
    assert {f"Required {lcca.required_mw} MW", f"Maximum {lcca.maximum_mw} MW"} < set(words_on(ui.plot))
    assert LIGHT.error in colour_at(ui, lcca.maximum_mw, 150_000, 5)


def test_zoom_to_the_margin_and_reset(launch):
    ui = launch()
    whole = ui.plot.box.viewRect()
    ui.menu("Zoom to the margin")
    assert ui.plot.box.viewRect().contains(QPointF(7238, 117_930))
    assert ui.plot.box.viewRect().width() < whole.width() / 4
    ui.menu("Reset zoom")
    assert ui.plot.box.viewRect() == whole


def test_the_slider_lowers_type_c_to_its_offered_price(ui):
    ui.plot_pane.slider.setValue(0)
    assert (colour_at(ui, *IN_C), colour_at(ui, 2400, 20_000)) == ({LIGHT.ground}, {TYPE_COLOURS["C"]})
    ui.menu("Animate")
    ui.wait(lambda: ui.plot_pane.slider.value() == 100)
    assert colour_at(ui, *IN_C) == {TYPE_COLOURS["C"]}


def test_the_plot_is_copied_and_saved(ui, tmp_path):
    ui.menu("Copy plot")
    ui.menu("Save plot", tmp_path / "p.png")
    ui.menu("Save plot", tmp_path / "p.svg")
    for image in (QGuiApplication.clipboard().image(), QImage(str(tmp_path / "p.png"))):
        assert image.pixelColor((ui.plot.pixel_of(*IN_C) * 2).toPoint()).name().upper() == TYPE_COLOURS["C"]
    drawing = ElementTree.parse(tmp_path / "p.svg").getroot()
    assert "€50,000" in "".join(drawing.itertext())
    assert TYPE_COLOURS["C"].lower() in {each.get("fill") for each in drawing.iter()}


def test_the_demand_points_are_round_and_drawn_once_in_svg(ui):
    shapes = [each.tag.partition("}")[2] for each in ElementTree.fromstring(ui.plot.svg()).iter()]
    assert "image" not in shapes
    assert shapes.count("circle") == len(ui.scenario.demand) + 1  # One is in the legend.


def test_in_svg_the_plots_clip_does_not_hide_the_legend_or_the_axes(ui):
    drawing = ElementTree.fromstring(ui.plot.svg())
    starts = {f"url(#{clip.get('id')})": clip[0].get("d") for clip in drawing.iterfind(".//{*}clipPath")}
    clipped = {
        text.text: starts[group.get("clip-path")]
        for group in drawing.iterfind("{*}g/{*}g[@clip-path]")
        for text in group.iterfind(".//{*}text")
    }
    assert all(clipped[text].startswith("M0,0 ") for text in ("Demand", "200,000", "1,000"))


def test_a_shortfall_is_plain_on_the_lcca_bar(ui):
    def has_red():
        image = ui.panels.by_title["LCCAs"].bars.grab().toImage()
        return any(
            image.pixelColor(x, int(ui.panels.by_title["LCCAs"].bars.pitch / 2)).name().upper() == LIGHT.error
            for x in range(image.width())
        )

    assert not has_red()
    ui.open(case("type-d-leaves-area-short"))
    assert has_red()


def test_the_lcca_bar_on_screen_follows_an_edit(ui):
    bars = ui.panels.by_title["LCCAs"].bars

    def on_screen():
        ui.settle()
        place = QRect(bars.mapTo(ui.window, QPoint()), bars.size())
        return ui.window.screen().grabWindow(ui.window.winId()).copy(place).toImage()

    before = on_screen()
    ui.enter(2, "MW", "250")
    after = on_screen()
    bars.update()
    assert before != after == on_screen()


def test_what_a_drag_changed_is_still_marked_at_its_end(ui):
    drag(ui, (2400, 300_000), (2400, 20_000))
    assert ui.column("Cleared")[4].startswith("●")
