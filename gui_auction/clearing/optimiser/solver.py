"""Runs HiGHS through PuLP 3 or 4, and trusts only HiGHS's own account of how it ended."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

import highspy
import numpy as np
import pulp

from gui_auction.clearing.control import Control

_Status = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    # `threads` is left alone: HiGHS refuses any number but the one that the process first used.
    "parallel": "off",
    # The default relative gap of 0.01% is about €100,000 on a real auction.
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 1e-6,
    # Restarts and sub-MIP heuristics cost more than they save on models this small.
    "mip_allow_restart": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}


class Ending(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    OUT_OF_TIME = auto()
    FAILED = auto()


@dataclass(frozen=True)
class Run:
    ending: Ending
    has_values: bool = False
    bound: float = -math.inf
    """No solution has a lower objective."""


class _Highs(pulp.HiGHS):
    """Solves, then fixes the whole-number choices and solves again, so that no rounding error leaks into the MW."""

    def __init__(self, control: Control, tolerance: float, presolve: bool) -> None:
        super().__init__(
            msg=False,
            callbackTuple=(_interrupt_when(control.cancelled), None),
            callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
            mip_feasibility_tolerance=tolerance,
            presolve="on" if presolve else "off",
            **_OPTIONS,
        )
        self._control = control
        self.run = Run(Ending.OUT_OF_TIME)

    def callSolver(self, problem: Any, **_: Any) -> None:
        highs = problem.solverModel
        highs.setOptionValue("time_limit", max(0.0, self._control.deadline - time.monotonic()))
        highs.run()
        self._control.raise_if_cancelled()
        status, info = highs.getModelStatus(), highs.getInfo()
        # Every variable is bounded, so "unbounded or infeasible" means infeasible.
        if status in (_Status.kInfeasible, _Status.kUnboundedOrInfeasible):
            self.run = Run(Ending.INFEASIBLE)
            return
        if status not in (_Status.kOptimal, _Status.kTimeLimit):
            self.run = Run(Ending.FAILED)
            return
        ending = Ending.OPTIMAL if status == _Status.kOptimal else Ending.OUT_OF_TIME
        whole = np.flatnonzero([kind == highspy.HighsVarType.kInteger for kind in highs.getLp().integrality_])
        if not len(whole):
            self.run = Run(ending, True, info.objective_function_value) if ending is Ending.OPTIMAL else Run(ending)
            return
        bound, found = info.mip_dual_bound, info.primal_solution_status == highspy.kSolutionStatusFeasible
        placed = found and _place_flexible(highs, whole.astype(np.int32))
        self.run = Run(ending, placed, bound) if placed or ending is Ending.OUT_OF_TIME else Run(Ending.FAILED)


def _place_flexible(highs: Any, whole: Any) -> bool:
    chosen = np.round(np.asarray(highs.getSolution().col_value)[whole])
    highs.changeColsIntegrality(len(whole), whole, np.full(len(whole), highspy.HighsVarType.kContinuous))
    highs.changeColsBounds(len(whole), whole, chosen, chosen)
    highs.setOptionValue("time_limit", math.inf)
    highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
    highs.clearSolver()
    highs.run()
    return bool(highs.getModelStatus() == _Status.kOptimal)


def _interrupt_when(cancelled: Callable[[], bool]) -> Callable[..., None]:
    def callback(_kind: Any, _message: Any, _output: Any, answer: Any, _data: Any) -> None:
        answer.user_interrupt = cancelled()

    return callback


@contextmanager
def _stopping_for_ctrl_c(control: Control) -> Iterator[Control]:
    """HiGHS swallows a KeyboardInterrupt that is raised in its callback, so it is raised once HiGHS has stopped."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield control
        return
    pressed: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield replace(control, cancelled=lambda: bool(pressed) or control.cancelled())
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if pressed:
            raise KeyboardInterrupt from None


def minimise(problem: Any, objective: Any, control: Control, tolerance: float, presolve: bool) -> Run:
    """Minimise, leaving any values in the problem's variables. `tolerance` is how near to whole counts as whole."""
    if control.should_stop():
        return Run(Ending.OUT_OF_TIME)
    # PuLP 3 hides the constant from HiGHS and PuLP 4 does not, so neither is given it.
    constant = objective.constant
    problem.setObjective(objective - constant)
    with _stopping_for_ctrl_c(control) as guarded:
        solver = _Highs(guarded, tolerance, presolve)
        problem.solve(solver)
    return Run(solver.run.ending, solver.run.has_values, solver.run.bound + constant)
