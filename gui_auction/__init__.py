"""Exact clearing of the Single Electricity Market's capacity auction.

The names listed here are the public API. Every module inside the package is private.
"""

from gui_auction.api.answers import Report, Result
from gui_auction.api.clearing import audit, check, clear
from gui_auction.api.comparing import compare
from gui_auction.api.explaining import explain, explain_lcca
from gui_auction.api.scenarios import load, save
from gui_auction.api.simulating import screen, simulate
from gui_auction.api.studies import variants, with_variant
from gui_auction.api.sweeping import sweep
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.scenario.model import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings, SimulationInputs, Spread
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
    "SimulationInputs",
    "Spread",
    "__version__",
    "audit",
    "check",
    "clear",
    "compare",
    "explain",
    "explain_lcca",
    "load",
    "save",
    "screen",
    "simulate",
    "sweep",
    "variants",
    "with_variant",
]
