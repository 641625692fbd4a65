"""A simulation set out as tables."""

from collections.abc import Sequence
from dataclasses import replace

from gui_auction.analysis.simulation.estimates import Chance, Distribution
from gui_auction.analysis.simulation.findings import (
    STATUS_WORDS,
    count_title,
    findings,
    mean_mw_by_years,
    worst_text,
)
from gui_auction.analysis.simulation.simulation import Contrast, Side, Simulation
from gui_auction.analysis.totals import FIGURES
from gui_auction.display.listing import Entry, Figure, Heading, Listing, Style
from gui_auction.scenario.figures import number_text
from gui_auction.scenario.valid import ValidCmu

_PERCENTILES = {"Least": 0, "5th percentile": 5, "Median": 50, "95th percentile": 95, "Most": 100}
_DRAW_FIGURES = ("clearing_price", "committed_cost", "annual_cost", "cleared_mw", "shortfall_mw", "violation_cost")
_INTERVAL = "From and To bound the 95% confidence interval."


def _chance_headings(title: str) -> list[Heading]:
    return [Heading(each, Style.PERCENT) for each in (title, "From", "To")]


def _chance_cells(chance: Chance) -> list[Entry]:
    return [chance.value, *chance.interval]


def _note(simulation: Simulation) -> str:
    against = simulation.against
    return f"{_INTERVAL} The other rules are {against.rules.title}." if against else _INTERVAL


def assumptions(simulation: Simulation) -> Listing:
    given = simulation.assumptions

    def percentage(value: float) -> str:
        return f"{number_text(value, 10)}%"

    rows = [
        ("Scenario", simulation.scenario.name or "Untitled"),
        ("Rules", " against ".join(side.rules.title for side in simulation.sides)),
        ("Draws", f"{simulation.done:,}" if simulation.done == given.draws else f"{simulation.done:,}, then stopped"),
        ("Seed", str(given.seed)),
        ("Price spread", f"±{percentage(given.price_spread)}, one factor for each CMU, held to its caps"),
        ("Withdrawal", f"{percentage(given.withdrawal)}, for each CMU on its own"),
        ("Demand spread", f"±{percentage(given.demand_spread)}, one factor for the curve and every LCCA's limits"),
    ]
    for override in given.overrides:
        parts = [] if override.price_spread is None else [f"price spread ±{percentage(override.price_spread)}"]
        parts += [] if override.withdrawal is None else [f"withdrawal {percentage(override.withdrawal)}"]
        by = "LCCA" if override.by == "lcca" else override.by
        rows.append((f"Override by {by}", f"{override.name}: {', '.join(parts) or 'nothing set'}"))
    return Listing("Assumptions", (Heading("Input"), Heading("Value")), rows)


def distributions(simulation: Simulation, names: Sequence[str] = tuple(FIGURES), has_mean: bool = True) -> Listing:
    titles = [*_PERCENTILES, "Mean"] if has_mean else list(_PERCENTILES)

    def row(title: str, style: Style, found: Distribution) -> list[Entry]:
        values = [*map(found.percentile, _PERCENTILES.values()), found.mean]
        return [title, *(Figure(value, style) for value in values[: len(titles)])]

    rows = []
    for name in names:
        title, style = FIGURES[name]
        # The clearing price is set before the rule sets differ.
        for side in [simulation.own] if name == "clearing_price" else simulation.sides:
            if side.distributions:
                label = title if side is simulation.own else f"… under {side.rules.title}"
                rows.append(row(label, style, side.distributions[name]))
    headings = (Heading("Figure"), *(Heading(title, Style.MONEY) for title in titles))
    return Listing("Price and cost", headings, rows)


def contrast(contrast: Contrast) -> Listing:
    changes, dearer = contrast.changes, contrast.dearer
    sides = (
        ("Cheaper", contrast.cheaper, contrast.savings, min(changes, key=changes.__getitem__, default=None)),
        ("Dearer", dearer.chance, contrast.extras, dearer.worst_draw),
    )
    rows = [
        (title, chance.hits, *_chance_cells(chance), *((by.median, by.values[-1], furthest) if by else [None] * 3))
        for title, chance, by, furthest in sides
    ]
    headings = [Heading(f"{contrast.own.rules.title} is"), Heading("Draws", Style.COUNT), *_chance_headings("Chance")]
    headings += [Heading("By a median (€)", Style.MONEY), Heading("By at most (€)", Style.MONEY)]
    note = f"In committed cost, against {contrast.other.rules.title} on the same draws. {_INTERVAL}"
    return Listing("Against", [*headings, Heading("In draw", Style.COUNT)], rows, note)


def durations(contrast: Contrast) -> Listing:
    own, other = mean_mw_by_years(contrast.own), mean_mw_by_years(contrast.other)
    headings = (
        Heading("Years", Style.COUNT),
        Heading("Change (MW)", Style.MW),
        *(Heading(side.rules.title, Style.MW) for side in (contrast.own, contrast.other)),
    )
    rows = [
        (years, round(own.get(years, 0) - other.get(years, 0), 3), own.get(years, 0), other.get(years, 0))
        for years in sorted(own | other)
    ]
    return Listing("Mix of durations", headings, rows, "The MW cleared, on average over the draws.")


