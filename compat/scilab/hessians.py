"""Second derivatives: of the Lagrangian for the solver, and of the objective for the `hessian` output."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import EPS, Matrix, Vector, dense
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Outcome
from optimcompat.algorithms.problem import Multipliers, Problem
from optimcompat.algorithms.sparse_hessian import HessianDifferences
from optimcompat.inputs import functions
from optimcompat.inputs.returned import as_hessian
from optimcompat.inputs.setup import Setup

Hessian = Callable[[Vector, Multipliers], Matrix]
LARGEST_UNASKED = 100  # variables; beyond it, a dense Hessian by differences can cost more than the solve


def lagrangian_hessian(setup: Setup, problem: Problem, objective: Any) -> Hessian | None:
    """None where a quasi-Newton update is to stand in."""
    options, n = setup.options, setup.x0.size
    if callable(options["HessianFcn"]):
        return functions.wrap_hessian(setup, options["HessianFcn"])
    if options["HessianFcn"] == "objective":
        with_hessian = functions.wrap_objective(setup, objective, partial(as_hessian, "The objective's Hessian", n=n))
        return lambda x, _: with_hessian(x, 2)[2]
    if options["HessianApproximation"] != "finite-difference":
        return None
    differences = HessianDifferences(options["HessPattern"], n)

    def hessian(x: Vector, multipliers: Multipliers) -> Matrix:
        gradient = partial(_nonlinear_gradient, problem, multipliers)
        matrix = differences.estimate(gradient, x, gradient(x), problem.lb, problem.ub)
        return dense(matrix) if options["HessPattern"] is None else matrix

    return hessian


def objective_hessian(problem: Problem, outcome: Outcome, *, asked: bool) -> Matrix:
    """At the solution. Empty if it would take differences in many variables and was not `asked` for."""
    x = outcome.last.point.x
    if problem.hessian is not None:
        return problem.hessian(x, Multipliers(*map(np.zeros_like, outcome.multipliers)))
    if x.size > LARGEST_UNASKED and not asked:
        return np.empty((0, 0))
    centred = replace(problem.differencing, central=True, relative_step=EPS ** (1 / 3))
    evaluator = Evaluator(replace(problem, constraints=None, differencing=centred))

    def gradient(at: Vector) -> Vector:
        point = evaluator.evaluate(at, 1)
        return evaluator.differentiate(point).gradient if point.defined else np.full(at.size, np.nan)

    # The best step is the square root of the gradient's own error.
    sizes = EPS ** (1 / 2 if problem.gradient_supplied else 1 / 3) * np.maximum(abs(x), centred.typical_x)
    return dense(HessianDifferences(None, x.size).estimate(gradient, x, gradient(x), problem.lb, problem.ub, sizes))


def _nonlinear_gradient(problem: Problem, multipliers: Multipliers, x: Vector) -> Vector:
    """The Lagrangian's gradient without its constant terms; NaN where a function is undefined."""
    gradient = problem.objective(x, 1)[1]
    jacobians = None if problem.constraints is None else problem.constraints(x, 1)[2]
    if gradient is None or (problem.constraints is not None and jacobians is None):
        return np.full(x.size, np.nan)
    weights = multipliers.inequalities[problem.b.size :], multipliers.equalities[problem.beq.size :]
    for jacobian, weight in zip(jacobians or (), weights, strict=False):
        gradient = gradient + jacobian.T @ weight
    return gradient
