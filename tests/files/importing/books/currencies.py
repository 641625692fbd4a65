"""Sterling that no Currency column gives, and rates that may be upside down."""

from tests.support.layouts import (
    CMUS,
    DEMAND,
    NO_CURRENCY,
    NORTHERN,
    OFFERS,
    beside,
    book,
    changed,
    north,
    plus,
    priced,
    south,
    stacked,
)

ANSWERABLE = {
    "ni note": book(Offers=stacked(OFFERS, "", "Northern Ireland units are priced in sterling"), CMUs=NO_CURRENCY),
    "no currency": book(CMUs=NO_CURRENCY),
    "converted": book(
        Offers=stacked("NI prices converted to euro at 0.92", changed(OFFERS, "Price", lambda row: row[2]))
    ),
    "gbp list": book({"Notes": [["Sterling units: GU_900030, GU_900080"]]}, CMUs=NO_CURRENCY),
    "rate eur per gbp": book(Settings=[["EUR per GBP", 1 / 0.92]]),
    "rate £1": book(Settings=[["£1 = €1.086957"]]),
    "jurisdiction": book(CMUs=plus(NO_CURRENCY, "Jurisdiction", lambda row: "NI" if row[0] in NORTHERN else "IE")),
    "local currency no rate": book(Offers=stacked("Prices in local currency", OFFERS), CMUs=NO_CURRENCY),
    "sterling flag": book(CMUs=changed(CMUS, "Currency", lambda row: "Y" if row[7] == "GBP" else "N", "Sterling?")),
    "rate pence": book(Settings=[["Exchange rate (pence per euro)", 92]]),
    "rate years": book(Settings=[[None, "2028/29", "2029/30"], ["Exchange rate", 0.88, 0.92]]),
    "one gbp note": book(
        CMUs=changed(CMUS, "Currency", lambda row: "EUR" if row[0] == "GU_900080" else row[7]),
        Offers=stacked(OFFERS, "Moor Road bid in pounds"),
    ),
    "soni sheet no currency": book({"EirGrid": south(OFFERS), "SONI": north(OFFERS)}, Offers=None, CMUs=NO_CURRENCY),
    "gbp title side": book(Offers=beside(south(OFFERS), stacked("£", north(OFFERS))), CMUs=NO_CURRENCY),
    "gbp sheet note": book(
        {"NI": stacked(north(OFFERS), "", "All figures in pounds sterling")}, Offers=south(OFFERS), CMUs=NO_CURRENCY
    ),
    "rate inverse label": book(Settings=[["EUR/GBP", 1 / 0.92]]),
    "rate value sentence": book(Settings=[["Setting", "Value"], ["Exchange rate", "£1 = €1.086957"]]),
}

ASKED = {
    "demand in gbp": book(Demand=stacked("Demand curve (£)", priced(DEMAND, lambda row: row[1] * 0.92))),
    "all in gbp": book(
        Offers=stacked("All prices in £", priced(OFFERS, lambda row: row[2] if row[0] in NORTHERN else row[2] * 0.92))
    ),
    "euro already header": book(
        Offers=priced(
            OFFERS, lambda row: round(row[2] / 0.92, 2) if row[0] in NORTHERN else row[2], "Price in EUR (converted)"
        )
    ),
    "euro already note": book(
        {"Read me": [["SONI offers have been put into euro"]]},
        Offers=priced(OFFERS, lambda row: round(row[2] / 0.92, 2) if row[0] in NORTHERN else row[2]),
    ),
}
