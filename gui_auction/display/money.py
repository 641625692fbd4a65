"""Sums of money, short enough for a picture or a sentence."""

from gui_auction.scenario.figures import money_text, number_text


def short_money(amount: float) -> str:
    """In millions from a million up: €875.9m, €2.75m, €40,000."""
    if abs(amount) < 1e6:
        return money_text(amount)
    sign = "-" if amount < 0 else ""
    return f"{sign}€{number_text(abs(amount) / 1e6, 2 if abs(amount) < 1e7 else 1)}m"
