"""One row holds all of the pairs of a CMU."""

from tests.support.layouts import (
    CMUS,
    OFFERS,
    WIDE_HEADER,
    Styled,
    across,
    beside,
    book,
    changed,
    once,
    plus,
    running,
    wide,
)

READ = {
    "field major": book(
        Offers=[
            [
                Styled("CMU", height=2),
                Styled("Price", width=3),
                None,
                None,
                Styled("MW", width=3),
                None,
                None,
                Styled("Duration", width=3),
                None,
                None,
                Styled("Flexible", width=3),
            ],
            [None, *[1, 2, 3] * 4],
            *[[row[0], *row[1::4], *row[2::4], *row[3::4], *row[4::4]] for row in wide()],
        ]
    ),
    "centred steps": book(
        Offers=[
            [None, "Step 1", None, None, None, "Step 2", None, None, None, "Step 3"],
            ["CMU", *["Price", "MW", "Term", "Flex"] * 3],
            *wide(),
        ]
    ),
    "PQ1 band": book(
        Offers=[
            [
                "Unit",
                Styled("PQ1", width=4),
                None,
                None,
                None,
                Styled("PQ2", width=4),
                None,
                None,
                None,
                Styled("PQ3", width=4),
            ],
            [None, *["€/MW", "MW", "Yrs", "F/I"] * 3],
            *wide(changed(OFFERS, "Flexible", lambda row: "F" if row[5] == "Yes" else "I")),
        ]
    ),
    "wide spacers": book(
        Offers=beside(
            [["CMU"], *[[row[0]] for row in wide()]],
            *[
                [
                    [f"Price {number}", f"MW {number}", f"Years {number}", f"Flexible {number}"],
                    *[row[4 * number - 3 : 4 * number + 1] for row in wide()],
                ]
                for number in (1, 2, 3)
            ],
        )
    ),
    "wide dashes": book(
        Offers=[
            ["CMU", *[f"{header}{number}" for number in (1, 2, 3) for header in ("P", "Q", "Dur", "Flex")]],
            *wide(unused="–"),
        ]
    ),
    "ordinal wide": book(
        Offers=[
            [
                "CMU",
                *[
                    f"{number} {header}"
                    for number in ("1st", "2nd", "3rd")
                    for header in ("price", "MW", "term", "flexible")
                ],
            ],
            *wide(),
        ]
    ),
    "offer N band": book(
        Offers=[
            [None, "Offer 1", None, None, None, "Offer 2", None, None, None, "Offer 3"],
            ["Unit", *["Price", "Quantity", "Duration", "Flexible"] * 3],
            [None, *["€/MW", "MW", "years", "Y/N"] * 3],
            *wide(),
        ]
    ),
    "numbers band": book(
        Offers=[
            ["Pair", 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3],
            ["CMU", *["Price", "MW", "Years", "Flexible"] * 3],
            *wide(),
        ]
    ),
    "wide cumulative band": book(
        Offers=[
            [None, *[cell for number in (1, 2, 3) for cell in (f"Pair {number}", None, None, None)]],
            ["CMU", *["Price", "Cum. MW", "Years", "Flexible"] * 3],
            *wide(running()),
        ]
    ),
    "wide shared terms": book(
        Offers=[
            ["CMU", "P1", "Q1", "D1", "F1", "P2", "Q2", "D2", "F2", "P3", "Q3", "D3", "F3", "Total MW"],
            *[[*row, sum(cell or 0 for cell in row[2::4])] for row in wide()],
        ]
    ),
    "wide with details": book(
        Offers=[
            WIDE_HEADER[:1] + CMUS[0][1:] + WIDE_HEADER[1:],
            *[other + pairs[1:] for other, pairs in zip(CMUS[1:], wide(), strict=False)],
        ],
        CMUs=None,
    ),
    "wide totals row": book(
        Offers=[WIDE_HEADER, *wide(), ["Total", None, 2243.525, None, None, None, 571, None, None, None, 400]]
    ),
    "wide by step across": book(Offers=across([WIDE_HEADER, *wide()])),
    "lettered blocks": book(
        Offers=[
            [None, *[cell for number in "ABC" for cell in (f"Block {number}", None, None, None)]],
            ["CMU", *["Price", "MW", "Years", "Flex"] * 3],
            *wide(),
        ]
    ),
    "wide merged field band": book(
        Offers=[
            [
                None,
                *[
                    cell
                    for header in ("Prices", "Quantities", "Durations", "Flexible")
                    for cell in (Styled(header, width=3), None, None)
                ],
            ],
            ["CMU", *["Step 1", "Step 2", "Step 3"] * 4],
            *[[row[0], *row[1::4], *row[2::4], *row[3::4], *row[4::4]] for row in wide()],
        ]
    ),
    "once wide": book(
        Offers=once(plus([WIDE_HEADER, *wide()], "Owner", lambda row: "A" if row[0] < "GU_900050" else "B", 0), "Owner")
    ),
}
