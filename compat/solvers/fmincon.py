"""`fmincon`."""

from functools import partial
from importlib import import_module
from typing import Any, NamedTuple, overload

import numpy as np

from optimcompat.algorithms.arrays import Matrix, Vector
from optimcompat.algorithms.problem import Constraints, Multipliers, Problem
from optimcompat.algorithms.scaling import solve_scaled
from optimcompat.algorithms.settings import Curvature
from optimcompat.gradient_check import verify_supplied_gradients
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs import functions
from optimcompat.inputs.problem_struct import REGION_FIELDS, expand_problem
from optimcompat.inputs.returned import as_hessian
from optimcompat.inputs.setup import Setup, read_setup
from optimcompat.options.table import AS, IP, TRR
from optimcompat.reporting.layouts import LAYOUTS
from optimcompat.solvers import results, settings
from optimcompat.solvers.memory import require_memory
from optimcompat.solvers.running import run_algorithm
from optimcompat.structs import Struct

FIELDS = ("objective", "x0", *REGION_FIELDS, "nonlcon", "options")


class FminconResult(NamedTuple):
    """fmincon's outputs, in MATLAB's order."""

    x: Any
    fval: Any
    exitflag: int
    output: Struct
    lambda_: Struct
    grad: Vector
    hessian: Matrix

    def __repr__(self) -> str:
        return results.result_text(self)


class Plan(NamedTuple):
    package: str  # of optimcompat.algorithms; only the chosen one is imported, to keep short scripts short
    problem: Problem
    settings: Any


