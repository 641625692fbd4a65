"""Whether a table is today's input, going by its titles and its sheet."""

import re
from enum import IntEnum

from gui_auction.files.importing.headers import sheet_rank
from gui_auction.files.importing.regions import Region
from gui_auction.files.importing.wording import BY_PRODUCT, LOG, NEWER, OLDER, WITHDRAWN, is_label_of, words

_OF_A_YEAR = re.compile(r"(?:[a-z]+ )*(?:t [1-4] )?(?:20\d\d(?: \d\d)?|\d\d \d\d)(?: t [1-4])?(?: [a-z]+)*")
_MONTHS = re.compile(r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b")


class Standing(IntEnum):
    CURRENT = 0
    HIDDEN = 1
    PAST = 2
    """Or worked out from the inputs, as a chart's figures are."""
    WITHDRAWN = 3


def caption_of(region: Region) -> str:
    return next(iter(region.captions), "")


def is_past(caption: str) -> bool:
    return any(is_label_of(each, caption) for each in (OLDER, BY_PRODUCT, LOG)) and not NEWER.search(words(caption))


def standing(region: Region) -> Standing:
    if any(is_label_of(WITHDRAWN, caption) for caption in region.captions):
        return Standing.WITHDRAWN
    if any(map(is_past, region.captions)):
        return Standing.PAST
    return Standing.HIDDEN if region.view.sheet.is_hidden else Standing.CURRENT


def is_of_another_year(region: Region, first: Region) -> bool:
    """Its sheet is named for a year, beside one that is named for the table alone."""
    name = words(region.view.sheet.name)
    is_dated = bool(_OF_A_YEAR.fullmatch(name)) and not _MONTHS.search(name) and not NEWER.search(name)
    return is_dated and first.is_named


def surest_first(regions: list[Region]) -> list[Region]:
    """A title is weak evidence against a sheet that is named for the table, so it orders only that sheet's tables."""

    def doubt(region: Region) -> tuple[int, ...]:
        lacking = sum(column.required and column.key not in {*region.keys, "step"} for column in region.table.columns)
        hint = sheet_rank(region.table.key, region.view.sheet.name)
        is_named = region.is_named and not region.view.sheet.is_hidden
        return not is_named, standing(region), lacking > 0, hint is None

    return sorted(regions, key=doubt)
