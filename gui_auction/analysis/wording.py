"""Figures as they are said in a finding's sentence: rounded, where the tables are exact."""

from collections.abc import Sequence

from gui_auction.scenario.figures import number_text


def rough_mw(mw: float) -> str:
    return f"{number_text(mw, 3 if abs(mw) < 10 else 0)} MW"


def share_text(share: float) -> str:
    """Only nothing is 0%, and only all is 100%.

    >>> [share_text(share) for share in (0, 0.0002, 0.034, 0.82, 0.996, 0.9998, 1)]
    ['0%', 'under 0.1%', '3.4%', '82%', '99.6%', 'over 99.9%', '100%']
    """
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    return f"{number_text(share * 100, 0 if 0.1 <= share <= 0.9 else 1)}%"


def listed(names: Sequence[str], most: int = 3) -> str:
    """
    >>> listed(["A"]), listed(["A", "B", "C"]), listed(["A", "B", "C", "D", "E"])
    ('A', 'A, B and C', 'A, B, C and 2 more')
    """
    shown = list(names) if len(names) <= most else [*names[:most], f"{len(names) - most:,} more"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)
