"""A clearing set out as tables."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.audit import Check, audit
from gui_auction.clearing.rules.market import Awards, Market, Pair
from gui_auction.clearing.rules.objectives import cleared_kw, excess_kw, shortfall_kw
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_MEANINGS
from gui_auction.display.listing import Entry, Figure, Heading, Listing, Style
from gui_auction.scenario.figures import kw_text, to_euro, to_mw
from gui_auction.scenario.model import Scenario

_TOTALS = (
    Heading("Pairs", Style.COUNT),
    Heading("Offered MW", Style.MW),
    Heading("Cleared MW", Style.MW),
    Heading("Annual cost (€)", Style.MONEY),
    Heading("Committed cost (€)", Style.MONEY),
)
_MOST_BREACHES_LISTED = 20


def summary(clearing: Clearing) -> Listing:
    rules = clearing.market.rules
    rows: list[tuple[str, Entry]] = [
        ("Rules", f"{rules.title} ({rules.name})"),
        ("Status", "Stopped at the time limit; not proved" if clearing.unproved else "Optimal, proved and audited"),
        ("Clearing price (€/MW/yr)", Figure(clearing.clearing_price, Style.PRICE)),
        ("Cleared MW", Figure(clearing.cleared_mw, Style.MW)),
        ("Annual cost (€)", Figure(clearing.annual_cost, Style.MONEY)),
        ("Committed cost (€)", Figure(clearing.committed_cost, Style.MONEY)),
        ("Net Social Welfare (€)", Figure(clearing.net_social_welfare, Style.MONEY)),
        ("Violation cost (€)", Figure(clearing.violation_cost, Style.MONEY)),
        ("LCCAs", clearing.lcca_verdict),
    ]
    return Listing("Summary", (Heading("Figure"), Heading("Result")), rows, " ".join(clearing.notes))


def awards(scenario: Scenario, clearing: Clearing) -> Listing:
    names = {cmu.id: cmu.name for cmu in scenario.cmus}
    headings = (
        Heading("CMU"),
        Heading("Name"),
        Heading("Step", Style.COUNT),
        Heading("Type", Style.TYPE),
        Heading("Offered MW", Style.MW),
        Heading("Years", Style.COUNT),
        Heading("Offered price (€)", Style.PRICE),
        Heading("Adjusted price (€)", Style.PRICE),
        Heading("Cleared MW", Style.MW),
        Heading("Paid price (€)", Style.PRICE),
        Heading("Reason"),
    )
    rows = [
        (
            *(pair.cmu, names[pair.cmu], pair.step, pair.type, to_mw(pair.kw), pair.duration),
            *(to_euro(pair.offered_price), to_euro(pair.adjusted_price), to_mw(clearing.awards[index])),
            None if (paid := clearing.paid_price(index)) is None else to_euro(paid),
            reason.text,
        )
        for index, (pair, reason) in enumerate(zip(clearing.market.pairs, clearing.reasons(), strict=True))
    ]
    return Listing("Awards", headings, rows)


def _totals(clearing: Clearing, indexes: list[int]) -> tuple[Entry, ...]:
    offered, cleared = clearing.market.offered_kw(indexes), cleared_kw(clearing.awards, indexes)
    return (
        len(indexes),
        to_mw(offered),
        to_mw(cleared),
        clearing.annual_cost_of(indexes),
        clearing.committed_cost_of(indexes),
    )


def _grouped(clearing: Clearing, key: Callable[[Pair], str]) -> dict[str, list[int]]:
    groups = defaultdict(list)
    for index, pair in enumerate(clearing.market.pairs):
        groups[key(pair)].append(index)
    return groups


def by_cmu(scenario: Scenario, clearing: Clearing) -> Listing:
    groups = _grouped(clearing, lambda pair: pair.cmu)
    rows = [
        (cmu.id, cmu.name, cmu.participant, cmu.lcca, *_totals(clearing, groups[str(cmu.id)])) for cmu in scenario.cmus
    ]
    return Listing("By CMU", (*map(Heading, ("CMU", "Name", "Participant", "LCCA")), *_TOTALS), rows)


def by_technology(scenario: Scenario, clearing: Clearing) -> Listing:
    technologies = {cmu.id: str(cmu.technology or "Not stated") for cmu in scenario.cmus}
    groups = _grouped(clearing, lambda pair: technologies[pair.cmu])
    rows = [(name, *_totals(clearing, groups[name])) for name in sorted(groups)]
    return Listing("By technology", (Heading("Technology"), *_TOTALS), rows)


def by_type(clearing: Clearing) -> Listing:
    groups = _grouped(clearing, lambda pair: pair.type)
    rows = [(kind, TYPE_MEANINGS[kind], *_totals(clearing, groups[kind])) for kind in OFFER_TYPES]
    return Listing("By type", (Heading("Type", Style.TYPE), Heading("Meaning"), *_TOTALS), rows)


def by_lcca(clearing: Clearing) -> Listing:
    quantities = ("Required MW", "Maximum MW", "Cleared MW", "Type A MW", "Type B MW", "Type C MW")
    headings = (Heading("LCCA"), *(Heading(title, Style.MW) for title in quantities), _TOTALS[3], Heading("Outcome"))
    rows = [
        (
            area.label,
            to_mw(area.net_required_kw),
            None if area.net_maximum_kw is None else to_mw(area.net_maximum_kw),
            to_mw(outcome.cleared_kw),
            *(to_mw(outcome.kw_by_type[kind]) for kind in OFFER_TYPES[:3]),
            clearing.annual_cost_of(area.members),
            outcome.verdict,
        )
        for outcome, area in zip(clearing.areas, clearing.market.areas, strict=True)
    ]
    note = "An area's figures include those of the areas inside it." if rows else ""
    return Listing("By LCCA", headings, rows, note)


def area_checks(market: Market, awarded: Awards) -> list[Check]:
    """Each LCCA against its limits. Missing one breaks no rule where nothing else is possible."""
    checks = []
    for area in market.areas:
        kw = cleared_kw(awarded, area.members)
        limits = f"at least {kw_text(area.net_required_kw)}"
        limits += "" if area.net_maximum_kw is None else f" and at most {kw_text(area.net_maximum_kw)}"
        misses = [
            f"{word} by {kw_text(miss)}"
            for word, miss in (("short", shortfall_kw(area, kw)), ("over", excess_kw(area, kw)))
            if miss
        ]
        checks.append(Check(f"{area.label} has {limits} (F.8.4.4(e))", tuple(misses), f"{kw_text(kw)} cleared"))
    return checks


def check_rows(checks: Iterable[Check], failure: str = "FAIL") -> list[tuple[str, str, str]]:
    rows = []
    for check in checks:
        listed = list(check.breaches[:_MOST_BREACHES_LISTED])
        if more := len(check.breaches) - len(listed):
            listed.append(f"and {more:,} more")
        rows.append((failure if listed else "Pass", check.rule, "; ".join([*listed, check.figures])))
    return rows


def audit_listing(rows: list[tuple[str, str, str]], note: str = "") -> Listing:
    return Listing("Audit", (Heading("Result"), Heading("Rule"), Heading("Figures")), rows, note)


def own_audit(clearing: Clearing) -> Listing:
    market, awarded = clearing.market, clearing.awards
    rows = check_rows(audit(market, awarded))
    rows += check_rows(area_checks(market, awarded), "Not met" if clearing.unproved else "Unavoidable")
    proof = (
        clearing.notes[0]
        if clearing.unproved
        else f"€{clearing.net_social_welfare:,.2f}, within €1 of the solver's bound"
    )
    rule = "Least violation, then fewest LCCAs relying on exempt pairs, then greatest welfare (F.8.2.3, F.8.4.2)"
    return audit_listing([*rows, ("Not proved" if clearing.unproved else "Pass", rule, proof)])


def full_report(scenario: Scenario, clearing: Clearing) -> list[Listing]:
    return [
        summary(clearing),
        awards(scenario, clearing),
        by_cmu(scenario, clearing),
        by_lcca(clearing),
        by_technology(scenario, clearing),
        by_type(clearing),
        own_audit(clearing),
    ]
