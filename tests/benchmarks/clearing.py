import random
import statistics
import threading
import time
from functools import partial
from itertools import product

import gui_auction
from gui_auction import Cmu, Lcca
from gui_auction.clearing.control import Cancelled, Control
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.scenario.model import RULE_SET_NAMES, with_rules
from gui_auction.scenario.synthetic import practice_auction
from tests.benchmarks.measuring import book_of, in_a_new_process, peak_memory, timed
from tests.support.books import book, case, hard_book
from tests.support.brute_force import BruteForce
from tests.support.hard_kinds import KINDS, hard_kind

RUNS = 9
HARD_LIMIT = 5
FRESH_SEEDS = range(64_001, 64_011)
"""No tuning was done on these."""


def race(name, scenario):
    from tests.benchmarks.scip_peer import scip_welfare

    runs = [(timed(gui_auction.clear, scenario), timed(scip_welfare, scenario)) for _ in range(RUNS)]
    ours, theirs = (statistics.median(run[side][0] for run in runs) for side in (0, 1))
    (_, result), (_, welfare) = runs[0]
    assert result.status == "optimal"
    difference = result.net_social_welfare - welfare
    assert abs(difference) <= 1, f"{name}: welfare differs by {difference}"
    print(
        f"{name:16} ours {ours * 1e3:5.1f} ms  SCIP {theirs * 1e3:5.0f} ms  {theirs / ours:5.1f}×  €{difference:+.2f}"
    )
    return theirs / ours


def against_scip():
    gui_auction.clear(case("example-1a"))
    books = {name: case(name) for name in ("t4-a", "t4-b", "t4-slack", "t4-short-area", "t4-inflexible")}
    books |= {f"seed {seed}": practice_auction(seed, 150, 0.55 + at * 0.05) for at, seed in enumerate(FRESH_SEEDS)}
    ratios = [race(name, scenario) for name, scenario in books.items()]
    print(f"geometric mean {statistics.geometric_mean(ratios):.1f}×, least {min(ratios):.1f}×")
    for name in ("t4-tenfold", "t4-crowded-tie"):
        race(name, case(name))
    print("t4-tenfold, peak memory:", in_a_new_process(_alone, case("t4-tenfold"))[1])


def hard_kinds():
    """One run of each, with ours first. Where SCIP proves nothing in time, its time counts as the limit."""
    from tests.benchmarks.scip_peer import solved

    gui_auction.clear(case("example-1a"))
    everything = []
    for kind in KINDS:
        runs = []
        for seed, rules in product(FRESH_SEEDS, RULE_SET_NAMES):
            scenario = with_rules(hard_kind(kind, seed), rules)
            ours, result = timed(partial(gui_auction.clear, time_limit=HARD_LIMIT), scenario)
            theirs, peer = timed(solved, scenario, HARD_LIMIT)
            is_proved = result.status == "optimal"
            if is_proved and peer and abs(result.net_social_welfare - peer.awarded_welfare()) > 1:
                print(f"  {kind} {seed} {rules}: SCIP's awards", _fault(scenario, result, peer.awards()))
            runs.append((ours, theirs, is_proved, peer is not None))
        _summarise(kind, runs)
        everything += runs
    _summarise("all", everything)


def _fault(scenario, result, theirs):
    """Where the two disagree, the tests' own statement of the rules judges both in whole kW."""
    judge = BruteForce(scenario, scenario.settings.rules, 0.001)
    ours = {(each["cmu"], each["step"]): each["cleared_mw"] for each in result.to_dict()["offers"]}
    our_kw, their_kw = ([round(1000 * each.get((p.cmu, p.step), 0)) for p in judge.pairs] for each in (ours, theirs))
    if any(not pair.flexible and 0 < kw < pair.size for pair, kw in zip(judge.pairs, their_kw, strict=True)):
        return "split a block"
    best, other = judge.objectives(our_kw), judge.objectives(their_kw)
    if other is None:
        return "break a binding rule"
    assert best < other, "SCIP found better awards"
    return "miss a limit, or rely, where ours do not" if best[:2] < other[:2] else "have less welfare"


def _summarise(name, runs):
    ours, theirs, we_proved, it_proved = zip(*runs, strict=True)
    ratios = [b / a for a, b in zip(ours, theirs, strict=True)]
    print(
        f"{name:22} {statistics.geometric_mean(ratios):5.1f}×, slower on {sum(ratio < 1 for ratio in ratios)} of "
        f"{len(runs)}; ours {statistics.median(ours) * 1e3:.0f} ms, worst {max(ours) * 1e3:.0f}, "
        f"proved {sum(we_proved)}; "
        f"SCIP {statistics.median(theirs) * 1e3:.0f} ms, proved {sum(it_proved)}",
        flush=True,
    )


def _alone(scenario):
    gui_auction.clear(case("example-1a"))
    seconds, result = timed(gui_auction.clear, scenario)
    return f"{seconds:.3f} s, {result.status}", peak_memory(), f"reasons {timed(result.to_dict)[0]:.3f} s more"


def growth():
    for pairs in (300, 3_000, 30_000):
        print(f"{pairs:6,} pairs:", *in_a_new_process(_alone, book_of(pairs)), sep="   ")


def forty_blocks():
    for seed in range(3):
        rng = random.Random(seed)
        offers = [(f"U{at}", 100_000, round(rng.uniform(10, 400), 3), 1, False) for at in range(40)]
        area = Lcca("X", required_mw=round(sum(offer[2] for offer in offers) / 2, 3))
        scenario = book(*offers, demand=((0, 0),), lccas=[area], cmus=[Cmu(offer[0], lcca="X") for offer in offers])
        seconds, result = timed(lambda scenario=scenario: gui_auction.clear(scenario, time_limit=10))
        print(f"seed {seed}: {result.status} in {seconds:.2f} s, gap {result.to_dict().get('gap', 0)}", end="; ")
        print("Cancel answers in", ", ".join(_cancel_delay(scenario, seconds * share) for share in (0.1, 0.4, 0.7)))
    print(
        "a book that no solver proves soon: Cancel answers in",
        ", ".join(_cancel_delay(hard_book(), at) for at in (0.5, 2, 5)),
    )


def _cancel_delay(scenario, after):
    market, stop = review(scenario).valid_market(), threading.Event()
    threading.Timer(after, stop.set).start()
    due = time.perf_counter() + after
    try:
        solve(market, Control(cancelled=stop.is_set))
    except Cancelled:
        return f"{(time.perf_counter() - due) * 1e3:.0f} ms"
    return "(solved first)"


def knapsack(folder):
    """An item is an inflexible pair, and those left uncleared are the knapsack."""
    for answer in sorted(folder.glob("*.optimum")):
        count, capacity, *numbers = map(int, answer.with_suffix("").read_text().split())
        items = {f"I{at}": (numbers[2 * at], numbers[2 * at + 1]) for at in range(count)}
        offers = [(name, round(1000 * value / weight, 2), weight, 1, False) for name, (value, weight) in items.items()]
        area = Lcca("X", required_mw=sum(weight for _, weight in items.values()) - capacity)
        scenario = book(*offers, demand=((0, 0),), lccas=[area], cmus=[Cmu(name, lcca="X") for name in items])
        seconds, result = timed(gui_auction.clear, scenario)
        packed = sum(items[offer["cmu"]][0] for offer in result.to_dict()["offers"] if not offer["cleared_mw"])
        print(f"{answer.stem:22} {result.status} in {seconds:.2f} s: {packed}, published {answer.read_text().strip()}")
        assert packed == int(answer.read_text())
