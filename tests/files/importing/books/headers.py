"""Headers of several rows, and in other words."""

from tests.support.layouts import (
    CMUS,
    DEMAND,
    LCCAS,
    NO_CURRENCY,
    NORTHERN,
    OFFERS,
    Styled,
    across,
    beside,
    book,
    headed,
    north,
    running,
    south,
    stacked,
)

READ = {
    "split words": book(
        Offers=headed(
            OFFERS, "Capacity Market|Pair|Offered|Offered|Capacity|Flexible", "Unit|No.|Price|Quantity|Duration|(Y/N)"
        )
    ),
    "three rows": book(
        Offers=headed(
            OFFERS,
            "Unit|PQ|Offer|Offer|Contract|Flexible?",
            "ID|pair|price|quantity|length|",
            "||(local ccy/MW/yr)|(MW)|(yrs)|",
        )
    ),
    "group band": book(
        Offers=[[Styled("Identification", width=2), None, Styled("Commercial terms", width=4)], *OFFERS]
    ),
    "cmu two rows": book(
        CMUs=headed(CMUS, "||||F.4.1.9||Maximum|", "CMU|Name|Technology|LCCA|Exemption|Clean|Duration|Currency")
    ),
    "lcca min max": book(
        LCCAs=[
            [
                Styled("Area", height=2),
                Styled("Name", height=2),
                Styled("Parent", height=2),
                Styled("Net quantity (MW)", width=2),
            ],
            [None, None, None, "Required", "Maximum"],
            *LCCAS[1:],
        ]
    ),
    "cumulative below": book(
        Offers=headed(running(), "CMU|Step|Price|Quantity|Duration|Flexible", "||per MW|(cumulative)|years|")
    ),
    "wrapped": book(
        Offers=headed(OFFERS, "CMU\nID|Step\n#|Price\n(per MW per year)|De-rated\nMW|Duration\n(years)|Flexible\n(Y/N)")
    ),
    "db row": book(Offers=headed(OFFERS, "cmu_id|pq_no|offer_price|offer_qty_mw|duration_yrs|is_flexible")),
    "demand across titled": book(
        Demand=stacked("Demand curve", "", across(headed(DEMAND, "Quantity (MW)|Price (€/MW/yr)")))
    ),
    "pound header block": book(
        Offers=stacked(south(OFFERS), "", headed(north(OFFERS), "CMU|Step|Price (GBP)|MW|Duration|Flexible")),
        CMUs=NO_CURRENCY,
    ),
    "stars": book(
        Offers=stacked(
            headed(OFFERS, "CMU*|Step|Price**|MW†|Duration|Flexible"),
            "",
            "* as registered",
            "** local currency",
            "† de-rated",
        )
    ),
    "bracket numbers": book(
        Offers=stacked(
            headed(OFFERS, "CMU (1)|Step|Price (2)|MW (3)|Duration|Flexible"),
            "",
            "(1) As registered",
            "(2) Local currency",
            "(3) De-rated",
        )
    ),
    "square": book(CMUs=headed(CMUS, "CMU|Name|Technology|LCCA [a]|Exempt [b]|Clean|Max duration|Currency [c]")),
    "note n": book(
        CMUs=headed(CMUS, "CMU|Name|Technology|LCCA (note 1)|Exempt - see note 2|Clean|Max duration|Currency")
    ),
    "plain digit": book(CMUs=headed(CMUS, "CMU|Name|Technology|LCCA1|Exempt2|Clean|Max duration|Currency3")),
    "merged parent": book(
        LCCAs=[
            *LCCAS[:3],
            ["DUB", "Greater Dublin", Styled("IE", height=2), 580, 900],
            ["ROI", "Rest of Ireland", None, 0],
        ]
    ),
    "portal export": book(
        Offers=headed(
            OFFERS,
            "Resource Name|PQ Pair Number|Price (Currency/MW)|Quantity (MW)|Capacity Duration (Years)|Flexibility Flag",
        )
    ),
    "bid words": book(Offers=headed(OFFERS, "Unit ID|Bid no.|Bid (€ or £ per MW)|Bid MW|Length (yrs)|Divisible?")),
    "demand x y": book(Demand=headed(DEMAND, "De-rated capacity (MW)|€/MW/yr")),
    "title merged over": book(
        Offers=[[Styled("T-4 Auction - Offer Book", width=6)], [Styled("Status: final", width=6)], *OFFERS]
    ),
    "upper merged cumulative": book(
        Offers=[
            [
                Styled("CMU", height=2),
                Styled("Step", height=2),
                Styled("Price", height=2),
                Styled("Quantity (MW)", width=2),
                None,
                Styled("Duration", height=2),
                Styled("Flexible", height=2),
            ],
            [None, None, None, "Step", "Cumulative"],
            *[[*row[:4], other[3], *row[4:]] for row, other in zip(OFFERS[1:], running()[1:], strict=False)],
        ]
    ),
    "price eur gbp band": book(
        Offers=[
            [
                Styled("CMU", height=2),
                Styled("Step", height=2),
                Styled("Price", width=2),
                None,
                Styled("MW", height=2),
                Styled("Duration", height=2),
                Styled("Flexible", height=2),
            ],
            [None, None, "€", "£"],
            *[[*row[:2], *((None, row[2]) if row[0] in NORTHERN else (row[2], None)), *row[3:]] for row in OFFERS[1:]],
        ],
        CMUs=NO_CURRENCY,
    ),
    "lcca band": book(
        CMUs=[
            ["CMU", "Name", Styled("LCCA", width=2), None, "Exempt", "Clean", "Currency"],
            [None, None, "Level 1", "Level 2"],
            *[
                [
                    row[0],
                    row[1],
                    "NI" if row[3] == "NI" else "IE",
                    None if row[3] == "NI" else row[3],
                    row[4],
                    row[5],
                    row[7],
                ]
                for row in CMUS[1:]
            ],
        ]
    ),
    "flags band": book(CMUs=[[None, None, None, None, Styled("Flags", width=2)], *CMUS]),
    "offer over": book(Offers=[[None, None, Styled("Offer", width=4)], *OFFERS]),
    "upper case": book(
        {
            "OFFERS": headed(OFFERS, "CMU_ID|STEP_NO|PRICE|QTY|DURATION|FLEX"),
            "UNITS": headed(CMUS, "CMU_ID|NAME|TECH|LCCA_ID|EXEMPT_FLAG|CLEAN_FLAG|MAX_DUR|CCY"),
        },
        Offers=None,
        CMUs=None,
    ),
    "camel": book(
        Offers=headed(OFFERS, "CmuId|PairNo|OfferPrice|OfferQuantity|OfferDuration|IsFlexible"),
        LCCAs=headed(LCCAS, "LccaId|LccaName|ParentId|RequiredMW|MaxMW"),
    ),
    "reference under Unit": book(
        Offers=headed(
            OFFERS,
            "Unit|P-Q|Offer price|Offered|Offered|Is the offer",
            "reference|pair|local currency|MW|duration|flexible?",
        )
    ),
    "code wording": book(
        Offers=headed(
            OFFERS, "Capacity Market Unit ID|Pair|Offered Price (€/MW per Year)|Quantity|Term|Flexible / Inflexible"
        )
    ),
    "band and units": book(
        Offers=[
            [None, None, Styled("Offered", width=3)],
            OFFERS[0],
            [None, None, "per MW", "de-rated", "years"],
            *OFFERS[1:],
        ]
    ),
    "side by side headers differ": book(
        Offers=beside(south(OFFERS), headed(north(OFFERS), "Unit|Pair|Price (£)|Quantity|Term|Flex"))
    ),
    "header hash": book(CMUs=headed(CMUS, "CMU|Name|Technology|LCCA#|Exempt+|Clean|Max duration|Currency")),
    "numbered columns": book(Offers=[OFFERS[0], [1, 2, 3, 4, 5, 6], *OFFERS[1:]]),
    "numbered columns in brackets": book(CMUs=[CMUS[0], [f"({number})" for number in range(1, 9)], *CMUS[1:]]),
}
