"""A clearing told briefly: its outcome in a few sentences, and its pairs grouped by why they won or lost."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from gui_auction.clearing.outcome.causes import Cause
from gui_auction.clearing.outcome.reasons import cause_heading
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.display.money import short_money
from gui_auction.scenario.figures import cents_text, counted, kw_text, to_mw
from gui_auction.scenario.model import Scenario

_PRICE_ALONE = (Cause.IN_MERIT, Cause.OUT_OF_MERIT)
_FEW_PAIRS = 12
_MOST_NAMED = 8
_MOST_NAMED_ON_PRICE = 4
_MOST_IN_A_SENTENCE = 2
_GROUP_HEADINGS = (
    Heading("Cause"),
    Heading("Pairs", Style.COUNT),
    Heading("MW", Style.MW),
    Heading("Offered at"),
    Heading("Units, the largest first"),
)


def outcome_sentences(scenario: Scenario, clearing: Clearing) -> list[str]:
    """One short paragraph each: what was bought, the LCCAs, and the outcomes that a reader would not expect."""
    pairs, names = clearing.market.pairs, _names(scenario)
    winners, offering = {pairs[at].cmu for at in clearing.cleared}, {pair.cmu for pair in pairs}
    bought = (
        f"The auction clears {kw_text(sum(clearing.awards))} at a clearing price of "
        f"{cents_text(clearing.market.clearing_price)} per MW a year, from {len(winners):,} of the "
        f"{counted(len(offering), 'unit')} on offer. Consumers pay {short_money(clearing.annual_cost)} in the first "
        f"year, and {short_money(clearing.committed_cost)} over the whole of the awards."
    )
    paragraphs = [bought, _areas(clearing), *_surprises(clearing, names)]
    if clearing.unproved:
        paragraphs.insert(0, clearing.notes[0])
    return [text for text in paragraphs if text]


def _names(scenario: Scenario) -> dict[str, str]:
    return {str(cmu.id): str(cmu.name or cmu.id) for cmu in scenario.cmus}


def _listed(items: Sequence[str], most: int) -> str:
    shown = list(items) if len(items) <= most + 1 else [*items[:most], f"{len(items) - most:,} more"]
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"


def _areas(clearing: Clearing) -> str:
    if not clearing.areas:
        return ""
    unmet = [
        f"{each.area.label} is {each.verdict.partition(', relies')[0]}" for each in clearing.areas if not each.is_met
    ]
    text = f"{_listed(unmet, _MOST_IN_A_SENTENCE)}." if unmet else "Every locational constraint is met."
    if relying := [each.area.label for each in clearing.areas if each.relies_on_exempt]:
        verb = "relies" if len(relying) == 1 else "rely"
        text += f" {_listed(relying, _MOST_IN_A_SENTENCE)} {verb} on exempt multi-year (Type C) offers."
    return text


def _largest(units: Counter[str], names: dict[str, str], most: int) -> str:
    return _listed([names[cmu] for cmu, _ in units.most_common()], most)


def _surprises(clearing: Clearing, names: dict[str, str]) -> list[str]:
    market, awards = clearing.market, clearing.awards
    dear, cheap, barred = Counter[str](), Counter[str](), Counter[str]()
    for pair, kw in zip(market.pairs, awards, strict=True):
        if pair.type == "D":
            barred[pair.cmu] += pair.kw
        elif kw and pair.offered_price > market.clearing_price:
            dear[pair.cmu] += kw
        elif kw < pair.kw and pair.offered_price < market.clearing_price:
            cheap[pair.cmu] += pair.kw - kw
    return [
        f"{kw_text(units.total())} {what}: {_largest(units, names, _MOST_IN_A_SENTENCE)}."
        for units, what in (
            (dear, "wins though offered above the clearing price"),
            (cheap, "loses though offered below the clearing price"),
            (barred, "is barred as Type D"),
        )
        if units
    ]


def why_listings(scenario: Scenario, clearing: Clearing) -> list[Listing]:
    """The pairs that share a cause make one row. So few that each can have its own reason are not grouped."""
    pairs, names = clearing.market.pairs, _names(scenario)
    if len(pairs) <= _FEW_PAIRS:
        return [_each_pair(clearing, names)]
    won = {at: kw for at, kw in enumerate(clearing.awards) if kw == pairs[at].kw}
    in_part = {at: kw for at, kw in enumerate(clearing.awards) if 0 < kw < pairs[at].kw}
    lost = {at: pairs[at].kw for at, kw in enumerate(clearing.awards) if not kw}
    return [
        Listing(title, _GROUP_HEADINGS, _by_cause(clearing, names, kws), note)
        for title, kws, note in (
            ("Cleared in full, and why", won, ""),
            ("Cleared in part, and why", in_part, "MW is what cleared."),
            ("Not cleared, and why", lost, ""),
        )
        if kws
    ]


def _each_pair(clearing: Clearing, names: dict[str, str]) -> Listing:
    headings = (
        *(Heading("Unit"), Heading("Step", Style.COUNT), Heading("Type", Style.TYPE)),
        *(Heading("Cleared MW", Style.MW), Heading("Reason")),
    )
    rows = [
        (names[pair.cmu], pair.step, pair.type, to_mw(kw), reason.text)
        for pair, kw, reason in zip(clearing.market.pairs, clearing.awards, clearing.reasons(), strict=True)
    ]
    return Listing("Why each offer won or lost", headings, sorted(rows, key=lambda row: not row[3]))


def _by_cause(clearing: Clearing, names: dict[str, str], kws: dict[int, int]) -> list[tuple[Entry, ...]]:
    """`kws` has the kW to count for each pair. The cause with the most comes first."""
    market, reasons = clearing.market, clearing.reasons()
    groups: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for index in kws:
        cause, area = reasons[index].cause, market.area_by_id.get(reasons[index].lcca or "")
        groups[cause_heading(cause, area.label if area else None), cause in _PRICE_ALONE].append(index)
    rows: list[tuple[Entry, ...]] = []
    for (heading, is_on_price), members in sorted(groups.items(), key=lambda group: -sum(kws[at] for at in group[1])):
        units = Counter[str]()
        for index in members:
            units[market.pairs[index].cmu] += kws[index]
        prices = sorted({market.pairs[index].offered_price for index in members})
        offered = cents_text(prices[0]) if len(prices) == 1 else f"{cents_text(prices[0])} to {cents_text(prices[-1])}"
        named = _largest(units, names, _MOST_NAMED_ON_PRICE if is_on_price else _MOST_NAMED)
        rows.append((heading[0].upper() + heading[1:], len(members), to_mw(units.total()), offered, named))
    return rows
