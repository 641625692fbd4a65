"""Comments, titles and working columns beside the tables, which must raise no question."""

from datetime import date, datetime

from tests.support.layouts import (
    CMUS,
    DEMAND,
    GONE_CMU,
    LCCAS,
    NORTHERN,
    OFFERS,
    SETTINGS,
    Styled,
    beside,
    book,
    changed,
    plus,
    running,
    stacked,
)

READ = {
    "comments": book(
        Offers=plus(
            OFFERS,
            "Comment",
            lambda row: {
                0: "price taker",
                55000: "revised from 52,000",
                42500: "in sterling",
                175000: "exempt, RA letter",
                160000: "not exempt so Type D",
            }.get(row[2]),
        )
    ),
    "dates who": book(
        Offers=plus(
            plus(
                plus(OFFERS, "Submitted", lambda row: datetime(2026, 5, 3, 10, row[1])), "Entered by", lambda row: "AB"
            ),
            "Checked?",
            lambda row: "Y" if row[1] == 1 else "N",
        )
    ),
    "all valid": book(Offers=plus(OFFERS, "Status", lambda row: "Accepted" if row[1] > 1 else "Valid")),
    "calc columns": book(
        Offers=plus(
            plus(
                plus(
                    plus(OFFERS, "Cost (€)", lambda row: row[2] * row[3]),
                    "Price x duration",
                    lambda row: row[2] * row[4],
                ),
                "Rank",
                lambda row: row[1] + 3,
            ),
            "Last year's price",
            lambda row: row[2] * 0.9,
        )
    ),
    "cmu extras": book(
        CMUs=plus(
            plus(
                plus(
                    plus(CMUS, "Status", lambda row: "New" if row[6] > 1 else "Existing"),
                    "Installed MW",
                    lambda row: 500,
                ),
                "Dual fuel",
                lambda row: "Y" if "CCGT" in row[1] else "N",
            ),
            "Commissioned",
            lambda row: 2004,
        )
    ),
    "titles": book(
        Offers=stacked(
            "SEM T-4 Capacity Auction 2029/30",
            "CONFIDENTIAL - market sensitive",
            "All prices in €/MW/yr (£/MW/yr for NI units)",
            "",
            OFFERS,
            "",
            "Source: CMP export, 3 May",
            "Note: €46,150/MW is €46.15/kW",
        )
    ),
    "other params": book(
        Settings=[
            *SETTINGS,
            ["Net CONE", 115000],
            ["ECPC", 57500],
            ["Auction date", date(2026, 5, 3)],
            ["Capacity year", "2029/30"],
            ["Currency", "EUR"],
        ]
    ),
    "cell comments": book(
        Offers=changed(
            OFFERS,
            "Price",
            lambda row: Styled(row[2], comment="AB:\nchecked against the portal") if row[1] == 2 else row[2],
        )
    ),
    "mw and cumulative": book(Offers=plus(OFFERS, "Cumulative MW", lambda row: running()[OFFERS.index(row)][3])),
    "mw and installed": book(
        Offers=plus(
            plus(OFFERS, "Installed capacity (MW)", lambda row: row[3] * 1.2), "De-rating factor", lambda row: 0.83
        )
    ),
    "price and kw": book(Offers=plus(OFFERS, "Price (€/kW)", lambda row: row[2] / 1000)),
    "result column": book(
        Offers=plus(
            plus(
                plus(OFFERS, "Cleared MW", lambda row: row[3] if row[2] < 100000.0 else 0),
                "Cleared?",
                lambda row: row[2] < 100000.0,
            ),
            "Outcome",
            lambda row: "Successful" if row[2] < 100000.0 else "Unsuccessful",
        )
    ),
    "withdrawn note consistent": book(
        Offers=stacked(OFFERS, "", "GU_900090 withdrew on 2 May and is not shown.", "No other offers were withdrawn.")
    ),
    "struck note": book(
        Offers=plus(OFFERS, "Comment", lambda row: Styled("query price", is_struck=True) if row[1] == 2 else None)
    ),
    "withdrawn cmu no offers": book(
        CMUs=plus([*CMUS, GONE_CMU], "Note", lambda row: "Withdrawn" if row is GONE_CMU else None)
    ),
    "withdrawn column empty": book(Offers=plus(OFFERS, "Withdrawn?", lambda row: "No")),
    "initials": book(Offers=plus(OFFERS, "Analyst", lambda row: "WD" if row[1] == 1 else "AB")),
    "legend": book(Offers=beside(OFFERS, [["Key"], ["Blue = input"], ["Black = formula"]])),
    "draft title": book(
        Offers=stacked("DRAFT - do not use for settlement", "Supersedes the version of 1 May", "", OFFERS)
    ),
    "totals above": book(
        Offers=stacked([["Total MW offered", None, None, 3214.525], ["Number of offers", 12]], "", OFFERS)
    ),
    "end marker": book(
        Offers=stacked(OFFERS, "END OF REPORT", [["Rows:", 12]], [["Generated", datetime(2026, 5, 3, 9, 0)]])
    ),
    "check row": book(
        Offers=stacked(
            OFFERS,
            "",
            [["Check", None, None, 3214.525]],
            [["Max", None, 175000, 1200]],
            [["Weighted average", None, 55123.4]],
        )
    ),
    "cmu totals": book(CMUs=stacked(CMUS, [["Count", 8]], "", "Source: qualification results")),
    "settings sections": book(
        Settings=stacked(
            "Auction parameters",
            "",
            [
                ["Parameter", "Value", "Unit", "Source"],
                ["General"],
                ["Auction name", "T-4"],
                ["Financial"],
                ["Sterling exchange rate", 0.92, "£/€", "RA decision"],
                ["Auction Price Cap", 230000, "€/MW/yr"],
                ["Existing Capacity Price Cap", 57500, "€/MW/yr"],
                ["Termination charge", 10, "€/kW"],
            ],
        )
    ),
    "both rates": book(Settings=[["EUR/GBP", 0.92], ["GBP/EUR", 1.087]]),
    "fx column": book(Offers=plus(OFFERS, "FX rate", lambda row: 0.92 if row[0] in NORTHERN else 1)),
    "rate text": book(Settings=[["Setting", "Value"], ["Exchange rate", "£0.92"]]),
    "tbc note": book(
        Offers=plus(
            OFFERS,
            "Notes",
            lambda row: {
                0: "must-run",
                12500: "not changed since round 1",
                55000: "didn't check yet",
                98000.5: "duct firing, not usually available",
                42500: "£",
                83050: "2-hour battery, 10 yr",
                120000: "see email 3 May, 10:30",
                160000: "will be barred (Type D)",
            }.get(row[2]),
        )
    ),
    "notes 2": book(
        Offers=plus(
            OFFERS,
            "Comments",
            lambda row: {
                0: "OK",
                12500: "same as T-1",
                55000: "USPC approved at 60,000",
                98000.5: "price is high - query",
                42500: "converted by tool",
                83050: "new build",
                120000: "late submission accepted",
                160000: "duplicate removed",
            }.get(row[2]),
        )
    ),
    "notes 3": book(
        CMUs=plus(
            CMUS,
            "Notes",
            lambda row: {
                "GU_900010": "exemption not required",
                "GU_900020": "closing 2031",
                "GU_900030": "SONI unit",
                "GU_900050": "clean",
                "GU_900060": "RA exemption letter 3 March",
                "GU_900080": "exemption application withdrawn",
            }.get(row[0]),
        )
    ),
    "lcca notes": book(
        LCCAs=plus(
            LCCAS,
            "Notes",
            lambda row: {
                "DUB": "max of 900 MW from short-circuit limits",
                "IE": "includes Dublin",
                "ROI": "no requirement",
                "NI": "was 450 MW last year",
            }[row[0]],
        )
    ),
    "demand notes": book(
        Demand=plus(
            DEMAND,
            "Basis",
            lambda row: {0: "1.5 x Net CONE", 2405: "92.5% of requirement", 2600: "Net CONE", 2990: "115%"}[row[0]],
        )
    ),
    "signoff": book(
        Offers=stacked(OFFERS, "", [["Prepared by", "AB", date(2026, 5, 3)], ["Approved by", "CD", date(2026, 5, 4)]])
    ),
    "hidden helper column": book(
        Offers=plus(OFFERS, Styled("Key", hides="column"), lambda row: f"{row[0]}-{row[1]}", 0)
    ),
    "submission time": book(
        Offers=plus(
            plus(OFFERS, "Submission ID", lambda row: 1000 + OFFERS.index(row)), "Auction", lambda row: "T-4 2029/30"
        )
    ),
    "versions fine": book(Offers=plus(OFFERS, "Version", lambda row: 2 if row[0] == "GU_900020" else 1)),
    "new existing column": book(Offers=plus(OFFERS, "New/Existing", lambda row: "N" if row[4] > 1 else "E")),
    "price taker flag": book(Offers=plus(OFFERS, "Price taker?", lambda row: "Y" if row[2] == 0 else "N")),
    "caps on offers": book(Offers=plus(OFFERS, "Offer price cap", lambda row: 230000)),
    "euro column beside local": book(
        Offers=plus(
            plus(OFFERS, "Price (€)", lambda row: round(row[2] / 0.92, 2) if row[0] in NORTHERN else row[2]),
            "Annual revenue",
            lambda row: row[2] * row[3],
        )
    ),
    "note header row": book(Offers=beside(OFFERS, [["Last updated 3 May by AB"]])),
    "notes a": book(
        Offers=plus(
            OFFERS,
            "Remark",
            lambda row: {
                0: "Zero bid",
                12500: "As per portal",
                55000: "Re-keyed from PDF",
                98000.5: "Top slice",
                42500: "NI",
                83050: "BESS",
                175000: "New build element",
                160000: "Highest NI offer",
            }.get(row[2]),
        )
    ),
    "notes b": book(
        Offers=plus(
            OFFERS,
            "Remark",
            lambda row: {
                0: "no issues",
                12500: "Not yet confirmed",
                55000: "Checked, no change",
                98000.5: "May not clear",
                42500: "Cap does not bind",
                83050: "Awaiting signature",
                175000: "Needs exemption to clear",
                160000: "Can't clear above ACP",
            }.get(row[2]),
        )
    ),
    "received flag": book(
        Offers=plus(
            plus(OFFERS, "Received", lambda row: date(2026, 5, 1 + row[1])),
            "Source",
            lambda row: "Portal" if row[1] == 1 else "Email",
        )
    ),
    "cmu ref data": book(
        CMUs=plus(
            plus(
                plus(CMUS, "Existing/New", lambda row: "New" if row[6] > 1 else "Existing"), "Fuel", lambda row: "Gas"
            ),
            "Planning ref",
            lambda row: "PL-1" if row[6] > 1 else None,
        )
    ),
    **{
        f"comment: {text}": book(Offers=plus(OFFERS, "Comment", lambda row, text=text: text if row[1] == 3 else None))
        for text in (
            "Outage took two weeks off schedule",
            "Will take the call back on Monday",
            "Left a message about the auction",
            "Opted for one year",
            "USPC refused",
        )
    },
    **{
        f"footnote: {text}": book(Offers=stacked(OFFERS, "", text))
        for text in (
            "Payments are made monthly",
            "Amounts are invoiced quarterly",
            "Prices total checked against CMP",
            "Dublin must have at least 580 MW",
            "Ireland peak demand may exceed 6,000 MW",
            "Dublin offers total 753 MW only",
        )
    },
}
