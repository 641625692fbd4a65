"""The largest inputs accepted. Past these, a quick refusal names the limit."""

MAX_ROWS = {"offers": 50_000, "cmus": 20_000, "lccas": 200, "demand": 1_000, "spreads": 1_000}
MAX_PAIR_MW = 1_000_000
MAX_TOTAL_MW = MAX_ROWS["offers"] * MAX_PAIR_MW
MAX_PRICE = 100_000_000
MAX_YEARS = 100
MAX_DRAWS = 100_000
MAX_VARIANTS = 100
MAX_CHANGES = 100_000
"""Changed rows, in all of a study's variants together."""
MAX_FILE_BYTES = 50 * 1024**2
MAX_UNPACKED_BYTES = 200 * 1024**2
MAX_SHEET_CELLS = 2_000_000
