"""The reasons for a whole book, which the window works out after each solve."""

from dataclasses import replace

from tests.benchmarks.measuring import book_of, timed
from tests.support.books import clearing_of


def crowded(scenario):
    """Prices to the nearest €20,000, so that hundreds of pairs tie."""
    offers = tuple(replace(offer, price=offer.price // 20_000 * 20_000) for offer in scenario.offers)
    return replace(scenario, offers=offers)


def growth():
    clearing_of(book_of(30)).reasons()
    for pairs in (330, 3_000, 30_000):
        for kind, scenario in (("practice", book_of(pairs)), ("crowded ties", crowded(book_of(pairs)))):
            solving, clearing = timed(clearing_of, scenario)
            explaining, _ = timed(clearing.reasons)
            print(f"{pairs:>6,} pairs, {kind}: clearing {solving * 1000:,.0f} ms, reasons {explaining * 1000:,.0f} ms")
