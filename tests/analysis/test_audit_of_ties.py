"""Passing over Clean or a shorter duration is a breach of F.8.4.6. Another draw is not."""

import json
import random
from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings
from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.clearing.control import Control
from gui_auction.scenario.model import RULE_SET_NAMES, with_rules
from tests.support.books import book, case, clearing_of
from tests.support.brute_force import BruteForce
from tests.support.claims import KW, lawful_awards

FLAT = ((0, 100_000), (100, 100_000), (100, 0))


def tied_book(seed, pairs, most_kw):
    """Nearly all at one or two prices, with steps, nested limits, and demand that ends inside the tie."""
    rng = random.Random(seed)
    cmus, offers, prices = [], [], rng.choice([[50], [50], [50, 60], [25, 50, 50]])
    while len(offers) < pairs:
        cmus.append(Cmu(f"U{len(cmus)}", lcca=rng.choice([None, "P", "Q"]), exempt=True, clean=rng.random() < 0.4))
        years = rng.choice([1, 1, 2, 5])
        for step, price in enumerate(sorted(rng.choices(prices, k=rng.choice([1, 1, 1, 2]))), 1):
            offers.append(Offer(cmus[-1].id, step, price, rng.randint(1, most_kw) / 1000, years, rng.random() < 0.3))
    offered = sum(offer.mw for offer in offers)

    def share(low, high):
        return round(offered * rng.uniform(low, high), 3)

    maximum = share(0.2, 0.5) if rng.random() < 0.4 else None
    lccas = (Lcca("P", "", None, share(0, 0.4), maximum), Lcca("Q", "", rng.choice([None, "P"]), share(0, 0.2)))
    demand = (DemandPoint(0, 300), DemandPoint(share(0.3, 0.8), 300))
    settings = Settings(RULE_SET_NAMES[seed % 5], reliance_rule="either-or" if seed % 3 == 0 else "last-resort")
    return Scenario("", "", settings, tuple(offers), tuple(cmus), lccas, demand)


def tie_breaches(optimum, awards):
    return next(check for check in OutsideAudit(optimum, awards).checks if "F.8.4.6" in check.rule).breaches


def place(pair):
    return pair.adjusted, not pair.unit.clean, pair.duration


def some_draw_gives(brute, awards, rivals):
    """Tries every order within each group of pairs that only the draw separates."""
    for group in sorted({place(pair) for pair in brute.pairs}):
        members = [at for at, pair in enumerate(brute.pairs) if place(pair) == group]
        if not any(
            all([awards[at] for at in order] >= [other[at] for at in order] for other in rivals)
            for order in permutations(members)
        ):
            return False
        rivals = [other for other in rivals if all(other[at] == awards[at] for at in members)]
    return True


def loses_under_every_draw(brute, awards, other):
    """The first group that differs only gains."""
    moves = [(place(pair), new - old) for pair, old, new in zip(brute.pairs, awards, other, strict=True) if new != old]
    return bool(moves) and all(kw > 0 for group, kw in moves if group == min(moves)[0])


def judged_against_enumeration(seed):
    """Audits some of the lawful awards of a tiny book, optimal or not, and counts them by what they are."""
    scenario, rng, seen = tied_book(seed, 6, 3), random.Random(seed), Counter()
    brute, optimum = BruteForce(scenario, scenario.settings.rules, KW), clearing_of(scenario)
    lawful = lawful_awards(brute)
    best = min(lawful.values())
    optimal = [awards for awards, score in lawful.items() if score == best]
    poorer = [awards for awards, score in lawful.items() if score != best and score[:2] == best[:2]]
    for awards in rng.sample(optimal, min(8, len(optimal))) + rng.sample(poorer, min(3, len(poorer))):
        rivals = [
            other
            for other, score in lawful.items()
            if score == lawful[awards] and brute.mix(other) == brute.mix(awards)
        ]
        proofs = [other for other in rivals if loses_under_every_draw(brute, awards, other)]
        is_reported = bool(tie_breaches(optimum, awards))
        if some_draw_gives(brute, awards, rivals):
            assert not is_reported, (seed, awards)
            seen["innocent"] += awards != optimum.awards
        assert proofs or not is_reported, (seed, awards)
        at_one_price = [
            other
            for other in proofs
            if len({pair.adjusted for pair, old, new in zip(brute.pairs, awards, other, strict=True) if old != new})
            == 1
        ]
        if at_one_price or (proofs and awards in optimal):
            assert is_reported, (seed, awards)
            seen["breach"] += 1
    return seen


def test_the_audit_agrees_with_trying_every_draw():
    seen = sum(map(judged_against_enumeration, range(150)), Counter())
    assert min(seen["innocent"], seen["breach"]) > 100


def test_in_larger_books_other_draws_pass_and_awards_that_ignore_clean_fail():
    seen = Counter()
    for seed in range(30):
        scenario = tied_book(seed, 22, 60)
        optimum = clearing_of(scenario)
        redrawn = clearing_of(replace(scenario, settings=replace(scenario.settings, tie_seed=seed + 1))).awards
        audited = OutsideAudit(optimum, redrawn)
        assert not audited.has_breach, seed
        seen["drawn"] += audited.to_dict()["another_draw"]
        reversed_cmus = tuple(replace(cmu, clean=not cmu.clean) for cmu in scenario.cmus)
        planted = clearing_of(replace(scenario, cmus=reversed_cmus)).awards
        if loses_under_every_draw(BruteForce(scenario, scenario.settings.rules, KW), planted, optimum.awards):
            assert tie_breaches(optimum, planted), seed
            seen["planted"] += 1
    assert min(seen["drawn"], seen["planted"]) > 8


