"""Exemptions and Clean status that no column of that name gives."""

from datetime import date

from tests.support.layouts import (
    CMUS,
    EXEMPT,
    NO_EXEMPT,
    OFFERS,
    SETTINGS,
    Styled,
    beside,
    book,
    changed,
    minus,
    once,
    only,
    plus,
    stacked,
)

ANSWERABLE = {
    "exemption note": book(CMUs=stacked(NO_EXEMPT, "", "GU_900060 and GU_900070 hold F.4.1.9 exemptions")),
    "exemption star": book(
        CMUs=stacked(changed(NO_EXEMPT, "CMU", lambda row: row[0] + "*" if row[0] in EXEMPT else row[0]), "* exempt")
    ),
    "exemption list beside": book(CMUs=beside(NO_EXEMPT, [["Exempt units"], ["GU_900070"], ["GU_900060"]])),
    "exemption setting": book(CMUs=NO_EXEMPT, Settings=[*SETTINGS, ["Exempt CMUs", "GU_900060; GU_900070"]]),
    "exemption names": book(
        {
            "RA letters": [
                ["Units allowed multi-year contracts above the clearing price"],
                ["North Quay Repower"],
                ["South Quay OCGT"],
            ]
        },
        CMUs=NO_EXEMPT,
    ),
    "exemption category": book(
        CMUs=plus(NO_EXEMPT, "Category", lambda row: "New - exempt" if row[0] in EXEMPT else "Standard")
    ),
    "exemption direction": book(CMUs=changed(CMUS, "Exempt", lambda row: row[4], "RA approval")),
    "exemption list under": book(CMUs=stacked(NO_EXEMPT, "", "Exemptions granted:", [["GU_900060"], ["GU_900070"]])),
    "exemption date": book(
        CMUs=plus(NO_EXEMPT, "Exemption date", lambda row: date(2026, 3, 3) if row[0] in EXEMPT else None)
    ),
    "exemption decisions": book(
        {"RA": [["Unit", "Outcome"], ["GU_900060", "Approved"], ["GU_900070", "Approved"], ["GU_900080", "Refused"]]},
        CMUs=NO_EXEMPT,
    ),
    "exemption offers note": book(
        Offers=plus(OFFERS, "Note", lambda row: "F.4.1.9" if row[0] in EXEMPT and row[4] > 1 else None), CMUs=NO_EXEMPT
    ),
    "exemption comment": book(
        CMUs=changed(
            NO_EXEMPT,
            "CMU",
            lambda row: Styled(row[0], comment="RA exemption granted 3/3") if row[0] in EXEMPT else row[0],
        )
    ),
    "exemption in name": book(
        CMUs=changed(NO_EXEMPT, "Name", lambda row: row[1] + (" (exempt)" if row[0] in EXEMPT else ""))
    ),
    "exemption sections": book(
        CMUs=stacked(
            "Exempt units",
            only(NO_EXEMPT, lambda row: row[0] in EXEMPT),
            "",
            "Other units",
            only(NO_EXEMPT, lambda row: row[0] not in EXEMPT),
        )
    ),
    "exemption later": book(
        {"RA update": [["Exemption now granted to South Quay"]]},
        CMUs=changed(CMUS, "Exempt", lambda row: "No" if row[0] == "GU_900070" else row[4]),
    ),
    "exemption revoked": book(
        {"Notes": [["Moor Road's exemption was revoked"]]},
        CMUs=changed(CMUS, "Exempt", lambda row: "Yes" if row[0] == "GU_900080" else row[4]),
    ),
    "exemption row": book({"F419": [["Exempt", "GU_900060", "GU_900070"]]}, CMUs=NO_EXEMPT),
    "exemption with name column": book(
        {
            "Exemptions": [
                ["CMU", "Name", "LCCA"],
                ["GU_900060", "North Quay Repower", "DUB"],
                ["GU_900070", "South Quay OCGT", "DUB"],
            ]
        },
        CMUs=NO_EXEMPT,
    ),
    "clean list": book({"Clean units": [["GU_900050"]]}, CMUs=minus(CMUS, "Clean")),
    "exemption section 4.1.9": book(
        {
            "Directions": [
                ["RA direction under section F.4.1.9"],
                [],
                ["Unit", "Date"],
                ["GU_900060", date(2026, 3, 3)],
                ["GU_900070", date(2026, 3, 3)],
            ]
        },
        CMUs=NO_EXEMPT,
    ),
    "exemption blank column": book(
        {"Exempt": [["GU_900060"], ["GU_900070"]]}, CMUs=changed(CMUS, "Exempt", lambda row: None)
    ),
    "exemption blank column odd": book(
        {"RA list": [["GU_900060"], ["GU_900070"]]}, CMUs=changed(CMUS, "Exempt", lambda row: None)
    ),
    "exemption type column": book(
        Offers=plus(OFFERS, "Type", lambda row: "A" if row[4] == 1 else "C" if row[0] in EXEMPT else "B"),
        CMUs=NO_EXEMPT,
    ),
    "exemption E code": book(CMUs=plus(NO_EXEMPT, "Flags", lambda row: "E" if row[0] in EXEMPT else None)),
    "exemption x unheaded": book(CMUs=plus(NO_EXEMPT, None, lambda row: "x" if row[0] in EXEMPT else None)),
    "exemption offers label": book(
        Offers=stacked(
            only(OFFERS, lambda row: row[0] not in EXEMPT),
            "Exempt units",
            only(OFFERS, lambda row: row[0] in EXEMPT)[1:],
        ),
        CMUs=NO_EXEMPT,
    ),
    "green": book(CMUs=changed(CMUS, "Clean", lambda row: row[5], "Low carbon?")),
    "clean words": book(
        CMUs=changed(CMUS, "Clean", lambda row: "Clean" if row[5] == "Yes" else "Fossil", "Emissions class")
    ),
    "exemption para": book({"Notes": [["Paragraph F.4.1.9 applies to GU_900060 and GU_900070"]]}, CMUs=NO_EXEMPT),
    "exemption dagger offers": book(
        Offers=stacked(
            changed(OFFERS, "CMU", lambda row: row[0] + "†" if row[0] in EXEMPT else row[0]), "† RA exemption"
        ),
        CMUs=NO_EXEMPT,
    ),
    "exemption disagree": book(
        {"Exempt list": [["CMU"], ["GU_900060"], ["GU_900070"]]},
        CMUs=changed(CMUS, "Exempt", lambda row: "Yes" if row[0] == "GU_900060" else "No"),
    ),
    "exemption across": book(
        {"RA": [["Decision", "Granted", "Granted"], ["Unit", "GU_900060", "GU_900070"]]}, CMUs=NO_EXEMPT
    ),
    "exempt given only where it changes": book(CMUs=once(CMUS, "Exempt")),
    **{
        f"block: {title}": book(
            CMUs=stacked(
                only(NO_EXEMPT, lambda row: row[0] not in EXEMPT),
                "",
                title,
                only(NO_EXEMPT, lambda row: row[0] in EXEMPT),
            )
        )
        for title in ("Units approved by the RAs", "May clear out of merit", "Waiver")
    },
}

ASKED = {
    "exemption bold": book(CMUs=stacked(NO_EXEMPT, "Units in bold are exempt")),
    "exemption all dublin": book(CMUs=stacked(NO_EXEMPT, "All new Dublin units are exempt")),
    "exemption by participant": book(
        CMUs=stacked(
            plus(NO_EXEMPT, "Participant", lambda row: "Quay Power" if row[0] in EXEMPT else "ESB"),
            "Quay Power has an exemption",
        )
    ),
}
