"""A CUTEst problem put to each solver the way most people call fmincon: function values only, default options."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import optimize

from optimcompat import fmincon, optimoptions
from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.tools.bench.solvers import IPOPT, IPOPT_INFINITY, IPOPT_QUIET, SCIPY_METHODS, into

SECONDS_PER_RUN = 40


class OutOfTime(BaseException):
    """Not an Exception, so that no solver takes it for a failed evaluation."""


class Counted:
    """The functions of an optiprofiler problem, with a record of the distinct points at which they were called."""

    def __init__(self, problem: Any) -> None:
        self.problem = problem
        self.points: set[bytes] = set()
        self._deadline = time.process_time() + SECONDS_PER_RUN

    def _call(self, function: Callable[[Vector], Any], x: Vector) -> Any:
        if time.process_time() > self._deadline:
            raise OutOfTime
        x = np.array(x, dtype=float).ravel()
        self.points.add(x.tobytes())
        return function(x)

    def f(self, x: Vector) -> float:
        return self._call(self.problem.fun, x)

    def c(self, x: Vector) -> Vector:
        return self._call(self.problem.cub, x) if self.problem.m_nonlinear_ub else np.empty(0)

    def ceq(self, x: Vector) -> Vector:
        return self._call(self.problem.ceq, x) if self.problem.m_nonlinear_eq else np.empty(0)


def solve(model: Counted, solver: str) -> tuple[Vector, bool]:
    """The final point, and whether the solver claims to have converged."""
    if solver == IPOPT:
        return _ipopt(model)
    return _scipy(model, solver) if solver in SCIPY_METHODS else _fmincon(model, solver)


def _fmincon(model: Counted, algorithm: str) -> tuple[Vector, bool]:
    p = model.problem
    nonlcon = (lambda x: (model.c(x), model.ceq(x))) if p.m_nonlinear_ub + p.m_nonlinear_eq else None
    options = optimoptions("fmincon", Algorithm=algorithm, Display="off")
    result = fmincon(model.f, p.x0, p.aub, p.bub, p.aeq, p.beq, p.xl, p.xu, nonlcon, options)
    return result.x, result.exitflag == 1


def _scipy(model: Counted, method: str) -> tuple[Vector, bool]:
    p, constraints = model.problem, []
    if p.m_linear_ub:
        constraints.append(optimize.LinearConstraint(p.aub, -np.inf, p.bub))
    if p.m_linear_eq:
        constraints.append(optimize.LinearConstraint(p.aeq, p.beq, p.beq))
    if p.m_nonlinear_ub:
        constraints.append(optimize.NonlinearConstraint(model.c, -np.inf, 0))
    if p.m_nonlinear_eq:
        constraints.append(optimize.NonlinearConstraint(model.ceq, 0, 0))
    bounds = optimize.Bounds(p.xl, p.xu)
    result = optimize.minimize(model.f, p.x0, method=method, bounds=bounds, constraints=constraints)
    return result.x, bool(result.success)


def _ipopt(model: Counted) -> tuple[Vector, bool]:
    """As Scilab's fmincon drives it: L-BFGS and central differences."""
    import ipyopt

    p, n = model.problem, model.problem.n

    def nonlinear(x: Vector) -> Vector:
        return np.concatenate([model.c(x), model.ceq(x)])

    def central(function: Callable[[Vector], Any], x: Vector) -> Dense:
        steps = np.diag(6e-6 * np.maximum(1, abs(x)))
        return np.array([(function(x + h) - function(x - h)) / (2 * h.max()) for h in steps]).T

    A, b = np.vstack([p.aub, p.aeq]), np.concatenate([p.bub, p.beq])
    lower = np.repeat([-IPOPT_INFINITY, 0] * 2, [p.m_linear_ub, p.m_linear_eq, p.m_nonlinear_ub, p.m_nonlinear_eq])
    m = lower.size
    problem = ipyopt.Problem(
        n, np.maximum(p.xl, -IPOPT_INFINITY), np.minimum(p.xu, IPOPT_INFINITY), m, lower, np.zeros(m),
        (np.repeat(np.arange(m), n), np.tile(np.arange(n), m)), (np.empty(0, int), np.empty(0, int)),
        model.f, into(lambda x: central(model.f, x)),
        into(lambda x: np.concatenate([A @ x - b, nonlinear(x)])),
        into(lambda x: np.vstack([A, central(nonlinear, x)])),
        ipopt_options={**IPOPT_QUIET, "max_iter": 1000, "hessian_approximation": "limited-memory"},
    )  # fmt: skip
    x, _, status = problem.solve(np.array(p.x0))
    return x, status == 0
