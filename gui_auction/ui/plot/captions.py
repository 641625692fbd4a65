"""The sentence above the plot, which says what the picture shows. Each comes in lengths, the longest first."""

import numpy as np

from gui_auction.clearing.outcome.curves import TYPE_C, TYPE_D
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.money import short_money
from gui_auction.scenario.figures import kw_text, one_line
from gui_auction.ui.plot.content import Content, Forcing, Stacking


def captions(content: Content) -> list[str]:
    if content.cmu is not None:
        return [f"The steps of {content.unit_name(int(index))}, in their own order" for index in content.steps.pair[:1]]
    if content.stacking is Stacking.FORCED:
        return _forced(content, content.forcing)
    if content.blend < 1 and not content.has_winners_first:
        if content.area:
            return [f"{one_line(content.area.label)}: by offered price"]
        return ["Offers by offered price: this order sets the clearing price", "Offers by offered price"]
    if content.area:
        return _area(content)
    if not content.has_winners_first:
        last = ", then Type D" if TYPE_D in content.supply.kinds else ""
        return [f"The merit order: offers by adjusted price{last}", "The merit order"]
    if content.welfare is None or content.clearing is None or not content.is_current:
        return ["Winners first, then the offers that did not clear", "Winners first"]
    net = short_money(content.clearing.net_social_welfare)
    gained, lost = short_money(content.welfare.gained), short_money(content.welfare.lost)
    start = "Not proved. " if content.clearing.unproved else ""
    if content.welfare.lost < 0.5:
        return [
            f"{start}Net Social Welfare is {net}: the area under demand, above the winners",
            f"{start}Welfare {net}",
        ]
    return [
        f"{start}Net Social Welfare is {net}: {gained} gained under demand, less {lost} lost above it",
        f"{start}Net Social Welfare {net} = {gained} gained − {lost} lost",
        f"{start}Welfare {net} = {gained} − {lost}",
    ]


def _area(content: Content) -> list[str]:
    area, clearing = content.area, content.clearing
    assert area
    name = one_line(area.label)
    if clearing and content.is_current and content.has_winners_first:
        verdict = next(each.verdict for each in clearing.areas if each.area.id == area.id)
        return [f"{name} clears {kw_text(content.cleared_kw or 0)}: {verdict}", f"{name}: {verdict}"]
    if np.all(content.supply.kinds[content.steps.pair] >= TYPE_C):
        return [f"{name} has no offer of Type A or B"]
    if content.shows_primacy:
        return [f"{name}: one-year offers first, then Type B, and only then Type C", f"{name}: A, then B, then C"]
    return [f"{name}: by adjusted price, as these rules give no primacy", f"{name}: by adjusted price"]


def _forced(content: Content, forcing: Forcing | None) -> list[str]:
    if content.clearing is None or not content.is_current:
        return ["Forcing an offer in or out needs a result"]
    if forcing is None:
        return ["Select an offer, to see what forcing it in or out would gain and lose", "Select an offer to force"]
    way = "in" if forcing.into else "out"
    subjects = [f"Forcing {content.pair_name(forcing.pair)} {way}", f"Forcing it {way}"]
    if forcing.answer is None:
        return [f"{subject}: {forcing.trouble or 'solving…'}" for subject in subjects]
    if rule := forcing.answer.forbidden_by:
        harm = _harm(content.clearing, forcing.clearing)
        return [*(f"{subject} breaks {rule}{harm}" for subject in subjects), f"{subjects[-1]} breaks {rule}"]
    if content.welfare is None:
        return [f"{subject}: welfare is shaded only at adjusted prices" for subject in subjects]
    assert forcing.answer.difference
    change = forcing.answer.difference.change("net_social_welfare")
    net = f"welfare {'falls' if change < 0 else 'rises'} by {short_money(abs(change))}"
    if abs(change) < 0.5:
        net = "welfare is level, and the tie rules decide" if change == 0 else "welfare changes by less than €1"
    gained = short_money(content.welfare.gained) if content.welfare.gained >= 0.5 else "nothing"
    lost = short_money(content.welfare.lost) if content.welfare.lost >= 0.5 else "nothing"
    return [f"{subjects[0]} gains {gained} and loses {lost}: {net}", *(f"{subject}: {net}" for subject in subjects)]


def _harm(before: Clearing, after: Clearing | None) -> str:
    """The LCCA that forcing harms the most."""
    if after is None:
        return ""
    areas = list(zip(before.areas, after.areas, strict=True))
    misses = [new.shortfall_kw + new.excess_kw - old.shortfall_kw - old.excess_kw for old, new in areas]
    if max(misses, default=0) > 0:
        worst = after.areas[misses.index(max(misses))]
        return f": {one_line(worst.area.label)} is {worst.verdict.partition(', relies')[0]}"
    relying = (new.area.label for old, new in areas if new.relies_on_exempt and not old.relies_on_exempt)
    return next((f": {one_line(name)} would rely on Type C" for name in relying), "")
