"""Tiny markets for the worked examples beside the rules."""

from gui_auction.clearing.rules.market import build_market
from gui_auction.scenario.model import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings


def example(*pairs, nrq=0, blocks="", rules="so-2026"):
    """Pairs are (CMU, price in euro, MW, years), all in LCCA X. Demand is 100 MW at €100.

    Each CMU is named by one letter. It is exempt unless it is `D`, and inflexible if its letter is in `blocks`.
    """
    offers = tuple(
        Offer(cmu, step, price, mw, years, cmu not in blocks) for step, (cmu, price, mw, years) in enumerate(pairs, 1)
    )
    cmus = tuple(Cmu(cmu, lcca="X", exempt=cmu != "D") for cmu in dict.fromkeys(pair[0] for pair in pairs))
    demand = (DemandPoint(0, 100), DemandPoint(100, 100))
    return build_market(Scenario("", "", Settings(rules), offers, cmus, (Lcca("X", required_mw=nrq),), demand))
