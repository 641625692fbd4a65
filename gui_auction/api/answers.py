"""What the public functions return."""

import math
from collections.abc import Sequence
from os import PathLike
from typing import Any

from gui_auction.api.arguments import checked_path
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.listing import Listing, listing_text
from gui_auction.files.scenario_files import write_listings
from gui_auction.scenario.cells import plain_value


class Result:
    """An audited clearing. Prices and sums are in euro."""

    def __init__(self, clearing: Clearing) -> None:
        self._clearing = clearing
        self.status = clearing.status
        self.rules = clearing.market.rules.name
        self.clearing_price = clearing.clearing_price
        self.cleared_mw = clearing.cleared_mw
        self.net_social_welfare = clearing.net_social_welfare
        self.violation_cost = clearing.violation_cost
        self.annual_cost = clearing.annual_cost
        self.committed_cost = clearing.committed_cost

    def to_dict(self) -> dict[str, Any]:
        """The whole result, as `solve --json` prints it."""
        return self._clearing.to_dict()

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.cleared_mw} MW at {self.clearing_price}>"


class Report:
    """The answer of an analysis. Printing it gives its tables."""

    def __init__(self, content: dict[str, Any], listings: Sequence[Listing]) -> None:
        self._content, self._listings = content, listings

    def to_dict(self) -> dict[str, Any]:
        """What the matching command prints with `--json`."""
        return {key: _as_json(value) for key, value in self._content.items()}

    def save(self, path: str | PathLike[str]) -> None:
        """Write its tables to an `.xlsx` workbook."""
        write_listings(self._listings, checked_path(path))

    def __str__(self) -> str:
        return "\n\n".join(map(listing_text, self._listings))


def _as_json(value: Any) -> Any:
    """A copy in JSON's own types. JSON has no NaN or infinity, so they become null."""
    if isinstance(value, dict):
        return {key: _as_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(each) for each in value]
    plain = plain_value(value)
    return None if isinstance(plain, float) and not math.isfinite(plain) else plain