def report(scenario, **cleared):
    rows = [{"cmu": offer.cmu, "step": 1, "cleared_mw": cleared.get(offer.cmu, 0)} for offer in scenario.offers]
    return gui_auction.audit(scenario, rows).to_dict()


def blocks(clean="", lccas=(), inside="", **sizes):
    cmus = [Cmu(cmu, f"Unit {cmu}", lcca="X" if cmu in inside else None, clean=cmu in clean) for cmu in sizes]
    return book(*((cmu, 55_000, mw, 1, False) for cmu, mw in sizes.items()), demand=FLAT, cmus=cmus, lccas=lccas)


def test_a_breach_that_takes_several_blocks_to_mend_names_them():
    found = report(blocks("AB", A=30, B=70, G=45, H=55), G=45, H=55)
    assert found["checks"][-1]["breaches"] == [
        "at €55,000, A step 1 and B step 1 are Clean and could clear 100 MW more, in place of G step 1 and H step 1"
    ]
    assert not found["passed"]
    assert [(each["name"], each["tie"]) for each in found["differences"]][1:3] == [
        ("Unit B", "passed over"),
        ("Unit G", "favoured"),
    ]


def test_a_longer_duration_may_not_win_a_tie_on_the_adjusted_price():
    found = report(case("five-year-at-double"), BASE=1300, MARGINAL=360, TEN=100)
    assert "FIVE step 1 has a shorter duration" in found["checks"][-1]["breaches"][0]


def test_a_tie_at_a_higher_price_must_make_way_for_clean_at_a_lower_one():
    offers = [("C", 50, 40, 1, False), ("G", 50, 40, 1, False), ("IN", 60, 60, 1, False), ("OUT", 60, 60, 1, False)]
    cmus = [Cmu("C", clean=True), Cmu("G", lcca="X"), Cmu("IN", lcca="X"), Cmu("OUT", clean=True)]
    scenario = book(*offers, demand=FLAT, cmus=cmus, lccas=[Lcca("X", required_mw=40)])
    assert "C step 1 is Clean" in report(scenario, G=40, OUT=60)["checks"][-1]["breaches"][0]
    assert report(scenario, C=40, IN=60)["passed"]


def test_sharing_a_tie_pro_rata_passes_over_clean():
    scenario = book(("C", 50, 100, 1, True), ("G", 50, 100, 1, True), demand=FLAT, cmus=[Cmu("C", clean=True)])
    assert not report(scenario, C=50, G=50)["passed"]


@pytest.mark.parametrize(
    ("scenario", "cleared"),
    [
        (blocks("A", A=99, G=100), {"G": 100}),
        (blocks("A", [Lcca("X", required_mw=50)], "G", A=100, G=100), {"G": 100}),
        (blocks("ABC", A=60, B=50, C=50, G=40), {"A": 60, "G": 40}),
        (blocks("ABC", A=60, B=50, C=50, G=40), {"B": 50, "C": 50}),
    ],
    ids=["a better total", "a requirement", "the large Clean block drawn first", "a small one drawn first"],
)
def test_it_is_no_breach_where_something_else_left_clean_out(scenario, cleared):
    assert report(scenario, **cleared)["passed"]


def test_another_draw_is_reported_and_passes():
    ours, theirs = sorted((report(blocks(G=100, H=100), **{cmu: 100}) for cmu in "GH"), key=lambda r: r["another_draw"])
    assert (ours["passed"], ours["another_draw"], theirs["passed"], theirs["another_draw"]) == (True, False, True, True)
    assert "by another draw, which is no breach" in theirs["verdict"]


def test_ties_that_time_left_unchecked_are_not_passed_as_proved():
    scenario = blocks("ABC", A=60, B=50, C=50, G=40)
    optimum = clearing_of(scenario)
    audited = OutsideAudit(replace(optimum, awards=(0, 50_000, 50_000, 0)), (60_000, 0, 0, 40_000), Control(deadline=0))
    assert (audited.is_proved, audited.to_dict()["status"]) == (False, "time-limit")
    assert [row[0] for row in audited.listings()[0].rows if "F.8.4.6" in row[1]] == ["Not proved"]


def test_awards_cleared_under_another_rule_set_are_said_to_be(tmp_path):
    scenario = case("rule-sets-disagree")
    (tmp_path / "a.json").write_text(json.dumps(gui_auction.clear(scenario, "energia-updated").to_dict()))
    with pytest.warns(UserWarning, match='rule set "energia-updated", but are audited under "so-2026"'):
        found = gui_auction.audit(scenario, tmp_path / "a.json")
    assert "energia-updated" in found.to_dict()["notices"][0]
    assert "energia-updated" in str(found)
    assert gui_auction.audit(with_rules(scenario, "energia-updated"), tmp_path / "a.json").to_dict()["notices"] == []


def test_a_reliance_that_could_be_avoided_is_a_breach_only_as_a_last_resort():
    offers = [("BASE", 10, 200, 1, True), ("A", 5, 10, 1, False), ("B", 10, 900, 2, False), ("C", 20, 20, 2, False)]
    cmus = [Cmu(cmu, lcca="X", exempt=True) for cmu in "ABC"]
    strict = book(*offers, demand=FLAT, cmus=cmus, lccas=[Lcca("X", required_mw=30)])
    loose = replace(strict, settings=Settings(reliance_rule="either-or"))
    relying = gui_auction.clear(loose)
    assert gui_auction.audit(loose, relying).to_dict()["passed"]
    with pytest.warns(UserWarning, match='reliance rule "either-or"'):
        found = gui_auction.audit(strict, relying).to_dict()
    assert [check["breaches"] for check in found["checks"] if not check["passed"]] == [["a reliance can be avoided"]]
