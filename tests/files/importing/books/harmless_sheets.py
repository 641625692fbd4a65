"""Sheets of logs, notes, checks and old figures, which must raise no question."""

from datetime import date, datetime

from tests.support.layouts import DEMAND, GONE, OFFERS, UNIT, book, changed, plus, priced, stacked

READ = {
    "change log": book(
        {
            "Change log": [
                ["Date", "Who", "What"],
                [date(2026, 5, 1), "AB", "First draft"],
                [date(2026, 5, 2), "CD", "GU_900020 step 2 corrected to 55,000"],
                [date(2026, 5, 3), "AB", "Removed withdrawn offer GU_900030 step 2"],
                [date(2026, 5, 4), "AB", "Converted prices from €/kW"],
                [date(2026, 5, 5), "CD", "Updated exemptions and FX rate"],
            ]
        }
    ),
    "readme": book(
        {
            "Read me": stacked(
                "How to use this book",
                "Prices are per MW per year, in the unit's own currency (€ or £).",
                "Quantities are de-rated and incremental, not cumulative.",
                "Exempt means exempt under F.4.1.9.",
                "Withdrawn offers have been removed.",
                "Cells in yellow are inputs.",
                "Do not delete the header rows.",
            )
        }
    ),
    "last year": book(
        {
            "Offers 2025": changed(OFFERS, "Price", lambda row: row[2] * 0.9),
            "Old demand": changed(DEMAND, "MW", lambda row: row[0] * 0.9),
        }
    ),
    "contacts": book(
        {
            "Contacts": [
                ["CMU", "Contact", "Phone"],
                *[[cmu, "Trading desk", 35310000 + at] for at, cmu in enumerate(UNIT)],
            ]
        }
    ),
    "glossary": book(
        {
            "Glossary": [
                ["Term", "Meaning"],
                ["CMU", "Capacity Market Unit"],
                ["Price", "€/MW per year or £/MW per year"],
                ["MW", "De-rated capacity"],
                ["Duration", "Years"],
                ["Flexible", "May clear in part"],
                ["Exempt", "Has an exemption under F.4.1.9"],
                ["Withdrawn", "An offer taken back before gate closure"],
            ]
        }
    ),
    "merit order": book(
        {
            "Sheet2": [OFFERS[0], *sorted(OFFERS[1:], key=lambda row: row[2])],
            "Chart data": [["MW", "Price"], [0, 0], [250, 12500], [1450, 40000]],
        }
    ),
    "withdrawn record": book({"Withdrawn": [OFFERS[0], GONE]}),
    "results sheet": book(
        {
            "Results": plus(OFFERS, "Status", lambda row: "Accepted" if row[2] < 100000.0 else "Rejected"),
            "Summary": [["LCCA", "Required MW", "Cleared MW"], ["DUB", 580, 600], ["Total", 2480, 2600]],
        }
    ),
    "distribution": book(
        {
            "Cover": stacked(
                "T-4 offer book",
                "Owner: Market Operations",
                "",
                [
                    ["Version", "Date", "Author", "Status"],
                    ["0.1", date(2026, 5, 1), "AB", "Superseded"],
                    ["0.2", date(2026, 5, 2), "AB", "Superseded"],
                    ["1.0", date(2026, 5, 3), "CD", "Final"],
                ],
            )
        }
    ),
    "todo": book(
        {
            "To do": stacked(
                "Confirm exchange rate with Finance",
                "Check exemption list against RA letter",
                "Remove test rows before sign-off",
                "Ask GU_900020 about its outage plan",
            )
        }
    ),
    "dropdown lists": book(
        {
            "hidden:Ref": [
                ["Currency", "Flag", "Area", "Status"],
                ["EUR", "Yes", "DUB", "Valid"],
                ["GBP", "No", "ROI", "Withdrawn"],
                [None, None, "NI", "Rejected"],
            ]
        }
    ),
    "fx history": book(
        {
            "FX history": [
                ["Date", "EUR/GBP"],
                [date(2026, 5, 1), 0.915],
                [date(2026, 5, 2), 0.918],
                [date(2026, 5, 3), 0.92],
            ]
        }
    ),
    "derating": book(
        {
            "De-rating": [["Technology", "Size (MW)", "Factor"], ["Gas turbine", 100, 0.9], ["Battery", 50, 0.3]],
            "Technical": [
                ["CMU", "Heat rate", "Ramp (MW/min)", "Year built"],
                *[[cmu, 7200, 12, 2004] for cmu in UNIT],
            ],
        }
    ),
    "past prices": book(
        {"Benchmarks": [["Auction", "Price", "MW"], ["T-4 2026/27", 83050, 7204], ["T-4 2027/28", 106666, 5469]]}
    ),
    "email": book(
        {
            "Notes": stacked(
                "From: trading desk",
                "Hi, the offers for GU_900060 are attached. The second pair is for 5 years.",
                "GU_900080 applied for an exemption but it was refused.",
                "GU_900070 is exempt.",
                "GU_900030 bids in sterling.",
                "Thanks",
            )
        }
    ),
    "assumptions": book(
        {
            "Assumptions": stacked(
                "1. All offers are as at gate closure.",
                "2. Rejected offers are not included.",
                "3. Sterling prices are converted to euro for clearing.",
                "4. Capacity is paid monthly.",
                "5. Exempt pairs above the clearing price are multiplied by duration.",
                "6. Interconnectors are excluded.",
                "7. Total MW offered is 3,214.5",
            )
        }
    ),
    "audit trail": book(
        {
            "Audit trail": [
                ["When", "User", "CMU", "Field", "Old", "New"],
                [datetime(2026, 5, 3, 9), "AB", "GU_900020", "Price", 52000, 55000],
                [datetime(2026, 5, 3, 10), "AB", "GU_900060", "Exempt", "No", "Yes"],
                [datetime(2026, 5, 3, 11), "AB", "GU_900010", "MW", 240, 245],
                [datetime(2026, 5, 3, 12), "AB", "GU_900010", "MW", 245, 250.5],
            ]
        }
    ),
    "qual results": book(
        {
            "Qualification": [
                ["CMU", "Technology", "Gross de-rated MW", "Existing", "New"],
                *[[cmu, "x", 2000, 1500, 500] for cmu in UNIT],
            ]
        }
    ),
    "previous auction": book({"T-1 2026": priced(OFFERS, lambda row: row[2] + 100)}),
    "blank template sheet": book({"Offers (blank)": OFFERS[:1]}),
    "index sheet": book(
        {
            "Index": [
                ["Sheet", "Contents"],
                ["Offers", "Price, MW, duration"],
                ["CMUs", "Units and exemptions"],
                ["LCCAs", "Minimum and maximum MW"],
                ["Demand", "Demand curve"],
                ["Settings", "Exchange rate"],
            ]
        }
    ),
    "instructions sheet": book(
        {
            "Instructions": stacked(
                "1. Paste the offers into the Offers sheet.",
                "2. Remove any withdrawn offers before running.",
                "3. Enter prices in € or £ per MW per year, not per kW.",
                "4. Tick Exempt if the RAs have granted an exemption.",
                "5. Save as xlsx.",
            )
        }
    ),
    "issues sheet": book(
        {
            "Issues": [
                ["#", "Raised", "Issue", "Status"],
                [1, date(2026, 5, 1), "Price for GU_900020 looked high", "Closed"],
                [2, date(2026, 5, 2), "Missing LCCA for GU_900050", "Closed"],
                [3, date(2026, 5, 2), "Duplicate row", "Rejected"],
            ]
        }
    ),
    "timetable sheet": book(
        {
            "Timetable": [
                ["Event", "Date"],
                ["Qualification results", date(2026, 3, 1)],
                ["Exemption applications close", date(2026, 3, 5)],
                ["Last day to withdraw offers", date(2026, 5, 2)],
                ["Gate closure", date(2026, 5, 3)],
            ]
        }
    ),
    "cover": book(
        {
            "Cover": stacked(
                "Capacity Auction Offer Book",
                "Prepared for the Regulatory Authorities",
                "This workbook must not be forwarded.",
                "Figures may be revised.",
                "",
                "Contact: capacity desk",
            )
        }
    ),
    "history": book(
        {
            "Version history": [
                ["v", "Date", "Change"],
                [1, "01/05/2026", "Created"],
                [2, "02/05/2026", "Added GU_900080"],
                [3, "03/05/2026", "GU_900060 marked exempt"],
                [4, "03/05/2026", "Deleted duplicate row for GU_900020"],
                [5, "04/05/2026", "NI prices left in sterling"],
            ]
        }
    ),
    "per cmu summary": book(
        {
            "By unit": [
                ["CMU", "Pairs", "Total MW", "Max price"],
                *[
                    [
                        cmu,
                        sum(row[0] == cmu for row in OFFERS),
                        sum(row[3] for row in OFFERS if row[0] == cmu),
                        max(row[2] for row in OFFERS if row[0] == cmu),
                    ]
                    for cmu in UNIT
                ],
            ]
        }
    ),
    "tech costs": book(
        {"Reference": [["Technology", "Net CONE (€/kW)", "Life (years)"], ["OCGT", 115, 20], ["CCGT", 140, 25]]}
    ),
    "correction applied": book({"Amendments": [["Unit", "Field", "Corrected to"], ["GU_900070", "Price", 120000]]}),
    "correction applied old new": book(
        {"Corrections": [["Unit", "Field", "Was", "Now"], ["GU_900070", "Price", 110000, 120000]]}
    ),
    "correction applied dated": book(
        {
            "Change log": [
                ["Date", "Unit", "Field", "From", "To"],
                [date(2026, 5, 1), "GU_900070", "Price", 110000, 120000],
            ]
        }
    ),
    "correction applied area": book({"Errata": [["Area", "Corrected to"], ["DUB", 580]]}),
    "correction applied sentence": book({"Notes": [["GU_900070 price amended from 110,000 to 120,000 on 3 May"]]}),
    "correction updated date": book(
        {"Tracker": [["Unit", "Last update", "Ticket"], ["GU_900070", date(2026, 5, 1), 4471]]}
    ),
}
