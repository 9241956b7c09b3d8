"""Scilab's `fmincon`."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from math import inf, nan
from typing import Any

import numpy as np

from optimcompat.algorithms import interior_point
from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.scaling import solve_scaled
from optimcompat.algorithms.settings import Curvature, InteriorPointSettings
from optimcompat.errors import ArgumentError, OptionWarning, describe, warn
from optimcompat.gradient_check import verify_supplied_gradients
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs import functions
from optimcompat.inputs.caller import Caller
from optimcompat.inputs.numeric import is_absent, real_array
from optimcompat.inputs.problem_struct import expand_problem
from optimcompat.inputs.region import read_bound, read_linear, read_start
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import IP
from optimcompat.reporting.layouts import LAYOUTS
from optimcompat.reporting.messages import Message, exit_message
from optimcompat.scilab.complex_step import ComplexStep
from optimcompat.scilab.hessians import lagrangian_hessian, objective_hessian
from optimcompat.scilab.ipopt import Ipopt
from optimcompat.scilab.options import LBFGS_MEMORY, STEP_SIZES, check_combination, read_options
from optimcompat.solvers import results
from optimcompat.solvers.fmincon import FIELDS, FminconResult
from optimcompat.solvers.memory import require_memory
from optimcompat.solvers.running import run_algorithm
from optimcompat.structs import Struct

STAND_IN = "interior-point (in place of ipopt, which is not installed)"
_FLAGS = {
    Stop.OPTIMAL: 1,
    Stop.ITERATION_LIMIT: 0,
    Stop.EVALUATION_LIMIT: 0,
    Stop.USER_REQUEST: -1,
    Stop.CONVERGED_INFEASIBLE: -2,
    Stop.NO_FEASIBLE_POINT: -2,
}  # Every other ending is NaN.

Solve = Callable[[Observer], Outcome]


def fmincon(
    objective: Function,
    x0: Array = None,
    Aineq: Array = None,
    bineq: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    nonlcon: Function = None,
    options: OptionsLike = None,
    *,
    nargout: int | None = None,
) -> Any:
    """Scilab's fmincon: `optimcompat.fmincon`'s problem and outputs, with Scilab's options and defaults, by Ipopt.

        x, fval, exitflag, output, lambda_, grad, hessian = fmincon(objective, x0, Aineq, bineq, Aeq, beq, lb, ub)
        x, fval = fmincon({"objective": f, "x0": [-1, 1], "nonlcon": c}, nargout=2)   # any other field may be left out

    The returned x is n-by-1. The functions get n-by-1 too if x0 is a row or column matrix, and 1-D if x0 is.
    exitflag is 1 optimal, 0 a limit was reached, -1 stopped by OutputFcn, -2 no feasible point, NaN anything else.
    hessian is the objective's, not the Lagrangian's; a `nargout` below 7 saves the evaluations that it takes.
    Without the `ipopt` extra, optimcompat's interior-point algorithm stands in, and output.algorithm says so.
    """
    results.check_nargout(nargout, len(FminconResult._fields))
    given = (objective, x0, Aineq, bineq, Aeq, beq, lb, ub, nonlcon, options)
    objective, x0, *region, nonlcon, options = expand_problem("fmincon", given, FIELDS, required=2)
    setup = _read_setup(x0, region, options)
    check_combination(setup.options, setup.x0.size, not is_absent(nonlcon))
    return results.leading(_solve(setup, objective, nonlcon, nargout), nargout)


def _read_setup(x0: Any, region: list[Any], given: Any) -> Setup:
    start = read_start(x0)
    n = start.size
    if start.ndim > 2 or n != max(start.shape, default=1):
        raise ArgumentError(f"x0 must be a row or a column in Scilab's fmincon, but it is {describe(start)}.")
    Aineq, bineq, Aeq, beq, lb, ub = region
    linear = (*read_linear(("Aineq", "bineq"), Aineq, bineq, n), *read_linear(("Aeq", "beq"), Aeq, beq, n))
    for name, bound in (("lb", lb), ("ub", ub)):
        if not is_absent(bound) and real_array(name, bound).size != n:
            raise ArgumentError(f"{name} must be empty or have {n} entries, as x0 has, but it is {describe(bound)}.")
    options = read_options(given)
    scheme = options.pop("FiniteDifferenceType")
    del options["Algorithm"]  # What is shared with MATLAB's dialect must not take it for one of MATLAB's.
    options |= {"FiniteDifferenceType": "central" if scheme == "centered" else scheme}
    options |= {"DiffMinChange": 0.0, "DiffMaxChange": inf}
    if options["FiniteDifferenceStepSize"] is None:
        options["FiniteDifferenceStepSize"] = STEP_SIZES[scheme]
    caller = Caller((n, 1) if start.ndim == 2 else start.shape)
    return Setup("fmincon", options, caller, start.ravel(), *linear, read_bound("lb", lb, n), read_bound("ub", ub, n))


def _solve(setup: Setup, objective: Any, nonlcon: Any, nargout: int | None) -> FminconResult:
    problem = setup.problem(functions.wrap_objective(setup, objective), functions.wrap_constraints(setup, nonlcon))
    ipyopt = _find_ipopt()
    algorithm = STAND_IN if ipyopt is None else "ipopt"
    if setup.crossed_bounds:
        flag, output, lambda_ = results.crossed_bounds_outputs(setup)
        output = _output(algorithm, output.message, None)
        return FminconResult(_column(setup.x0), np.empty(0), flag, output, lambda_, np.empty(0), np.empty((0, 0)))
    problem, stepper = _with_derivatives(setup, problem, objective, nonlcon)
    ipopt = None if ipyopt is None else Ipopt(ipyopt, problem, setup.options)
    solve = partial(_solve_without_ipopt, problem, setup.options) if ipopt is None else ipopt.solve
    counted = partial(_solve_counting, solve, stepper, setup.options["MaxFunctionEvaluations"])
    outcome, message, _ = run_algorithm(setup, LAYOUTS[IP], counted, partial(_explain, ipopt))
    hessian = np.empty((0, 0))
    if nargout in (None, len(FminconResult._fields)):
        with np.errstate(all="ignore"):
            hessian = objective_hessian(problem, outcome, asked=nargout is not None)
    last, lambda_ = outcome.last, results.lambda_struct(setup, outcome.multipliers)
    output = _output(algorithm, message.stored, outcome)
    x = _column(last.point.x)
    return FminconResult(x, last.point.f, message.flag, output, lambda_, last.gradient.copy(), hessian)


def _column(x: Vector) -> Dense:
    return x.reshape(-1, 1).copy()


def _with_derivatives(
    setup: Setup, problem: Problem, objective: Any, nonlcon: Any
) -> tuple[Problem, ComplexStep | None]:
    options, stepper = setup.options, None
    complex_step = options["FiniteDifferenceType"] == "complexStep"
    if options["CheckGradients"]:
        centred = replace(problem.differencing, central=True, relative_step=STEP_SIZES["centered"])
        verify_supplied_gradients(setup, replace(problem, differencing=centred) if complex_step else problem)
    if complex_step:
        stepper = ComplexStep(setup, problem, objective, nonlcon)
        stepper.warn_if_unsound()
        problem = stepper.problem
    hessian = lagrangian_hessian(setup, problem, objective)
    if hessian is None and options["HessianApproximation"] == "bfgs":
        require_memory(setup)
    return replace(problem, hessian=hessian), stepper


def _find_ipopt() -> Any:
    try:
        return import_module("ipyopt")
    except ImportError:
        _warn_once()
        return None


@cache
def _warn_once() -> None:
    warn(
        "Ipopt is not installed, so optimcompat's interior-point algorithm stands in for it. "
        "For Scilab's own solver: pip install ipyopt",
        OptionWarning,
    )


def _solve_without_ipopt(problem: Problem, options: dict[str, Any], observe: Observer) -> Outcome:
    approximation = options["HessianApproximation"]
    quasi_newton = Curvature.BFGS if approximation == "bfgs" else Curvature.LBFGS
    settings = InteriorPointSettings(
        max_iterations=options["MaxIterations"],
        max_evaluations=inf,
        optimality_tolerance=options["OptimalityTolerance"],
        # Ipopt's measure of optimality includes the violation.
        constraint_tolerance=min(options["ConstraintTolerance"], options["OptimalityTolerance"]),
        step_tolerance=options["StepTolerance"],
        honor_bounds=options["HonorBounds"],
        curvature=quasi_newton if problem.hessian is None else Curvature.MATRIX,
        lbfgs_memory=approximation[1] if isinstance(approximation, tuple) else LBFGS_MEMORY,
        predictor_corrector=options["BarrierParamUpdate"] == "adaptive",
        initial_barrier=options["InitBarrierParam"],
    )
    solve = interior_point.solve if options["ScaleProblem"] == "none" else partial(solve_scaled, interior_point.solve)
    outcome = solve(problem, settings, observe)
    feasible = outcome.last.violation <= options["ConstraintTolerance"]  # absolute here, and relative in the algorithm
    if outcome.stop is (Stop.CONVERGED_INFEASIBLE if feasible else Stop.OPTIMAL):
        return outcome._replace(stop=Stop.STALLED)
    return outcome


def _solve_counting(solve: Solve, stepper: ComplexStep | None, limit: float, observe: Observer) -> Outcome:
    """Add the complex points, which no algorithm sees, to the count, and stop at its limit, which Ipopt lacks."""
    stopped_by_user = False

    def counted(iteration: Iteration) -> Iteration:
        return iteration._replace(evaluations=iteration.evaluations + (0 if stepper is None else stepper.evaluations))

    def watch(iteration: Iteration) -> bool:
        nonlocal stopped_by_user
        stopped_by_user = observe(counted(iteration))
        return stopped_by_user or counted(iteration).evaluations >= limit

    outcome = solve(watch)
    at_limit = outcome.stop is Stop.USER_REQUEST and not stopped_by_user
    return outcome._replace(stop=Stop.EVALUATION_LIMIT if at_limit else outcome.stop, last=counted(outcome.last))


def _explain(ipopt: Ipopt | None, setup: Setup, outcome: Outcome) -> Message:
    flag: Any = _FLAGS.get(outcome.stop, nan)
    if ipopt is None or not ipopt.reason:
        return exit_message(setup, outcome)._replace(flag=flag)
    text = f"Solver stopped without meeting its tolerances.\n\nfmincon stopped because {ipopt.reason}."
    return Message(flag, text, text, text)


def _output(algorithm: str, message: str, outcome: Outcome | None) -> Struct:
    last, empty = None if outcome is None else outcome.last, np.empty((0, 0))
    return Struct(
        iterations=0 if last is None else last.number,
        funcCount=0 if last is None else last.evaluations,
        stepsize=empty if last is None or last.step_norm is None else float(last.step_norm),
        algorithm=algorithm,
        firstorderopt=empty if last is None or last.optimality is None else float(last.optimality),
        constrviolation=empty if last is None else float(last.violation),
        cgiterations=0 if outcome is None else outcome.cg_iterations,
        message=message,
    )
