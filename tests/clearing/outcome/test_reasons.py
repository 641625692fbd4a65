"""A reason must be true. tests/support/claims.py holds each cause against enumeration or a second clearing."""

from collections import Counter
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, Lcca
from gui_auction.clearing.outcome import reruns, result
from gui_auction.clearing.outcome.causes import Cause
from gui_auction.clearing.outcome.reasons import cause_heading
from gui_auction.scenario.model import RULE_SET_NAMES
from tests.support.books import DATA, ROOT, book, case, clearing_of, small_book
from tests.support.claims import Claims

FLAT = ((0, 100_000), (100, 100_000), (100, 0))


def under_some_rules(scenario, seed):
    reading = "either-or" if seed % 3 == 0 else "last-resort"
    return replace(scenario, settings=replace(scenario.settings, rules=RULE_SET_NAMES[seed % 5], reliance_rule=reading))


def reason_of(scenario, cmu, step=1):
    clearing = clearing_of(scenario)
    return clearing.reasons()[clearing.market.index_of[cmu, step]]


def hard_case(name):
    return gui_auction.load(DATA / "reasons" / f"{name}.json")


def test_every_cause_is_true_of_every_pair(monkeypatch):
    """Every other book is explained as a large one is, with no solves for single pairs."""
    seen = Counter()
    for seed in range(900):
        is_small = seed % 4 < 2
        monkeypatch.setattr(reruns, "SMALL_BOOK", 30 if is_small else 0)
        scenario = under_some_rules(small_book(seed), seed)
        claims = Claims(scenario, clearing_of(scenario), is_small)
        for at, reason in enumerate(claims.reasons):
            seen[reason.cause] += 1
            try:
                claims.hold(at)
            except AssertionError as error:
                raise AssertionError(f"seed {seed}, pair {at}: {reason.text}") from error
    assert set(seen) == set(Cause) - {Cause.UNPROVED}
    assert seen[Cause.BEST_MIX] < seen.total() / 50


@pytest.mark.parametrize(
    ("name", "cmu", "cause", "words"),
    [
        ("lost-a-tie", "GAS", Cause.LOST_TIE, "which is Clean (F.8.4.6); to let it in, C"),
        ("needed-for-lcca", "A", Cause.NEEDED, "Cleared 80 MW of 100 MW: it is needed for X"),
        ("not-the-maximum", "U4", Cause.OUT_OF_MERIT, "above the clearing price of €40,000"),
        ("not-the-maximum", "U1", Cause.OVER_MAXIMUM, "without that maximum it would clear 30 MW"),
    ],
)
@pytest.mark.parametrize("small", [30, 0])
def test_outcomes_that_invite_a_false_cause(monkeypatch, small, name, cmu, cause, words):
    monkeypatch.setattr(reruns, "SMALL_BOOK", small)
    reason = reason_of(hard_case(name), cmu)
    assert reason.cause is cause
    assert words in reason.text


def test_a_block_worth_exactly_its_cost_is_not_too_large():
    market = clearing_of(hard_case("not-too-large")).market
    left_out = result.Clearing(market, (40_000, 0, 0, 0, 40_000, 0, 20_000))
    reason = left_out.reasons()[market.index_of["U4", 2]]
    assert reason.cause is Cause.EQUAL_WELFARE
    assert "welfare is exactly equal either way" in reason.text


@pytest.mark.parametrize(
    ("name", "cmu", "words"),
    [
        ("example-1b", "B", "displaced by capacity forced in"),
        ("example-1b", "C", "needed for X, even at €60,000 × 5 = €300,000"),
        ("type-d-leaves-area-short", "D", "no exemption (F.8.4.3)"),
        ("five-year-at-double", "TEN", "the shorter duration, 5 against 10 years (F.8.4.6)"),
        ("five-year-over-double", "TEN", "won the contest for X at €80,000 × 10"),
        ("five-year-over-double", "FIVE", "to TEN step 1, whose €80,000 × 10 = €800,000 is below its own €160,010 × 5"),
    ],
)
def test_reasons_give_their_own_figures_and_paragraph(name, cmu, words):
    assert words in reason_of(case(name), cmu).text


