"""Which part of the market the plot shows: MW across, and the price scale's heights up."""

from PySide6.QtCore import QRectF

from gui_auction.scenario.figures import CENTS_PER_EURO, to_euro, to_kw, to_mw
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.scale import PriceScale

_CONTEXT = 0.8
"""How much is shown on each side of what forcing a pair changes, as a share of that."""
_WORTH_ZOOMING = 0.6


def whole_view(content: Content | None, scale: PriceScale, line: float) -> QRectF:
    """`line` is the height of a line of text, as a share of the plot's.

    There is room below for the blocks' feet, and above for the words on the vertical lines.
    """
    if content is None:
        return QRectF(0, 0, 100, 100_000)
    first, last, price = _around_the_change(content) or _everything(content)
    rows = 1
    if content.area:
        rows = 3 if content.area.net_maximum_kw is None else 4
    below, above = min(0.15, line * 1.1), min(0.4, line * (rows + 0.5))
    height = (float(scale.height(price)) or 100_000) / (1 - below - above)
    width = last - first or 100
    return QRectF(first - width * 0.012, -height * below, width * 1.025, height)


def _everything(content: Content) -> tuple[float, float, float]:
    """The first and last MW, and the highest price."""
    area, market = content.area, content.market
    mws = [float(content.steps.right.max(initial=0))]
    prices = [content.highest_price, to_euro(market.clearing_price)]
    if content.is_whole_market:
        mws.append(to_mw(market.demand.end_kw))
        prices.append(to_euro(market.demand.top_price))
    if area:
        mws += [to_mw(area.net_required_kw), to_mw(area.net_maximum_kw or 0)]
    return 0, max(mws), max(prices)


def _around_the_change(content: Content) -> tuple[float, float, float] | None:
    """Forcing one pair of hundreds changes a sliver of the stack."""
    if not (content.forced and content.welfare and len(changed := content.welfare.mw)):
        return None
    steps, market, end = content.steps, content.market, _everything(content)[1]
    reach = max((changed[-1] - changed[0]) * _CONTEXT, end / max(len(steps.pair), 5))
    first, last = max(0, changed[0] - reach), min(end, changed[-1] + reach)
    if last - first > end * _WORTH_ZOOMING:
        return None
    blocks = steps.price[(steps.right > first) & (steps.left < last)].max(initial=0)
    demand = float(market.demand.price_after(to_kw(first))) / CENTS_PER_EURO
    return first, last, max(blocks, content.welfare.before.max(), demand, to_euro(market.clearing_price))


def margin_view(content: Content, scale: PriceScale, line: float) -> QRectF:
    """Around the point where clearing stops."""
    steps, price, whole = content.steps, content.market.clearing_price, whole_view(content, scale, line)
    in_merit = float((steps.right - steps.left)[steps.price <= to_euro(price)].sum())
    if content.is_whole_market:
        in_merit = min(in_merit, to_mw(round(content.market.demand.wanted(price))))
    marks = (in_merit, in_merit if content.cleared_kw is None else to_mw(content.cleared_kw))
    reach = whole.width() * max(0.04, 2 / max(len(steps.pair), 6))
    level, rise = float(scale.height(to_euro(price))), whole.height() * 0.2
    first, lowest = max(min(marks) - reach, whole.left()), max(level - rise, -rise * 0.1)
    return QRectF(first, lowest, max(marks) + reach - first, level + rise - lowest)
