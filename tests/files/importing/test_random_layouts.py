"""One auction, laid out in random combinations of forms, is always that auction or a question."""

import random

import pytest

from tests.support.layouts import (
    CMUS,
    DEMAND,
    EXEMPT,
    GONE,
    LCCAS,
    NORTHERN,
    OFFERS,
    SETTINGS,
    UNIT,
    Styled,
    across,
    beside,
    changed,
    merged,
    minus,
    once,
    only,
    opened,
    outcome,
    plus,
    running,
    stacked,
    struck,
)

WORDS = {
    "CMU": ["CMU", "Unit ID", "Capacity Market Unit", "CMU¹"],
    "Step": ["Step", "Pair no.", "PQ pair"],
    "Price": ["Price", "Offered price", "Bid price*", "Price (per MW/yr)"],
    "MW": ["MW", "Quantity (MW)", "De-rated MW"],
    "Duration": ["Duration", "Term (years)", "Offered Capacity Duration"],
    "Flexible": ["Flexible", "Flexible?", "Flex (Y/N)"],
    "Exempt": ["Exempt", "F.4.1.9 exemption", "Exempt (a)"],
    "Required MW": ["Required MW", "NRQ", "Net Required Quantity (MW)"],
}


class Layout:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.is_doubtful = False
        """It has a form that may rightly raise a question."""
        self.titles, self.footnotes, self.bands, self.others = [], [], {}, []
        self.cmus = CMUS

    def pick(self, *forms):
        return self.random.choice(forms)

    def sometimes(self, chance=0.3):
        return self.random.random() < chance

    def doubt(self, *forms):
        """The form of something that may raise a question, or None."""
        form = self.pick(*forms) if self.sometimes(0.2) else None
        self.is_doubtful |= form is not None
        return form

    def say(self, where, column, label, sentence):
        if where == "band":
            self.bands[column] = label
        elif where == "sheet":
            self.others.append(("Notes", [[sentence]]))
        else:
            (self.titles if where == "title" else self.footnotes).append(sentence)

    def offers(self):
        offers = OFFERS
        if where := self.doubt("band", "title", "footnote", "sheet"):
            offers = running(offers)
            self.say(where, "MW", "Cumulative", "Quantities are cumulative")
        withdrawn = self.doubt("struck", "status", "note")
        if withdrawn:
            offers = [*offers[:7], [*GONE[:3], 610.4, *GONE[4:]], *offers[7:]]
        if where := self.doubt("band", "title", "footnote", "sheet", "nowhere"):
            offers = changed(offers, "Price", lambda row: row[2] / 1000)
            if where != "nowhere":
                self.say(where, "Price", "per kW", "Prices are per kW")
        if withdrawn == "status":
            offers = plus(offers, "Status", lambda row: "Withdrawn" if row[:2] == GONE[:2] else "Valid")
        elif withdrawn == "note":
            self.footnotes.append("Step 2 of GU_900030 was withdrawn")
        if self.sometimes():
            offers = plus(offers, "Currency", lambda row: UNIT[row[0]].currency)
            self.cmus = minus(self.cmus, "Currency")
        if self.sometimes():
            offers = plus(offers, "Comment", lambda row: self.pick(None, "checked", "confirmed 3 May"))
        if self.sometimes():
            offers = changed(offers, "Flexible", lambda row: "F" if row[5] == "Yes" else "I")
        is_split = self.sometimes()
        blocks = [only(offers, lambda row, north=north: (row[0] in NORTHERN) == north) for north in (False, True)]
        return [self.block(each, withdrawn == "struck") for each in (blocks if is_split else [offers])]

    def block(self, offers, is_struck):
        gone = [at for at, row in enumerate(offers) if row[:2] == GONE[:2] and is_struck]
        offers = self.pick(lambda rows, _: rows, once, merged)(offers, "CMU")
        offers = [struck(row) if at in gone else row for at, row in enumerate(offers)]
        band = [self.bands.get(header) for header in offers[0]]
        header, *rows = self.reworded(offers)
        headers = self.pick([band, header], [header, band]) if self.bands else [header]
        return stacked(*self.titles, *([""] if self.sometimes() else []), headers, rows, *self.footnotes)

    def reworded(self, table):
        return [[self.pick(*WORDS.get(header, [header])) for header in table[0]], *table[1:]]

    def units(self):
        cmus, where = self.cmus, self.doubt("sheet", "note", "comment")
        if where:
            cmus = minus(cmus, "Exempt")
        if where == "sheet":
            self.others.append(("Exemptions", [["Unit"], *([cmu] for cmu in EXEMPT)]))
        elif where == "comment":
            cmus = changed(cmus, "CMU", lambda row: Styled(row[0], comment="Exempt" if row[0] in EXEMPT else ""))
        cmus = self.reworded(cmus)
        return stacked(cmus, "", f"Exempt: {' and '.join(EXEMPT)}") if where == "note" else cmus

    def market(self):
        none = self.pick(None, "-", "n/a", "None")
        lccas = self.reworded([[none if cell is None else cell for cell in row] for row in LCCAS])
        settings = self.pick(SETTINGS, [["Exchange rate", 0.92]], [["GBP/EUR", 0.92]])
        if self.doubt("inverted"):
            settings = [["GBP/EUR", 1.086957]]
        lccas, demand = (across(table) if self.sometimes(0.2) else table for table in (lccas, DEMAND))
        return [("LCCAs", lccas), ("Demand", demand), ("Settings", settings)]

    def sheets(self):
        parts = [*zip(("Offers", "Offers NI"), self.offers(), strict=False), ("CMUs", self.units()), *self.market()]
        self.random.shuffle(parts)
        sheets = {}
        for at, (name, rows) in enumerate(parts):
            if sheets and self.sometimes(0.4):
                held = sheets.pop(self.pick(*sheets))
                sheets[f"Sheet{at}"] = self.pick(
                    stacked(held, "", "", rows), beside(held, rows, gap=self.pick(1, 2, 3))
                )
            else:
                sheets[name] = beside([[]], stacked("", rows)) if self.sometimes() else rows
        for name, rows in self.others:
            sheets[name] = [*sheets.get(name, []), *rows]
        return sheets


@pytest.mark.parametrize("seed", [*range(500, 650), 5099])
def test_any_layout_gives_the_same_auction_or_a_question(seed):
    layout = Layout(seed)
    verdict, why = outcome(opened(layout.sheets()))
    assert verdict in (("read", "answerable") if layout.is_doubtful else ("read",)), why
