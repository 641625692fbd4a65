"""A simulation's answers, a sentence or two for each question."""

from gui_auction.analysis.simulation.assumptions import Assumptions
from gui_auction.analysis.simulation.counts import COSTS_MORE
from gui_auction.analysis.simulation.estimates import Chance
from gui_auction.analysis.simulation.simulation import Contrast, Counted, Side, Simulation
from gui_auction.analysis.wording import listed, rough_mw, share_text
from gui_auction.display.money import short_money
from gui_auction.scenario.figures import counted, money_text, number_text, quoted

NOT_A_FORECAST = "Chances follow from the assumptions, and are not a forecast. Intervals are at 95% confidence."
NOTHING_PROVED = "No draw was proved, so there is nothing to conclude."
STATUS_WORDS = {
    "optimal": "proved",
    "time-limit": "stopped at the time limit",
    "invalid": "not valid",
    "unverified": "could not be verified",
}
_USUAL = 0.05, 0.95
"""A CMU whose chance lies outside these is all but sure to lose or to win."""


def chance_text(chance: Chance) -> str:
    if chance.hits == chance.known:
        return "every draw" if not chance.unknown else "every proved draw"
    low, high = chance.interval
    return f"{share_text(chance.value or 0)} of draws (interval {share_text(low)} to {share_text(high)})"


def count_title(simulation: Simulation, found: Counted) -> str:
    if found.count is COSTS_MORE and simulation.against:
        return f"{simulation.own.rules.title} costs more than {simulation.against.rules.title}"
    return found.count.title


def worst_text(found: Counted) -> str:
    if found.worst is None:
        return ""
    return short_money(found.worst) if found.count is COSTS_MORE else rough_mw(found.worst)


def on_origin(assumptions: Assumptions, number: int) -> str:
    """The note of a draw that is kept."""
    spread, chance, demand = (
        number_text(each, 10) for each in (assumptions.price_spread, assumptions.withdrawal, assumptions.demand_spread)
    )
    text = f"Simulated: draw {number} of seed {assumptions.seed}, with prices ±{spread}%, withdrawal {chance}%, "
    text += f"demand ±{demand}%"
    return f"{text}, and {counted(len(assumptions.overrides), 'override')}." if assumptions.overrides else f"{text}."


def on_price_and_cost(simulation: Simulation, figure: str = "committed_cost") -> str:
    found = simulation.own.distributions
    if not found:
        return NOTHING_PROVED
    price, cost, name = found["clearing_price"], found[figure], figure.replace("_", " ")
    if price.values[0] == price.values[-1] and cost.values[0] == cost.values[-1]:
        return f"Every draw clears at {money_text(price.median)}, and the {name} is {short_money(cost.median)}."
    prices = f"{money_text(price.percentile(5))} and {money_text(price.percentile(95))}"
    costs = f"{short_money(cost.percentile(5))} and {short_money(cost.percentile(95))}"
    return (
        f"In nine draws of ten the clearing price lies between {prices} (median {money_text(price.median)}), "
        f"and the {name} between {costs} (median {short_money(cost.median)})."
    )


def on_contrast(contrast: Contrast) -> str:
    if not contrast.changes:
        return NOTHING_PROVED
    savings, extras, draws = contrast.savings, contrast.extras, len(contrast.changes)
    opening = f"Against {quoted(contrast.other.rules.title)}, {contrast.own.rules.title}"
    if not (savings or extras):
        return f"{opening} commits the same cost in every draw. {on_durations(contrast)}"
    cheaper, dearer = "is never cheaper", "never dearer"
    if savings:
        share = share_text(len(savings.values) / draws)
        cheaper = f"is cheaper in {share} of draws, by a median {short_money(savings.median)} of committed cost"
    if extras:
        dearer = f"dearer in {share_text(len(extras.values) / draws)}"
        dearer += "" if savings else " of draws"
        dearer += f", by up to {short_money(extras.values[-1])}"
    return f"{opening} {cheaper}, and {dearer}. {on_durations(contrast)}"


def mean_mw_by_years(side: Side) -> dict[int, float]:
    return {years: side.mean_mw(kw) or 0 for years, kw in side.tally.kw_by_years.items()}


