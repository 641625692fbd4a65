"""A clearing set out as tables."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial

from gui_auction.clearing.outcome.result import Clearing, reliance_rule
from gui_auction.clearing.rules.audit import Check, audit
from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.objectives import cleared_kw, excess_kw, shortfall_kw
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.clearing.rules.pairs import Pair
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
_UNITS = (Heading("Units offering", Style.COUNT), Heading("Units awarded", Style.COUNT))
_NESTED = "An area's figures include those of the areas inside it."
_MOST_BREACHES_LISTED = 20


def summary(clearing: Clearing) -> Listing:
    rules = clearing.market.rules
    rows: list[tuple[str, Entry]] = [
        ("Rules", f"{rules.title} ({rules.name})"),
        (
            "Status",
            "Stopped at the time limit; winners may change" if clearing.unproved else "Optimal, proved and audited",
        ),
        ("Clearing price (€/MW/yr)", Figure(clearing.clearing_price, Style.PRICE)),
        ("Cleared MW", Figure(clearing.cleared_mw, Style.MW)),
        ("Annual cost (€)", Figure(clearing.annual_cost, Style.MONEY)),
        ("Committed cost (€)", Figure(clearing.committed_cost, Style.MONEY)),
        ("Net Social Welfare (€)", Figure(clearing.net_social_welfare, Style.MONEY)),
        ("Violation cost (€)", Figure(clearing.violation_cost, Style.MONEY)),
        ("LCCAs", clearing.lcca_verdict),
    ]
    if not clearing.market.reliance_is_last_resort:
        rows.append(("Reliance rule", reliance_rule(clearing.market)))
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


def _units(clearing: Clearing, indexes: list[int]) -> tuple[int, int]:
    pairs = clearing.market.pairs
    return len({pairs[at].cmu for at in indexes}), len({pairs[at].cmu for at in indexes if clearing.awards[at]})


def _technologies(scenario: Scenario, clearing: Clearing) -> list[tuple[str, list[int]]]:
    names = {cmu.id: str(cmu.technology or "Not stated") for cmu in scenario.cmus}
    return sorted(_grouped(clearing, lambda pair: names[pair.cmu]).items())


def by_technology(scenario: Scenario, clearing: Clearing) -> Listing:
    rows = [
        (name, *_totals(clearing, indexes), *_units(clearing, indexes))
        for name, indexes in _technologies(scenario, clearing)
    ]
    return Listing("By technology", (Heading("Technology"), *_TOTALS, *_UNITS), rows)


def by_lcca_and_technology(scenario: Scenario, clearing: Clearing) -> Listing:
    market, technologies = clearing.market, _technologies(scenario, clearing)
    places: list[tuple[str, Callable[[Pair], bool]]] = [("Whole market", lambda pair: True)]
    places += [(area.label, partial(_counts_for, area.id)) for area in market.areas]
    if market.areas and not all(pair.areas for pair in market.pairs):
        places.append(("In no LCCA", lambda pair: not pair.areas))
    rows = []
    for place, is_there in places:
        groups = [(name, [at for at in indexes if is_there(market.pairs[at])]) for name, indexes in technologies]
        groups = [(name, indexes) for name, indexes in groups if indexes]
        groups.insert(0, ("All technologies", [at for _, indexes in groups for at in indexes]))
        for name, indexes in groups:
            offered, awarded = market.offered_kw(indexes), cleared_kw(clearing.awards, indexes)
            rows.append((place, name, *_units(clearing, indexes), to_mw(offered), to_mw(awarded)))
    quantities = (Heading("Offered MW", Style.MW), Heading("Awarded MW", Style.MW))
    headings = (Heading("LCCA"), Heading("Technology"), *_UNITS, *quantities)
    return Listing("By LCCA and technology", headings, rows, f"Offered MW includes Type D. {_NESTED}")


def _counts_for(area_id: str, pair: Pair) -> bool:
    return area_id in pair.areas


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
    return Listing("By LCCA", headings, rows, _NESTED if rows else "")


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
        else f"€{clearing.net_social_welfare:,.2f}, proved within €1 of the optimum"
    )
    rule = "Least violation, then greatest welfare (F.8.2.3, F.8.4.2)"
    if market.reliance_is_last_resort and market.rules.primacy_years:
        rule = "Least violation, then fewest LCCAs relying on exempt pairs, then greatest welfare (F.8.2.3, F.8.4.2)"
    return audit_listing([*rows, ("Not proved" if clearing.unproved else "Pass", rule, proof)])


def full_report(scenario: Scenario, clearing: Clearing) -> list[Listing]:
    return [
        summary(clearing),
        awards(scenario, clearing),
        by_cmu(scenario, clearing),
        by_lcca(clearing),
        by_technology(scenario, clearing),
        by_lcca_and_technology(scenario, clearing),
        by_type(clearing),
        own_audit(clearing),
    ]
