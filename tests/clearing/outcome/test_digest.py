from gui_auction.clearing.outcome.digest import outcome_sentences, why_listings
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import book, case, changed, clearing_of


def test_the_outcome_names_who_won_dear_and_who_lost_cheap():
    scenario = changed(case("example-1b"), "cmus", 4, name="Moss Gas")
    assert outcome_sentences(scenario, clearing_of(scenario)) == [
        "The auction clears 1,900 MW at a clearing price of €50,000 per MW a year, from 3 of the 5 units on offer. "
        "Consumers pay €98m in the first year, and €170m over the whole of the awards.",
        "Every locational constraint is met. X relies on exempt multi-year (Type C) offers.",
        "300 MW wins though offered above the clearing price: Moss Gas.",
        "100 MW loses though offered below the clearing price: B.",
    ]


def test_a_shortfall_and_type_d_are_told():
    scenario = case("type-d-leaves-area-short")
    text = " ".join(outcome_sentences(scenario, clearing := clearing_of(scenario)))
    assert f"X is short by {clearing.areas[0].shortfall_kw // 1000} MW." in text
    assert "is barred as Type D: D." in text


def test_a_book_with_no_offers_has_an_outcome():
    assert "clears 0 MW" in outcome_sentences(book(), clearing_of(book()))[0]


def test_every_pair_is_in_one_group_and_the_winners_sum_to_the_total():
    scenario = practice_auction(3, 60, 0.9)
    listings = why_listings(scenario, clearing := clearing_of(scenario))
    assert sum(row[1] for listing in listings for row in listing.rows) == len(scenario.offers)
    cleared = [row[2] for listing in listings if listing.title.startswith("Cleared") for row in listing.rows]
    assert round(sum(cleared), 3) == clearing.cleared_mw
    for listing in listings:
        assert len({row[0] for row in listing.rows}) == len(listing.rows) < 15
    assert not any(cmu.id in row[4] for cmu in scenario.cmus for listing in listings for row in listing.rows)
