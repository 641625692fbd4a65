"""Holds what the remarks say against what was read. One that agrees with it needs no question."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from gui_auction.files.importing.draft import Draft, flag
from gui_auction.files.importing.glance import flag_of, number_of
from gui_auction.files.importing.headers import named_pair, speaks_of
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.remarks import Reach, Remark
from gui_auction.files.importing.view import digest
from gui_auction.files.importing.wording import (
    ALREADY_GONE,
    BY_PRODUCT,
    CORRECTION,
    DENIAL,
    DERIVED,
    GENERAL,
    GROUP,
    LEFT_OUT,
    NEWER,
    OLDER,
    POINTER,
    UNSETTLED,
    WITHDRAWN,
    any_of,
    is_label_of,
    words,
)
from gui_auction.files.sheets.grid import text_of
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, OFFERS

_FLAGS = {
    "exempt": any_of(r"\w*exempt\w*|f ?4 ?1 ?9|derogations?|type c"),
    "clean": any_of(r"clean(?! (?:up|copy|version|data))"),
}
_DENIED = any_of(
    r"(?:not|non|no|without|never|isn t) (?:\w+ ){0,2}(?:exempt\w*|clean|granted|approved|derogation\w*|f 4 1 9)|"
    r"refused|denied|revoked|rejected|withdrawn|lapsed|expired|declined|removed|none|nil|(?:is|are) not$"
)
_FLEXIBILITY = any_of(r"(in|non |not )?flexible")
_NEW_FIGURE = re.compile(
    r"\b(?:to|be|read|now|actually|use|is|at)\W{1,4}(\d[\d,]*(?:\.\d+)?)(k\b)?(?![\d:/]|\s*[A-Z][a-z]{2})"
)
_LIMIT = any_of(r"nrq|nmq|requir\w+|max|maximum|min|minimum|limit|limited|capped|cap|ceiling")
_ANYTHING = re.compile(
    "|".join(each.pattern for each in (*_FLAGS.values(), LEFT_OUT, CORRECTION, _FLEXIBILITY, _LIMIT))
)
_SINGLED_OUT = "singled out"
_KEEP = {"keep": "Read the tables as they stand"}


@dataclass
class _Doubt:
    """Remarks with the same words raise one question, about all of their rows."""

    remark: Remark
    said: str
    text: Callable[[list[Record]], str]
    choices: Mapping[str, str]
    act: Callable[[list[Record]], None] | None = None
    """What the first choice does."""
    records: list[Record] = field(default_factory=list)


@lru_cache(maxsize=20_000)
def _says_anything(text: str) -> bool:
    return bool(_ANYTHING.search(words(text)))


def _is_denial(remark: Remark) -> bool:
    is_beside_an_offer = remark.reach is Reach.ROW and any("cmu" in record.cells for record in remark.scope[:1])
    return is_beside_an_offer and not remark.named and bool(DENIAL.search(words(remark.text)))


class ClaimChecker:
    def __init__(self, draft: Draft, inquiry: Inquiry) -> None:
        self._draft, self._inquiry = draft, inquiry
        self._listed: dict[tuple[object, str], list[Record]] = defaultdict(list)

    def check(self, remarks: Sequence[Remark]) -> None:
        doubts: dict[tuple[object, str], _Doubt] = {}
        for remark in remarks:
            for topic, doubt in self._doubts(remark):
                first = doubts.setdefault((remark.at.view.sheet, f"{topic}: {words(doubt.said)}"), doubt)
                if first is not doubt:
                    first.records += doubt.records
        for (sheet, topic), doubt in doubts.items():
            records = list(dict.fromkeys(doubt.records))
            if topic.startswith(_SINGLED_OUT) and not self._may_be_the_exempt(self._listed[sheet, doubt.said]):
                continue
            # An answer that changes nothing holds only for these offers.
            subject = topic if doubt.act else f"{topic} {self._offers_digest}"
            answer = self._inquiry.ask(doubt.remark.at, subject, doubt.text(records), doubt.choices)
            if doubt.act and answer == next(iter(doubt.choices)):
                doubt.act(records)

    def _may_be_the_exempt(self, cmus: list[Record]) -> bool:
        draft = self._draft
        is_few = len(set(cmus)) < len(draft.cmus.records)
        return is_few and all(map(draft.is_multi_year, cmus)) and not draft.is_stated("exempt")

    @cached_property
    def _offers_digest(self) -> str:
        return digest(f"{offer.text('cmu')} {offer.text('price')} {offer.text('mw')}" for offer in self._draft.offers)

    def _doubts(self, remark: Remark) -> Iterator[tuple[str, _Doubt]]:
        if remark.cells and (remark.named or remark.names_stranger):
            yield from self._stray_offers(remark)
        is_listed = remark.is_listed
        if _is_denial(remark) or self._is_set_apart(remark):
            yield from self._status(remark, remark.text, is_sure=True)
            return
        if not _says_anything(remark.text) and not (is_listed and _says_anything(remark.context)):
            yield from self._singled_out(remark)
            return
        own = words(remark.text)
        for said in (remark.text, remark.context) if is_listed else (remark.text,):
            if keys := [key for key, pattern in _FLAGS.items() if pattern.search(words(said))]:
                for key in keys:
                    yield from self._flag(remark, said, key)
                return
            if LEFT_OUT.search(words(said)) and not (said is not remark.text and "reinstated" in own):
                yield from self._status(remark, said)
                return
        yield from self._singled_out(remark)
        yield from self._correction(remark)
        yield from self._area_limit(remark)

    def _is_set_apart(self, remark: Remark) -> bool:
        """It is the only label in a table of offers, over a few last rows, and names no group that we know of."""
        region = remark.scope[0].region if remark.reach is Reach.TITLE and remark.scope else None
        if region is None or region.table is not OFFERS or len(remark.scope) * 4 > len(region.records):
            return False
        labels = [at for at, rows in region.labels if rows]
        is_after_a_gap = remark.at.row - 1 not in remark.at.view.rows
        is_a_group = GROUP.search(words(remark.text)) or self._draft.lccas.find(remark.text) or remark.named
        return labels == [remark.at] and is_after_a_gap and not is_a_group

    def _ids(self, records: Sequence[Record]) -> str:
        return listed((cmu.text("id") for cmu in self._draft.cmus_of(records)), 4)

    def _flag(self, remark: Remark, said: str, key: str) -> Iterator[tuple[str, _Doubt]]:
        draft, own, title = self._draft, words(remark.text), CMUS.column(key).header.lower()
        is_no = any(flag_of(cell) is False and cell != 0 for cell in remark.cells)
        claimed = not (is_no or _DENIED.search(own) or UNSETTLED.search(own) or _DENIED.search(words(said)))
        is_labelled = remark.reach is Reach.TITLE and is_label_of(_FLAGS[key], said)
        if remark.named or remark.reach is Reach.ROW or (is_labelled and not draft.is_stated(key)):
            cmus = [cmu for cmu in remark.named or draft.cmus_of(remark.scope) if bool(flag(cmu, key)) != claimed]
            is_a_rule = GENERAL.search(own) and draft.is_stated(key)
            if cmus and not is_a_rule:
                stated = title if claimed else f"not {title}"
                doubt = _Doubt(
                    remark,
                    said,
                    lambda found: (
                        f"{quoted(said)} suggests that {self._ids(found)} should be {stated}, unlike the tables."
                    ),
                    {stated.replace(" ", "-"): f"Make them {stated}", **_KEEP},
                    lambda found: draft.state(found, key, claimed, remark.at),
                    cmus,
                )
                yield f"{key} {claimed}", doubt
        elif not remark.names_stranger and claimed and not draft.is_stated(key) and not is_labelled:
            matters = key == "exempt" and draft.has_multi_year_pairs and not remark.is_logged
            if (matters and not (remark.cells and len(own) < 25 and not POINTER.search(own))) or POINTER.search(own):
                text = (
                    f"{quoted(said)} speaks of being {title}, but no column says which CMUs are. If some are, add one."
                )
                yield key, _Doubt(remark, said, lambda _: text, {"keep": f"No CMU is {title}"})

    def _singled_out(self, remark: Remark) -> Iterator[tuple[str, _Doubt]]:
        """With no Exempt column, whatever names only multi-year CMUs may be the list of them, in any words."""
        draft = self._draft
        if not remark.named or remark.reach is Reach.ROW or remark.is_logged or draft.is_stated("exempt"):
            return
        said = remark.context if remark.cells and remark.context else remark.text
        self._listed[remark.at.view.sheet, said] += remark.named
        if not _DENIED.search(words(remark.text)) and not any(flag_of(cell) is False for cell in remark.cells):
            doubt = _Doubt(
                remark,
                said,
                lambda found: (
                    f"No column says which CMUs are exempt, and this singles out {self._ids(found)}. Are they?"
                ),
                {"exempt": "Make them exempt", "keep": "It is about something else"},
                lambda found: draft.state(found, "exempt", True, remark.at),
                list(remark.named),
            )
            yield _SINGLED_OUT, doubt

    def _rows_meant(self, remark: Remark) -> list[Record]:
        if not remark.named or (remark.reach is Reach.ROW and remark.named == self._draft.cmus_of(remark.scope)):
            return [each for each in remark.scope if each not in self._draft.left_out]
        offers = [offer for cmu in remark.named for offer in self._draft.offers_of(cmu)]
        step = named_pair(remark.text)
        if step is None and re.search(r"\b(step|pair)\b", words(remark.context)):
            step = next(
                (int(cell) for cell in remark.cells if type(cell) in (int, float) and cell in range(1, 21)), None
            )  # type: ignore[arg-type]
        if step is None:
            return offers
        numbered = [offer for offer in offers if (offer.pair or number_of(offer.value("step"))) in (step, None)]
        return numbered if any(offer.pair or "step" in offer.cells for offer in offers) else offers[step - 1 : step]

    def _status(self, remark: Remark, said: str, is_sure: bool = False) -> Iterator[tuple[str, _Doubt]]:
        draft, spaced = self._draft, words(said)
        points = POINTER.search(spaced) or said.lstrip().startswith(("*", "†"))
        is_section = (
            remark.reach is Reach.TITLE and is_label_of(LEFT_OUT, said) and len(remark.scope) < len(draft.offers)
        )
        if remark.named or remark.reach is Reach.ROW or is_section or is_sure:
            rows = self._rows_meant(remark)
            is_gone = re.search(
                r"\b(?:not|never) (?:\w+ )?(withdr|cancel|reject)|reinstated|re ?submitted|replaces", spaced
            )
            has_offers = any("id" not in row.cells or not row.cmu or draft.offers_of(row.cmu) for row in rows)
            if (
                has_offers
                and not is_gone
                and not (remark.reach is Reach.ROW and re.match(r"(if|may|can|might)\b", spaced))
            ):

                def text(found: list[Record]) -> str:
                    whose = f" of {self._ids(found)}" if self._ids(found) else ""
                    return f"{quoted(said)} suggests that {counted(len(found), 'row')}{whose} should be left out."

                choices = {"leave-out": "Leave them out", "keep": "Read them"}
                yield "status", _Doubt(remark, said, text, choices, draft.leave_out, rows)
        elif not remark.names_stranger and not remark.is_logged and (points or WITHDRAWN.search(spaced)):
            is_heading = bool(remark.cells) and is_label_of(LEFT_OUT, said) and spaced.count(" ") < 3 and not points
            is_heading |= (
                len(remark.cells) > 1 and bool(LEFT_OUT.fullmatch(words(text_of(remark.cells[0])))) and not points
            )
            is_settled = ALREADY_GONE.search(spaced) or GENERAL.search(spaced) or is_heading
            if points or not is_settled or (remark.reach is Reach.TITLE and not ALREADY_GONE.search(spaced)):
                message = f"{quoted(said)} may mean that some rows do not count. If so, select them and leave them out."
                yield "status", _Doubt(remark, said, lambda _: message, {"keep": "The rows that are left all count"})

    def _figures(self, cmus: Sequence[Record]) -> set[float]:
        """All that the tables say of these CMUs, and what follows plainly from it."""
        figures = set()
        for cmu in cmus:
            offers, total = self._draft.offers_of(cmu), 0.0
            for record in (cmu, *offers):
                figures |= {number_of(entry.value) or 0 for entry in record.cells.values()} | {record.pair or 1}
                total += number_of(record.value("mw")) or 0
                figures |= {total, len(offers)}
        return {round(figure, 2) for figure in figures}

    def _stray_offers(self, remark: Remark) -> Iterator[tuple[str, _Doubt]]:
        context = words(remark.context)
        figures = {round(number, 2) for cell in remark.cells if (number := number_of(cell)) is not None}
        new = figures - self._figures(remark.named)
        is_revision = NEWER.search(context) and any(
            speaks_of(key, remark.context) for key in ("price", "mw", "duration")
        )
        is_aside = OLDER.search(context) or BY_PRODUCT.search(context) or LEFT_OUT.search(context) or remark.is_logged
        if not new or (is_aside and not is_revision) or LEFT_OUT.search(words(remark.text)):
            return
        if is_revision and figures - new and remark.is_logged:
            return
        is_priced = speaks_of("price", remark.context) or any(2_100 < figure < 2_000_000 for figure in new)
        lacks_offers = not any(map(self._draft.offers_of, remark.named))
        has_flag = any(flag_of(cell) is not None and number_of(cell) is None for cell in remark.cells)
        is_headed = context != words(remark.at.view.sheet.name) and context.count(" ") > 2
        is_like_offers = is_priced and len(figures) > 1 and (lacks_offers or has_flag or not is_headed)
        if is_revision or is_like_offers or (speaks_of("price", remark.context) and not DERIVED.search(context)):
            text = "These cells look like offers, or changes to them, but are not read. If they are, give them a role."
            yield "stray", _Doubt(remark, remark.context, lambda _: text, {"keep": "Leave them unread"})

    def _correction(self, remark: Remark) -> Iterator[tuple[str, _Doubt]]:
        if not remark.named and remark.reach is not Reach.ROW:
            return
        spaced, rows = words(remark.text), self._rows_meant(remark)
        if not rows or OLDER.search(spaced) or GENERAL.search(spaced):
            return
        said = {float(digits.replace(",", "")) * (1_000 if k else 1) for digits, k in _NEW_FIGURE.findall(remark.text)}
        held = self._figures(self._draft.cmus_of(rows)) | {
            number_of(e.value) for row in rows for e in row.cells.values()
        }
        is_changed = CORRECTION.search(spaced) and said and said.isdisjoint(held) and not said <= set(range(2000, 2100))
        flexible = _FLEXIBILITY.search(spaced)
        offers = [row for row in rows if "flexible" in row.cells]
        is_turned = flexible and offers and all(flag(offer, "flexible") == bool(flexible[1]) for offer in offers)
        if is_changed or (is_turned and not re.search(r"\b(was|from)\b", spaced)):
            text = f"{quoted(remark.text)} differs from what the tables hold. If it is right, change the cell."
            yield "correction", _Doubt(remark, remark.text, lambda _: text, _KEEP)

    def _area_limit(self, remark: Remark) -> Iterator[tuple[str, _Doubt]]:
        spaced = words(remark.text)
        if not _LIMIT.search(spaced) or OLDER.search(spaced) or remark.is_logged or speaks_of("price", remark.text):
            return
        areas = [
            area
            for area in self._draft.lccas.records
            if any(re.search(rf"\b{name}\b", spaced) for name in _names_of(area))
            or (remark.reach is Reach.ROW and area in remark.scope)
        ]
        written = re.findall(r"(?<![\w.,/-])(\d[\d,]*(?:\.\d+)?)\s*MW", remark.text, re.IGNORECASE)
        figures = {number for cell in (*written, *remark.cells) if (number := number_of(cell))}
        held = {number_of(entry.value) for area in areas for entry in area.cells.values()}
        if areas and figures and figures.isdisjoint(held) and not DERIVED.search(words(remark.context)):
            text = f"{quoted(remark.text)} gives a limit that the LCCAs table lacks. If it holds, put it in that table."
            yield "limit", _Doubt(remark, remark.text, lambda _: text, _KEEP)


def _names_of(area: Record) -> set[str]:
    name = words(text_of(area.value("name")))
    return {words(area.text("id")), name, name.removeprefix("greater ")} - {""}
