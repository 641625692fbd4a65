"""Tables that are stacked, side by side, across, or over several sheets."""

from tests.support.layouts import (
    CMUS,
    DEMAND,
    LCCAS,
    NO_AREA,
    NO_CURRENCY,
    NO_PLAIN_SHEETS,
    OFFERS,
    SETTINGS,
    UNIT,
    across,
    beside,
    book,
    in_area,
    minus,
    north,
    of_cmu,
    of_step,
    only,
    plus,
    south,
    stacked,
)

READ = {
    "stacked no gaps": book(**NO_PLAIN_SHEETS, Data=stacked(OFFERS, CMUS, LCCAS, DEMAND, SETTINGS)),
    "stacked numbered titles": book(
        **NO_PLAIN_SHEETS,
        Model=stacked(
            "T-4 2029/30 auction inputs",
            "Prepared 3 May",
            "",
            "1. Parameters",
            [["Exchange rate (£/€)", 0.92]],
            "",
            "2. Demand curve",
            DEMAND,
            "",
            "3. Locational constraints",
            LCCAS,
            "",
            "4. Qualified units",
            CMUS,
            "",
            "5. Offers received",
            OFFERS,
        ),
    ),
    "stacked margin": book(
        **NO_PLAIN_SHEETS,
        Inputs=beside(
            [[]],
            stacked(
                "", OFFERS, [["Total", None, None, 3214.525]], "", "", CMUS, "", "", LCCAS, "", DEMAND, "", SETTINGS[1:]
            ),
        ),
    ),
    "all beside": book(**NO_PLAIN_SHEETS, Sheet1=beside(OFFERS, CMUS, LCCAS, DEMAND, SETTINGS)),
    "beside titles": book(
        **NO_PLAIN_SHEETS,
        Inputs=beside(
            stacked("Offers", OFFERS),
            stacked("Units", CMUS),
            stacked("Areas", LCCAS, "", "Demand", DEMAND, "", SETTINGS),
            gap=2,
        ),
    ),
    "beside lower": book(Offers=beside(OFFERS, stacked("", "", "", "Demand curve", DEMAND)), Demand=None),
    "beside left": book(Offers=beside(SETTINGS, OFFERS), Settings=None),
    "touching": book(Offers=beside(south(OFFERS), north(OFFERS), gap=0)),
    "rate at side": book(Offers=beside(OFFERS, [[], ["FX", 0.92], ["Checked by", "AB"]]), Settings=None),
    "lccas beside cmus": book(CMUs=beside(CMUS, LCCAS), LCCAs=None),
    "pivot beside": book(
        Offers=beside(
            OFFERS,
            [
                ["Row Labels", "Sum of MW"],
                *[[cmu, sum(row[3] for row in OFFERS if row[0] == cmu)] for cmu in UNIT],
                ["Grand Total", 3214.525],
            ],
        )
    ),
    "lccas across": book(LCCAs=across(LCCAS)),
    "cmus across": book(CMUs=across(CMUS)),
    "offers across": book(Offers=across(OFFERS)),
    "demand across price first": book(Demand=across([row[::-1] for row in DEMAND])),
    "demand across under lccas": book(LCCAs=stacked(LCCAS, "", across(DEMAND)), Demand=None),
    "demand across in params": book(
        Settings=stacked(SETTINGS, "", across(plus(DEMAND, "Point", lambda row: DEMAND.index(row), 0))), Demand=None
    ),
    "settings across": book(Settings=across(SETTINGS[1:])),
    "lccas across no corner": book(LCCAs=[[None, "NI", "IE", "DUB", "ROI"], *across(LCCAS)[1:]]),
    "IE NI sheets": book({"EirGrid": south(OFFERS), "SONI": north(OFFERS)}, Offers=None),
    "sheet per cmu": book({cmu: of_cmu(OFFERS, cmu) for cmu in UNIT}, Offers=None),
    "prices and quantities": book(
        {
            "Prices": minus(OFFERS, "MW", "Duration", "Flexible"),
            "Quantities": [minus(OFFERS, "Price")[0], *minus(OFFERS, "Price")[:0:-1]],
        },
        Offers=None,
    ),
    "units two sheets": book({"Units IE": south(CMUS), "Units NI": north(CMUS)}, CMUs=None),
    "areas by sheet only": book(
        {
            "Greater Dublin": in_area(OFFERS, "DUB"),
            "Rest of Ireland": in_area(OFFERS, "ROI"),
            "Northern Ireland": in_area(OFFERS, "NI"),
        },
        Offers=None,
        CMUs=NO_AREA,
    ),
    "sheet per step": book({f"Step {number}": of_step(OFFERS, number) for number in (1, 2, 3)}, Offers=None),
    "rate on cover": book(
        {"Cover": [["T-4 auction"], [], [None, "Exchange rate:", 0.92], [None, "Author:", "AB"]]}, Settings=None
    ),
    "pound sheet": book({"Offers EUR": south(OFFERS), "Offers GBP": north(OFFERS)}, Offers=None, CMUs=NO_CURRENCY),
    "flat once": book(
        Offers=[
            OFFERS[0] + CMUS[0][1:],
            *[
                row + next(other for other in CMUS if other[0] == row[0])[1:] if row[1] == 1 else [None, *row[1:]]
                for row in OFFERS[1:]
            ],
        ],
        CMUs=None,
    ),
    "demand step column": book(
        {"Params": stacked("Demand curve", plus(DEMAND, "Step", lambda row: DEMAND.index(row), 0), "", SETTINGS)},
        Demand=None,
        Settings=None,
    ),
    "flat table": book(
        Offers=[
            ["Participant", "Area"] + OFFERS[0] + ["Exempt?", "Clean?", "Ccy"],
            *[
                ["ESB", UNIT[row[0]].lcca, *row, UNIT[row[0]].exempt, UNIT[row[0]].clean, UNIT[row[0]].currency]
                for row in OFFERS[1:]
            ],
        ],
        CMUs=None,
    ),
    "sheet per cmu no id": book({cmu: minus(of_cmu(OFFERS, cmu), "CMU") for cmu in UNIT}, Offers=None),
    "demand beside lccas no gap title": book(
        LCCAs=beside(stacked("Areas", LCCAS), stacked("Demand", DEMAND)), Demand=None
    ),
    "demand left of offers": book(Offers=beside(DEMAND, OFFERS), Demand=None),
    "cmus left of offers": book(Offers=beside(CMUS, OFFERS), CMUs=None),
    "three area blocks": book(Offers=beside(*[stacked(area, in_area(OFFERS, area)) for area in ("DUB", "ROI", "NI")])),
    "side table mid": book(Offers=beside(OFFERS, stacked("", "", "", "", LCCAS)), LCCAs=None),
    "side under side": book(Offers=beside(OFFERS, stacked(DEMAND, "", LCCAS)), LCCAs=None, Demand=None),
    "demand across beside": book(Offers=beside(OFFERS, stacked("Demand curve", across(DEMAND))), Demand=None),
    "curve sheet both": book(
        {
            "Curves": beside(
                stacked("Supply", [["MW", "Price"], [0, 0], [250, 12500], [1450, 40000]]), stacked("Demand", DEMAND)
            )
        },
        Demand=None,
    ),
    "rate in title": book(Offers=stacked("T-4 offers (exchange rate 0.92)", OFFERS), Settings=None),
    "side by side currency": book(
        Offers=beside(stacked("Euro", south(OFFERS)), stacked("Sterling", north(OFFERS))), CMUs=NO_CURRENCY
    ),
    "summary by technology beside": book(
        Offers=beside(
            plus(OFFERS, "Comment", lambda row: "ok"), [["Technology", "MW"], ["Gas", 3136.9], ["Other", 77.6]]
        )
    ),
    "sheets Existing and New": book(
        {
            "Existing": only(OFFERS, lambda row: UNIT[row[0]].max_duration == 1),
            "New": only(OFFERS, lambda row: UNIT[row[0]].max_duration > 1),
        },
        Offers=None,
    ),
    "deep start": book(
        Offers=stacked(*[f"Line {number} of the preamble" for number in range(40)], "", beside([[]], [[]], OFFERS))
    ),
    "stack reversed": book(**NO_PLAIN_SHEETS, Sheet1=stacked(OFFERS, "", DEMAND, "", SETTINGS, "", CMUS, "", LCCAS)),
    "stack two column": book(
        **NO_PLAIN_SHEETS, Sheet1=beside(stacked(CMUS, "", LCCAS, "", SETTINGS), stacked(OFFERS, "", DEMAND))
    ),
    "side summary by area": book(Offers=beside(OFFERS, [["Area", "Offers"], ["DUB", 6], ["ROI", 4], ["NI", 2]])),
    "side summary area mw": book(
        Offers=beside(OFFERS, [["LCCA", "MW"], ["DUB", 752.875], ["ROI", 1956.25], ["NI", 505.4]])
    ),
    "across with note": book(Demand=stacked(across(DEMAND), "", "Straight lines between the points")),
    "ni sheet with cmus": book(
        {"NI": beside(north(OFFERS), north(CMUS)), "IE": beside(south(OFFERS), south(CMUS))}, Offers=None, CMUs=None
    ),
    "bids sheet and register": book(
        {"Bids": OFFERS, "Register": CMUS, "Zones": LCCAS, "VRR": DEMAND, "Misc": SETTINGS}, **NO_PLAIN_SHEETS
    ),
}
