"""Figures in other units, running totals, and flags that are turned round."""

from tests.support.layouts import (
    CMUS,
    DEMAND,
    LCCAS,
    NORTHERN,
    OFFERS,
    SETTINGS,
    WIDE_HEADER,
    Styled,
    beside,
    book,
    changed,
    headed,
    north,
    per_kw,
    plus,
    priced,
    running,
    south,
    stacked,
    wide,
)

ANSWERABLE = {
    "weekly": book(Offers=priced(OFFERS, lambda row: row[2] / 52, "Price per MW per week")),
    "cumulative footnote over another table": book(
        Offers=stacked(running(), "", "Quantities are cumulative", "", DEMAND), Demand=None
    ),
    "cumulative title level with another header": book(
        Offers=beside(CMUS, stacked("Quantities are cumulative", "", running())), CMUs=None
    ),
    "kw footnote": book(Offers=stacked(per_kw(), "", "Prices are quoted per kilowatt")),
    "kw cover": book({"Cover": [["Units: EUR/kW/year"]]}, Offers=per_kw()),
    "kw silent": book(Offers=per_kw()),
    "k euro": book(Offers=per_kw(OFFERS, "Price (€k/MW)")),
    "000s": book(Offers=per_kw(OFFERS, "Price €'000")),
    "monthly": book(Offers=stacked("Prices per MW per month", changed(OFFERS, "Price", lambda row: row[2] / 12))),
    "kw quantity": book(Offers=changed(OFFERS, "MW", lambda row: row[3] * 1000, "Quantity (kW)")),
    "gw demand": book(Demand=changed(DEMAND, "MW", lambda row: row[0] / 1000, "Demand (GW)")),
    "months": book(Offers=changed(OFFERS, "Duration", lambda row: row[4] * 12, "Duration (months)")),
    "ni kw": book(
        Offers=stacked(
            changed(OFFERS, "Price", lambda row: row[2] / 1000 if row[0] in NORTHERN else row[2]),
            "NI units bid in £/kW",
        )
    ),
    "unit column": book(
        Offers=plus(
            changed(OFFERS, "Price", lambda row: row[2] / 1000 if row[0] == "GU_900050" else row[2]),
            "Basis",
            lambda row: "per kW" if row[0] == "GU_900050" else "per MW",
        )
    ),
    "kw comment": book(Offers=[[*OFFERS[0][:2], Styled("Price", comment="per kW"), *OFFERS[0][3:]], *per_kw()[1:]]),
    "kw setting": book(Offers=per_kw(), Demand=per_kw(DEMAND), Settings=[*SETTINGS, ["Price unit", "€/kW"]]),
    "cumulative title": book(Offers=stacked("Quantities are cumulative", running())),
    "cumulative note": book(Offers=stacked(running(), "", "NB each step's MW includes the steps before it")),
    "cumulative readme": book({"Notes": [["MW = total offered up to that price"]]}, Offers=running()),
    "kwyr": book(Offers=per_kw(OFFERS, "Price €/kW-yr")),
    "kw format": book(Offers=priced(OFFERS, lambda row: Styled(row[2] / 1000, number_format='0.00 "€/kW"'))),
    "kw text": book(Offers=priced(OFFERS, lambda row: f"{row[2] / 1000} /kW")),
    "kw both silent label": book(Offers=stacked("€/kW", per_kw()), Demand=stacked("€/kW", per_kw(DEMAND))),
    "kw demand": book(Demand=per_kw(DEMAND)),
    "kw sheet name": book({"Offers (per kW)": per_kw()}, Offers=None),
    "kw ni sheet": book({"NI": per_kw(north(OFFERS))}, Offers=south(OFFERS)),
    "kw quantity silent": book(Offers=changed(OFFERS, "MW", lambda row: row[3] * 1000, "Quantity")),
    "gw areas": book(
        LCCAs=stacked(
            "All figures in GW",
            changed(
                changed(LCCAS, "Required MW", lambda row: row[3] / 1000, "Required"),
                "Maximum MW",
                lambda row: row[4] and row[4] / 1000,
                "Maximum",
            ),
        )
    ),
    "per day": book(Offers=priced(OFFERS, lambda row: row[2] / 365, "Price per MW-day")),
    "monthly header": book(Offers=priced(OFFERS, lambda row: row[2] / 12, "Monthly price")),
    "months silent": book(Offers=stacked(changed(OFFERS, "Duration", lambda row: row[4] * 12), "Durations in months")),
    "total mw header": book(Offers=headed(running(), "CMU|Step|Price|Total MW|Duration|Flexible")),
    "up to": book(Offers=headed(running(), "CMU|Step|Price|MW (up to)|Duration|Flexible")),
    "from to": book(Offers=plus(changed(running(), "MW", lambda row: row[3], "To MW"), "From MW", lambda row: 0, 3)),
    "cumulative comment": book(
        Offers=[[*OFFERS[0][:3], Styled("MW", comment="running total per unit"), *OFFERS[0][4:]], *running()[1:]]
    ),
    "inflex note": book(
        Offers=stacked(
            changed(OFFERS, "Flexible", lambda row: "N" if row[5] == "Yes" else "Y", "Flexibility*"), "* Y = inflexible"
        )
    ),
    "inflex band": book(
        Offers=headed(
            changed(OFFERS, "Flexible", lambda row: int(row[5] != "Yes")),
            "CMU|Step|Price|MW|Duration|Flexibility",
            "|||||(1 = inflexible)",
        )
    ),
    "inflex header": book(
        Offers=changed(OFFERS, "Flexible", lambda row: int(row[5] != "Yes"), "Flex (0=flexible, 1=inflexible)")
    ),
    "millions": book(Offers=stacked("€m per GW", priced(OFFERS, lambda row: row[2] / 1000))),
    "000 band": book(Offers=headed(per_kw(), "CMU|Step|Price|MW|Duration|Flexible", "||'000||")),
    "kw beside": book(Offers=beside(per_kw(), [["Prices: €/kW/a"]])),
    "kw one unit": book(
        Offers=stacked(
            priced(OFFERS, lambda row: row[2] / 1000 if row[0] == "GU_900020" else row[2]),
            "Carraig Mhór submitted in €/kW",
        )
    ),
    "kw one silent": book(Offers=priced(OFFERS, lambda row: row[2] / 1000 if row[0] == "GU_900020" else row[2])),
    "kw dsu quantity": book(
        Offers=plus(
            changed(OFFERS, "MW", lambda row: 32125 if row[3] == 32.125 else row[3], "Quantity"),
            "UoM",
            lambda row: "kW" if row[3] == 32125 else "MW",
        )
    ),
    "cents": book(Offers=priced(OFFERS, lambda row: round(row[2] * 100), "Price (cents/MW)")),
    "cumulative ni block": book(
        Offers=stacked(north(OFFERS), "", headed(south(running()), "CMU|Step|Price|MW (running)|Duration|Flexible"))
    ),
    "cumulative label": book(Offers=stacked([["Quantity basis", "Cumulative"]], "", running())),
    "cumulative setting": book(Offers=running(), Settings=[*SETTINGS, ["Cumulative quantities?", "Yes"]]),
    "cumulative aggregated": book(Offers=headed(running(), "CMU|Step|Price|Quantity (aggregate)|Duration|Flexible")),
    "cumulative breakpoints": book(Offers=stacked("MW are breakpoints on each unit's offer curve", running())),
    "monthly by a key sheet": book(
        {"Key": [["Field", "Unit"], ["Price", "€/MW/month"], ["MW", "MW"]]},
        Offers=priced(OFFERS, lambda row: row[2] / 12),
    ),
    "kW in wide headers": book(
        Offers=[
            WIDE_HEADER[:1] + [header.replace("MW", "kW") for header in WIDE_HEADER[1:]],
            *wide(changed(OFFERS, "MW", lambda row: row[3] * 1000)),
        ]
    ),
    "running sum beside the header": book(Offers=beside(running(), [["MW column is a running sum"]])),
    "kw in title right": book(Offers=[["Offers", None, None, None, None, "EUR per kW-year"], [], *per_kw()]),
    "kw header note": book(Offers=beside(per_kw(), [["prices are per kW"]])),
    "k suffix": book(Offers=priced(OFFERS, lambda row: f"{row[2] / 1000}k")),
    "nrq gw silent": book(
        LCCAs=changed(
            changed(LCCAS, "Required MW", lambda row: row[3] / 1000, "NRQ"),
            "Maximum MW",
            lambda row: row[4] and row[4] / 1000,
            "Max",
        )
    ),
    "cumulative wide note": book(Offers=stacked([WIDE_HEADER, *wide(running())], "MW 2 and MW 3 are cumulative")),
    "cumulative abbreviation": book(Offers=headed(running(), "CMU|Step|Price|Cuml MW|Duration|Flexible")),
    "cumulative other sheet": book({"Key": [["MW", "Running total for the unit"]]}, Offers=running()),
    **{
        f"period: {text}": book(Offers=stacked(priced(OFFERS, lambda row, parts=parts: row[2] / parts), "", text))
        for text, parts in (
            ("Payments quoted per quarter", 4),
            ("Figures are monthly", 12),
            ("Weekly prices", 52),
            ("Prices per MW per half-year", 2),
            ("Prices p.m.", 12),
        )
    },
}

