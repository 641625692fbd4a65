"""The read-only columns beside the inputs, and the facts that they and the filters look up."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from gui_auction.clearing.outcome.reasons import price_working, type_reason
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.review import Review
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.display.listing import Style
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import to_euro, to_mw
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, Cmu, Table, lcca_lineage

_NO_CMU = Cmu()


class Facts:
    """For one scenario, and the last result, which may be out of date."""

    def __init__(self, checked: Review, clearing: Clearing | None) -> None:
        self.checked, self.clearing = checked, clearing

    @cached_property
    def _cmus(self) -> dict[Cell, Cmu]:
        return {cmu.id: cmu for cmu in reversed(self.checked.scenario.cmus) if cmu.id is not None}

    @cached_property
    def lineage(self) -> dict[Cell, tuple[Cell, ...]]:
        return lcca_lineage(self.checked.scenario.lccas)

    @cached_property
    def _kw_by_cmu(self) -> dict[Cell, tuple[int, int]]:
        totals: dict[Cell, tuple[int, int]] = {}
        for pair, kw in zip(self.clearing.market.pairs, self.clearing.awards, strict=True) if self.clearing else ():
            cleared, offered = totals.get(pair.cmu, (0, 0))
            totals[pair.cmu] = cleared + kw, offered + pair.kw
        return totals

    def cmu(self, row: Any) -> Cmu:
        return row if isinstance(row, Cmu) else self._cmus.get(getattr(row, "cmu", None), _NO_CMU)

    def pair(self, offer: Any) -> Pair | None:
        market = self.checked.market
        index = market.index_of.get((offer.cmu, offer.step)) if market and offer.is_sound else None
        return None if market is None or index is None else market.pairs[index]

    def solved_index(self, offer: Any) -> int | None:
        return self.clearing.market.index_of.get((offer.cmu, offer.step)) if self.clearing else None

    def _kw(self, row: Any) -> tuple[int, int] | None:
        """Cleared and offered, for a pair or a CMU."""
        if self.clearing is None:
            return None
        if isinstance(row, Cmu):
            return self._kw_by_cmu.get(row.id, (0, 0))
        index = self.solved_index(row)
        return None if index is None else (self.clearing.awards[index], self.clearing.market.pairs[index].kw)

    def cleared_mw(self, row: Any) -> float | None:
        return to_mw(kw[0]) if (kw := self._kw(row)) else None

    def cleared_share(self, row: Any) -> float | None:
        return kw[0] / kw[1] if (kw := self._kw(row)) and kw[1] else None

    def exemption(self, offer: Any) -> bool | None:
        cmu = self.cmu(offer)
        return None if cmu is _NO_CMU else cmu.exempt is True

    def paid_price(self, offer: Any) -> float | None:
        index = self.solved_index(offer)
        paid = self.clearing.paid_price(index) if self.clearing and index is not None else None
        return None if paid is None else to_euro(paid)

    def area_mw(self, lcca: Any) -> float | None:
        kw = self.clearing.ledger.area_kw.get(lcca.id) if self.clearing else None
        return None if kw is None else to_mw(kw)

    def nesting(self, lcca: Any) -> str:
        return " › ".join(str(area) for area in reversed(self.lineage.get(lcca.id, ())))  # noqa: RUF001

    def type_tip(self, offer: Any) -> str:
        pair = self.pair(offer)
        return type_reason(self.checked.market, pair) if pair and self.checked.market else ""

    def reason(self, offer: Any) -> str:
        index = self.solved_index(offer)
        return (
            self.clearing.reasons()[index].text
            if self.clearing and self.clearing.has_reasons and index is not None
            else ""
        )


class Computed(NamedTuple):
    key: str
    header: str
    unit: str
    style: Style
    help: str
    value: Callable[[Facts, Any], Cell]
    detail: Callable[[Facts, Any], str] = lambda facts, row: ""
    needs_result: bool = False


_CLEARED = Computed(
    "cleared_mw", "Cleared", "MW", Style.MW, "The MW that cleared.", Facts.cleared_mw, needs_result=True
)
CAPTION = Computed(
    "name",
    "Name",
    "",
    Style.TEXT,
    "The CMU's name.",
    lambda facts, offer: facts.cmu(offer).name,
    lambda facts, offer: str(facts.cmu(offer).name),
)
EXEMPT = Computed(
    "exempt",
    "Exempt",
    "CMU",
    Style.TEXT,
    "The CMU's exemption under F.4.1.9. It holds for all its pairs.",
    Facts.exemption,
)
COMPUTED: dict[Table, tuple[Computed, ...]] = {
    OFFERS: (
        Computed(
            "type",
            "Type",
            "",
            Style.TYPE,
            "A: one year. B: multi-year, in merit. C: multi-year, out of merit, exempt. D: the same, not exempt.",
            lambda facts, offer: (pair := facts.pair(offer)) and pair.type,
            Facts.type_tip,
        ),
        Computed(
            "adjusted_price",
            "Adjusted",
            "€/MW",
            Style.PRICE,
            "The price at which the pair competes. For Type C it is price × duration (F.8.4.3A).",
            lambda facts, offer: to_euro(pair.adjusted_price) if (pair := facts.pair(offer)) else None,
            lambda facts, offer: price_working(pair) if (pair := facts.pair(offer)) else "",
        ),
        _CLEARED._replace(
            help="The MW that cleared. A dot marks an outcome that has just changed.", detail=Facts.reason
        ),
        Computed(
            "paid_price",
            "Paid",
            "€/MW/yr",
            Style.PRICE,
            "The higher of the clearing price and the offered price.",
            Facts.paid_price,
            needs_result=True,
        ),
        Computed("lcca", "LCCA", "", Style.TEXT, "The CMU's area.", lambda facts, offer: facts.cmu(offer).lcca),
        CAPTION,
        EXEMPT,
    ),
    CMUS: (_CLEARED,),
    LCCAS: (
        _CLEARED._replace(value=Facts.area_mw),
        Computed("nesting", "Nesting", "", Style.TEXT, "The areas that it lies in, outermost first.", Facts.nesting),
    ),
    DEMAND: (),
}
