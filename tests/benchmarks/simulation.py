import statistics
import time

import gui_auction
from gui_auction.analysis.parallel import core_count
from gui_auction.analysis.simulation.draws import drawer_for
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from tests.benchmarks.measuring import in_a_new_process, peak_memory, timed
from tests.support.books import case

BOOK = "t4-a"
RUNS_EACH_SIDE = 3


def _simulated(draws, jobs=None):
    """From a cold start, with the report, as a user's script would run it."""
    seconds, report = timed(lambda: gui_auction.simulate(case(BOOK), draws=draws, jobs=jobs))
    memory, found = peak_memory(), report.to_dict()
    assert found["statuses"] == {"optimal": draws}, found["statuses"]
    return seconds, memory, [draw["cleared_mw"] for draw in found["draws"][:1_000]]


def _by_scip(cleared_mw):
    """Only SCIP's own modelling and solving are timed. Each of its answers must be ours."""
    from tests.benchmarks.scip_peer import scip_welfare

    drawer, total = drawer_for(case(BOOK)), 0
    for number, mw in enumerate(cleared_mw, 1):
        draw = drawer.draw(number)
        seconds, welfare = timed(scip_welfare, draw)
        ours = solve(review(draw).valid_market(), Control())
        assert ours.cleared_mw == mw
        assert abs(ours.net_social_welfare - welfare) <= 1, f"draw {number}: {ours.net_social_welfare - welfare}"
        total += seconds
    return total


def draws(count=1_000):
    """The short runs stand either side of the long one, since a shared machine's speed drifts."""
    alone = in_a_new_process(_simulated, count, 1)[0]
    short = [in_a_new_process(_simulated, count) for _ in range(RUNS_EACH_SIDE)]
    longer, memory, first = in_a_new_process(_simulated, 10 * count)
    short += [in_a_new_process(_simulated, count) for _ in range(RUNS_EACH_SIDE)]
    seconds, (_, short_memory, cleared_mw) = statistics.mean(run[0] for run in short), short[0]
    assert first[:count] == cleared_mw
    print(f"{count:,} draws of {BOOK}: {seconds:.1f} s on {core_count()} cores, {alone:.1f} s on one, {short_memory}")
    print(f"{10 * count:,} draws: {longer:.1f} s, {longer / seconds:.1f}× as long (target: at most 10×), {memory}")
    theirs = _by_scip(cleared_mw)
    print(f"SCIP, one by one: {theirs:.1f} s. Ours is {theirs / seconds:.1f}× as fast (target: at least 12×)", end="; ")
    print(f"{theirs / alone:.1f}× on one core")
    started = time.perf_counter()
    found = gui_auction.screen(case(BOOK)).to_dict()
    changes = len(found["participants"]) + len(found["exemptions"])
    print(f"screen, {changes} changes: {time.perf_counter() - started:.1f} s")
