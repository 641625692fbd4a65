"""Exact clearing of the Single Electricity Market's capacity auction.

The names listed here are the public API. Every module inside the package is private.
"""

from gui_auction.api import Report, Result, audit, check, clear, compare, explain, explain_lcca, load, save, sweep
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.scenario.model import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.version import __version__

__all__ = [
    "ClearingError",
    "Cmu",
    "DemandPoint",
    "InputError",
    "Lcca",
    "Offer",
    "Problem",
    "Report",
    "Result",
    "Scenario",
    "Settings",
    "__version__",
    "audit",
    "check",
    "clear",
    "compare",
    "explain",
    "explain_lcca",
    "load",
    "save",
    "sweep",
]
