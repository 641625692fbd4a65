import pytest
from PySide6.QtCore import QPointF

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.training.lesson_file import find_lesson
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.plot.blocks import PALE
from gui_auction.ui.plot.shading import GAINED, GAINED_STRENGTH, LOST
from tests.support.books import book, case, changed
from tests.support.plot import colour_at, drag, stack_as, words_on

GREEN = tint(GAINED, GAINED_STRENGTH)


def caption(ui):
    ui.settle()
    return ui.plot.accessibleDescription()


def force(ui, cmu):
    ui.click(ui.column("CMU").index(cmu), "CMU")
    stack_as(ui, "Force in or out")


def test_the_winners_end_at_the_cleared_total_and_the_losers_follow(ui):
    assert colour_at(ui, 1620, 20_000) == {TYPE_COLOURS["C"]}
    assert LIGHT.price in colour_at(ui, 1900, 150_000, 2)
    assert colour_at(ui, 1950, 10_000) == {tint(TYPE_COLOURS["B"], PALE)}
    assert {"Cleared 1,900 MW", "Not cleared"} < set(words_on(ui.plot))


def test_the_merit_order_has_a_cleared_line_only_where_it_parts_winners_from_losers(ui):
    stack_as(ui, "Merit order")
    assert "Cleared 1,900 MW" not in words_on(ui.plot)
    ui.open(book(("M", 115_000, 2400, 1, True)))
    assert "Cleared 1,630 MW" in words_on(ui.plot)


def test_welfare_is_shaded_where_gained_and_lost_with_its_figures(ui):
    assert colour_at(ui, 100, 210_000) == {GREEN}
    assert LOST in colour_at(ui, 1850, 100_000, 2)
    assert {"Gained €336m", "Lost €73.1m"} < set(words_on(ui.plot))
    assert caption(ui).startswith("Net Social Welfare is €262.9m")
    assert "Gained €336,000,000" in ui.plot.hover_text(QPointF(40, 8))


def test_a_result_that_is_out_of_date_shows_no_welfare(ui):
    ui.menu("Solve automatically")
    ui.enter(0, "Price", "20000")
    assert colour_at(ui, 100, 210_000) == {LIGHT.ground}
    assert "€" not in caption(ui)


def test_the_blocks_glide_from_one_order_to_the_other(ui):
    def left_of_c():
        placed = ui.plot.placed_blocks()
        return placed.steps.left[placed.steps.pair == ui.plot.content.market.index_of["C", 1]][0]

    ui.plot.glide.setDuration(600_000)
    ui.menu("Merit order")
    assert left_of_c() == pytest.approx(1600, abs=5)
    ui.plot.glide.setCurrentTime(300_000)
    assert left_of_c() == pytest.approx(1900, abs=5)
    ui.plot.glide.setCurrentTime(600_000)
    assert (left_of_c(), ui.plot.glide.is_moving) == (2200, False)


def test_a_winner_is_dragged_where_it_stands(ui):
    drag(ui, (1750, 300_000), (1750, 275_000))
    assert ui.scenario.offers[4].price == pytest.approx(55_000, rel=0.03)


def test_in_an_lcca_primacy_comes_first_and_the_start_of_type_c_is_marked(ui):
    ui.open(changed(ui.scenario, "offers", 2, price=200_000))
    ui.plot_pane.view.setCurrentIndex(1)
    stack_as(ui, "Merit order")
    assert colour_at(ui, 50, 100_000) == {TYPE_COLOURS["A"]}
    assert {"Type C starts at 400 MW"} < set(words := words_on(ui.plot))
    assert any("primacy" in text for text in words)


def test_forcing_a_loser_in_shows_what_is_gained_and_lost(ui):
    ui.open(find_lesson("figure-1").steps[-1].scenario)
    force(ui, "ONE_YEAR")
    assert caption(ui) == "Forcing One-Year Block in gains €168.5m and loses €171.2m: welfare falls by €2.7m"
    assert colour_at(ui, 6600, 70_000) == {GREEN}
    assert LOST in colour_at(ui, 11_500, 10_000, 2)
    assert "Five-Year Unit gives way" in words_on(ui.plot)


def test_forcing_follows_the_selection_and_says_when_the_rules_forbid_it(ui):
    stack_as(ui, "Force in or out")
    assert caption(ui).startswith("Select an offer")
    ui.click(3, "CMU")
    assert caption(ui) == "Forcing B in gains nothing and loses €4m: welfare falls by €4m"
    ui.click(4, "CMU")
    assert caption(ui) == "Forcing C out breaks F.8.4.4(e): X is short by 100 MW"
    ui.open(book(("M", 115_000, 2400, 1, True), ("D", 200_000, 900, 5, True)))
    force(ui, "D")
    assert caption(ui) == "Forcing D in breaks F.8.4.3"


def test_forcing_follows_an_edit(ui):
    force(ui, "B")
    ui.enter(3, "Price", "45000")
    ui.click(3, "CMU")
    assert caption(ui).endswith("falls by €4.5m")


def test_a_pair_that_cleared_in_part_is_forced_either_way(ui):
    ui.open(book(("M", 115_000, 2400, 1, True)))
    force(ui, "M")
    assert caption(ui).startswith("Forcing M in gains nothing")
    stack_as(ui, "Force a part-cleared")
    assert caption(ui).startswith("Forcing M out gains nothing and loses €174.2m")


def test_units_are_named_as_text_and_the_selected_one_however_thin(ui):
    scenario = book(("M", 115_000, 2400, 1, True), *((f"T{n}", 100 + n, 0.5, 1, True) for n in range(20)))
    ids = [cmu.id for cmu in scenario.cmus]
    scenario = changed(changed(scenario, "cmus", ids.index("M"), name="<b>Moss"), "cmus", ids.index("T7"), name="Tiny")
    ui.open(scenario)
    assert ("<b>Moss" in words_on(ui.plot), "Tiny" in words_on(ui.plot)) == (True, False)
    ui.click(ui.column("CMU").index("T7"), "CMU")
    ui.settle()
    assert "Tiny" in words_on(ui.plot)


def test_a_sliver_of_type_d_is_pointed_out(ui):
    ui.open(book(*((f"M{n}", 115_000, 120, 1, True) for n in range(20)), ("D", 200_000, 12, 5, True)))
    assert {"Type D", "12 MW"} < set(words_on(ui.plot))


@pytest.mark.parametrize("choice", ["Merit order", "As cleared", "Force in or out"])
def test_a_book_with_no_offers_or_no_winners_is_drawn(ui, choice):
    for scenario in (book(), book(("M", 500_000, 10, 1, True)), case("type-d-leaves-area-short")):
        ui.open(scenario)
        stack_as(ui, choice)
        assert any(text.endswith("MW") for text in words_on(ui.plot))


def test_a_lesson_sets_its_own_order_and_leaves_the_users_choice(ui):
    stack_as(ui, "Merit order")
    ui.menu("4. Example 1B")
    ui.window.player.go_to(3)
    assert caption(ui).startswith("Forcing Unit B in")
    ui.menu("Leave the lesson")
    assert caption(ui).startswith("The merit order")
