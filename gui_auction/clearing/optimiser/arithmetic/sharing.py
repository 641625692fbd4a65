"""Shares a total among tied pairs within nested limits: as much as possible of the first, then of the second (F.8.4.6).

A quick pass gives each pair in turn all that the upper limits leave, as if the pairs after it were flexible. No awards
can do better at the first place where they differ from it. So any opening of that pass that can still be completed is
the opening of the answer. Exact sets of totals find the longest such opening. The next pair gets what it really
can, and a new pass starts after it.
"""

from collections.abc import Callable, Sequence

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.arithmetic.completions import Completions, Hole
from gui_auction.clearing.optimiser.arithmetic.nests import Claim, Nest


def share_out(root: Nest, queue: Sequence[Claim], control: Control) -> Hole | None:
    """Leaves the answer in the chains, or says why there is none."""
    for nest in root.inside_out():
        if nest.outer:
            nest.outer.committed += max(nest.least, nest.committed)
    completions = Completions(root, control)
    if any(max(nest.least, nest.committed) > nest.most for nest in root.inside_out()):
        return completions.hole()
    while True:
        attempt = _Pass(queue)
        if _is_complete(root):
            return None
        kept = attempt.wind_to_first_mistake(completions.exist)
        if kept is None:
            return completions.hole()
        claim = queue[kept]
        claim.take(completions.most_for(claim.chain) if claim.flexible else claim.start)
        completions.raise_needs()
        queue = [claim for claim in queue[kept + 1 :] if claim.chain.low < claim.chain.high]


def _is_complete(root: Nest) -> bool:
    return all(nest.least <= nest.given <= nest.most for nest in root.inside_out())


class _Pass:
    """Gives each claim in turn all that could fit, and can be wound back and forward."""

    def __init__(self, queue: Sequence[Claim]) -> None:
        self._changes = []
        self._takers = []
        for position, claim in enumerate(queue):
            chain = claim.chain
            before = chain.low, chain.high
            claim.take(chain.ceiling)
            self._changes.append((chain, before, (chain.low, chain.high)))
            if chain.low > before[0]:
                self._takers.append(position)
        self._at = len(queue)

    def _wind_to(self, position: int) -> None:
        for chain, before, _ in reversed(self._changes[position : self._at]):
            chain.hold(*before)
        for chain, _, after in self._changes[self._at : position]:
            chain.hold(*after)
        self._at = position

    def wind_to_first_mistake(self, can_be_completed: Callable[[], bool]) -> int | None:
        """The position of the award after which it cannot be completed. None if it never could.

        Passing a pair over is never a mistake. The search starts from the end, where the sets are small.
        """
        good, bad, stride = None, len(self._takers), 1
        while bad and (good is None or good + 1 < bad):
            trial = max(0, bad - stride) if good is None else (good + bad) // 2
            self._wind_to(self._takers[trial])
            if can_be_completed():
                good = trial
            else:
                bad, stride = trial, stride * 2
        if good is None:
            return None
        self._wind_to(self._takers[good])
        return self._at
