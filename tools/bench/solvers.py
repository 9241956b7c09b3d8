"""One model put to our solvers and to their peers, with the same derivatives for each."""

import time
import warnings
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize

from optimcompat import fmincon, optimoptions
from optimcompat.algorithms.arrays import Vector
from optimcompat.tools.bench.problems import Model

SCIPY_METHODS = ("SLSQP", "L-BFGS-B")
IPOPT = "Ipopt"
IPOPT_QUIET: dict[str, Any] = {"print_level": 0, "sb": "yes", "tol": 1e-6}  # at fmincon's tolerance
IPOPT_INFINITY = 1e20
MAX_ITERATIONS = 3000
FEASIBLE, NEAR_BEST = 1e-5, 1e-4


class Timing(NamedTuple):
    seconds: float
    f: float  # infinite at an infeasible point


def timed(model: Model, solver: str) -> Timing:
    """`solver` is one of fmincon's algorithms, one of SciPy's methods, or Ipopt."""
    run = _ipopt if solver == IPOPT else _scipy if solver in SCIPY_METHODS else _fmincon
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        start = time.perf_counter()
        x = run(model, solver)
        seconds = time.perf_counter() - start
    return Timing(seconds, float(model.f(x)) if model.violation(x) <= FEASIBLE else np.inf)


def counted_seconds(timing: Timing, rivals: Iterable[Timing]) -> float:
    """A time counts only at a feasible point that is about as good as any rival's. Otherwise it is NaN."""
    best = min(each.f for each in (timing, *rivals))
    return timing.seconds if timing.f < np.inf and timing.f <= best + NEAR_BEST * max(1, abs(best)) else np.nan


def into(function: Callable[..., Any]) -> Callable[..., Vector]:
    """Ipopt passes a last argument to be filled."""

    def fill(*arguments: Any) -> Vector:
        arguments[-1][:] = np.ravel(function(*arguments[:-1]))
        return arguments[-1]

    return fill


def _absent(x: Vector) -> Vector:
    return np.empty(0)


def _fmincon(model: Model, algorithm: str) -> Vector:
    settings = {"Display": "off", "MaxIterations": MAX_ITERATIONS, "MaxFunctionEvaluations": 100_000, **model.options}
    f, gradient, hessian = model.f, model.gradient, model.hessian
    c, ceq, of_c, of_ceq = (part or _absent for part in (model.c, model.ceq, model.c_jacobian, model.ceq_jacobian))

    def fun(x: Vector) -> Any:
        return (f(x), gradient(x)) if gradient else f(x)

    def nonlcon(x: Vector) -> tuple[Any, ...]:
        return (c(x), ceq(x), of_c(x).T, of_ceq(x).T) if gradient else (c(x), ceq(x))

    if gradient:
        settings |= {"SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True}
    if hessian:
        settings["HessianFcn"] = lambda x, lambda_: hessian(x, lambda_.eqnonlin, 1)
    options = optimoptions("fmincon", Algorithm=algorithm, **settings)
    constrained = model.c or model.ceq
    return fmincon(fun, model.x0, lb=model.lb, ub=model.ub, nonlcon=nonlcon if constrained else None, options=options).x


def _scipy(model: Model, method: str) -> Vector:
    c, of_c = model.c, model.c_jacobian
    constraints = []
    if c:
        constraints.append({"type": "ineq", "fun": lambda x: -c(x), "jac": (lambda x: -of_c(x)) if of_c else None})
    if model.ceq:
        constraints.append({"type": "eq", "fun": model.ceq, "jac": model.ceq_jacobian})
    return optimize.minimize(
        model.f,
        model.x0,
        method=method,
        jac=model.gradient,
        bounds=None if model.lb is None else optimize.Bounds(model.lb, model.ub),
        constraints=constraints,
        options={"maxiter": MAX_ITERATIONS},
    ).x


def _ipopt(model: Model, _: str) -> Vector:
    """For a model with equalities, a sparse Jacobian of fixed pattern and a diagonal Hessian."""
    import ipyopt

    jacobian, hessian, n = model.ceq_jacobian, model.hessian, model.x0.size
    assert jacobian and hessian and model.gradient and model.ceq
    pattern = jacobian(model.x0).tocoo()
    zeros = np.zeros(pattern.shape[0])
    problem = ipyopt.Problem(
        n, np.maximum(model.lb, -IPOPT_INFINITY), np.minimum(model.ub, IPOPT_INFINITY), zeros.size, zeros, zeros,
        (pattern.row, pattern.col), (np.arange(n), np.arange(n)),
        model.f, into(model.gradient), into(model.ceq), into(lambda x: jacobian(x).data),
        into(lambda x, y, weight: hessian(x, y, weight).diagonal()),
        ipopt_options=dict(IPOPT_QUIET),
    )  # fmt: skip
    return problem.solve(model.x0.copy())[0]
