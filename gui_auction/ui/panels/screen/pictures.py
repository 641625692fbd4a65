"""What each of a screen's charts shows, in the window and in the PDF alike."""

from collections.abc import Sequence

from gui_auction.analysis.screening.changes import Absence, Change, Flip
from gui_auction.analysis.screening.concentration import Concentration
from gui_auction.analysis.screening.screen import Screen
from gui_auction.analysis.wording import rough_mw, share_text
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.display.money import short_money
from gui_auction.ui.plot.bars import ADVERSE, NEUTRAL, OWN, Bar, BarRow, Bars
from gui_auction.ui.plot.chart_base import Key

RANKINGS = {
    "annual_cost": "Annual cost",
    "committed_cost": "Committed cost",
    "clearing_price": "Clearing price",
    "shortfall_mw": "Shortfall",
}
_OPENS = "Click to open it as a variant."


def share_bars(concentration: Concentration) -> Bars:
    rows = []
    for participant in concentration.ranked:
        share, is_pivotal = concentration.share(participant), concentration.is_pivotal(participant)
        text = f"{share_text(share)}, pivotal" if is_pivotal else share_text(share)
        bar = Bar(share, ADVERSE if is_pivotal else OWN, text)
        rows.append(BarRow(participant.name, [bar], "Click to open the auction without it, as a variant."))
    return Bars(f"Share of {concentration.area.label}", rows)


def _change_bar(screen: Screen, change: Change, figure: str) -> Bar:
    moved = screen.moved(change, figure)
    size = rough_mw(abs(moved)) if figure == "shortfall_mw" else short_money(abs(moved))
    # A shortfall can make a change look cheap.
    warning = ", short" if figure != "shortfall_mw" and screen.moved(change, "shortfall_mw") > 0 else ""
    if not moved:
        return Bar(0, NEUTRAL, f"no change{warning}")
    return Bar(moved, ADVERSE, f"+{size}{warning}") if moved > 0 else Bar(moved, OWN, f"−{size}{warning}")


def absence_bars(screen: Screen, ranked: Sequence[Absence], figure: str) -> Bars:
    rows = [BarRow(each.participant.name, [_change_bar(screen, each, figure)], _OPENS) for each in ranked]
    return Bars(f"{RANKINGS[figure]} without each", rows)


def primacy_bars(screen: Screen) -> Bars:
    keys = (Key("As paid", TYPE_COLOURS["A"]), Key("At its cap", ADVERSE))
    rows = []
    for position in screen.positions:
        at_cap, hint = Bar(0, ADVERSE, "no cap"), ""
        if position.cost_at_cap is not None:
            at_cap, hint = Bar(position.cost_at_cap, ADVERSE, short_money(position.cost_at_cap)), _OPENS
        rows.append(
            BarRow(position.cmu, [Bar(position.cost, keys[0].colour, short_money(position.cost)), at_cap], hint)
        )
    return Bars("Annual cost", rows, keys)


def exemption_bars(screen: Screen, ranked: Sequence[Flip]) -> Bars:
    rows = [
        BarRow(
            f"{'Refuse' if flip.is_exempt else 'Grant'} {flip.cmu}",
            [_change_bar(screen, flip, "committed_cost")],
            _OPENS,
        )
        for flip in ranked
    ]
    return Bars("Change in committed cost", rows)
