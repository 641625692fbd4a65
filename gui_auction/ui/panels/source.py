"""Which scenario a panel's results are of, while the user opens one of their rows after another as variants."""

from contextlib import suppress
from dataclasses import replace

from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.variants.study import applied_variant, standalone
from gui_auction.ui.state.document import Document


class Source:
    def __init__(self, document: Document) -> None:
        """Of what is on show."""
        self._document = document
        self.variant, self.scenario = document.variant, document.scenario
        self.titled = standalone(document.study, self.variant)
        """The same scenario, under a name that tells the reader of an export which variant it is."""
        self._opened: dict[str, tuple[str, Scenario]] = {}
        """By the name that was asked for: the name that the variant got, and what it held."""

    @property
    def label(self) -> str:
        return "the base" if self.variant is None else quoted(self.variant)

    @property
    def is_unchanged(self) -> bool:
        document = self._document
        held = document.scenario if document.variant == self.variant else self._held_by(self.variant)
        return held == self.scenario

    @property
    def is_elsewhere(self) -> bool:
        """It still stands, and another variant is on show."""
        return self._document.variant != self.variant and self.is_unchanged

    @property
    def is_behind_a_row(self) -> bool:
        """What is on show was opened from the results, and has not been edited."""
        return (self._document.variant, self._document.scenario) in self._opened.values() and self.is_elsewhere

    @property
    def is_current(self) -> bool:
        return self._document.scenario == self.scenario or self.is_behind_a_row

    def go_back(self) -> None:
        self._document.switch_to(self.variant)

    def open(self, name: str, scenario: Scenario, note: str) -> bool:
        """A variant that already holds it is shown again. One that the user has edited is never overwritten."""
        document = self._document
        scenario = replace(scenario, name=self.scenario.name, notes=self.scenario.notes)
        known, held = self._opened.get(name, (name, scenario))
        if self._held_by(known) == held:
            document.switch_to(known)
        elif document.add_variant(name, scenario, note) is None:
            return False
        self._opened[name] = str(document.variant), document.scenario
        return True

    def _held_by(self, variant: str | None) -> Scenario | None:
        with suppress(InputError):  # It has been deleted or renamed.
            return applied_variant(self._document.study, variant).scenario
        return None