def on_durations(contrast: Contrast) -> str:
    own, other = mean_mw_by_years(contrast.own), mean_mw_by_years(contrast.other)
    moves = {years: round(own.get(years, 0) - other.get(years, 0), 3) for years in sorted(own | other)}
    if not any(moves.values()):
        return "The mix of durations does not move."
    loses, gains = min(moves, key=moves.__getitem__), max(moves, key=moves.__getitem__)
    parts = []
    if moves[loses] < 0:
        parts.append(f"{rough_mw(-moves[loses])} less on {loses}-year contracts")
    if moves[gains] > 0:
        parts.append(f"{rough_mw(moves[gains])} more on {gains}-year contracts")
    return f"On average it buys {' and '.join(parts)}."


def on_counts(simulation: Simulation) -> str:
    if not simulation.own.proved:
        return NOTHING_PROVED
    every = simulation.counts
    seen = [found for found in every if found.chance.hits]
    if not seen:
        return f"None of these {len(every)} outcomes came about in {counted(len(simulation.own.proved), 'draw')}."
    rarest = min(seen, key=lambda found: found.chance.hits)
    named = f"“{count_title(simulation, rarest)}”, in {chance_text(rarest.chance)}"
    if len(seen) == 1:
        return f"One of these {len(every)} outcomes came about: {named}."
    return f"{len(seen)} of these {len(every)} outcomes came about. The rarest is {named}."


def on_lccas(simulation: Simulation) -> str:
    side, names = simulation.own, {lcca.id: lcca.name or lcca.id for lcca in simulation.lccas}
    if not names:
        return "The scenario has no LCCA."
    if not side.proved:
        return NOTHING_PROVED
    short, relying = (max(names, key=hits.__getitem__) for hits in (side.tally.short, side.tally.relying))
    sentences = ["No LCCA falls short in any draw.", "None relies on exempt pairs."]
    if hits := side.tally.short[short]:
        sentences[0] = f"{names[short]} is the likeliest to fall short, in {chance_text(side.chance(hits))}."
    if hits := side.tally.relying[relying]:
        sentences[1] = f"{names[relying]} relies on exempt pairs most, in {chance_text(side.chance(hits))}."
    return " ".join(sentences)


def on_cmus(simulation: Simulation) -> str:
    side = simulation.own
    if not side.proved:
        return NOTHING_PROVED
    chances = [side.tally.cleared[cmu.id] / len(side.proved) for cmu in simulation.cmus]
    losing, winning = sum(each <= _USUAL[0] for each in chances), sum(each >= _USUAL[1] for each in chances)
    return (
        f"Of {counted(len(chances), 'CMU')}, the chance of clearing is at least 95% for {winning:,}, "
        f"at most 5% for {losing:,}, and in between for {len(chances) - winning - losing:,}."
    )


def on_draws(simulation: Simulation) -> str:
    done, wanted, unproved = simulation.done, simulation.assumptions.draws, simulation.unproved
    how_many = counted(done, "draw") if done == wanted else f"{done:,} of {wanted:,} draws"
    if not unproved:
        return f"{how_many}, {'each' if done > 1 else 'and it is'} proved and audited."
    statuses = [
        next(side.outcomes[number].status for side in simulation.sides if number not in side.proved)
        for number in unproved
    ]
    kinds = listed([f"{statuses.count(status):,} {STATUS_WORDS[status]}" for status in sorted(set(statuses))])
    return f"{how_many}, of which {kinds}. Chances are among the rest, and their intervals allow for these."


def in_brief(simulation: Simulation, subject: str) -> str:
    """For a line of status."""
    done, wanted, unproved = simulation.done, simulation.assumptions.draws, len(simulation.unproved)
    how_many = counted(done, "draw") if done == wanted else f"{done:,} of {wanted:,} draws"
    proved = f"{unproved:,} not proved" if unproved else "all proved"
    return f"{how_many} of {subject}, {proved}. Chances follow from your assumptions."


def findings(simulation: Simulation) -> list[str]:
    opening = [on_contrast(simulation.contrast)] if simulation.contrast else []
    answers = [*opening, on_price_and_cost(simulation), on_lccas(simulation), on_cmus(simulation)]
    return [*dict.fromkeys(answers), on_draws(simulation), NOT_A_FORECAST]
