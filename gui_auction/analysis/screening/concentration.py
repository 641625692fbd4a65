"""Who offers what in each LCCA. It needs the offers' types, and no clearing."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gui_auction.clearing.rules.market import Area, Market
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import as_valid


class Participant(NamedTuple):
    name: str
    cmus: tuple[str, ...]


def participants_of(scenario: Scenario) -> list[Participant]:
    """By name. A CMU with no participant stands for itself, even if a participant has its id for a name."""
    groups: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for cmu in as_valid(scenario).cmus:
        name = cmu.participant.strip()
        groups[name or cmu.id, not name].append(cmu.id)
    return [Participant(name, tuple(sorted(ids))) for (name, _), ids in sorted(groups.items())]


@dataclass(frozen=True)
class Concentration:
    area: Area
    kw: Counter[Participant]
    """The Type A, B and C offers of those who have any in it."""

    @cached_property
    def ranked(self) -> list[Participant]:
        return sorted(self.kw, key=lambda each: (-self.kw[each], each))

    def share(self, participant: Participant) -> float:
        return self.kw[participant] / self.area.available_kw if self.kw else 0.0

    @property
    def hhi(self) -> float | None:
        """The sum of the squared percentage shares: 10,000 for a monopoly."""
        if not self.kw:
            return None
        return 10_000 * sum(kw * kw for kw in self.kw.values()) / self.area.available_kw**2

    def residual_supply_index(self, participant: Participant) -> float | None:
        required = self.area.net_required_kw
        return (self.area.available_kw - self.kw[participant]) / required if required else None

    def is_pivotal(self, participant: Participant) -> bool:
        return self.area.available_kw - self.kw[participant] < self.area.net_required_kw

    @property
    def pivotal(self) -> list[Participant]:
        """Among those who offer in it, the largest first."""
        return [participant for participant in self.ranked if self.is_pivotal(participant)]


def concentrations(market: Market, participants: list[Participant]) -> list[Concentration]:
    owner = {cmu: participant for participant in participants for cmu in participant.cmus}
    found = []
    for area in market.areas:
        kw: Counter[Participant] = Counter()
        for index in area.members:
            kw[owner[market.pairs[index].cmu]] += market.pairs[index].kw
        found.append(Concentration(area, kw))
    return found
