"""Settles which CMUs offer in sterling, from columns, signs, headers and remarks, and which way round the rate is."""

import re
from collections.abc import Sequence
from decimal import Decimal

from gui_auction.files.importing.glance import is_nothing, is_placeholder, number_of
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.joining.draft import Draft, is_sterling
from gui_auction.files.importing.regions import Entry, Record
from gui_auction.files.importing.settings import RATE
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import CONVERTED, EURO, NORTH, OLDER, STERLING, currency_in, words
from gui_auction.files.sheets.grid import Money, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import DEMAND

_SIGNS = {"€": "EUR", "£": "GBP"}
_ZONES = {"ni": "GBP", "northern ireland": "GBP", "ie": "EUR", "roi": "EUR", "ireland": "EUR"}
_INTO_EURO = re.compile(r"\b(?:to|into|in|as) (?:eur|euros?)\b|\b(?:eur|euros?) equiv|\bfrom (?:gbp|sterling|pounds)\b")
_STILL_TO_DO = re.compile(
    r"\b(not|un ?converted|to be|will|tool|model|before|clearing|except|unless|apart|other\w*|local)\b"
)
_EURO_PER_POUND = re.compile(r"\b(?:eur|euros?) per (?:gbp|pound|sterling)\b|^gbp 1 eur")


def marked_currency(entry: Entry) -> str | None:
    """By the cell's own sign or format, or else by its header."""
    if isinstance(entry.value, Money):
        return _SIGNS[entry.value.sign]
    own = currency_in(entry.value) if isinstance(entry.value, str) else None
    return own or currency_in(entry.slot.header)


def _prices(offer: Record) -> list[Entry]:
    every = [offer.cells["price"], *(entry for entry in offer.others if entry.slot.key == "price")]
    if len(every) == 1:
        return every
    filled = [entry for entry in every if entry.value is not None and not is_placeholder(entry.value)]
    return [entry for entry in filled if not is_nothing(entry.value)] or filled or every[:1]


def _is_unstated(cmu: Record) -> bool:
    return cmu.value("currency") is None or is_placeholder(cmu.value("currency"))


def _covers_euro_prices(remark: Remark, spaced: str, is_mixed: bool) -> bool:
    """It heads the demand curve, or speaks for all the CMUs though some are in euro."""
    is_of_demand = remark.reach is Reach.TITLE and all(
        each.region and each.region.table is DEMAND for each in remark.scope
    )
    is_of_all = is_mixed and re.search(r"\ball (?:prices|offers|bids|figures)\b", spaced) and not NORTH.search(spaced)
    return is_of_demand or bool(is_of_all)


