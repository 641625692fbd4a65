"""The names of sheets and columns: the plain layout's, the Code's, and people's own."""

_CMU = (
    "cmu, cmu id, capacity market unit, capacity market unit id, unit id, unit, cmu code, unit code, cmu reference, "
    "cmu ref, unit ref, unit reference, cmu no, cmu number, candidate unit, candidate unit id, resource id, gu id"
)
_LCCA = (
    "lcca, lcca id, locational capacity constraint area, locational capacity constraint, locational constraint, "
    "lcc area, lcc, constraint area, area id, area, constraint, lcca code, area code, locational area, "
    "locational constraint area"
)
_STEP = (
    "step, pair, step number, pair number, step no, pair no, pq pair, price quantity pair, segment, tranche, pq, "
    "pq no, pq pair no, pq pair number, pq number, bid no, offer no, pq step, tranche no, segment no"
)
INVERSE = {
    "flexible": "inflexible, inflexibility, inflex, is inflexible, all or nothing, indivisible, non flexible, lumpy",
    "exempt": "not exempt, non exempt",
}
"""Headers under which Yes means No."""
SYNONYMS = {
    "offers": {
        "cmu": f"{_CMU}, cmu name, unit name",
        "step": _STEP,
        "price": "price, offered price, offer price, bid price, p, unit price, capacity price, local price, bid, "
        "prices",
        "mw": (
            "mw, quantity, offered quantity, offer quantity, offered mw, incremental mw, incremental quantity, "
            "offered capacity, derated capacity, derated mw, derated quantity, capacity, qty, volume, q, step mw, "
            "increment, incremental capacity, kw, quantities"
        ),
        "duration": (
            "duration, offered capacity duration, capacity duration, offered duration, contract duration, years, "
            "contract length, term, contract term, contract years, yrs, dur, tenor, length, no years, durations, "
            "no of years, "
            "number of years"
        ),
        "flexible": (
            "flexible, flexibility, flex, flexible inflexible, is flexible, divisible, flexible or inflexible, "
            "flex inflex, f i"
        ),
    },
    "cmus": {
        "id": f"{_CMU}, id",
        "name": "name, cmu name, unit name",
        "participant": "participant, participant name, market participant, party, owner, company",
        "technology": "technology, technology class, technology type, tech",
        "lcca": f"{_LCCA}, lcca name, location, region, zone, sub area, sub region",
        "exempt": (
            "exempt, exemption, exempted, f 4 1 9 exemption, f 4 1 9 exempt, f 4 1 9, exempt under f 4 1 9, "
            "exempted under f 4 1 9, exemption under f 4 1 9, exempt f 4 1 9, is exempt, exempt unit, exempt cmu"
        ),
        "clean": "clean, clean status, clean unit, is clean, clean technology, clean tech",
        "max_duration": (
            "max duration, maximum capacity duration, maximum duration, max capacity duration, max years, mcd, "
            "max dur, max term, maximum term"
        ),
        "qualified_mw": "qualified mw, qualified capacity, qualified quantity, qualified",
        "price_cap": "price cap, offer price cap, unit specific price cap, uspc, cap",
        "currency": "currency, ccy, currency zone, cur, curr",
    },
    "lccas": {
        "id": f"{_LCCA}, id, zone, region, sub area",
        "name": "name, lcca name, area name",
        "parent": "parent, parent lcca, parent area, parent id, within, part of, nested in, nested within",
        "required_mw": (
            "required mw, net required quantity, nrq, required quantity, required, net required mw, requirement, "
            "minimum mw, min mw, minimum, net requirement, minimum requirement, required capacity, min"
        ),
        "maximum_mw": "maximum mw, net maximum quantity, nmq, maximum quantity, maximum, net maximum mw, max mw, max",
        "violation_price": "violation price, price of violation, price of the violation, penalty price, penalty",
    },
    "demand": {
        "mw": (
            "mw, quantity, demand, demand mw, demand quantity, demand curve quantity, capacity, cumulative mw, "
            "derated capacity, derated mw, volume"
        ),
        "price": "price, demand price, demand curve price, willingness to pay",
    },
    "settings": {
        "rules": "rules, rule set",
        "price_rule": "price rule",
        "reliance_rule": "reliance rule",
        "tie_seed": "tie seed, seed",
        "gbp_per_eur": (
            "gbp per eur, gbp eur, gbp per euro, sterling per euro, eur gbp, eur per gbp, euro per pound, "
            "exchange rate, annual capacity payment exchange rate, capacity payment exchange rate, fx rate, fx"
        ),
        "auction_price_cap": "auction price cap, apc, price cap",
    },
    "setting rows": {"label": "setting, parameter, settings, parameters, item, key", "value": "value, values"},
    "awards": {
        "cmu": _CMU,
        "step": _STEP,
        "cleared_mw": "cleared mw, cleared, cleared quantity, awarded mw, awarded capacity, awarded quantity, awarded",
    },
}
"""For each column, the plainest word comes first."""
SHEET_NAMES = {
    "offers": "offers, offer book, offer, capacity auction offers, price quantity pairs, pq pairs, pairs, bids",
    "cmus": "cmus, cmu, units, capacity market units, cmu list, unit list",
    "lccas": (
        "lccas, lcca, locational constraints, locational capacity constraints, locational capacity constraint areas, "
        "constraints, areas, lccs"
    ),
    "demand": "demand, demand curve",
    "setting rows": "settings, parameters, auction parameters, options",
    "awards": "awards, results",
}
UNIT_WORDS = (
    r"mw|kw|gw|mwh|kwh|eur|euros?|gbp|stg|sterling|years?|yrs?|months?|per|in|k|m|000s?|y n|yes no|p a|pa|annum|y"
)
FILLER_WORDS = (
    r"offer|offered|bid|submitted|annual|flag|status|indicator|granted|the|of|local currency|local|net|de rated|"
    r"derated|20\d\d(?: \d\d)?|t [1-4]|step|pair|pq|tranche|segment|ra|final|new|revised|updated|amended|"
    r"corrected|(?:see )?notes? \d"
)
"""They say nothing of which column a header means."""
NOUNS = {
    "price": r"price|prices|bid|eur mw|gbp mw|eur kw",
    "mw": r"mw|kw|gw|quantity|qty|capacity|volume|size",
    "duration": r"duration|term|length|tenor|years|yrs",
    "flexible": r"\w*flex\w*|\w*divisib\w*|partial\w*|curtail\w*",
    "exempt": r"\w*exempt\w*|4 1 9|f419|derogat\w*|waive\w*|type c|direction|multi ?year",
    "clean": r"clean|green|(?:low|zero) (?:carbon|emissions?)|renewable|4 6",
    "max_duration": r"max\w* .*(?:duration|term|years|yrs|length|dur)",
    "currency": r"currency|ccy|sterling|gbp|stg",
    "lcca": r"lcca|lcc|locational|constraint",
    "parent": r"parent|nested|inside|within|belongs",
    "required_mw": r"requir\w*|nrq|min|minimum|floor|need\w*|lower",
    "maximum_mw": r"max|maximum|nmq|upper|ceiling|limit|cap|at most|no more than",
    "violation_price": r"violat\w*|penalty|shortfall price|breach",
}
"""A header with one of these may be that column, in words that we do not know."""
