"""Exchanges of MW among pairs at one price that leave every objective as it is, found by arithmetic.

An exchange that is found is certain, since the ledger checks it. The search is bounded, so it can miss one.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from gui_auction.clearing.outcome.ledger import Change, Ledger

_MOST_GIVERS = 48
_MOST_TRIED = 8
_MOST_KW = 1_000_000


def exchanges(ledger: Ledger, takers: Sequence[int], givers: Sequence[int]) -> dict[int, Change]:
    """For each taker that has one, an exchange that gives it more. Givers are asked in the order listed."""
    pairs = ledger.market.pairs
    place = {giver: at for at, giver in enumerate(givers)}
    alike: dict[tuple[str, ...], list[int]] = defaultdict(list)
    held_by: dict[str | None, list[int]] = defaultdict(list)
    for giver in givers:
        if len(least := ledger.less(giver, 1)) == 1:
            alike[pairs[giver].areas].append(giver)
            obstacle = ledger.obstacle(least)
            held_by[obstacle.area.id if obstacle and obstacle.area else None].append(giver)
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for taker in takers:
        if not ledger.is_behind(taker):
            groups[pairs[taker].areas].append(taker)

    found = {}
    for areas, group in groups.items():
        # A giver that an area cannot spare can be replaced only from inside that area.
        spared = chain.from_iterable(held_by[area_id][:_MOST_GIVERS] for area_id in (*areas, None))
        near, wide = alike[areas][:_MOST_GIVERS], sorted(spared, key=place.__getitem__)[:_MOST_GIVERS]
        helpers = sorted(group, key=lambda taker: ledger.awards[taker] - pairs[taker].kw)[:_MOST_TRIED]
        pools = [_Pool(ledger, each, helpers) for each in ([near] if near == wide else [wide, near])]
        for taker in group:
            tried = chain(*(pool.swaps(taker) for pool in pools), *(pool.mixes(taker) for pool in pools))
            if change := next((change for change in tried if ledger.obstacle(change) is None), None):
                found[taker] = change
    return found


class _Pool:
    """Some givers, and the helpers: large takers that may come in beside another, to make the total exact."""

    def __init__(self, ledger: Ledger, givers: list[int], helpers: list[int]) -> None:
        self._ledger, self._givers, self._helpers = ledger, givers, helpers
        self._pairs, self._awards = ledger.market.pairs, ledger.awards
        self._blocks = [giver for giver in givers if not self._pairs[giver].flexible]
        self._flexible = [giver for giver in givers if self._pairs[giver].flexible]
        self._flexible_kw = sum(self._awards[giver] for giver in self._flexible)
        self._most_kw = min(_MOST_KW, sum(map(self._room, helpers[:2])))
        self._sums: list[int] = []
        """For the first 0, 1, 2... blocks: the totals that some of them make, as the set bits of a number."""

    def _room(self, taker: int) -> int:
        return self._pairs[taker].kw - self._awards[taker]

    def swaps(self, taker: int) -> Iterator[Change]:
        """One for one."""
        room, is_flexible = self._room(taker), self._pairs[taker].flexible

        def fits(giver: int) -> bool:
            if self._pairs[giver].flexible:
                return is_flexible or self._awards[giver] >= room
            return self._awards[giver] <= room if is_flexible else self._awards[giver] == room

        rivals = (giver for giver in self._givers if giver != taker and fits(giver))
        return (self._ledger.swap(taker, giver) for giver in islice(rivals, _MOST_TRIED))

    def mixes(self, taker: int) -> Iterator[Change]:
        """Several givers, for all of the taker alone or with one helper."""
        for coming in [(taker,), *((taker, helper) for helper in self._helpers if helper != taker)]:
            gains = {index: self._room(index) for index in coming}
            losses = self._given(sum(gains.values()))
            if losses and losses.keys().isdisjoint(gains):
                yield gains | losses

    def _given(self, kw: int) -> Change | None:
        """Exactly this much: as little as can be from blocks, and the rest from flexible pairs."""
        from_blocks = self._least_sum(max(0, kw - self._flexible_kw))
        if from_blocks is None or from_blocks > kw:
            return None
        losses, rest = {}, kw - from_blocks
        while from_blocks:
            giver = self._blocks[self._blocks_to_make(from_blocks) - 1]
            losses[giver] = -self._awards[giver]
            from_blocks -= self._awards[giver]
        for giver in self._flexible:
            if taken := min(rest, self._awards[giver]):
                losses[giver] = -taken
                rest -= taken
        return losses

    def _least_sum(self, least: int) -> int | None:
        if not least:
            return 0
        if not self._sums:
            self._sums, mask = [1], (2 << self._most_kw) - 1
            for giver in self._blocks:
                sums, kw = self._sums[-1], self._awards[giver]
                self._sums.append((sums | sums << kw) & mask if kw <= self._most_kw else sums)
        above = self._sums[-1] >> least
        return least + (above & -above).bit_length() - 1 if above else None

    def _blocks_to_make(self, kw: int) -> int:
        """How many of the blocks it takes before this total can be made. The last of them is part of it."""
        bit = 1 << kw
        return bisect_left(self._sums, True, key=lambda sums: bool(sums & bit))