@overload
def fmincon(
    fun: Function,
    x0: Array = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    nonlcon: Function = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: None = None,
) -> FminconResult: ...
@overload
def fmincon(*arguments: Any, nargout: int, **named: Any) -> Any: ...
def fmincon(  # type: ignore[misc]
    fun: Function,
    x0: Array = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    nonlcon: Function = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: int | None = None,
) -> Any:
    """Minimise fun(x) subject to A @ x <= b, Aeq @ x == beq, lb <= x <= ub, c(x) <= 0 and ceq(x) == 0.

        x, fval, exitflag, output, lambda_, grad, hessian = fmincon(fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
        x, fval = fmincon(fun, x0, A, b, nargout=2)
        result = fmincon(fun, x0, lb=lb, ub=ub)   # result.x, result.output.funcCount, result.lambda_.lower
        result = fmincon(problem)                 # a dict with objective, x0, Aineq, bineq, Aeq, beq, lb, ub, ...

    Arguments ([] or None leaves one out)
        fun         f = fun(x), or (f, gradient) with SpecifyObjectiveGradient. x has the shape of x0.
        x0          The start: a number, vector or matrix. A matrix is flattened by columns for A, Aeq and gradients.
        A, b        Linear inequalities, one row each, dense or sparse. Aeq, beq: linear equalities.
        lb, ub      Bounds, one entry for each variable; use -np.inf and np.inf where there is none.
        nonlcon     (c, ceq) = nonlcon(x), with [] for either if unused. With SpecifyConstraintGradient it returns
                    (c, ceq, gc, gceq), one *column* for each constraint.
        options     From optimoptions("fmincon", ...) or optimset(...), or a dict. Algorithm is 'interior-point'
                    (default), 'sqp', 'sqp-legacy', 'active-set' or 'trust-region-reflective'.
        parameters  MATLAB's legacy P1, P2, ...: appended to every call of fun, nonlcon and functions in options.
        nargout     Return only this many outputs; 1 gives x itself.

    Outputs
        x, fval     The final point, in the shape of x0, and fun there.
        exitflag    1 optimal; 2 to 5 feasible and no longer moving; 0 a limit was reached or no progress was
                    possible; -1 stopped by OutputFcn; -2 no feasible point found; -3 unbounded.
        output      iterations, funcCount, constrviolation, firstorderopt, message, bestfeasible and more.
        lambda_     Lagrange multipliers: lower, upper, ineqlin, eqlin, ineqnonlin, eqnonlin.
        grad        The gradient of fun at x. hessian: the algorithm's last Hessian of the Lagrangian.

    Example
        >>> fun = lambda x: 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2
        >>> fmincon(fun, [0, 0], nonlcon=lambda x: (x @ x - 1, []), options={"Display": "off"}).x.round(4)
        array([0.7864, 0.6177])
    """
    results.check_nargout(nargout, len(FminconResult._fields))
    given = (fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
    fun, x0, *region, nonlcon, options = expand_problem("fmincon", given, FIELDS, required=2)
    setup = read_setup("fmincon", x0, region, options, parameters, (fun, nonlcon))
    return results.leading(_solve(setup, fun, nonlcon), nargout)


def _solve(setup: Setup, fun: Any, nonlcon: Any) -> FminconResult:
    package, problem, chosen = _plan(setup, fun, functions.wrap_constraints(setup, nonlcon))
    if setup.crossed_bounds:
        exitflag, output, lambda_ = results.crossed_bounds_outputs(setup)
        x = setup.caller.restore(setup.x0)
        return FminconResult(x, np.empty(0), exitflag, output, lambda_, np.empty(0), np.empty((0, 0)))
    require_memory(setup)
    if setup.options["CheckGradients"]:
        verify_supplied_gradients(setup, problem)
    solve = import_module(f"optimcompat.algorithms.{package}").solve
    if setup.options.get("ScaleProblem"):
        solve = partial(solve_scaled, solve)
    finished = run_algorithm(setup, LAYOUTS[setup.options["Algorithm"]], partial(solve, problem, chosen))
    outcome = finished.outcome
    return FminconResult(
        setup.caller.restore(outcome.last.point.x),
        outcome.last.point.f,
        finished.message.flag,
        results.output_struct(setup, finished),
        results.lambda_struct(setup, outcome.multipliers),
        outcome.last.gradient.copy(),
        np.empty((0, 0)) if outcome.hessian is None else outcome.hessian,
    )


def _plan(setup: Setup, fun: Any, constraints: Constraints | None) -> Plan:
    algorithm = setup.options["Algorithm"]
    if algorithm == IP:
        return _plan_interior_point(setup, fun, constraints)
    if algorithm == TRR:
        return _plan_trust_region(setup, fun, constraints)
    problem = setup.problem(functions.wrap_objective(setup, fun), constraints)
    if algorithm == AS:
        return Plan("active_set", problem, settings.active_set_settings(setup))
    return Plan("sqp", problem, settings.sqp_settings(setup))


def _plan_interior_point(setup: Setup, fun: Any, constraints: Constraints | None) -> Plan:
    options, chosen = setup.options, settings.interior_point_settings(setup, constraints is not None)
    second: dict[str, Any] = {}
    if chosen.curvature is Curvature.PRODUCT:
        second["hessian_product"] = functions.wrap_hessian_product(setup, options["HessianMultiplyFcn"])
    elif callable(options["HessianFcn"]):
        second["hessian"] = functions.wrap_hessian(setup, options["HessianFcn"])
    elif chosen.curvature is Curvature.MATRIX:
        with_hessian = functions.wrap_objective(setup, fun, _hessian_reader(setup))

        def hessian(x: Vector, _: Multipliers) -> Matrix:
            return with_hessian(x, 2)[2]

        second["hessian"] = hessian
    problem = setup.problem(functions.wrap_objective(setup, fun), constraints, **second)
    return Plan("interior_point", problem, chosen)


def _plan_trust_region(setup: Setup, fun: Any, constraints: Constraints | None) -> Plan:
    chosen = settings.trust_region_settings(setup, constraints is not None)
    if (multiply := setup.options["HessianMultiplyFcn"]) is not None:
        objective = functions.wrap_objective(setup, fun, lambda information: information)
        problem = setup.problem(objective, None, hessian_multiply=functions.wrap_hessian_multiply(setup, multiply))
    else:
        reader = _hessian_reader(setup) if chosen.hessian_supplied else None
        problem = setup.problem(functions.wrap_objective(setup, fun, reader), None)
    return Plan("trust_region", problem, chosen)


def _hessian_reader(setup: Setup) -> functions.HessianReader:
    return partial(as_hessian, "The Hessian from fun", n=setup.x0.size)
