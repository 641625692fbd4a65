"""Varies one input over a range, and finds each value at which the winners change."""

from gui_auction.analysis.sweep.result import Sweep
from gui_auction.analysis.sweep.running import run_sweep
from gui_auction.analysis.sweep.variable import INPUTS, Variable

__all__ = ["INPUTS", "Sweep", "Variable", "run_sweep"]
