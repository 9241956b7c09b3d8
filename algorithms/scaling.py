"""`ScaleProblem`: run an algorithm on functions divided by their size at the start, and report in the user's units.

A function's size is the largest entry of its gradient there. Its value would not do: that is near zero for an
active constraint, and a constant added to the objective would change it. Sizes are rounded to powers of two, so
that scaling and unscaling are exact.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from optimcompat.algorithms.arrays import Matrix, Vector, dense, max_abs, scale_rows
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Multipliers, Problem
from optimcompat.algorithms.settings import Settings

SomeSettings = TypeVar("SomeSettings", bound=Settings)
LARGEST_EXPONENT = 40


class Scales(NamedTuple):
    objective: float
    inequalities: Vector
    equalities: Vector

    def multipliers(self, scaled: Multipliers) -> Multipliers:
        f = self.objective
        return Multipliers(
            scaled.inequalities * f / self.inequalities,
            scaled.equalities * f / self.equalities,
            scaled.lower * f,
            scaled.upper * f,
        )

    def iteration(self, scaled: Iteration) -> Iteration:
        f, point = self.objective, scaled.point
        point = point._replace(
            f=point.f * f,
            inequalities=point.inequalities * self.inequalities,
            equalities=point.equalities * self.equalities,
        )
        optimality = None if scaled.optimality is None else scaled.optimality * f
        return scaled._replace(point=point, gradient=scaled.gradient * f, optimality=optimality)


class Remembered:
    """A user's function that is not called again at the points met while the scales were measured."""

    def __init__(self, function: Callable[[Vector, int], Any]) -> None:
        self.function, self.recording = function, True
        self.seen: dict[tuple[int, int], Any] = {}

    def __call__(self, x: Vector, order: int) -> Any:
        key = hash(x.tobytes()), order
        value = self.seen[key] if key in self.seen else self.function(x, order)
        if self.recording:
            self.seen[key] = value
        return value


def solve_scaled(
    solve: Callable[[Problem, SomeSettings, Observer], Outcome],
    problem: Problem,
    settings: SomeSettings,
    observe: Observer,
) -> Outcome:
    """Scaling changes the path, but never lowers the standard for success: that is held in the user's units."""
    problem, scales = _measure(solve, problem, settings)
    reached: list[float] = []

    def observe_unscaled(scaled: Iteration) -> bool:
        iteration = scales.iteration(scaled)
        if observe(iteration):
            return True
        measure = np.inf if iteration.optimality is None else iteration.optimality / max(1, max_abs(iteration.gradient))
        optimal = measure < settings.optimality_tolerance and iteration.violation <= settings.constraint_tolerance
        if optimal and scales.objective > 1:
            reached.append(measure)
        return bool(reached)

    scaled_settings = replace(
        settings,
        optimality_tolerance=settings.optimality_tolerance / max(1, scales.objective),
        objective_limit=settings.objective_limit / scales.objective,
    )
    outcome = solve(_scaled(problem, scales), scaled_settings, observe_unscaled)
    if reached:
        outcome = outcome._replace(stop=Stop.OPTIMAL, measure=reached[0])
    return outcome._replace(
        last=scales.iteration(outcome.last),
        multipliers=scales.multipliers(outcome.multipliers),
        hessian=None if outcome.hessian is None else outcome.hessian * scales.objective,
    )


def _measure(solve: Callable[..., Outcome], problem: Problem, settings: Settings) -> tuple[Problem, Scales]:
    objective = Remembered(problem.objective)
    constraints = None if problem.constraints is None else Remembered(problem.constraints)
    problem = replace(problem, objective=objective, constraints=constraints)
    start = solve(problem, settings, lambda _: True).last.point.x  # The algorithm may move x0 into the bounds.
    _, derivatives = Evaluator(problem).start(start)
    for function in filter(None, (objective, constraints)):
        function.recording = False
    return problem, Scales(
        _row_sizes(derivatives.gradient[None, :]).item(),
        _row_sizes(derivatives.inequality_jacobian),
        _row_sizes(derivatives.equality_jacobian),
    )


def _row_sizes(jacobian: Matrix) -> Vector:
    if not jacobian.shape[0]:
        return np.ones(0)
    sizes = dense(abs(jacobian).max(axis=1)).ravel()
    exponents = np.round(np.log2(np.where(sizes > 0, sizes, 1.0)))
    return np.exp2(np.clip(exponents, -LARGEST_EXPONENT, LARGEST_EXPONENT))


def _scaled(problem: Problem, scales: Scales) -> Problem:
    to_f = 1 / scales.objective
    to_A, to_c = np.split(1 / scales.inequalities, [problem.b.size])
    to_Aeq, to_ceq = np.split(1 / scales.equalities, [problem.beq.size])
    original, hessian, product = problem.constraints, problem.hessian, problem.hessian_product

    def objective(x: Vector, order: int) -> tuple[float, Vector | None, None]:
        f, gradient, _ = problem.objective(x, order)
        return f * to_f, None if gradient is None else gradient * to_f, None

    def constraints(x: Vector, order: int) -> tuple[Vector, Vector, tuple[Matrix, Matrix] | None]:
        assert original is not None
        c, ceq, jacobians = original(x, order)
        if jacobians is not None:
            jacobians = scale_rows(to_c, jacobians[0]), scale_rows(to_ceq, jacobians[1])
        return c * to_c, ceq * to_ceq, jacobians

    return replace(
        problem,
        objective=objective,
        constraints=None if original is None else constraints,
        A=scale_rows(to_A, problem.A),
        b=problem.b * to_A,
        Aeq=scale_rows(to_Aeq, problem.Aeq),
        beq=problem.beq * to_Aeq,
        hessian=None if hessian is None else lambda x, y: hessian(x, scales.multipliers(y)) * to_f,
        hessian_product=None if product is None else lambda x, y, v: product(x, scales.multipliers(y), v) * to_f,
        row_scales=(scales.inequalities, scales.equalities),
    )
