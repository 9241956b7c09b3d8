"""Problems for fminbnd, fminimax, fgoalattain and fseminf."""

from typing import Any

import numpy as np
from numpy import cos, pi, sin

from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.reference_cases.definition import Problem, by_components

_PLANT = np.array([[-0.5, 0, 0], [0, -2, 10], [0, 1, -2]])
_INPUTS = np.array([[1.0, 0], [-2, 2], [0, 1]])
_OUTPUTS = np.array([[1.0, 0, 0], [0, 0, 1]])


def _closed_loop_poles(gain: Vector) -> Vector:
    poles = np.linalg.eigvals(_PLANT + _INPUTS @ np.reshape(gain, (2, 2), order="F") @ _OUTPUTS)
    if np.any(np.imag(poles) != 0):  # MATLAB sorts complex values by modulus, then by angle.
        return np.real(poles[np.lexsort((np.angle(poles), np.abs(poles)))])
    return np.sort(np.real(poles))


def _grid(step: float) -> Vector:
    """MATLAB's 1:step:100."""
    return 1 + step * np.arange(int(np.floor(99 / step + 1e-10)) + 1)


def _two_waves(x: Vector, s: Dense) -> tuple[Any, ...]:
    if np.isnan(s[0, 0]):
        s = np.array([[0.2, 0.0], [0.2, 0.0]])

    def wave(w: Vector, a: float, b: float) -> Vector:
        return sin(w * a) * cos(w * b) - (w - 50) ** 2 / 1000 - sin(w * x[2]) - x[2] - 1

    return [], [], wave(_grid(s[0, 0]), x[0], x[1]), wave(_grid(s[1, 0]), x[1], x[0]), s


def _wavy_surface(x: Vector, s: Dense) -> tuple[Any, ...]:
    if np.isnan(s[0, 0]):
        s = np.array([[2.0, 2.0]])
    a, b, c = x
    u, v = np.meshgrid(_grid(s[0, 0]), _grid(s[0, 1]))
    surface = (sin(u*a)*cos(u*b) - (u - 50)**2/1000 - sin(u*c) - c
               + sin(v*b)*cos(u*a) - (v - 50)**2/1000 - sin(v*c) - c - 1.5)  # fmt: skip
    return [], [], surface, s


PROBLEMS = {
    "humps": Problem(
        "The valley between the two peaks of the humps function",
        lambda x: 1/((x - 0.3)**2 + 0.01) + 1/((x - 0.9)**2 + 0.04) - 6, lb=0.3, ub=1, solver="fminbnd",
    ),
    "sine": Problem("The sine over one period", sin, lb=0, ub=2*pi, solver="fminbnd"),
    "shifted_sine": Problem("A shifted sine", lambda x: sin(x - 9/7), lb=1, ub=2*pi, solver="fminbnd"),
    "parabola": Problem(
        "A parabola with its minimum in the middle of the interval", lambda x: (x - 2)**2, lb=0, ub=4, solver="fminbnd"
    ),
    "sine_and_cosine": by_components(
        "The larger of sine and cosine", lambda a: [sin(a), cos(a)], [-2], solver="fminimax"
    ),
    "three_planes": by_components(
        "The lowest point of the upper envelope of three planes",
        lambda a, b: [a + b + 2, -a + b - 3, -b + 4], [0, 0], solver="fminimax",
    ),
    "two_parabolas": by_components(
        "Two parabolas in one variable whose goals can be met exactly",
        lambda a: [2 + (a - 3)**2, 5 + a**2/4], [1], goal=[3, 6], weight=[1, 1], solver="fgoalattain",
    ),
    "pole_placement": Problem(
        "Pole placement by a bounded 2-by-2 output feedback gain, held by columns",
        _closed_loop_poles, [-1] * 4, goal=[-5, -3, -1], weight=[5, 3, 1], lb=[-4] * 4, ub=[4] * 4,
        solver="fgoalattain",
    ),
    "two_waves": Problem(
        "The nearest point to (0.5, 0.5, 0.5) under two oscillating constraints in one parameter",
        lambda x: np.sum((x - 0.5)**2), [0.5, 0.2, 0.3], ntheta=2, seminfcon=_two_waves, solver="fseminf",
    ),
    "wavy_surface": Problem(
        "The nearest point to (0.2, 0.2, 0.2) under an oscillating constraint in two parameters",
        lambda x: np.sum((x - 0.2)**2), [0.25, 0.25, 0.25], ntheta=1, seminfcon=_wavy_surface, solver="fseminf",
    ),
}  # fmt: skip
