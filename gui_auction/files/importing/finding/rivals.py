"""Chooses between columns that could hold the same thing, and asks where the choice could change a winner."""

import re
from collections import defaultdict

from gui_auction.files.importing.glance import are_figures, are_flags, is_placeholder, is_same, number_of
from gui_auction.files.importing.headers import foreign_unit, match_header, named_pair, speaks_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.regions import Region, Slot
from gui_auction.files.importing.wording import CONVERTED, DERIVED, NEWER, OLDER, any_of, currency_in, words
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.model import CMUS, OFFERS

_OFFERED, _DE_RATED = any_of(r"offer|offered|bid|incremental|net|nrq"), any_of(r"de ?rated")
_DE_RATING = any_of(r"de ?rating|drf")
_DATED = any_of(r"20\d\d")
_MOST_CHOICES = 5


def choose_among_rivals(region: Region, inquiry: Inquiry) -> None:
    claims = defaultdict(list)
    for slot in region.read_slots:
        assert slot.field
        claims[slot.table, slot.key, slot.field.pair].append(slot)
    for (table, key, _), slots in claims.items():
        if key == "lcca":
            continue  # An area inside another: the innermost is taken for each CMU.
        slots.sort(key=lambda slot: _doubt(region, slot))
        winner, losers = slots[0], slots[1:]
        twin = _in_the_other_currency(winner, losers) if table is OFFERS and key == "price" else None
        losers = [slot for slot in losers if slot is not twin]
        fields = {slot: slot.field for slot in losers}
        for slot in losers:
            slot.read_as(None, None)
            if key == "cmu" and (name := match_header(CMUS.key, slot.header)) and name.field.key == "name":
                slot.read_as(CMUS, name.field)
        if winner.is_forced or winner.column.kind in (Kind.ID, Kind.TEXT, Kind.WHOLE):
            continue
        loose = [
            slot for slot in region.slots if not slot.field and slot not in losers and _resembles(region, slot, winner)
        ]
        rivals = [slot for slot in (*losers, *loose) if _is_rival(region, slot, winner)]
        chosen = _ask(region, winner, rivals, inquiry) if rivals else None
        if chosen and winner.field:
            chosen.read_as(table, fields.get(chosen) or winner.field)
            chosen.fallback = winner
            winner.read_as(None, None)
        elif table is OFFERS and key == "mw" and not rivals:
            _ask_about_de_rating(region, winner, inquiry)


def _is_put_aside(region: Region, slot: Slot) -> bool:
    view = region.view
    return slot.index in view.hidden_columns or view.on_sheet(slot.at.row, slot.index) in view.sheet.grid.struck


def _doubt(region: Region, slot: Slot) -> tuple[int, ...]:
    spaced = words(slot.header)
    is_aside = OLDER.search(spaced) or CONVERTED.search(spaced) or not region.values(slot)
    is_foreign = foreign_unit(slot.column, slot.header)
    is_plain = slot.key != "price" or not currency_in(slot.header)
    return not slot.is_forced, bool(is_aside), bool(is_foreign), slot.rank, not is_plain, len(spaced), slot.index


def _in_the_other_currency(winner: Slot, losers: list[Slot]) -> Slot | None:
    """Prices in euro and in pounds are both read, each for the CMUs in that currency."""
    own = currency_in(winner.header)
    others = (slot for slot in losers if not OLDER.search(words(slot.header)))
    return next((slot for slot in others if own and currency_in(slot.header) not in (None, own)), None)


def _resembles(region: Region, slot: Slot, winner: Slot) -> bool:
    assert winner.field
    spaced = words(slot.header)
    if winner.field.pair is not None:
        number = named_pair(slot.header) or next((int(each) for each in re.findall(r"\b\d\d?\b", spaced)), None)
        if number != winner.field.pair:
            return False
    if winner.key == "mw" and (speaks_of("price", slot.header) or currency_in(slot.header)):
        return False
    if speaks_of(winner.key, slot.header):
        return True
    if not NEWER.search(spaced) or spaced.count(" ") > 1 or winner.column.kind not in (Kind.PRICE, Kind.MW):
        return False
    # A header such as Override does not say of what, but the size of its figures does.
    own = region.values(winner)
    pairs = [(number_of(value), number_of(own.get(row))) for row, value in region.values(slot).items()]
    return any(one and other and 1 / 3 < one / other < 3 for one, other in pairs)


