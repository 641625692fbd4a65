"""Currencies and rates, written in ways that leave no doubt."""

from tests.support.layouts import (
    CMUS,
    NO_CURRENCY,
    NORTHERN,
    OFFERS,
    UNIT,
    Styled,
    book,
    changed,
    merged,
    minus,
    north,
    plus,
    priced,
    south,
    stacked,
)

READ = {
    "cmu flags apart": book(
        {
            "Flags": [
                minus(CMUS, "Name", "Technology", "LCCA", "Max duration", "Currency")[0],
                *minus(CMUS, "Name", "Technology", "LCCA", "Max duration", "Currency")[:0:-1],
            ]
        },
        CMUs=minus(CMUS, "Exempt", "Clean"),
    ),
    "pound format": book(
        Offers=changed(
            OFFERS, "Price", lambda row: Styled(row[2], number_format='"£"#,##0' if row[0] in NORTHERN else '"€"#,##0')
        ),
        CMUs=NO_CURRENCY,
    ),
    "pound title block": book(
        Offers=stacked("Ireland (€)", south(OFFERS), "", "Northern Ireland (£)", north(OFFERS)), CMUs=NO_CURRENCY
    ),
    "pound label": book(Offers=stacked(south(OFFERS), "Sterling offers", north(OFFERS)[1:]), CMUs=NO_CURRENCY),
    "sign column": book(Offers=plus(OFFERS, None, lambda row: "£" if row[0] in NORTHERN else "€", 2), CMUs=NO_CURRENCY),
    "stg": book(CMUs=changed(CMUS, "Currency", lambda row: "Stg" if row[7] == "GBP" else "Euro", "Bids in")),
    "both filled": book(
        Offers=changed(
            plus(OFFERS, "Price £", lambda row: row[2] if row[0] in NORTHERN else None, 3),
            "Price",
            lambda row: round(row[2] / 0.92, 2) if row[0] in NORTHERN else row[2],
            "Price €",
        )
    ),
    "rate sentence": book(Settings=[["Exchange rate: €1 = £0.92"]]),
    "rate 1 euro": book(Settings=[["€1 = £", 0.92]]),
    "rate gbp/eur": book(Settings=[["Parameter", "Unit", "Value"], ["GBP/EUR", "-", 0.92]]),
    "on rate": book(Settings=[["Setting", "Value"], ["GBP per EUR¹", 0.92], [], ["¹ ECB reference, 2 May"]]),
    "merged currency": book(CMUs=merged(south(CMUS) + north(CMUS)[1:], "Currency")),
    "description row": book(
        Offers=[
            OFFERS[0],
            ["Enter the unit's id", "1 to 5", "In your own currency", "Incremental", "Whole years", "Yes or No"],
            *OFFERS[1:],
        ]
    ),
    "meta block no colon": book(
        Offers=stacked([["Auction", "T-4"], ["Status", "Final"], ["Currency", "Local"], ["Unit", "MW"]], "", OFFERS)
    ),
    "rate below": book(Settings=[["Exchange rate"], [0.92]]),
    "rate far": book(Settings=[["Annual capacity payment exchange rate (€ to £)", None, None, 0.92]]),
    "rate comma": book(Settings=[["Setting", "Value"], ["EUR:GBP", "0,92"]]),
    "pounds in text": book(
        Offers=priced(OFFERS, lambda row: f"GBP {row[2]:,.2f}" if row[0] in NORTHERN else f"EUR {row[2]:,.2f}"),
        CMUs=NO_CURRENCY,
    ),
    "currency on first row": book(
        Offers=plus(OFFERS, "Currency", lambda row: UNIT[row[0]].currency if row[1] == 1 else None), CMUs=NO_CURRENCY
    ),
    "currency blank euro": book(CMUs=changed(CMUS, "Currency", lambda row: "GBP" if row[7] == "GBP" else None)),
    "currency zone ni": book(
        CMUs=changed(CMUS, "Currency", lambda row: "NI" if row[7] == "GBP" else "IE", "Currency Zone")
    ),
    "gbp column blank": book(
        Offers=[
            ["CMU", "Step", "EUR/MW", "GBP/MW", "MW", "Duration", "Flexible"],
            *[[*row[:2], *(("-", row[2]) if row[0] in NORTHERN else (row[2], "-")), *row[3:]] for row in OFFERS[1:]],
        ]
    ),
    "rate with date": book(Settings=[["Exchange rate at 2 May (GBP per EUR)", 0.92]]),
}
