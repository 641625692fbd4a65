"""Footnote marks, placeholders, and labels that are merged or given once."""

from datetime import date

from tests.support.layouts import (
    CMUS,
    CMUS_BY_AREA,
    DEMAND,
    EXEMPT,
    LCCAS,
    NO_AREA,
    NORTHERN,
    OFFERS,
    SETTINGS,
    UNIT,
    as_text,
    book,
    changed,
    in_area,
    merged,
    minus,
    north,
    of_cmu,
    once,
    only,
    plus,
    south,
    stacked,
)


def with_dittos(table, header, mark):
    return changed(once(table, header), header, lambda row: row[table[0].index(header)] or mark)


READ = {
    "block per area": book(
        Offers=stacked(
            "Greater Dublin",
            in_area(OFFERS, "DUB"),
            "",
            "Rest of Ireland",
            in_area(OFFERS, "ROI"),
            "",
            "Northern Ireland",
            in_area(OFFERS, "NI"),
        )
    ),
    "block other order": book(
        Offers=stacked(south(OFFERS), "", [[row[0], row[1], row[3], row[2], row[5], row[4]] for row in north(OFFERS)])
    ),
    "existing and new": book(
        Offers=stacked(
            "Existing capacity",
            only(OFFERS, lambda row: row[4] == 1),
            "",
            "New capacity",
            only(OFFERS, lambda row: row[4] > 1),
        )
    ),
    "cmus two blocks": book(CMUs=stacked("EirGrid", south(CMUS), "", "SONI", north(CMUS))),
    "summary under": book(
        Offers=stacked(
            OFFERS,
            "",
            "Summary by technology",
            [["Technology", "Units", "MW"], ["Gas turbine", 6, 3136.9], ["Battery", 1, 45.5], ["DSU", 1, 32.125]],
        )
    ),
    "subtotals": book(
        Offers=stacked(
            OFFERS[:3],
            [["GU_900010 Total", None, None, 370.75]],
            OFFERS[3:6],
            [["GU_900020", "Total", None, 1910.75]],
            OFFERS[6:],
            [["Grand Total", None, None, 3214.525]],
        )
    ),
    "levels of areas": book(
        LCCAs=stacked("Level 1", minus(LCCAS[:3], "Parent", "Maximum MW"), "", "Level 2", [LCCAS[0], *LCCAS[3:]])
    ),
    "page headers": book(Offers=minus(OFFERS[:5], "Step") + minus([OFFERS[0], *OFFERS[5:]], "Step")),
    "spacer column": book(Offers=plus(OFFERS, None, lambda row: None, 2)),
    "across with units column": book(
        Demand=[["Quantity", "MW", *[row[0] for row in DEMAND[1:]]], ["Price", "€/MW", *[row[1] for row in DEMAND[1:]]]]
    ),
    "area map": book({"Mapping": [["Unit", "Zone"], *[[row[0], row[3]] for row in CMUS[:0:-1]]]}, CMUs=NO_AREA),
    "max apart": book({"Limits": [["LCCA", "Maximum MW"], ["DUB", 900]]}, LCCAs=minus(LCCAS, "Maximum MW")),
    "local and euro": book(
        Offers=plus(
            OFFERS, "Price (€ equiv.)", lambda row: round(row[2] / 0.92, 2) if row[0] in NORTHERN else row[2], 3
        )
    ),
    "on a price": book(
        Offers=stacked(
            changed(OFFERS, "Price", lambda row: "55,000*" if row[2] == 55000 else row[2]), "* confirmed by phone"
        )
    ),
    "on an id": book(
        Offers=stacked(
            changed(OFFERS, "CMU", lambda row: row[0] + "²" if row[0] == "GU_900050" else row[0]), "² new entrant"
        )
    ),
    "on a flag": book(
        CMUs=stacked(
            changed(CMUS, "Exempt", lambda row: "Yes¹" if row[4] == "Yes" else row[4]), "", "¹ RA letter of 3 March"
        )
    ),
    "on an area": book(
        CMUs=stacked(
            changed(CMUS, "LCCA", lambda row: "DUB*" if row[0] == "GU_900070" else row[3]), "* connection offer pending"
        )
    ),
    "on nrq": book(
        LCCAs=stacked(changed(LCCAS, "Required MW", lambda row: "580 (a)" if row[3] == 580 else row[3]), "(a) per FAIP")
    ),
    "none words": book(
        LCCAs=changed(
            changed(LCCAS, "Parent", lambda row: row[2] or "None"), "Maximum MW", lambda row: row[4] or "No limit"
        )
    ),
    "n/a": book(
        LCCAs=changed(changed(LCCAS, "Parent", lambda row: row[2] or "n/a"), "Maximum MW", lambda row: row[4] or "N/A")
    ),
    "em dash": book(
        LCCAs=changed(
            changed(changed(LCCAS, "Parent", lambda row: row[2] or "—"), "Maximum MW", lambda row: row[4] or "–"),
            "Required MW",
            lambda row: row[3] or "-",
        )
    ),
    "all island": book(LCCAs=changed(LCCAS, "Parent", lambda row: row[2] or "All-island")),
    "(none)": book(
        LCCAs=changed(
            changed(LCCAS, "Parent", lambda row: row[2] or "(none)"), "Maximum MW", lambda row: row[4] or "not binding"
        )
    ),
    "dash flags": book(
        CMUs=changed(
            changed(CMUS, "Exempt", lambda row: "✓" if row[4] == "Yes" else "-"),
            "Clean",
            lambda row: "Y" if row[5] == "Yes" else "n/a",
        )
    ),
    "long unused": book(
        Offers=[
            *OFFERS,
            ["GU_900030", 2, None, None, None, None],
            ["GU_900030", 3, "-", "-", "-", "-"],
            ["GU_900050", 2, 0, 0, 1, "No"],
        ]
    ),
    "no offer row": book(
        Offers=[*OFFERS, ["GU_900090", None, "No offer"]],
        CMUs=[*CMUS, ["GU_900090", "Old Mill", "Hydro", "ROI", "No", "No", 1, "EUR"]],
    ),
    "caps n/a": book(CMUs=plus(plus(CMUS, "USPC", lambda row: "n/a"), "Qualified MW", lambda row: "-")),
    "price taker nil": book(Offers=changed(OFFERS, "Price", lambda row: row[2] or "nil")),
    "once no step": book(Offers=once(minus(OFFERS, "Step"), "CMU")),
    "ditto": book(Offers=changed(once(OFFERS, "CMU"), "CMU", lambda row: row[0] or '"')),
    "id as label row": book(
        Offers=[
            OFFERS[0],
            *[cell for row in OFFERS[1:] for cell in ([[row[0]]] if row[1] == 1 else []) + [[None, *row[1:]]]],
        ]
    ),
    "merged area on cmus": book(CMUs=merged(CMUS_BY_AREA, "LCCA")),
    "area section labels": book(
        CMUs=stacked(
            NO_AREA[:1],
            "Greater Dublin",
            in_area(NO_AREA, "DUB")[1:],
            "Rest of Ireland",
            in_area(NO_AREA, "ROI")[1:],
            "Northern Ireland",
            in_area(NO_AREA, "NI")[1:],
        )
    ),
    "merged duration": book(Offers=merged(merged(OFFERS, "Duration"), "CMU")),
    "tick matrix": book(
        CMUs=plus(
            plus(
                plus(
                    plus(NO_AREA, "IE", lambda row: "x" if row[0] not in NORTHERN else None),
                    "DUB",
                    lambda row: "x" if UNIT[row[0]].lcca == "DUB" else None,
                ),
                "ROI",
                lambda row: "x" if UNIT[row[0]].lcca == "ROI" else None,
            ),
            "NI",
            lambda row: "x" if row[0] in NORTHERN else None,
        )
    ),
    "jurisdiction and lcca": book(CMUs=plus(CMUS, "Jurisdiction", lambda row: "NI" if row[0] in NORTHERN else "IE", 3)),
    "blank after header": book(Offers=[OFFERS[0], [], *OFFERS[1:]]),
    "units row after blank": book(Offers=[OFFERS[0], [None, None, "[€/MW/yr]", "[MW]", "[a]", "[-]"], [], *OFFERS[1:]]),
    "letters row": book(Offers=[["A", "B", "C", "D", "E", "F"], *OFFERS]),
    "column numbers row": book(Offers=[OFFERS[0], ["(1)", "(2)", "(3)", "(4)", "(5)", "(6)"], *OFFERS[1:]]),
    "row numbers": book(
        Offers=plus(OFFERS, "#", lambda row: OFFERS.index(row), 0),
        CMUs=plus(CMUS, "No.", lambda row: CMUS.index(row), 0),
    ),
    "offer id": book(Offers=plus(OFFERS, "Offer ID", lambda row: f"OF-{OFFERS.index(row):04}", 0)),
    "name and id": book(Offers=plus(OFFERS, "Unit name", lambda row: UNIT[row[0]].name, 0)),
    "by name": book(Offers=changed(OFFERS, "CMU", lambda row: UNIT[row[0]].name, "Plant")),
    "meta block": book(
        Offers=stacked(
            [["Auction:", "T-4 2029/30"], ["Prepared by:", "AB"], ["Date:", date(2026, 5, 3)], ["Version:", 3]], OFFERS
        )
    ),
    "demand with labels": book(
        Demand=[
            ["Point", "Description", "Quantity (MW)", "Price (€/MW)", "x Net CONE"],
            *[
                [number, default, *row, round(row[1] / 115000, 2)]
                for number, default, row in zip(
                    "ABCD", ["Start", "Price cap", "Requirement", "Zero crossing"], DEMAND[1:], strict=False
                )
            ],
        ]
    ),
    "demand pct": book(Demand=plus(DEMAND, "% of requirement", lambda row: row[0] / 2600, 0)),
    "demand reversed": book(Demand=[DEMAND[0], *DEMAND[:0:-1]]),
    "lcca level column": book(LCCAs=plus(LCCAS, "Level", lambda row: 2 if row[2] else 1, 0)),
    "lcca l1 l2": book(
        LCCAs=[
            ["Level 1", "Level 2", "NRQ (MW)", "NMQ (MW)"],
            ["NI", None, 400],
            ["IE", None, 1500],
            ["IE", "DUB", 580, 900],
            ["IE", "ROI", 0],
        ]
    ),
    "lcca l1 l2 once": book(
        LCCAs=[
            ["Level 1", "Level 2", "NRQ (MW)", "NMQ (MW)"],
            ["NI", None, 400],
            ["IE", None, 1500],
            [None, "DUB", 580, 900],
            [None, "ROI", 0],
        ]
    ),
    "lcca gross net": book(
        LCCAs=plus(
            plus(
                changed(LCCAS, "Required MW", lambda row: row[3], "Net Required Quantity"),
                "Required Quantity",
                lambda row: row[3] + 100,
                3,
            ),
            "Previously awarded",
            lambda row: 100,
            4,
        )
    ),
    "lcca total row": book(LCCAs=[*LCCAS, ["Total", None, None, 2480]]),
    "lcca offered column": book(
        LCCAs=plus(plus(LCCAS, "Offered MW", lambda row: 3000), "Surplus", lambda row: 3000 - row[3])
    ),
    "levels no parent": book(
        CMUs=plus(
            changed(CMUS, "LCCA", lambda row: row[3] if row[3] != "NI" else "-", "L2 LCCA"),
            "L1 LCCA",
            lambda row: "NI" if row[3] in ("NI", "-") else "IE",
            3,
        ),
        LCCAs=minus(LCCAS, "Parent"),
    ),
    "area names": book(
        CMUs=changed(
            CMUS,
            "LCCA",
            lambda row: {"DUB": "Greater Dublin", "ROI": "Rest of Ireland", "NI": "Northern Ireland"}[row[3]],
            "Where",
        )
    ),
    "county too": book(CMUs=plus(CMUS, "Location", lambda row: "Co. Cork")),
    "lookups on offers": book(
        Offers=plus(
            plus(plus(OFFERS, "LCCA", lambda row: UNIT[row[0]].lcca), "Exempt", lambda row: UNIT[row[0]].exempt),
            "Technology",
            lambda row: "Gas",
        )
    ),
    "type column": book(
        Offers=changed(OFFERS, "Flexible", lambda row: "Flexible" if row[5] == "Yes" else "Inflexible", "Offer type")
    ),
    "abcd type": book(
        Offers=plus(OFFERS, "Type", lambda row: "A" if row[4] == 1 else "C" if row[0] in EXEMPT else "D")
    ),
    "type c words": book(
        Offers=plus(
            OFFERS, "Expected", lambda row: "Type A" if row[4] == 1 else "Type C" if row[0] in EXEMPT else "Type B"
        )
    ),
    "exempt words": book(
        CMUs=changed(
            changed(CMUS, "Exempt", lambda row: "Exempt" if row[4] == "Yes" else "Not exempt"),
            "Clean",
            lambda row: "Clean" if row[5] == "Yes" else None,
        )
    ),
    "non exempt column": book(CMUs=changed(CMUS, "Exempt", lambda row: "N" if row[4] == "Yes" else "Y", "Non-exempt")),
    "step words": book(Offers=changed(OFFERS, "Step", lambda row: f"Step {row[1]}")),
    "title touching": book(Offers=[["Offers", None, None, None, "Printed", date(2026, 5, 3)], *OFFERS]),
    "all text": book(
        Offers=as_text(OFFERS),
        CMUs=as_text(CMUS),
        LCCAs=as_text(LCCAS),
        Demand=as_text(DEMAND),
        Settings=as_text(SETTINGS),
    ),
    "per cmu cards": book(
        Offers=stacked(*[part for cmu in UNIT for part in (cmu, minus(of_cmu(OFFERS, cmu), "CMU"), "")])
    ),
    "per cmu cards label": book(
        Offers=stacked(*[part for cmu in UNIT for part in ([["CMU:", cmu]], minus(of_cmu(OFFERS, cmu), "CMU"), "")])
    ),
    "labels per tech": book(
        Offers=stacked(
            OFFERS[:1],
            "CCGTs",
            OFFERS[1:7],
            "",
            "DSUs",
            OFFERS[7:8],
            "",
            "Storage",
            OFFERS[8:9],
            "",
            "Peakers",
            OFFERS[9:],
        )
    ),
    "blank between cmus": book(Offers=[cell for row in OFFERS for cell in ([[]] if row[1] == 1 else []) + [row]]),
    "once with gaps": book(
        Offers=[cell for row in once(OFFERS, "CMU") for cell in ([[]] if row[1] == 1 else []) + [row]]
    ),
    "once with subtotal": book(
        Offers=(
            lambda rows: [
                *rows[:3],
                [None, "Subtotal", None, 370.75],
                *rows[3:6],
                [None, None, None, 1910.75],
                *rows[6:],
            ]
        )(once(OFFERS, "CMU"))
    ),
    "merged name and id": book(
        Offers=merged(merged(plus(OFFERS, "Name", lambda row: UNIT[row[0]].name, 1), "Name"), "CMU")
    ),
    "demand across gap": book(
        Demand=[
            ["Demand curve"],
            [],
            [None, "Point 1", "Point 2", "Point 3", "Point 4"],
            ["Capacity (MW)", 0, 2405, 2600, 2990],
            ["Price (€/MW)", 230000, 230000, 110000, 0],
            ["Multiple of Net CONE", 2, 2, 0.96, 0],
        ]
    ),
    "nrq in settings": book(
        Settings=stacked(SETTINGS, "", [["Area", "NRQ"], ["NI", 400], ["IE", 1500], ["DUB", 580], ["ROI", 0]]),
        LCCAs=minus(LCCAS, "Required MW"),
    ),
    "numbered tables with sources": book(
        Offers=stacked(
            "Table 1: Ireland",
            south(OFFERS),
            "Source: EirGrid",
            "Table 2: Northern Ireland",
            north(OFFERS),
            "Source: SONI",
        )
    ),
    "area as its own parent": book(LCCAs=changed(LCCAS, "Parent", lambda row: row[2] or row[0])),
    "units above": book(Offers=[[None, None, "€/MW/yr", "MW", "years", "Y/N"], *OFFERS]),
    "mw first": book(Offers=[[row[3], row[2], row[0], row[5], row[4], row[1]] for row in OFFERS]),
    "blocks titled years": book(
        Offers=stacked("2029/30 T-4: EirGrid", south(OFFERS), "", "2029/30 T-4: SONI", north(OFFERS))
    ),
    "stars on numbers": book(
        Offers=[
            *changed(OFFERS, "MW", lambda row: "410.4*" if row[3] == 410.4 else row[3]),
            [],
            ["* subject to testing"],
        ]
    ),
    "tbc name": book(CMUs=changed(CMUS, "Technology", lambda row: "TBC")),
    "max 99999": book(LCCAs=changed(LCCAS, "Parent", lambda row: row[2] or 0)),
    "hash as a mark": book(
        Offers=stacked(changed(OFFERS, "Price", lambda row: f"{row[2]}#"), "", "# confirmed by phone")
    ),
    "ditto for a duration": book(Offers=with_dittos(OFFERS, "Duration", '"')),
    "ditto for a flag": book(CMUs=with_dittos(CMUS, "Exempt", "ditto")),
    "ditto for an area": book(CMUs=with_dittos(CMUS, "LCCA", "〃")),
    "ditto for a parent": book(LCCAs=[*LCCAS[:4], ["ROI", "Rest of Ireland", '"', 0]]),
    "an outer area under an inner one": book(LCCAs=[LCCAS[0], *LCCAS[2:], LCCAS[1]]),
}