def _is_rival(region: Region, slot: Slot, winner: Slot) -> bool:
    own = region.values(winner)
    values = {row: value for row, value in region.values(slot).items() if not is_placeholder(value)}
    if winner.column.is_number and not are_figures(values.values()):
        return False
    if winner.column.kind is Kind.FLAG and not are_flags(values.values()):
        return False
    differing = [row for row, value in values.items() if not is_same(value, own.get(row))]
    if not differing or (_is_put_aside(region, slot) and not _is_put_aside(region, winner)):
        return False
    spaced, read = words(slot.header), words(winner.header)
    if (_is_put_aside(region, winner) and not _is_put_aside(region, slot)) or OLDER.search(read):
        return not DERIVED.search(spaced)
    is_derived = DERIVED.search(spaced.partition(" after ")[0])
    if OLDER.search(spaced) or is_derived or foreign_unit(winner.column, slot.header):
        return False
    if NEWER.search(spaced):
        return True
    if (_DATED.search(spaced) and not _DATED.search(read)) or NEWER.search(read):
        return False
    if winner.key == "price" and currency_in(slot.header) and not currency_in(winner.header):
        pairs = ((number_of(values[row]), number_of(own.get(row))) for row in differing)
        ratios = [one / other if one and other else 0 for one, other in pairs]
        return not _is_a_conversion(ratios)
    if winner.column.kind is Kind.FLAG:
        opposite = all(not is_same(value, own.get(row)) for row, value in values.items())
        return not opposite
    return winner.key not in ("mw", "required_mw") or _rivals_the_quantity(spaced, read, slot.rank == winner.rank > 0)


def _is_a_conversion(ratios: list[float]) -> bool:
    """Every price that differs does so by one likely rate of exchange."""
    return max(ratios) - min(ratios) < 0.001 and 0.7 < ratios[0] < 1.45


def _rivals_the_quantity(rival: str, read: str, is_equal: bool) -> bool:
    if rival == read or is_equal or _OFFERED.search(rival):
        return "cumulative" not in rival
    if _OFFERED.search(read) or _DE_RATED.search(read):
        return False
    return bool(_DE_RATED.search(rival)) or not re.search(r"\b(cum\w*|running|capacity|size|max\w*|min\w*)\b", rival)


def _ask(region: Region, winner: Slot, rivals: list[Slot], inquiry: Inquiry) -> Slot | None:
    def name(slot: Slot) -> str:
        hidden = ", hidden" if slot.index in region.view.hidden_columns else ""
        return f"{slot.name} (column {region.view.column_name(slot.index)}{hidden})"

    slots = sorted([winner, *rivals[: _MOST_CHOICES - 1]], key=lambda slot: slot.index)
    by_name = {region.view.column_name(slot.index).lower(): slot for slot in slots}
    text = f"{' and '.join(map(name, slots))} could each be the {winner.column.header} column. Which is read?"
    topic = f"{winner.key} among " + ", ".join(words(slot.header) for slot in slots)
    count = len(region.values(winner))
    choices = {
        letter: f"{slot.name}, where it is filled" if len(region.values(slot)) < count else name(slot)
        for letter, slot in by_name.items()
    }
    region.asked_about.update(slots)
    answer = inquiry.ask(winner.at if _is_put_aside(region, winner) else rivals[0].at, topic, text, choices)
    return by_name[answer] if answer and by_name[answer] is not winner else None


def _ask_about_de_rating(region: Region, winner: Slot, inquiry: Inquiry) -> None:
    read = words(winner.header)
    factor = next((slot for slot in region.slots if _DE_RATING.search(words(slot.header))), None)
    has_gross = any(speaks_of("mw", slot.header) for slot in region.slots if slot is not winner)
    is_gross = re.search(r"\b(installed|nameplate|registered|gross)\b", read)
    if (is_gross or (factor and not has_gross)) and not _OFFERED.search(read) and not _DE_RATED.search(read):
        text = (
            f"Is {winner.name} de-rated already? The auction clears de-rated MW; if it is not, add a column of those."
        )
        inquiry.ask(winner.at, f"{read} is de-rated", text, {"as-is": "It is de-rated"})
