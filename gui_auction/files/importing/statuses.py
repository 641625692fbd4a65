"""Asks about rows that the sheet itself marks as not counting: struck through, or by a column that is not read."""

import re
from collections import defaultdict
from collections.abc import Callable

from gui_auction.files.importing.draft import Draft
from gui_auction.files.importing.glance import are_flags, flag_of, is_figure, is_nothing, number_of
from gui_auction.files.importing.headers import is_heading, speaks_of
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.regions import Record, Region, Slot
from gui_auction.files.importing.view import Spot, digest
from gui_auction.files.importing.wording import BY_PRODUCT, DERIVED, LEFT_OUT, NEGATION, OLDER, UNSETTLED, any_of, words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, OFFERS, TABLES

_STATUS = any_of(
    r"status|state|valid\w*|action|includ\w*|incl|active|live|use|used|accepted|qualified|eligible|in auction|"
    r"participat\w+|qualification|counts?|selected|in out|enabled|on off|keep|approved"
)
_STANDS = any_of(
    r"(?<!not )(?:valid\w*|accepted|ok|okay|active|live|submitted|received|confirmed|final\w*|approved|qualified|firm|"
    r"current|latest|new|existing|checked|verified|reviewed|complete\w*|pass\w*|good|in|include\w*|yes|y|true|offered|"
    r"revised|amended|updated|re ?submitted|unchanged|original|eligible|open|done|loaded|entered|standing|on)|"
    r"cleared|uncleared|awarded|\w*successful|marginal|won|lost|merit"
)
_DOES_NOT_STAND = any_of(
    r"fail\w*|retired|closed|mothballed|decommissioned|out|dead|late|old|stale|wd?|rej|canc|del|nq"
)
_DECIDED = any_of(r"ras?|cru|ur|regulator\w*|semc|approv\w+|decision|granted|permi\w+|allowed|special")
_HARMLESS_FLAG = any_of(
    r"check\w*|review\w*|verif\w+|qa|sign\w*|new|existing|won|marginal|merit|fuel|chp|storage|changed|updated|"
    r"confirmed|received|sent|ok|multi|long|ni|ie|refurb\w*|interconnector|dsu|aggregated|limited|variable|\w*successful"
)
_OF_A_PERSON = any_of(r"by|analyst|author|user|who|initials|contact|checker|reviewer")
_EDITION = any_of(r"round|scenario|case|auction|(?:capacity|delivery) year|run")
_VERSION = any_of(r"version|revision|rev|submission(?: no| number)?$|issue")
_MOST_VALUES = 8
_LEAVE_OR_KEEP = {"leave-out": "Leave them out", "keep": "Read them"}
_TABLE_KEYS = tuple(table.key for table in TABLES)


def check_statuses(draft: Draft, inquiry: Inquiry) -> None:
    for region in draft.regions:
        _check_struck(region, draft, inquiry)
        _check_hidden(region, draft, inquiry)
        for slot in region.slots:
            if not slot.field and slot not in region.asked_about and slot.header:
                _ColumnChecker(region, slot, draft, inquiry).check()
    for setting in draft.settings.found.values():
        at = setting.entry.at
        if at[1:] in at.view.sheet.grid.struck:
            text = f"{quoted(setting.label)} is struck through. If it does not hold, select it and leave it out."
            inquiry.ask(at, f"struck {words(setting.label)} {text_of(setting.entry.value)}", text, {"keep": "Read it"})


def _counting(region: Region, draft: Draft) -> list[Record]:
    """A CMU with no offers wins nothing either way."""
    records = (record for record in region.records if record not in draft.left_out)
    return [each for each in records if region.table is not CMUS or (each.cmu and _matters(each.cmu, draft))]


def _matters(cmu: Record, draft: Draft) -> bool:
    return bool(draft.offers_of(draft.cmus.find(cmu.value("id")) or cmu))


def _check_struck(region: Region, draft: Draft, inquiry: Inquiry) -> None:
    view, struck = region.view, region.view.sheet.grid.struck
    if not struck:
        return
    whole: dict[Record, Spot] = {}
    for record in _counting(region, draft):
        entries = [each for each in (*record.cells.values(), *record.others) if each.value is not None]
        hit = [each for each in entries if each.at.view is view and view.on_sheet(*each.at[1:]) in struck]
        keys = {each.slot.key for each in hit}
        if keys & {"cmu", "id"} or keys >= {"price", "mw"}:
            whole[record] = hit[0].at
        elif entry := next((each for each in hit if each.slot.column.kind is not Kind.TEXT), None):
            text = f"This {entry.slot.column.header}, {quoted(text_of(entry.value))}, is struck through. Is it read?"
            choices = {"keep": "Read it", "leave-out": "Leave its row out"}
            if not entry.slot.column.required:
                choices["blank"] = "Take the cell as blank"
            answer = inquiry.ask(entry.at, f"struck {digest(text_of(each.value) for each in entries)}", text, choices)
            if answer == "leave-out":
                draft.leave_out([record])
            elif answer == "blank":
                entry.value = None
    if whole:
        text = f"Struck through here: {counted(len(whole), region.table.noun)}. Are they in the auction?"
        topic = f"struck {region.table.key} at {region.core[0]}"
        if inquiry.ask(next(iter(whole.values())), topic, text, _LEAVE_OR_KEEP) == "leave-out":
            draft.leave_out(whole)


