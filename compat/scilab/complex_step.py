"""First derivatives by the complex step: f'(x) = Im f(x + ih) / h, with no subtraction and so no cancellation.

Squire and Trapp, Using complex variables to estimate derivatives of real functions, SIAM Review 40, 1998.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense, Matrix, Vector, all_finite
from optimcompat.algorithms.problem import Problem
from optimcompat.errors import add_note, warn
from optimcompat.gradient_check import Differentiable, compare
from optimcompat.inputs.caller import Bound
from optimcompat.inputs.returned import outputs_of
from optimcompat.inputs.setup import Setup

_ADVICE = (
    "FiniteDifferenceType='complexStep' needs functions that carry a complex x through: no abs, norm, real, "
    "math.* or conjugating transpose (write .' in Scilab). Mend them, or choose 'centered'."
)
_GROSS = 1e-2  # No error of a centred difference is this large, short of noise in the function.


class ComplexStep:
    """`problem` is the given one with every first derivative supplied."""

    def __init__(self, setup: Setup, problem: Problem, objective: Any, nonlcon: Any) -> None:
        self._setup, self._real = setup, problem
        self._points = {"objective": 0, "nonlcon": 0}
        self._calls: dict[str, Bound] = {}
        if not problem.gradient_supplied:
            self._calls["objective"] = setup.caller.bind("objective", objective)
            problem = replace(problem, objective=self._objective, gradient_supplied=True)
        if problem.constraints is not None and not problem.jacobians_supplied:
            self._calls["nonlcon"] = setup.caller.bind("nonlcon", nonlcon)
            problem = replace(problem, constraints=self._constraints, jacobians_supplied=True)
        self.problem = problem

    @property
    def evaluations(self) -> int:
        """Objective and constraints at one point count once."""
        return max(self._points.values())

    def warn_if_unsound(self) -> None:
        """A function that drops the imaginary part gives a wrong gradient and no other sign of it."""
        centred = replace(self._real.differencing, central=True, relative_step=EPS ** (1 / 3))
        for name in self._calls:
            worst = compare(name, self._differentiable(name), self._setup, centred, _GROSS).worst
            if _GROSS < worst < np.inf:
                warn(f"Complex-step derivatives of {name} disagree with centred differences near x0. {_ADVICE}")
        self._points = dict.fromkeys(self._points, 0)

    def _objective(self, x: Vector, order: int) -> tuple[float, Vector | None, Any]:
        f = self._real.objective(x, 0)[0]
        return f, self._slopes("objective", x, 1)[0] if order and np.isfinite(f) else None, None

    def _constraints(self, x: Vector, order: int) -> tuple[Vector, Vector, tuple[Matrix, Matrix] | None]:
        assert self._real.constraints is not None
        c, ceq, _ = self._real.constraints(x, 0)
        if not (order and all_finite(c) and all_finite(ceq)):
            return c, ceq, None
        jacobian = self._slopes("nonlcon", x, 2)
        return c, ceq, (jacobian[: c.size], jacobian[c.size :])

    def _differentiable(self, name: str) -> Differentiable:
        def function(x: Vector, order: int) -> tuple[Vector, Matrix | None]:
            if name == "objective":
                values = np.array([self._real.objective(x, 0)[0]])
            else:
                values = np.concatenate(self._constraints(x, 0)[:2])
            return values, self._slopes(name, x, 1 + (name == "nonlcon")) if order else None

        return function

    def _slopes(self, name: str, x: Vector, outputs: int) -> Dense:
        """The Jacobian of the function's leading outputs, stacked."""
        scheme = self._real.differencing
        steps = scheme.relative_step * np.maximum(abs(x), scheme.typical_x)
        columns = []
        for i, step in enumerate(steps):
            moved = x.astype(complex)
            moved[i] += 1j * step
            try:
                returned = outputs_of(self._calls[name](moved, outputs))
            except TypeError as error:
                add_note(error, _ADVICE)
                raise
            columns.append(_imaginary_parts(returned[:outputs]) / step)
        self._points[name] += x.size
        return np.array(columns).T.copy()


def _imaginary_parts(value: Any) -> Vector:
    if not isinstance(value, list | tuple):
        return np.ravel(np.imag(() if value is None else value), order="F")
    if not any(isinstance(piece, np.ndarray) or piece is None for piece in value):
        try:
            return np.ravel(np.imag(value), order="F")
        except ValueError:
            pass  # Pieces of different lengths, which are joined as in [a; b].
    return np.concatenate([_imaginary_parts(piece) for piece in value])
