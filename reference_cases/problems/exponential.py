"""An exponential times a quadratic, the running example of MATLAB's documentation, under several constraints."""

from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import Vector
from optimcompat.reference_cases.definition import WITH_GRADIENTS, Problem, by_components


def _objective(a: float, b: float, constant: float = 1) -> float:
    return np.exp(a) * (4 * a**2 + 2 * b**2 + 4 * a * b + 2 * b + constant)


def _bilinear(a: float, b: float) -> list[float]:
    return [1.5 + a * b - a - b, -a * b - 10]


def _parabola(a: float, b: float) -> list[float]:
    return [a**2 + b - 1]


def _objective_and_gradient(x: Vector) -> tuple[Any, ...]:
    a, b = x
    f = _objective(a, b)
    return f, np.array([f + np.exp(a) * (8 * a + 4 * b), np.exp(a) * (4 * a + 4 * b + 2)])


def _constraints_and_gradients(x: Vector) -> tuple[Any, ...]:
    a, b = x
    return _bilinear(a, b), _parabola(a, b), np.array([[b - 1, -b], [a - 1, -a]]), np.array([[2 * a], [1.0]])


PROBLEMS = {
    "exp_two_ineq": by_components(
        "An exponential times a quadratic under two bilinear inequalities", _objective, [-1, 1], c=_bilinear
    ),
    "exp_eq_ineq": by_components(
        "An exponential times a quadratic on a parabola, with an inactive inequality",
        _objective, [-1, 1], c=lambda a, b: _bilinear(a, b)[1:], ceq=_parabola,
    ),
    "exp_on_parabola": by_components(
        "An exponential times a quadratic on a parabola, under two bilinear inequalities",
        _objective, [1, -1], c=_bilinear, ceq=_parabola,
    ),
    "exp_on_parabola_with_gradients": Problem(
        "An exponential times a quadratic on a parabola, under two bilinear inequalities, with gradients",
        _objective_and_gradient, [1, -1], nonlcon=_constraints_and_gradients, options=WITH_GRADIENTS,
    ),
    "tilted_ellipse": by_components(
        "An exponential times a quadratic inside a tilted ellipse",
        lambda a, b: _objective(a, b, -1), [-3, 3], c=lambda a, b: [a*b/2 + (a + 2)**2 + (b - 2)**2/2 - 2],
    ),
}  # fmt: skip
