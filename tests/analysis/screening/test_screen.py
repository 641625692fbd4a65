from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, Lcca, screen
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import book, case, changed, hard_book

FIGURES = ("status", "clearing_price", "cleared_mw", "annual_cost", "committed_cost", "violation_cost")
# The price is 10. In Dublin, Acme has 50 MW of Type A, Bolt 20 of Type A and 30 of Type C, and BARRED's are Type D.
BOOK = book(
    ("BASE", 10, 900, 1, True),
    ("A1", 5, 30, 1, True),
    ("A2", 400, 20, 1, True),
    ("B1", 8, 20, 1, True),
    ("B2", 100, 30, 10, True),
    ("BARRED", 90, 500, 5, True),
    cmus=[
        Cmu("BASE", lcca="ROI"),
        Cmu("A1", participant="Acme", lcca="DUB", price_cap=600),
        Cmu("A2", participant="Acme", lcca="DUB"),
        Cmu("B1", participant="Bolt", lcca="DUB", currency="GBP", price_cap=400),
        Cmu("B2", participant="Bolt", lcca="DUB", exempt=True),
        Cmu("BARRED", lcca="DUB"),
    ],
    lccas=[Lcca("IE", required_mw=100), Lcca("DUB", "Dublin", "IE", 80), Lcca("ROI", "", "IE", 0)],
    demand=((0, 1_000), (500, 1_000), (500, 0)),
    gbp_per_eur=0.8,
    auction_price_cap=1_000,
)


def keyed(rows, key):
    return {row[key]: row for row in rows}


def figures(result):
    return {name: result[name] if isinstance(result, dict) else getattr(result, name) for name in FIGURES}


def test_shares_concentration_and_who_is_pivotal():
    found = screen(BOOK).to_dict()
    standing = {
        (each["participant"], area["id"]): (area["share"], area["residual_supply_index"], area["pivotal"])
        for each in found["participants"]
        for area in each["lccas"]
    }
    assert standing["Acme", "DUB"] == standing["Bolt", "DUB"] == (0.5, 0.625, True)
    assert standing["BARRED", "DUB"] == (0, 1.25, False)
    assert standing["BASE", "IE"] == (0.9, 1, False)
    assert standing["BASE", "ROI"] == (1, None, False)
    areas = {each["id"]: (each["hhi"], each["pivotal"]) for each in found["lccas"]}
    assert areas == {"DUB": (5_000, ["Acme", "Bolt"]), "IE": (8_150, []), "ROI": (10_000, [])}


def test_each_absence_and_each_exemption_clears_as_that_edit_does():
    scenario = practice_auction(3, 20, 0.9)
    owned = (replace(cmu, participant=("North", "South", "")[at % 3]) for at, cmu in enumerate(scenario.cmus))
    scenario = replace(scenario, cmus=tuple(owned))
    found = screen(scenario).to_dict()
    assert len(found["participants"]) == 2 + 6
    for each in found["participants"]:
        gone = {cmu.id for cmu in scenario.cmus if (cmu.participant or cmu.id) == each["participant"]}
        without = replace(scenario, offers=tuple(offer for offer in scenario.offers if offer.cmu not in gone))
        assert figures(each["without"]) == figures(gui_auction.clear(without))
    exemptions = keyed(found["exemptions"], "cmu")
    assert set(exemptions) == {offer.cmu for offer in scenario.offers if offer.duration > 1}
    for at, cmu in enumerate(scenario.cmus):
        if each := exemptions.get(cmu.id):
            flipped = gui_auction.clear(changed(scenario, "cmus", at, exempt=not cmu.exempt))
            assert (each["exempt"], figures(each["flipped"])) == (cmu.exempt, figures(flipped))
    assert any(figures(each["flipped"]) != figures(found["base"]) for each in exemptions.values())


def test_a_shortfall_is_not_counted_twice_in_nested_areas():
    scenario = changed(BOOK, "lccas", 0, required_mw=970)
    without = keyed(screen(scenario).to_dict()["participants"], "participant")["Acme"]["without"]
    assert without["short_lccas"] == [{"id": "IE", "shortfall_mw": 20}, {"id": "DUB", "shortfall_mw": 30}]
    assert without["shortfall_mw"] == 30


def test_primacy_lists_the_one_year_mw_of_a_relying_lcca_at_their_caps():
    report = screen(BOOK)
    primacy = report.to_dict()["primacy"]
    rows = [(each["cmu"], each["mw"], each["annual_cost"], each["annual_cost_at_cap"]) for each in primacy["cmus"]]
    assert rows == [("A1", 30, 300, 18_000), ("A2", 20, 8_000, 20_000), ("B1", 20, 200, 10_000)]
    assert primacy["at_caps"]["annual_cost"] - report.to_dict()["base"]["annual_cost"] == 48_000 - 8_500
    assert "70 MW of one-year offers in Dublin clear at any price. They cost €8,500 a year, and would cost €48,000" in (
        str(report)
    )


def test_with_no_cap_there_is_no_limit():
    report = screen(replace(BOOK, settings=replace(BOOK.settings, auction_price_cap=None)))
    assert keyed(report.to_dict()["primacy"]["cmus"], "cmu")["A2"]["annual_cost_at_cap"] is None
    assert "20 MW of them have no cap" in str(report)


@pytest.mark.parametrize(("scenario", "rules"), [(case("example-1a"), None), (BOOK, "energia-updated")])
def test_nothing_has_primacy_where_no_lcca_relies_on_it(scenario, rules):
    assert screen(scenario, rules=rules).to_dict()["primacy"] == {"mw": 0, "cmus": [], "at_caps": None}


def test_the_findings_name_the_largest_effects():
    text = str(screen(BOOK))
    assert "Acme and Bolt are pivotal" in text
    assert (
        "Of 2 exemption decisions, 2 change the result. Refusing that of B2 cuts the committed cost by €9,900" in text
    )


def test_a_cmu_with_no_participant_is_not_merged_with_a_participant_of_its_name():
    scenario = book(("X", 1, 5, 1, True), ("Y", 1, 5, 1, True), cmus=[Cmu("Y", participant="X")])
    report = screen(scenario)
    assert [each["cmus"] for each in report.to_dict()["participants"]] == [["Y"], ["X"]]
    assert "count as separate participants" in str(report)


def test_the_order_of_rows_and_the_cores_change_nothing():
    backwards = replace(BOOK, offers=BOOK.offers[::-1], cmus=BOOK.cmus[::-1], lccas=BOOK.lccas[::-1])
    assert screen(BOOK, jobs=1).to_dict() == screen(backwards, jobs=2).to_dict()


def test_a_clearing_that_is_not_proved_says_so():
    report = screen(hard_book(blocks=40), time_limit=0)
    assert {each["without"]["status"] for each in report.to_dict()["participants"]} == {"time-limit"}
    assert "Not proved: 41 clearings stopped at the time limit." in str(report)


def test_an_empty_book_is_screened():
    assert screen(book(lccas=[Lcca("X", required_mw=5)])).to_dict()["lccas"][0]["hhi"] is None