def _check_hidden(region: Region, draft: Draft, inquiry: Inquiry) -> None:
    """Hidden rows are read, unless the sheet's own total does without them."""
    hidden = [record for record in region.records if record.row in region.view.hidden_rows]
    column = next((slot.index for slot in region.read_slots if slot.key == "mw"), None)
    if not hidden or column is None or not region.totals:
        return
    shown = sum(number_of(each.value("mw")) or 0 for each in region.records if each.row not in region.view.hidden_rows)
    if abs((number_of(region.view.get(region.totals[-1], column)) or 0) - shown) < 1e-6:
        text = f"This total leaves out {counted(len(hidden), 'hidden pair')}. Are they in the auction?"
        if inquiry.ask(Spot(region.view, region.totals[-1], column), "hidden", text, _LEAVE_OR_KEEP) == "leave-out":
            draft.leave_out(hidden)


class _ColumnChecker:
    def __init__(self, region: Region, slot: Slot, draft: Draft, inquiry: Inquiry) -> None:
        self._region, self._slot, self._draft, self._inquiry = region, slot, draft, inquiry
        self._header = words(slot.header)
        self._values = {each: region.view.shown(each.row, slot.index) for each in _counting(region, draft)}

    def check(self) -> None:
        header, filled = self._header, {value for value in self._values.values() if value is not None}
        is_of_cmus = any(isinstance(value, str) and self._draft.cmus.find(value) for value in filled)
        if not filled or is_of_cmus or OLDER.search(header.replace("superseded", "")):
            return
        is_status = bool(_STATUS.search(header))
        if self._may_give_exemptions():
            self._ask_if_exempt()
        elif LEFT_OUT.search(header) and not is_status:
            self._ask_about("filled", "is filled", lambda value: not is_nothing(value) and flag_of(value) is not False)
        elif are_flags(filled) and not (_VERSION.search(header) or _EDITION.fullmatch(header)):
            self._check_flags(is_status)
        elif is_status and not DERIVED.search(header.replace("qualified", "")):
            self._check_words(filled, is_status=True)
        elif _EDITION.search(header) or _VERSION.search(header):
            self._check_editions()
        elif not BY_PRODUCT.search(header) and not _OF_A_PERSON.search(header):
            self._check_words(filled, is_status=False)

    def _affirmed(self) -> list[Record]:
        values = self._values.items()
        rows = (record for record, value in values if not is_nothing(value) and flag_of(value) is not False)
        return self._draft.cmus_of(each for each in rows if not NEGATION.search(words(text_of(self._values[each]))))

    def _may_give_exemptions(self) -> bool:
        """It speaks of them, or of a decision that only multi-year CMUs have."""
        draft = self._draft
        is_spoken_of = speaks_of("exempt", self._slot.header)
        if not (is_spoken_of or _DECIDED.search(self._header)) or draft.is_stated("exempt"):
            return False
        cmus = self._affirmed()
        return (
            any(map(draft.is_multi_year, cmus)) if is_spoken_of else bool(cmus) and all(map(draft.is_multi_year, cmus))
        )

    def _ask_if_exempt(self) -> None:
        cmus = self._affirmed()
        self._region.asked_about.add(self._slot)
        text = f"{self._slot.name} is filled for {listed((cmu.text('id') for cmu in cmus), 4)}. Are they exempt?"
        choices = {"exempt": "Make them exempt", "keep": "It is about something else"}
        if self._inquiry.ask(self._slot.at, f"{self._header} exempt", text, choices) == "exempt":
            self._draft.state(cmus, "exempt", True, self._slot.at)

    def _first(self, records: list[Record]) -> Spot:
        return Spot(self._region.view, records[0].row, self._slot.index)

    def _ask_about(self, topic: str, says: str, test: Callable[[Value | None], bool]) -> None:
        self._region.asked_about.add(self._slot)
        if records := [record for record, value in self._values.items() if test(value)]:
            count = counted(len(records), self._region.table.noun)
            text = f"{self._slot.name} {says} for {count}. Do such rows count?"
            if self._inquiry.ask(self._first(records), f"{self._header} {topic}", text, _LEAVE_OR_KEEP) == "leave-out":
                self._draft.leave_out(records)

    def _check_flags(self, is_status: bool) -> None:
        draft, header = self._draft, self._header
        yes = [record for record, value in self._values.items() if flag_of(value)]
        no = [record for record, value in self._values.items() if not flag_of(value)]
        is_known = is_heading(self._slot.header, _TABLE_KEYS) and not is_status
        is_harmless = any(each.search(header) for each in (_HARMLESS_FLAG, DERIVED, BY_PRODUCT)) and not is_status
        if not yes or not no or is_known or is_harmless or draft.lccas.find(self._slot.header):
            return
        choices = {}
        if not is_status and not draft.is_stated("exempt") and draft.has_multi_year_pairs and draft.cmus_of(yes):
            choices["exempt"] = "Yes means exempt"
        if is_status or self._region.table is OFFERS:
            choices |= {"only-yes": "Read only the rows with Yes", "only-no": "Read only the others"}
        if choices:
            text = f"{self._slot.name} marks {len(yes):,} of {len(self._values):,} rows. What does it mean?"
            at = self._first(no) if is_status and self._values[no[0]] is not None else self._slot.at
            answer = self._inquiry.ask(at, f"{header} flags", text, choices | {"keep": "Nothing for the auction"})
            if answer == "exempt":
                draft.state(draft.cmus_of(yes), "exempt", True, self._slot.at)
            elif answer in ("only-yes", "only-no"):
                draft.leave_out(no if answer == "only-yes" else yes)

    def _check_words(self, filled: set[Value], is_status: bool) -> None:
        """A word that plainly means withdrawn is asked about wherever it stands, as a remark."""
        said = {words(text_of(value)): text_of(value).strip() for value in filled if not is_nothing(value)}
        if len(said) > _MOST_VALUES or any(map(is_figure, filled)) or is_heading(self._slot.header, _TABLE_KEYS):
            return
        is_mixed = len(said) > 1 or None in self._values.values()
        for spaced, text in sorted(said.items()):
            is_unknown = self._region.table is OFFERS and not _STANDS.search(spaced)
            is_unqualified = "qualif" in self._header and re.match(r"un|not?\b", spaced)
            is_open = is_status and (is_unknown or UNSETTLED.search(spaced) or is_unqualified)
            is_doubtful = is_mixed and (is_open or _DOES_NOT_STAND.fullmatch(spaced))
            if is_doubtful and not LEFT_OUT.search(spaced):
                self._ask_about(spaced, f"is {quoted(text)}", lambda value, it=spaced: words(text_of(value)) == it)  # type: ignore[misc]
                self._region.asked_about.discard(self._slot)

    def _check_editions(self) -> None:
        """Rows of several auctions, or several versions of one CMU's offer, must not be cleared together."""
        editions: dict[str, list[Record]] = defaultdict(list)
        for record, value in self._values.items():
            editions[text_of(value).strip()].append(record)
        editions.pop("", None)
        if len(editions) < 2 or self._region.table is CMUS or DERIVED.search(self._header):
            return
        if _VERSION.search(self._header):
            self._check_versions()
        elif len(editions) <= _MOST_VALUES and self._header.count(" ") < 2:
            names = {words(name).replace(" ", "-"): name for name in editions}
            choices = {code: f"Only {quoted(name)}" for code, name in names.items()} | {"all": "All of them together"}
            text = f"{self._slot.name} has {len(editions)} values. Which rows are this auction's?"
            answer = self._inquiry.ask(self._slot.at, f"{self._header} among {' '.join(sorted(names))}", text, choices)
            if answer in names:
                self._draft.leave_out(each for name, rows in editions.items() if name != names[answer] for each in rows)

    def _check_versions(self) -> None:
        def order(record: Record) -> tuple[int, str]:
            text = text_of(self._values[record]).strip()
            return len(text), text

        def pair(record: Record) -> object:
            return record.cmu, record.pair or record.text("step")

        latest = {pair(record): order(record) for record in sorted(self._values, key=order)}
        if earlier := [record for record in self._values if order(record) != latest[pair(record)]]:
            text = f"By {self._slot.name}, {counted(len(earlier), 'pair')} here have a later version. Are they read?"
            if self._inquiry.ask(self._first(earlier), f"{self._header} earlier", text, _LEAVE_OR_KEEP) == "leave-out":
                self._draft.leave_out(earlier)
