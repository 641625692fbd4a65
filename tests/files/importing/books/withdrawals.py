"""Offers that stand in the book and are not in the auction."""

from datetime import date, datetime

from tests.support.layouts import (
    CMUS,
    DEMAND,
    GONE,
    GONE_CMU,
    ITS_OFFER,
    LCCAS,
    OFFERS,
    SETTINGS,
    WIDE_HEADER,
    WITH_GONE,
    Styled,
    beside,
    book,
    minus,
    plus,
    stacked,
    struck,
    wide,
    with_gone,
)

ANSWERABLE = {
    "comment not applicable": book(Offers=with_gone("Notes", "N/A - see email")),
    "w/d": book(Offers=with_gone("Notes", "w/d 3 May")),
    "include": book(Offers=with_gone("Include?", "N", "Y")),
    "in auction 1/0": book(Offers=with_gone("Use", 0, 1)),
    "withdrawn date": book(Offers=with_gone("Withdrawn on", date(2026, 5, 3))),
    "status letter": book(Offers=with_gone("St.", "W", "A")),
    "headerless": book(Offers=[*OFFERS, [*GONE, None, "<- pulled by participant"]]),
    "section": book(Offers=stacked(OFFERS, "", "Withdrawn before gate closure", [GONE])),
    "footnote withdrawn": book(
        Offers=stacked(OFFERS, [["GU_900030*", *GONE[1:]]], "", "* offer subsequently withdrawn")
    ),
    "note withdrawn": book({"Notes": [["Lough Side withdrew its second pair on 3 May"]]}, Offers=WITH_GONE),
    "comment withdrawn": book(Offers=[*OFFERS, [Styled(GONE[0], comment="Rejected - late"), *GONE[1:]]]),
    "struck price": book(Offers=[*OFFERS, [*GONE[:2], *struck(GONE[2:4]), *GONE[4:]]]),
    "withdrawn sheet": book(
        {"Withdrawals": [["CMU", "Step", "Date"], ["GU_900030", 2, date(2026, 5, 3)]]}, Offers=WITH_GONE
    ),
    "versions": book(
        Offers=plus(
            [*minus(OFFERS, "Step"), ["GU_900030", 30000, 410.4, 1, "No"]],
            "Version",
            lambda row: 1 if row[1] == 30000 else 2,
        )
    ),
    "two auctions": book(Offers=plus(WITH_GONE, "Auction", lambda row: "T-1" if row is GONE else "T-4")),
    "x column": book(Offers=with_gone("Del", "x")),
    "valid false": book(Offers=with_gone("IsValid", False, True)),
    "superseded": book(Offers=with_gone("Remarks", "replaced by later bid")),
    "not counted": book(Offers=with_gone("Remarks", "should not have been submitted")),
    "too late": book(Offers=with_gone("Comment", "received after gate closure")),
    "retract": book(Offers=with_gone("Comment", "Participant asked us to take this one out")),
    "flag void": book(Offers=with_gone("Flag", "VOID")),
    "validation": book(Offers=with_gone("Validation", "FAIL", "PASS")),
    "below line": book(Offers=stacked(OFFERS, "", "", "Not taken forward", [GONE])),
    "parked": book(Offers=stacked(OFFERS, "", "Parked", [OFFERS[0], GONE])),
    "what if rows": book(Offers=stacked(OFFERS, "", "Sensitivity only", [GONE])),
    "struck cmu": book(Offers=[*OFFERS, ITS_OFFER], CMUs=[*CMUS, struck(GONE_CMU)]),
    "struck demand": book(Demand=[*DEMAND[:3], struck([2500, 200000]), *DEMAND[3:]]),
    "struck wide": book(
        Offers=[
            ["CMU", *[f"{header} {number}" for number in (1, 2, 3) for header in ("Price", "MW", "Years", "Flex")]],
            *[row[:5] + struck(GONE[2:]) if row[0] == "GU_900030" else row for row in wide()],
        ]
    ),
    "opt out list": book({"Opt-outs": [["Unit"], ["GU_900090"]]}, Offers=[*OFFERS, ITS_OFFER], CMUs=[*CMUS, GONE_CMU]),
    "log withdrawn": book(
        {"Log": [[date(2026, 5, 3), "Old Mill has withdrawn from the auction"]]},
        Offers=[*OFFERS, ITS_OFFER],
        CMUs=[*CMUS, GONE_CMU],
    ),
    "hidden total": book(Offers=[*OFFERS, [Styled(GONE[0], hides="row"), *GONE[1:]], ["Total", None, None, 3214.525]]),
    "stale": book(Offers=with_gone("Note", "old bid - see row 7")),
    "scrub": book(Offers=with_gone("Note", "scrubbed")),
    "rescind": book(Offers=with_gone("Note", "Rescinded 04/05")),
    "comment disallowed": book(Offers=with_gone("Note", "exceeds qualified capacity, so disallowed")),
    "current no": book(Offers=with_gone("Current?", "no", "yes")),
    "state": book(Offers=with_gone("Bid state", "Cancelled", "Open")),
    "status blank": book(Offers=with_gone("Status", None, "Confirmed")),
    "status num": book(Offers=with_gone("Status code", 9, 1)),
    "status draft": book(Offers=with_gone("Status", "Draft", "Submitted")),
    "reject reason": book(Offers=with_gone("Rejection reason", "Price above USPC")),
    "error column": book(Offers=with_gone("Validation errors", "Exceeds qualified MW")),
    "left column": book(Offers=[["WITHDRAWN" if row is GONE else None, *row] for row in WITH_GONE]),
    "far column": book(Offers=[*OFFERS, GONE + [None] * 6 + ["withdrawn"]]),
    "withdrawn table beside": book(Offers=beside(WITH_GONE, stacked("Withdrawn", [["CMU", "Step"], ["GU_900030", 2]]))),
    "rejected sheet": book({"Rejected offers": [OFFERS[0], GONE]}, Offers=WITH_GONE),
    "exclusion list": book(
        Settings=[*SETTINGS, ["Units to exclude", "GU_900090"]], Offers=[*OFFERS, ITS_OFFER], CMUs=[*CMUS, GONE_CMU]
    ),
    "cmu section": book(Offers=[*OFFERS, ITS_OFFER], CMUs=stacked(CMUS, "", "Did not qualify", [GONE_CMU])),
    "cmu retired": book(
        Offers=[*OFFERS, ITS_OFFER],
        CMUs=plus([*CMUS, GONE_CMU], "Comment", lambda row: "not taking part this year" if row is GONE_CMU else None),
    ),
    "timestamps": book(
        Offers=plus(
            [*minus(OFFERS, "Step"), ["GU_900030", 30000, 410.4, 1, "No"]],
            "Submitted at",
            lambda row: datetime(2026, 5, 3, 9 if row[1] == 30000 else 11),
        )
    ),
    "comment emailed to cancel": book(Offers=with_gone("Comment", "Participant emailed to cancel")),
    "changes sheet": book({"Changes": [["CMU", "Pair", "Change"], ["GU_900030", 2, "Delete"]]}, Offers=WITH_GONE),
    "comment supersede": book(Offers=with_gone("Comment", "supersede")),
    "comment revoke": book(Offers=with_gone("Comment", "Bid revoked")),
    "comment pulled": book(Offers=with_gone("Comment", "Trader rang - drop this")),
    "comment err": book(Offers=with_gone("Comment", "keyed in error")),
    "comment expired": book(Offers=with_gone("Comment", "Offer lapsed")),
    "status inactive": book(Offers=with_gone("Offer status", "Inactive", "Active")),
    "status pending": book(Offers=with_gone("Status", "Pending review", "Approved")),
    "flag cancelled": book(Offers=with_gone("Cancelled", 1, 0)),
    "flag ignore": book(Offers=with_gone("Skip", "Y")),
    "withdrawn sheet names": book(
        {"Withdrawn units": [["Old Mill"]]}, Offers=[*OFFERS, ITS_OFFER], CMUs=[*CMUS, GONE_CMU]
    ),
    "withdrawn side": book(Offers=beside([*OFFERS, ITS_OFFER], [[], [], ["Old Mill is out"]]), CMUs=[*CMUS, GONE_CMU]),
    "withdrawn title": book(
        Offers=stacked("Includes GU_900090, which has since withdrawn", [*OFFERS, ITS_OFFER]), CMUs=[*CMUS, GONE_CMU]
    ),
    "struck wide row": book(
        Offers=[WIDE_HEADER, *wide(), struck(["GU_900090", 100, 300, 1, "Yes"])], CMUs=[*CMUS, GONE_CMU]
    ),
    "struck area": book(LCCAs=[*LCCAS, struck(["CORK", "Cork", "IE", 300])]),
    **{
        f"remark: {text}": book(Offers=with_gone("Remarks", text))
        for text in (
            "Participant asked us to take this off",
            "Backed out on Friday",
            "Annulled",
            "recalled by participant",
            "Declined by SO",
            "Unit has exited",
            "No bid after all",
            "Called off",
            "Knocked out at validation",
            "Obsolete",
        )
    },
    **{
        f"diary: {text}": book(
            {"Diary": [["When", "What"], ["02/03/2026", text]]}, Offers=[*OFFERS, ITS_OFFER], CMUs=[*CMUS, GONE_CMU]
        )
        for text in ("GU_900090 exits the auction", "Old Mill pulls out", "Old Mill deregistered")
    },
    **{
        f"flag of a CMU: {header}": book(
            Offers=[*OFFERS, ITS_OFFER],
            CMUs=plus([*CMUS, GONE_CMU], header, lambda row: "N" if row is GONE_CMU else "Y"),
        )
        for header in ("In T-4?", "Bidding?", "Still in?", "Entered")
    },
}

ASKED = {
    "red rows": book(Offers=stacked("Rows in red do not count", WITH_GONE)),
    "participant withdrawn": book(
        {"Notes": [["Millco have pulled all their offers"]]},
        Offers=[*OFFERS, ITS_OFFER],
        CMUs=plus([*CMUS, GONE_CMU], "Participant", lambda row: "Millco" if row is GONE_CMU else "ESB"),
    ),
    "row below": book(Offers=[*WITH_GONE, ["^ withdrawn"]]),
    "row ref": book({"Notes": [["Ignore row 14 of the offers"]]}, Offers=WITH_GONE),
    "brackets legend": book(Offers=stacked(WITH_GONE, "Italic = no longer offered")),
    "not qualified": book(
        Offers=[*OFFERS, ITS_OFFER],
        CMUs=plus([*CMUS, GONE_CMU], "Qualified?", lambda row: "No" if row is GONE_CMU else "Yes"),
    ),
    "red header note": book(Offers=beside(WITH_GONE, [["Shaded offers have been withdrawn"]])),
}