ASKED = {
    "total price": book(Offers=priced(OFFERS, lambda row: row[2] * row[3], "Total annual payment")),
    "adjusted price": book(
        Offers=stacked("Prices shown are multiplied by duration", priced(OFFERS, lambda row: row[2] * row[4] / 10))
    ),
    "mwh": book(Offers=priced(OFFERS, lambda row: row[2] / 8760, "Price (€/MWh)")),
    "quarterly": book({"About": [["Bids are quarterly amounts"]]}, Offers=priced(OFFERS, lambda row: row[2] / 4)),
    "demand net cone": book(Demand=priced(DEMAND, lambda row: row[1] / 115000, "Price (x Net CONE)")),
    "gross mw": book(Offers=plus(changed(OFFERS, "MW", lambda row: row[3] / 0.8), "De-rating factor", lambda row: 0.8)),
    "nameplate note": book(
        Offers=stacked(changed(OFFERS, "MW", lambda row: row[3] / 0.8), "MW are nameplate, before de-rating")
    ),
    "lump sums by the header": book(Offers=priced(OFFERS, lambda row: row[2] + 1, "Price (total € per year)")),
    "lump sums with no word": book(Offers=priced(OFFERS, lambda row: round(row[2] * row[3], 2))),
    "cents with no word": book(Offers=priced(OFFERS, lambda row: round(row[2] * 100))),
}
