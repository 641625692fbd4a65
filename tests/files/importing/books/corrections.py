"""Corrections that stand apart from the tables, and have not been made in them."""

from tests.support.layouts import LCCAS, OFFERS, changed, priced

OLD_PRICE = priced(OFFERS, lambda row: 110000 if row[2] == 120000 else row[2])
OLD_MW = changed(OFFERS, "MW", lambda row: 140 if row[3] == 150 else row[3])
OLD_NRQ = changed(LCCAS, "Required MW", lambda row: 500 if row[3] == 580 else row[3])
