"""A screen's answers, a sentence or two for each question."""

from gui_auction.analysis.screening.changes import Absence, Flip
from gui_auction.analysis.screening.concentration import Concentration
from gui_auction.analysis.screening.screen import Screen
from gui_auction.analysis.wording import listed, rough_mw, share_text
from gui_auction.display.money import short_money
from gui_auction.scenario.figures import change_text, counted, quoted, to_mw
from gui_auction.scenario.references import folded


def ranked_areas(screen: Screen) -> list[Concentration]:
    """Those in which somebody is pivotal come first, and then the most concentrated."""
    return sorted(screen.concentrations, key=lambda each: (not each.pivotal, -(each.hhi or 0)))


def ranked_absences(screen: Screen, figure: str = "annual_cost") -> list[Absence]:
    """The largest rise first."""
    return sorted(screen.absences, key=lambda each: (-screen.moved(each, figure), -screen.moved(each, "annual_cost")))


def ranked_flips(screen: Screen) -> list[Flip]:
    """The largest effect first, whichever way it goes."""

    def size(flip: Flip) -> tuple[float, float]:
        return abs(screen.moved(flip, "committed_cost")), abs(screen.moved(flip, "shortfall_mw"))

    return sorted(screen.flips, key=size, reverse=True)


def matters(screen: Screen, flip: Flip) -> bool:
    effect = screen.effects[flip]
    return effect.totals[1:] != screen.base[1:] or effect.own_kw != screen.cleared_kw[flip.cmu]


def area_line(concentration: Concentration) -> str:
    if concentration.hhi is None:
        return f"{concentration.area.label}: no offers"
    return f"{concentration.area.label}: HHI {concentration.hhi:,.0f}, {len(concentration.pivotal):,} pivotal"


def on_area(concentration: Concentration) -> str:
    area, ranked = concentration.area, concentration.ranked
    if not ranked:
        return f"Nobody offers Type A, B or C capacity in {area.label}."
    largest = f"{ranked[0].name} has the largest share, {share_text(concentration.share(ranked[0]))}"
    opening = f"In {area.label}, {largest}, and the HHI is {concentration.hhi:,.0f}."
    names = [participant.name for participant in concentration.pivotal]
    if area.is_short:
        return f"{opening} It is short even with every offer, so everyone is pivotal."
    if len(names) > 1:
        return f"{opening} {listed(names)} are pivotal: without any one of them, it falls short."
    if names:
        return f"{opening} {names[0]} is pivotal: without it, the area falls short."
    return f"{opening} Nobody is pivotal."


def on_concentration(screen: Screen) -> str:
    if not screen.concentrations:
        return "The scenario has no LCCA, so nobody is pivotal."
    dependent = [each for each in screen.concentrations if each.pivotal]
    most = ranked_areas(screen)[0]
    if not dependent:
        return f"No LCCA depends on any one participant. {on_area(most).removesuffix(' Nobody is pivotal.')}"
    where = listed([each.area.label for each in dependent])
    return f"Somebody is pivotal in {where}. {on_area(most)}" if len(dependent) > 1 else on_area(most)


def on_absence(screen: Screen) -> str:
    ranked = ranked_absences(screen)
    if not ranked:
        return "The scenario has no participant."
    first, cost = ranked[0], screen.moved(ranked[0], "annual_cost")
    if cost >= 1:
        price = change_text(screen.moved(first, "clearing_price"))
        text = f"Annual cost rises most without {first.participant.name}, by {short_money(cost)}"
        text += f", and the clearing price {price}."
    else:
        text = "No participant's absence raises the annual cost."
    short = [each for each in ranked_absences(screen, "shortfall_mw") if screen.moved(each, "shortfall_mw") > 0]
    if not short:
        return f"{text} No absence adds to a shortfall."
    worst = f"{rough_mw(screen.moved(short[0], 'shortfall_mw'))} without {short[0].participant.name}"
    if len(short) == 1:
        return f"{text} The shortfall grows by {worst}."
    return f"{text} The shortfall grows with {len(short):,} absences, at worst by {worst}."


def on_primacy(screen: Screen) -> str:
    positions, rules = screen.positions, screen.clearing.market.rules
    if not rules.primacy_years:
        return f"Under {rules.title}, one-year offers have no primacy."
    if not positions:
        return "No one-year offer lies in an LCCA that relies on exempt pairs, so primacy clears none at any price."
    where = listed(sorted({position.area.label for position in positions}))
    mw, cost = to_mw(sum(each.kw for each in positions)), sum(each.cost for each in positions)
    text = f"{rough_mw(mw)} of one-year offers in {where} clear at any price. They cost {short_money(cost)} a year"
    at_caps = [each.cost_at_cap for each in positions if each.cost_at_cap is not None]
    if len(at_caps) == len(positions):
        return f"{text}, and would cost {short_money(sum(at_caps))} at their caps."
    uncapped = to_mw(sum(each.kw for each in positions if each.cap is None))
    return f"{text}, and {rough_mw(uncapped)} of them have no cap, so there is no limit to what they could cost."


def on_exemptions(screen: Screen) -> str:
    flips = ranked_flips(screen)
    if not flips:
        return "No CMU has a multi-year pair, so there is no exemption to decide."
    telling = [flip for flip in flips if matters(screen, flip)]
    decisions = counted(len(flips), "exemption decision")
    if not telling:
        return f"Of {decisions}, none changes the result on its own."
    first = telling[0]
    cost, short = screen.moved(first, "committed_cost"), screen.moved(first, "shortfall_mw")
    effect = "leaves the committed cost as it is"
    if abs(cost) >= 1:
        effect = f"{'raises' if cost > 0 else 'cuts'} the committed cost by {short_money(abs(cost))}"
    if short:
        effect += f", and {'raises' if short > 0 else 'cuts'} the shortfall by {rough_mw(abs(short))}"
    verb = "changes" if len(telling) == 1 else "change"
    action = "Refusing" if first.is_exempt else "Granting"
    return f"Of {decisions}, {len(telling):,} {verb} the result. {action} that of {first.cmu} {effect}."


def cautions(screen: Screen) -> list[str]:
    found = []
    if screen.unproved:
        found.append(f"Not proved: {counted(screen.unproved, 'clearing')} stopped at the time limit.")
    spellings: dict[str, list[str]] = {}
    for absence in screen.absences:
        spellings.setdefault(folded(absence.participant.name), []).append(quoted(absence.participant.name))
    found += [f"{listed(names)} count as separate participants." for names in spellings.values() if len(names) > 1]
    unnamed = sum(not str(cmu.participant).strip() for cmu in screen.scenario.cmus)
    if unnamed:
        found.append(f"A CMU with no participant stands for itself ({unnamed:,} of {len(screen.scenario.cmus):,}).")
    return found


def findings(screen: Screen) -> list[str]:
    return [on_concentration(screen), on_absence(screen), on_primacy(screen), on_exemptions(screen), *cautions(screen)]