class CurrencySettler:
    def __init__(self, draft: Draft, inquiry: Inquiry) -> None:
        self._draft, self._inquiry = draft, inquiry
        self._asked: set[Record] = set()
        self._in_scope: dict[int, list[Record]] = {}
        """Many remarks share one list of rows."""

    def settle(self, remarks: Sequence[Remark]) -> None:
        for entry in (cmu.cells["currency"] for cmu in self._draft.cmus.records if "currency" in cmu.cells):
            entry.value = _ZONES.get(words(text_of(entry.value)), entry.value)
        self._infer_from_prices()
        for remark in remarks:
            spaced = words(remark.text)
            is_listed = remark.is_listed and not any(map(number_of, remark.cells))
            if is_listed and not (EURO.search(spaced) or STERLING.search(spaced)):
                spaced = words(remark.context)
            if not remark.is_logged and not OLDER.search(spaced):
                self._weigh(remark, spaced)
        for offer in self._draft.offers:
            wanted, prices = "GBP" if is_sterling(offer.cmu) else "EUR", _prices(offer)
            offer.cells["price"] = next((each for each in prices if marked_currency(each) == wanted), prices[0])
        self._ask_about_euro_on_sterling()
        self._ask_about_the_north()

    def _infer_from_prices(self) -> None:
        draft, inferred = self._draft, []
        marks = {
            cmu: [{marked_currency(entry) for entry in _prices(offer)} for offer in draft.offers_of(cmu)]
            for cmu in draft.cmus.records
            if _is_unstated(cmu)
        }
        has_euro_only = any({"EUR"} in each for each in marks.values()) and RATE in draft.settings.found
        for cmu, each in marks.items():
            is_only_pounds = {"GBP"} in each and {"EUR"} not in each
            if is_only_pounds or (has_euro_only and {"EUR", "GBP"} in each):
                prices = (entry for offer in draft.offers_of(cmu) for entry in _prices(offer))
                inferred.append((cmu, next(entry.at for entry in prices if marked_currency(entry) == "GBP")))
        for cmu, at in inferred:
            draft.state([cmu], "currency", "GBP", at)
        if inferred:
            names = listed(cmu.text("id") for cmu, _ in inferred)
            self._inquiry.notice(inferred[0][1], f"taken as sterling CMUs, since their prices are in pounds: {names}")

    def _weigh(self, remark: Remark, spaced: str) -> None:
        has_euro, has_pounds = EURO.search(spaced), STERLING.search(spaced)
        if not (has_euro or has_pounds):
            return
        draft = self._draft
        if id(remark.scope) not in self._in_scope:
            self._in_scope[id(remark.scope)] = list(filter(draft.offers_of, draft.cmus_of(remark.scope)))
        cmus = list(filter(draft.offers_of, remark.named)) if remark.named else self._in_scope[id(remark.scope)]
        is_particular = bool(remark.named) or remark.reach is Reach.ROW
        sterling = [cmu for cmu in cmus if is_sterling(cmu)]
        is_converted = CONVERTED.search(spaced) and (_INTO_EURO.search(spaced) or not has_pounds)
        if is_converted or not has_pounds:
            is_of_all = re.search(r"\ball\b(?!.* [km]w\b)", spaced) or NORTH.search(spaced) or is_particular
            says_so = is_converted or (is_of_all and (remark.reach is not Reach.ROW or not re.search(r"\d", spaced)))
            is_done = not _STILL_TO_DO.search(spaced) and not (has_pounds and re.search(r"\bin (gbp|sterling)", spaced))
            is_only_euro = [cmu for cmu in sterling if not self._is_marked_in_pounds(cmu)]
            if is_only_euro and says_so and is_done:
                self._ask_if_euro(remark.at, f"{quoted(remark.text)} speaks of euro", is_only_euro, words(remark.text))
        elif not has_euro and _covers_euro_prices(remark, spaced, len(cmus) > len(sterling) > 0):
            text = f"By {quoted(remark.text)}, prices that must be in euro may be in pounds. If so, convert them."
            self._inquiry.ask(remark.at, f"pounds: {spaced}", text, {"as-is": "Only sterling CMUs' prices are pounds"})
        elif is_particular and not has_euro and len(sterling) < len(cmus):
            self._ask_if_sterling(remark, [cmu for cmu in cmus if cmu not in sterling], is_sure=False)
        elif not sterling and cmus and not is_particular and not remark.names_stranger:
            northern = draft.northern(cmus) if NORTH.search(spaced) or has_euro else []
            is_title = remark.reach is Reach.TITLE and not has_euro and not re.search(r"\b(no|not|if|unless)\b", spaced)
            if is_title and (not NORTH.search(spaced) or len(cmus) < len(draft.cmus_of(draft.offers))):
                self._ask_if_sterling(remark, northern or cmus, is_sure=len(cmus) < len(draft.cmus_of(draft.offers)))
            elif not any(map(is_sterling, draft.cmus.records)) and all(map(_is_unstated, cmus)):
                is_part = len(cmus) < len(draft.cmus_of(draft.offers))
                self._ask_if_sterling(remark, northern or (cmus if is_part else []), is_sure=False)

    def _is_marked_in_pounds(self, cmu: Record) -> bool:
        return any(marked_currency(entry) == "GBP" for offer in self._draft.offers_of(cmu) for entry in _prices(offer))

    def _ask_if_sterling(self, remark: Remark, cmus: list[Record], is_sure: bool) -> None:
        names, said = listed((cmu.text("id") for cmu in cmus), 4), remark.text or remark.context
        self._asked.update(cmus or self._draft.cmus.records)
        if is_sure and all(map(_is_unstated, cmus)):
            self._inquiry.notice(remark.at, f"taken as sterling CMUs, going by this label: {names}")
            answer: str | None = "sterling"
        elif cmus:
            text = f"{quoted(said)} speaks of sterling, but the tables have {names} in euro. Which is right?"
            choices = {"sterling": "Their prices are pounds", "euro": "Their prices are euro"}
            topic = words(said if remark.text or not remark.named else remark.context)
            answer = self._inquiry.ask(remark.at, f"sterling: {topic}", text, choices)
        else:
            text = f"{quoted(said)} speaks of sterling, but no Currency column says which CMUs use it."
            answer = self._inquiry.ask(remark.at, f"sterling: {words(said)}", text, {"euro": "Every price is in euro"})
        if answer == "sterling":
            self._draft.state(cmus, "currency", "GBP", remark.at)

    def _ask_if_euro(self, at: Spot, start: str, cmus: list[Record], topic: str) -> None:
        names = listed((cmu.text("id") for cmu in cmus), 4)
        text = f"{start}, but {names} offer in sterling. What are the prices shown for them?"
        self._asked.update(cmus)
        if self._inquiry.ask(at, f"euro: {topic}", text, {"sterling": "Pounds", "euro": "Euro already"}) == "euro":
            self._draft.state(cmus, "currency", "EUR", at)

    def _ask_about_euro_on_sterling(self) -> None:
        """A € over a whole column is loose talk. It is meant where other prices are marked £."""
        offers = self._draft.offers
        has_pounds = any(marked_currency(offer.cells["price"]) == "GBP" for offer in offers)
        loose, meant = [], []
        for offer in offers:
            if is_sterling(offer.cmu) and offer.cmu not in self._asked:
                entry = offer.cells["price"]
                is_converted = CONVERTED.search(words(entry.slot.header)) and marked_currency(entry) == "EUR"
                if (
                    _on_its_row(offer) == "EUR"
                    or is_converted
                    or (has_pounds and marked_currency(entry) == "EUR" and number_of(entry.value))
                ):
                    meant.append(offer)
                elif marked_currency(entry) == "EUR":
                    loose.append(entry)
        if meant:
            first = meant[0].cells["price"]
            self._ask_if_euro(
                first.at, "This price is marked as euro", self._draft.cmus_of(meant), words(first.slot.header)
            )
        if loose:
            self._inquiry.notice(
                loose[0].at, "the column is marked €, but the prices of sterling CMUs are read as pounds"
            )

    def _ask_about_the_north(self) -> None:
        draft, rate = self._draft, self._draft.settings.found.get(RATE)
        offering = draft.cmus_of(draft.offers)
        if rate is None or rate.entry.value is None or any(map(is_sterling, offering)):
            return
        unmarked = (cmu for cmu in offering if _is_unstated(cmu) and cmu not in self._asked)
        northern = draft.northern(unmarked)
        if any(marked_currency(offer.cells["price"]) is None for cmu in northern for offer in draft.offers_of(cmu)):
            count = counted(len(northern), "CMU")
            text = f"There is a rate, but no CMU is said to offer in sterling. What of the {count} in Northern Ireland?"
            choices = {"sterling": "Their prices are pounds", "euro": "Every price is in euro"}
            if self._inquiry.ask(rate.entry.at, "northern currency", text, choices) == "sterling":
                draft.state(northern, "currency", "GBP", rate.entry.at)


