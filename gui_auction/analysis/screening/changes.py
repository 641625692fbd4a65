"""The changes that a screen tries. Each can be opened as a variant."""

from dataclasses import dataclass, replace

from gui_auction.analysis.caps import highest_price
from gui_auction.analysis.screening.concentration import Participant
from gui_auction.scenario.figures import counted, plain_number, to_euro
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import as_valid


@dataclass(frozen=True)
class Absence:
    participant: Participant

    @property
    def name(self) -> str:
        return f"Without {self.participant.name}"

    @property
    def note(self) -> str:
        return f"From Screen: the offers of {counted(len(self.cmus), 'CMU')} are removed."

    @property
    def cmus(self) -> tuple[str, ...]:
        return self.participant.cmus

    def applied(self, scenario: Scenario) -> Scenario:
        gone = set(self.cmus)
        return replace(scenario, offers=tuple(offer for offer in scenario.offers if offer.cmu not in gone))


@dataclass(frozen=True)
class Flip:
    cmu: str
    is_exempt: bool
    """Before the flip."""

    @property
    def name(self) -> str:
        return f"{self.cmu} {'refused' if self.is_exempt else 'granted'} exemption"

    @property
    def note(self) -> str:
        return "From Screen: this one decision under F.4.1.9 is reversed."

    @property
    def cmus(self) -> tuple[str, ...]:
        return (self.cmu,)

    def applied(self, scenario: Scenario) -> Scenario:
        cmus = (replace(cmu, exempt=not self.is_exempt) if cmu.id == self.cmu else cmu for cmu in scenario.cmus)
        return replace(scenario, cmus=tuple(cmus))


@dataclass(frozen=True)
class AtCaps:
    """Every step goes to the cap, a multi-year one too, since a price may not fall from one step to the next."""

    cmus: tuple[str, ...]

    @property
    def name(self) -> str:
        return f"{self.cmus[0]} at its cap" if len(self.cmus) == 1 else "Primacy at the caps"

    @property
    def note(self) -> str:
        return f"From Screen: every pair of {counted(len(self.cmus), 'CMU')} with primacy is offered at the cap."

    def applied(self, scenario: Scenario) -> Scenario:
        valid, chosen = as_valid(scenario), set(self.cmus)
        caps = {cmu.id: highest_price(cmu, valid.settings) for cmu in valid.cmus if cmu.id in chosen}
        offers = (
            replace(offer, price=plain_number(to_euro(caps[offer.cmu]))) if offer.cmu in caps else offer
            for offer in scenario.offers
        )
        return replace(scenario, offers=tuple(offers))


Change = Absence | Flip | AtCaps
