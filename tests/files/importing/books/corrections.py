"""Corrections that stand apart from the tables, and have not been made in them."""

from tests.support.layouts import LCCAS, OFFERS, Styled, book, changed, minus, plus, priced, stacked

OLD_PRICE = priced(OFFERS, lambda row: 110000 if row[2] == 120000 else row[2])
OLD_MW = changed(OFFERS, "MW", lambda row: 140 if row[3] == 150 else row[3])
OLD_NRQ = changed(LCCAS, "Required MW", lambda row: 500 if row[3] == 580 else row[3])
LIMITS = ("No more than 900 MW may clear in Dublin", "DUB ≤ 900 MW", "Greater Dublin: up to 900MW")

READ = {
    "a note of a change that was made": book(Offers=stacked(OFFERS, "", "GU_900070 price corrected to 120,000")),
    "a log of a change that was made": book(
        {"Change log": [["CMU", "Old price", "New price"], ["GU_900070", 110000, 120000]]}
    ),
    "a note of a requirement that was raised": book(LCCAs=stacked(LCCAS, "", "Dublin requirement raised to 580 MW")),
}

ASKED = {
    "a price in a footnote": book(Offers=stacked(OLD_PRICE, "", "GU_900070 price corrected to 120,000")),
    "a price in a comment": book(
        Offers=priced(OLD_PRICE, lambda row: Styled(row[2], comment="Should be 120k") if row[2] == 110000 else row[2])
    ),
    "a price in a log": book(
        {"Change log": [["CMU", "Old price", "New price"], ["GU_900070", 110000, 120000]]}, Offers=OLD_PRICE
    ),
    "MW beside the row": book(Offers=plus(OLD_MW, "Note", lambda row: "now 150 MW" if row[3] == 140 else None)),
    "MW on a sheet of notes": book({"Notes": [["South Quay OCGT has increased its offer to 150 MW"]]}, Offers=OLD_MW),
    "a requirement in a footnote": book(LCCAs=stacked(OLD_NRQ, "", "Dublin requirement raised to 580 MW")),
    **{f"limit: {text}": book(LCCAs=stacked(minus(LCCAS, "Maximum MW"), "", text)) for text in LIMITS},
}
