"""Two columns or tables for one thing, and limits that stand outside their table."""

from tests.support.layouts import (
    CMUS,
    CMUS_BY_AREA,
    DEMAND,
    LCCAS,
    OFFERS,
    SETTINGS,
    UNIT,
    Styled,
    beside,
    book,
    changed,
    headed,
    minus,
    north,
    once,
    plus,
    priced,
    south,
    stacked,
    wide,
)

ANSWERABLE = {
    "cmu status": book(
        Offers=[*OFFERS, ["GU_900090", 1, 100, 300, 1, "Yes"]],
        CMUs=plus(
            [*CMUS, ["GU_900090", "Old Mill", "Hydro", "ROI", "No", "No", 1, "EUR"]],
            "Qualification",
            lambda row: "Unsuccessful" if row[0] == "GU_900090" else "Successful",
        ),
    ),
    "revised column": book(
        Offers=plus(
            changed(OFFERS, "Price", lambda row: 52000 if row[2] == 55000 else row[2]),
            "Revised price",
            lambda row: 55000 if row[2] == 52000 else None,
        )
    ),
    "amendments": book(
        {"Amendments": [["CMU", "Step", "New price"], ["GU_900020", 2, 55000]]},
        Offers=changed(OFFERS, "Price", lambda row: 52000 if row[2] == 55000 else row[2]),
    ),
    "late": book({"Late bids": [OFFERS[0], OFFERS[5]]}, Offers=OFFERS[:5] + OFFERS[6:]),
    "v2": book({"Offers v2": OFFERS}, Offers=changed(OFFERS, "Price", lambda row: row[2] * 0.9)),
    "once area": book(CMUs=once(CMUS_BY_AREA, "LCCA")),
    "zero max": book(LCCAs=changed(LCCAS, "Maximum MW", lambda row: row[4] or 0)),
    "upper": book(LCCAs=headed(LCCAS, "LCCA|Name|Parent|Required MW|Upper bound")),
    "no parent": book(LCCAs=minus(LCCAS, "Parent")),
    "demand cases": book(
        Demand=plus(
            changed(DEMAND, "MW", lambda row: row[0] * 0.9, "MW (low)"), "MW (base)", lambda row: round(row[0] / 0.9)
        )
    ),
    "initial final": book(
        Offers=[
            [None, None, "Initial", None, "Final"],
            ["CMU", "Step", "Price", "MW", "Price", "MW", "Duration", "Flexible"],
            *[[*row[:2], row[2] * 0.9, row[3], *row[2:]] for row in OFFERS[1:]],
        ]
    ),
    "override": book(
        Offers=plus(
            priced(OFFERS, lambda row: 52000 if row[2] == 55000 else row[2]),
            "Override",
            lambda row: 55000 if row[2] == 52000 else None,
        )
    ),
    "capped price": book(
        Offers=plus(priced(OFFERS, lambda row: row[2] * 1.1), "Price after cap", lambda row: round(row[2] / 1.1, 2))
    ),
    "two demands": book(
        Demand=stacked("Indicative", changed(DEMAND, "MW", lambda row: row[0] * 0.9), "", "Final", DEMAND)
    ),
    "nrq update": book(
        {"FAIP": [["LCCA", "NRQ"], ["DUB", 580]]},
        LCCAs=changed(LCCAS, "Required MW", lambda row: 500 if row[3] == 580 else row[3]),
    ),
    "indented": book(LCCAs=minus(changed(LCCAS, "Name", lambda row: ("   " if row[2] else "") + row[1]), "Parent")),
    "dup rows": book(Offers=minus([*OFFERS, OFFERS[6]], "Step")),
    "nrq years": book(
        LCCAs=plus(
            changed(LCCAS, "Required MW", lambda row: row[3] * 0.9, "NRQ 2028/29"),
            "NRQ 2029/30",
            lambda row: round(row[3] / 0.9),
            4,
        )
    ),
    "price rounds": book(
        Offers=plus(
            priced(OFFERS, lambda row: row[2] * 0.9, "Price (round 1)"),
            "Price (round 2)",
            lambda row: round(row[2] / 0.9, 2),
            3,
        )
    ),
    "price dated": book(
        Offers=plus(
            priced(OFFERS, lambda row: row[2] * 0.9, "Price 1 May"),
            "Price 8 May",
            lambda row: round(row[2] / 0.9, 2),
            3,
        )
    ),
    "quantity firm": book(
        Offers=plus(
            changed(OFFERS, "MW", lambda row: row[3] * 1.2, "Max MW"), "Firm MW", lambda row: round(row[3] / 1.2, 3)
        )
    ),
    "second demand sheet": book({"Demand (revised)": DEMAND}, Demand=changed(DEMAND, "MW", lambda row: row[0] * 0.9)),
    "resubmission sheet": book(
        {"Resubmission": [OFFERS[0], OFFERS[4]]},
        Offers=priced(OFFERS, lambda row: 52000 if row[2] == 55000 else row[2]),
    ),
    "maximum as not more than": book(LCCAs=headed(LCCAS, "LCCA|Name|Parent|Required MW|Not more than")),
    "two prices": book(
        Offers=plus(
            priced(OFFERS, lambda row: row[2] * 0.9, "Opening bid"),
            "Closing bid",
            lambda row: round(row[2] / 0.9, 2),
            3,
        )
    ),
    "hidden mw": book(
        Offers=plus(
            changed(OFFERS, "MW", lambda row: row[3] * 2, Styled("MW", hides="column")),
            "Volume",
            lambda row: row[3] / 2,
        )
    ),
    "addendum": book({"Addendum": [OFFERS[0], OFFERS[5]]}, Offers=OFFERS[:5] + OFFERS[6:]),
    "second curve side": book(
        Demand=beside(stacked("Draft", changed(DEMAND, "MW", lambda row: row[0] * 0.9)), stacked("Approved", DEMAND))
    ),
    "a parent given once": book(LCCAs=once(LCCAS, "Parent")),
    "a parent given once, with no names": book(LCCAs=once(minus(LCCAS, "Name"), "Parent")),
}