def counts(simulation: Simulation) -> Listing:
    headings = [Heading("Outcome"), Heading("Draws", Style.COUNT), *_chance_headings("Chance")]
    headings += [Heading("Worst draw", Style.COUNT), Heading("By")]
    rows: list[list[Entry]] = [
        [
            count_title(simulation, each),
            each.chance.hits,
            *_chance_cells(each.chance),
            each.worst_draw,
            worst_text(each),
        ]
        for each in simulation.counts
    ]
    if against := simulation.against:
        headings.append(Heading("Other rules", Style.PERCENT))
        for row, chance in zip(rows, [*(each.chance.value for each in against.counts), None], strict=True):
            row.append(chance)
    return Listing("Counts", headings, rows, _note(simulation))


def definitions(simulation: Simulation) -> Listing:
    rows = [(count_title(simulation, each), each.count.definition) for each in simulation.counts]
    return Listing("What is counted", (Heading("Outcome"), Heading("Definition")), rows)


def lccas(simulation: Simulation) -> Listing:
    own, against = simulation.own, simulation.against
    headings = [Heading("LCCA"), *_chance_headings("Short"), *_chance_headings("Relies on exempt")]
    if against:
        headings += [Heading(f"{title}, other rules", Style.PERCENT) for title in ("Short", "Relies")]
    rows = []
    for lcca in simulation.lccas:
        row: list[Entry] = [lcca.name or lcca.id]
        for hits in (own.tally.short, own.tally.relying):
            row += _chance_cells(own.chance(hits[lcca.id]))
        if against:
            row += [against.chance(hits[lcca.id]).value for hits in (against.tally.short, against.tally.relying)]
        rows.append(row)
    return Listing("LCCAs", headings, rows, _note(simulation) if rows else "The scenario has no LCCA.")


def most_in_doubt(simulation: Simulation) -> list[ValidCmu]:
    """Those whose chance of clearing is nearest to one half come first."""
    side = simulation.own
    return sorted(simulation.cmus, key=lambda cmu: abs(2 * side.tally.cleared[cmu.id] - len(side.proved)))


def cmus(simulation: Simulation, shown: Sequence[ValidCmu]) -> Listing:
    own, against = simulation.own, simulation.against
    headings = [Heading("CMU"), *_chance_headings("Clears"), Heading("Mean MW", Style.MW)]
    if against:
        headings.append(Heading("Other rules", Style.PERCENT))
    rows = []
    for cmu in shown:
        row = [cmu.id, *_chance_cells(own.chance(own.tally.cleared[cmu.id])), own.mean_mw(own.tally.kw_by_cmu[cmu.id])]
        if against:
            row.append(against.chance(against.tally.cleared[cmu.id]).value)
        rows.append([*row, cmu.name])
    note = f"A CMU clears if any of its MW do. One that withdraws does not. {_note(simulation)}"
    return Listing("CMUs", [*headings, Heading("Name")], rows, note)


def draw_headings(simulation: Simulation) -> list[Heading]:
    figures = [Heading("Status"), *(FIGURES[name] for name in _DRAW_FIGURES)]
    if not simulation.against:
        return [Heading("Draw", Style.COUNT), *figures, Heading("Remark")]
    others = [Heading(f"{title}, other rules", style) for title, style in figures]
    return [Heading("Draw", Style.COUNT), Heading("Cost change (€)", Style.MONEY), *figures, *others, Heading("Remark")]


def draw_row(simulation: Simulation, number: int) -> list[Entry]:
    def cells(side: Side) -> list[Entry]:
        outcome = side.outcomes[number]
        figures = (outcome.totals.figure(name) if outcome.totals else None for name in _DRAW_FIGURES)
        return [STATUS_WORDS[outcome.status].capitalize(), *figures]

    row = [number, *cells(simulation.own)]
    if simulation.contrast:
        row.insert(1, simulation.contrast.changes.get(number))
        row += cells(simulation.contrast.other)
    errors = (side.outcomes[number].error for side in simulation.sides)
    return [*row, next(filter(None, errors), "")]


def draws(simulation: Simulation, numbers: Sequence[int], title: str = "Draws") -> Listing:
    note = ""
    if against := simulation.against:
        note = f"The other rules are {against.rules.title}. The change is in committed cost, from those."
    return Listing(title, draw_headings(simulation), [draw_row(simulation, number) for number in numbers], note)


def _summaries(simulation: Simulation) -> list[Listing]:
    """All but the two long tables."""
    listings = [
        Listing("Findings", (Heading("Finding"),), [(sentence,) for sentence in findings(simulation)]),
        assumptions(simulation),
        distributions(simulation),
    ]
    if simulation.contrast:
        listings += [contrast(simulation.contrast), durations(simulation.contrast)]
    return [*listings, counts(simulation), lccas(simulation)]


def brief_listings(simulation: Simulation) -> list[Listing]:
    """For a terminal: of the draws, only those that are not proved."""
    brief = [*_summaries(simulation), replace(cmus(simulation, most_in_doubt(simulation)), title="CMUs most in doubt")]
    return [*brief, draws(simulation, simulation.unproved, "Draws not proved")] if simulation.unproved else brief


def listings(simulation: Simulation) -> list[Listing]:
    every_draw = draws(simulation, list(simulation.own.outcomes))
    return [*_summaries(simulation), cmus(simulation, simulation.cmus), every_draw, definitions(simulation)]
