"""Says who came in and who went out, by the names that people know."""

from collections import Counter
from collections.abc import Sequence

from gui_auction.clearing.outcome.result import Clearing
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import kw_text, one_line
from gui_auction.scenario.model import Scenario


class Names:
    """A CMU goes by its name where that is its alone. A step is given where it has several."""

    def __init__(self, scenario: Scenario) -> None:
        uses = Counter(cmu.name for cmu in scenario.cmus)
        self._steps = Counter(offer.cmu for offer in scenario.offers)
        self._names = {
            cmu.id: str(cmu.name) if uses[cmu.name] == 1 else f"{cmu.name} ({cmu.id})"
            for cmu in scenario.cmus
            if cmu.name
        }

    def of_step(self, cmu: str, step: int) -> str:
        name = one_line(self._names.get(cmu, cmu))
        return f"{name} step {step}" if self._steps[cmu] > 1 else name


def some_of(names: Sequence[str], most: int) -> str:
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed


def in_and_out(came_in: Sequence[str], went_out: Sequence[str], most: int) -> str:
    sides = (("In", came_in), ("Out", went_out))
    return ". ".join(f"{word}: {some_of(names, most)}" for word, names in sides if names)


class Turnover:
    """How the awards of one result differ from those of the one before an edit."""

    def __init__(self, before: Scenario, old: Clearing, after: Scenario, new: Clearing) -> None:
        earlier, later = old.outcomes, new.outcomes
        if renamed := _renamed(before, after):
            earlier = {(renamed.get(cmu, cmu), step): outcome for (cmu, step), outcome in earlier.items()}
        was = {key: kw for key, (_, kw) in earlier.items() - later.items() if kw}
        now = {key: kw for key, (_, kw) in later.items() - earlier.items() if kw}
        changes = {key: kw for key in was.keys() | now.keys() if (kw := now.get(key, 0) - was.get(key, 0))}
        largest_first = sorted(changes, key=lambda key: (-abs(changes[key]), key))
        self.came_in: list[str] = []
        self.went_out: list[str] = []
        self._resized: list[str] = []
        if not changes:
            return
        names = Names(after)
        old_names = names if was.keys() <= later.keys() else Names(before)
        for key in largest_first:
            name = (names if key in later else old_names).of_step(*key)
            if key not in was:
                self.came_in.append(name)
            elif key not in now:
                self.went_out.append(name)
            else:
                self._resized.append(
                    f"{name} clears {kw_text(abs(changes[key]))} {'more' if changes[key] > 0 else 'less'}"
                )

    def text(self, most: int) -> str:
        if self.came_in or self.went_out:
            return f"{in_and_out(self.came_in, self.went_out, most)}."
        return f"The same offers win. {some_of(self._resized, most)}." if self._resized else "No award changed."


def _renamed(before: Scenario, after: Scenario) -> dict[Cell, Cell]:
    """A CMU with a new id in the same row has not come in, nor its old id gone out."""
    if before.cmus is after.cmus or len(before.cmus) != len(after.cmus):
        return {}
    differing = [(old.id, new.id) for old, new in zip(before.cmus, after.cmus, strict=True) if old.id != new.id]
    return dict(differing) if len(differing) == 1 else {}