@pytest.mark.parametrize(
    ("mw", "words"),
    [
        (90, "it must clear whole, and with its 90 MW in place of 20 MW from that CMU, Net Social Welfare falls by"),
        (5, "with its 5 MW in place of 20 MW from that CMU, X would have 5 MW of the 20 MW required"),
    ],
)
def test_a_cheaper_pair_is_told_why_a_dearer_one_won_its_area(mw, words):
    offers = [("BASE", 10_000, 200, 1, True), ("CHEAP", 110_000, mw, 1, False), ("DEAR", 120_000, 20, 1, False)]
    cmus = [Cmu("CHEAP", lcca="X"), Cmu("DEAR", lcca="X")]
    reason = reason_of(book(*offers, demand=FLAT, lccas=[Lcca("X", required_mw=20)], cmus=cmus), "CHEAP")
    assert f"lost the contest for X to DEAR step 1, at €120,000 against its own €110,000; {words}" in reason.text


def test_a_block_that_a_dearer_flexible_pair_fits_around_is_too_large():
    offers = [("A", 0, 60, 1, False), ("BIG", 10_000, 400, 1, False), ("FIT", 50_000, 80, 1, True)]
    assert "part of it would be cheaper than FIT step 1" in reason_of(book(*offers, demand=FLAT), "BIG").text


def test_only_what_nothing_can_replace_is_needed_in_the_sample():
    clearing = clearing_of(gui_auction.load(ROOT / "resources" / "sample.json"))
    causes = Counter(reason.cause for reason in clearing.reasons())
    assert causes[Cause.WON_CONTEST] > 5 > causes[Cause.NEEDED]


def test_a_large_book_is_explained_in_a_few_solves(monkeypatch):
    clearing, solved = clearing_of(case("t4-tenfold")), []
    proved_awards = result.proved_awards
    monkeypatch.setattr(result, "proved_awards", lambda *given: solved.append(1) or proved_awards(*given))
    assert len(clearing.reasons()) > 2_000
    assert 1 <= len(solved) <= 3


def test_a_second_solve_that_runs_out_of_time_claims_nothing(monkeypatch):
    monkeypatch.setattr(result, "_REASONS_TIME_LIMIT", 0)
    causes = {reason.cause for reason in clearing_of(case("example-1b")).reasons()}
    assert Cause.BEST_MIX in causes
    assert not causes & {Cause.NEEDED, Cause.DISPLACED}


@pytest.mark.parametrize(("name", "criterion"), [("tie-clean-first", "is Clean"), ("tie-by-draw", "in the draw")])
def test_a_lost_tie_names_its_criterion(name, criterion):
    assert any(criterion in reason.text for reason in clearing_of(case(name)).reasons())


def test_the_marginal_offer_is_told_how_much_demand_wants():
    reason = reason_of(book(("A", 115_000, 2000, 1, True)), "A")
    assert reason.text.startswith("Cleared 1,630 MW of 2,000 MW: it is the marginal offer")


def test_every_cause_has_a_heading_of_its_own():
    assert len({cause_heading(cause, "Dublin") for cause in Cause}) == len(Cause)
    assert cause_heading(Cause.NEEDED, "Dublin").startswith("needed for Dublin")


@pytest.mark.parametrize(("gap", "words"), [(0, "is tiny"), (40_000, "is tiny"), (120_000, "at most €2;")])
def test_a_result_at_the_time_limit_says_that_winners_may_change_however_small_the_gap(gap, words):
    stopped = replace(clearing_of(case("example-1b")), unproved="ties are not all settled", gap_cent_kw=gap)
    content = stopped.to_dict()
    assert content["winners_may_change"]
    assert "the winners may change" in content["notes"][0]
    assert words in content["notes"][0]
    assert "€0" not in content["notes"][0]
    assert {reason.cause for reason in stopped.reasons()} == {Cause.UNPROVED}