def _on_its_row(offer: Record) -> str | None:
    """The currency beside the offer of a CMU that is in the scenario already, and keeps its own."""
    stated = (
        entry for entry in (offer.cmu.others if offer.cmu and offer.cmu.base else ()) if entry.slot.key == "currency"
    )
    return next((currency for entry in stated if (currency := currency_in(text_of(entry.value)))), None)


def keep_pounds_as_errors(draft: Draft) -> None:
    """A price in pounds where euro are due keeps its sign, so that it stays an error until it is mended."""
    for record in (*draft.offers, *draft.cmus.records, *draft.lccas.records, *draft.demand):
        if not is_sterling(record.cmu):
            for entry in record.cells.values():
                if entry.slot.column.kind is Kind.PRICE and number_of(entry.value):
                    is_pounds = marked_currency(entry) == "GBP" or (
                        entry.slot.key == "price" and _on_its_row(record) == "GBP"
                    )
                    if is_pounds:
                        entry.value, entry.factor = f"£{text_of(entry.value).replace('£', '').strip()}", None


def rate_question(draft: Draft) -> tuple[Entry, str, dict[str, tuple[str, float]]] | None:
    """Where the rate would make a pound worth less than a euro: its cell, the question, and each answer's rate."""
    setting = draft.settings.found.get(RATE)
    rate = number_of(setting.entry.value) if setting else None
    if not setting or not rate or rate < 0 or not any(map(is_sterling, draft.cmus.records)):
        return None
    if rate <= 1 and not _EURO_PER_POUND.search(words(setting.label)):
        return None
    choices = {
        "euro-per-pound": (f"£1 is €{rate:g}", _inverse(rate)),
        "pounds-per-euro": (f"€1 is £{rate:g}", rate),
    }
    if rate > 30:
        choices["pence"] = (f"€1 is {rate:g} pence", float(Decimal(str(rate)) / 100))
    return setting.entry, f"Which way round is {quoted(setting.label)}, {rate:g}? A euro is usually under £1.", choices


def _inverse(rate: float) -> float:
    """1.086957 is 0.92 turned over and rounded, and must give 0.92 again."""
    places = len(text_of(rate).partition(".")[2])
    short = round(1 / rate, 4)
    return (
        short if places > 4 and short and abs(1 / short - rate) <= 0.51 * 10 ** -min(places, 9) else round(1 / rate, 10)
    )