ASKED = {
    "max note": book(LCCAs=stacked(minus(LCCAS, "Maximum MW"), "", "Dublin is capped at 900 MW")),
    "no header block": book(Offers=beside(south(OFFERS), north(OFFERS)[1:])),
    "no header sheet": book({"Sheet3": north(OFFERS)[1:]}, Offers=south(OFFERS)),
    "odd header sheet": book({"SONI": headed(north(OFFERS), "Ref|No|Bid £|Size|Len|Part")}, Offers=south(OFFERS)),
    "wide misspelt": book(
        Offers=[
            [
                "CMU",
                *[f"{header} {number}" for number in (1, 2) for header in ("Price", "MW", "Years", "Flex")],
                "Third px",
                "Third vol",
                "Third len",
                "Third flx",
            ],
            *wide(),
        ]
    ),
    "max in comment": book(
        LCCAs=changed(
            minus(LCCAS, "Maximum MW"),
            "Required MW",
            lambda row: Styled(580, comment="max 900") if row[3] == 580 else row[3],
        )
    ),
    "max in settings": book(LCCAs=minus(LCCAS, "Maximum MW"), Settings=[*SETTINGS, ["Dublin maximum (MW)", 900]]),
    "nrq adj": book(
        LCCAs=plus(changed(LCCAS, "Required MW", lambda row: row[3] + 100), "Less already awarded", lambda row: 100)
    ),
    "duration col2": book(
        Offers=plus(changed(OFFERS, "Duration", lambda row: 1), "Requested duration", lambda row: 10)
    ),
    "ticks for Dublin": book(
        CMUs=plus(
            changed(CMUS, "LCCA", lambda row: "NI" if row[3] == "NI" else "IE"),
            "In Dublin?",
            lambda row: "Y" if UNIT[row[0]].lcca == "DUB" else "N",
        )
    ),
    "limit sheet": book({"Dublin": [["Maximum quantity (MW)", 900]]}, LCCAs=minus(LCCAS, "Maximum MW")),
}
