import pytest

from tests.support.books import case
from tests.support.driver import Key, Role


@pytest.fixture
def variant(ui):
    ui.workspace.document.add_variant("Dearer", ui.scenario)
    ui.settle()
    return ui


def is_marked(ui, row, header, table="offers"):
    index = ui.index(row, header, table)
    return index.model().look_of(row).cells[index.column()].is_changed


def test_a_changed_cell_is_marked_shows_the_bases_value_and_reverts(variant):
    ui, tabs = variant, variant.window.panes.tables
    plain = ui.index(3, "Price").data(Role.BackgroundRole)
    ui.enter(3, "Price", "41000")
    ui.settle()
    assert ui.index(3, "Price").data(Role.BackgroundRole) != plain == ui.index(3, "MW").data(Role.BackgroundRole)
    assert "In the base: 40,000." in ui.index(3, "Price").data(Role.ToolTipRole)
    assert [tabs.tabText(at) for at in range(2)] == ["Offers •", "CMUs"]
    ui.click(3, "Price")
    ui.settle()
    assert ui.window.status.totals.text() == "In the base: 40,000."
    ui.control(Key.Key_R)
    assert (ui.scenario, is_marked(ui, 3, "Price"), tabs.tabText(0)) == (case("example-1b"), False, "Offers")


def test_an_added_row_is_marked_and_reverting_it_deletes_it(variant):
    ui = variant
    ui.click(0, "Price")
    ui.menu("Duplicate rows")
    assert [is_marked(ui, row, "MW") for row in range(3)] == [False, True, False]
    ui.menu("Revert to the base", "Delete")
    assert ui.scenario == case("example-1b")


def test_renaming_in_the_base_carries_through_to_a_variants_changes(variant):
    ui, document = variant, variant.workspace.document
    ui.enter(3, "Price", "41000")
    document.switch_to(None)
    assert not is_marked(ui, 3, "Price")
    row = ui.column("CMU", "cmus").index("B")
    ui.enter(row, "CMU", "C", "cmus")
    ui.enter(row, "CMU", "NEW", "cmus")
    document.switch_to("Dearer")
    assert (ui.column("CMU")[3], ui.column("Price")[3], ui.figure("Result")) == ("NEW", "41,000", "Optimal, audited")


def test_the_form_shows_the_reliance_rule_and_the_bases_setting(variant):
    ui, form = variant, variant.window.panes.tables.settings
    ui.window.panes.tables.go_to("settings")
    line = form.base_lines["reliance_rule"]
    assert not line.isVisible()
    form.fields["reliance_rule"].setFocus()
    ui.press(Key.Key_Down)
    assert (ui.scenario.settings.reliance_rule, line.text.text()) == ("either-or", "In the base: last-resort.")
    ui.push(line.revert)
    assert (form.fields["reliance_rule"].currentData(), line.isVisible()) == ("last-resort", False)
