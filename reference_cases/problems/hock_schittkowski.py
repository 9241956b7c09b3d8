"""Problems from Hock and Schittkowski, Test Examples for Nonlinear Programming Codes (1981).

As in the recorded runs, every general constraint goes through `nonlcon`, even a linear one.
"""

from typing import Any

import numpy as np
from numpy import exp, inf

from optimcompat.algorithms.arrays import Vector
from optimcompat.reference_cases.definition import WITH_GRADIENTS, Function, Problem, by_components, rosenbrock

ROOT3 = 3**0.5


def _numbered(number: int, f: Function, x0: list[float], **rest: Any) -> tuple[str, Problem]:
    return f"hs{number:03}", by_components(f"Hock-Schittkowski problem {number}", f, x0, **rest)


def _volume(a: float, b: float, c: float) -> float:
    return -a * b * c


def _rosen_suzuki() -> Problem:
    squares = np.array([[1.0, 1, 1, 1], [1, 2, 1, 2], [2, 1, 1, 0]])
    linear = np.array([[1.0, -1, 1, -1], [-1, 0, 0, -1], [2, -1, 0, -1]])
    weights, slopes = np.array([1.0, 1, 2, 1]), np.array([-5.0, -5, -21, 7])

    def fun(x: Vector) -> tuple[Any, ...]:
        return 50 + slopes @ x + weights @ x**2, slopes + 2 * weights * x

    def nonlcon(x: Vector) -> tuple[Any, ...]:
        return linear @ x + squares @ x**2 - np.array([8.0, 10, 5]), [], (linear + 2 * squares * x).T, []

    title = "Rosen and Suzuki's problem (number 43) plus 50, with gradients, a wide box and an infeasible start"
    return Problem(title, fun, [2, 3, 4, 5], lb=[-100] * 4, ub=[100] * 4, nonlcon=nonlcon, options=WITH_GRADIENTS)


