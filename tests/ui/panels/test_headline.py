from dataclasses import replace

from gui_auction.ui.state import solving
from tests.support.books import case, changed


def changes(ui):
    ui.settle()
    return {title: each.text() for title, each in ui.window.summary.changes.items() if each.text()}


def note(ui):
    ui.settle()
    return ui.window.summary.note.text()


def five_or_ten():
    scenario = changed(case("five-year-under-double"), "cmus", 2, name="Moy Battery")
    assert scenario.cmus[2].id == "FIVE"
    return scenario


def test_an_edit_shows_each_change_and_names_who_came_in_and_went_out(ui):
    ui.open(five_or_ten())
    height = ui.window.summary.height()
    assert (changes(ui), note(ui)) == ({}, "")
    ui.enter(2, "Price", "170000")
    assert changes(ui) == {"Annual cost": "▼ €7,000,000", "Committed cost": "▲ €5,000,000", "Welfare": "▼ €5,000,000"}
    assert (note(ui), ui.window.summary.height()) == ("In: TEN. Out: Moy Battery.", height)
    ui.menu("Undo")
    assert note(ui) == "In: Moy Battery. Out: TEN."
    ui.open(case("example-1a"))
    assert (changes(ui), note(ui)) == ({}, "")


def test_a_change_that_keeps_the_winners_says_so(ui):
    ui.open(five_or_ten())
    ui.enter(0, "MW", "1290")
    assert note(ui) == "The same offers win. BASE clears 10 MW less, MARGINAL clears 10 MW more."
    ui.enter(2, "CMU", "RENAMED", "cmus")
    assert (note(ui), ui.scenario.offers[2].cmu) == ("No award changed.", "RENAMED")


def test_a_whole_drag_is_one_change(ui):
    ui.open(scenario := five_or_ten())
    document = ui.workspace.document
    for price in (170_000, 180_000):
        document.preview(changed(scenario, "offers", 2, price=price))
        ui.settle()
    document.edit("Drag", changed(scenario, "offers", 2, price=190_000))
    assert note(ui) == "In: TEN. Out: Moy Battery."


def test_a_result_that_is_out_of_date_shows_no_change(ui):
    ui.enter(4, "MW", "200")
    assert changes(ui)
    ui.enter(0, "Price", "?")
    assert (changes(ui), note(ui), ui.window.summary.doubts.text.text()) == ({}, "", "")


def test_a_result_at_the_time_limit_says_that_winners_may_change(ui, monkeypatch):
    solve = solving.solve
    monkeypatch.setattr(solving, "solve", lambda *given: replace(solve(*given), unproved="welfare is not proved"))
    ui.enter(4, "MW", "200")
    result = ui.window.summary.values["Result"]
    assert ui.figure("Result") == "Time limit: winners may change"
    assert result.sizeHint().width() <= result.width()
    assert note(ui) == ui.workspace.solver.current.notes[0]


def test_the_line_of_doubts_follows_the_result_and_leads_to_the_comparison(ui):
    doubts = ui.window.summary.doubts
    for name, words in (("tie-by-draw", "The draw decided some."), ("example-1a", "The draw decided none.")):
        ui.open(case(name))
        ui.wait(lambda words=words: doubts.text.text().endswith(words))
    assert doubts.text.text().startswith("These winners hold under the other price rule and the other reliance rule.")
    ui.push(doubts.link)
    assert ui.panels.by_title["Compare"].isVisible()


def test_no_figure_is_cut_short_in_large_type(launch):
    ui = launch()
    ui.workspace.document.edit("Leave Dublin short", changed(ui.scenario, "offers", 1, mw=30))
    summary, font = ui.window.summary, ui.window.summary.font()
    font.setPointSizeF(font.pointSizeF() * 1.6)
    summary.setFont(font)
    summary.set_brief(True)
    assert ui.figure("LCCAs") == "Greater Dublin short"
    assert all(each.sizeHint().width() <= each.width() for each in summary.values.values() if each.isVisible())