PROBLEMS = dict([
    _numbered(1, rosenbrock, [-2, 1], lb=[-inf, -1.5]),
    _numbered(4, lambda a, b: (a + 1)**3/3 + b, [1.125, 0.125], lb=[1, 0]),
    _numbered(10, lambda a, b: a - b, [-10, 10], c=lambda a, b: [3*a**2 - 2*a*b + b**2 - 1]),
    _numbered(11, lambda a, b: (a - 5)**2 + b**2 - 25, [4.9, 0.1], c=lambda a, b: [a**2 - b]),
    _numbered(12, lambda a, b: a**2/2 + b**2 - a*b - 7*a - 7*b, [0, 0], c=lambda a, b: [4*a**2 + b**2 - 25]),
    _numbered(13, lambda a, b: (a - 2)**2 + b**2, [-2, -2], c=lambda a, b: [b - (1 - a)**3], lb=[0, 0]),
    _numbered(14, lambda a, b: (a - 2)**2 + (b - 1)**2, [2, 2],
              c=lambda a, b: [a**2/4 + b**2 - 1], ceq=lambda a, b: [a - 2*b + 1]),
    _numbered(15, rosenbrock, [-2, 1], c=lambda a, b: [1 - a*b, -a - b**2], ub=[0.5, inf]),
    _numbered(16, rosenbrock, [-2, 1], c=lambda a, b: [-a - b**2, -a**2 - b], lb=[-2, -inf], ub=[0.5, 1]),
    _numbered(19, lambda a, b: (a - 10)**3 + (b - 20)**3, [20.1, 5.84],
              c=lambda a, b: [100 - (a - 5)**2 - (b - 5)**2, (a - 6)**2 + (b - 5)**2 - 82.81],
              lb=[13, 0], ub=[100, 100]),
    _numbered(21, lambda a, b: a**2/100 + b**2 - 100, [-1, -1],
              c=lambda a, b: [10 + b - 10*a], lb=[2, -50], ub=[50, 50]),
    _numbered(24, lambda a, b: ((a - 3)**2 - 9)*b**3/(27*ROOT3), [1, 0.5],
              c=lambda a, b: [b - a/ROOT3, -a - ROOT3*b, a + ROOT3*b - 6], lb=[0, 0]),
    _numbered(27, lambda a, b, c: (a - 1)**2/100 + (b - a**2)**2, [2, 2, 2], ceq=lambda a, b, c: [a + c**2 + 1]),
    _numbered(29, _volume, [1, 1, 1], c=lambda a, b, c: [a**2 + 2*b**2 + 4*c**2 - 48]),
    _numbered(31, lambda a, b, c: 9*a**2 + b**2 + 9*c**2, [1, 1, 1],
              c=lambda a, b, c: [1 - a*b], lb=[-10, 1, -10], ub=[10, 10, 1]),
    _numbered(32, lambda a, b, c: (a + 3*b + c)**2 + 4*(a - b)**2, [0.1, 0.7, 0.2],
              c=lambda a, b, c: [a**3 - 6*b - 4*c + 3], ceq=lambda a, b, c: [1 - a - b - c], lb=[0, 0, 0]),
    _numbered(33, lambda a, b, c: (a - 1)*(a - 2)*(a - 3) + c, [0, 0, 3],
              c=lambda a, b, c: [a**2 + b**2 - c**2, 4 - a**2 - b**2 - c**2], lb=[0, 0, 0], ub=[inf, inf, 5]),
    _numbered(34, lambda a, b, c: -a, [0, 1.05, 2.9],
              c=lambda a, b, c: [exp(a) - b, exp(b) - c], lb=[0, 0, 0], ub=[100, 100, 10]),
    _numbered(35, lambda a, b, c: 2*a**2 + 2*b**2 + c**2 + 2*a*(b + c) - 8*a - 6*b - 4*c + 9, [0.5, 0.5, 0.5],
              c=lambda a, b, c: [a + b + 2*c - 3], lb=[0, 0, 0]),
    _numbered(36, _volume, [10, 10, 10], c=lambda a, b, c: [a + 2*b + 2*c - 72], lb=[0, 0, 0], ub=[20, 11, 42]),
    _numbered(37, _volume, [10, 10, 10],
              c=lambda a, b, c: [a + 2*b + 2*c - 72, -a - 2*b - 2*c], lb=[0, 0, 0], ub=[42, 42, 42]),
    _numbered(39, lambda a, b, c, d: -a, [2, 2, 2, 2], ceq=lambda a, b, c, d: [b - a**3 - c**2, a**2 - b - d**2]),
    _numbered(41, lambda a, b, c, d: 2 - a*b*c, [2, 2, 2, 2],
              ceq=lambda a, b, c, d: [a + 2*b + 2*c - d], lb=[0, 0, 0, 0], ub=[1, 1, 1, 2]),
    _numbered(42, lambda a, b, c, d: (a - 1)**2 + (b - 2)**2 + (c - 3)**2 + (d - 4)**2, [1, 1, 1, 1],
              ceq=lambda a, b, c, d: [a - 2, c**2 + d**2 - 2]),
    _numbered(43, lambda a, b, c, d: a**2 + b**2 + 2*c**2 + d**2 - 5*a - 5*b - 21*c + 7*d, [0, 0, 0, 0],
              c=lambda a, b, c, d: [a**2 + b**2 + c**2 + d**2 + a - b + c - d - 8,
                                    a**2 + 2*b**2 + c**2 + 2*d**2 - a - d - 10,
                                    2*a**2 + b**2 + c**2 + 2*a - b - d - 5]),
    _numbered(44, lambda a, b, c, d: a - b - c + (a - b)*(d - c), [0, 0, 0, 0],
              c=lambda a, b, c, d: [a + 2*b - 8, 4*a + b - 12, 3*a + 4*b - 12, 2*c + d - 8, c + 2*d - 8, c + d - 5],
              lb=[0, 0, 0, 0]),
    _numbered(45, lambda a, b, c, d, e: 2 - a*b*c*d*e/120, [2, 2, 2, 2, 2], lb=[0, 0, 0, 0, 0], ub=[1, 2, 3, 4, 5]),
    _numbered(49, lambda a, b, c, d, e: (a - b)**2 + (c - 1)**2 + (d - 1)**4 + (e - 1)**6, [10, 7, 2, -3, 0.8],
              ceq=lambda a, b, c, d, e: [a + b + c + 4*d - 7, c + 5*e - 6]),
    _numbered(50, lambda a, b, c, d, e: (a - b)**2 + (b - c)**2 + (c - d)**4 + (d - e)**2, [35, -31, 11, 5, -5],
              ceq=lambda a, b, c, d, e: [a + 2*b + 3*c - 6, b + 2*c + 3*d - 6, c + 2*d + 3*e - 6]),
    _numbered(55, lambda a, b, c, d, e, g: a + 2*b + 4*e + exp(a*d), [1, 2, 0, 0, 0, 2],
              ceq=lambda a, b, c, d, e, g: [a + 2*b + 5*e - 6, a + b + c - 3, d + e + g - 2,
                                            a + d - 1, b + e - 2, c + g - 2],
              lb=[0, 0, 0, 0, 0, 0], ub=[1, inf, inf, 1, inf, inf]),
    ("rosen_suzuki", _rosen_suzuki()),
])  # fmt: skip
