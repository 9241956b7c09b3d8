"""Golden-section search with parabolic interpolation on an interval.

After Brent, Algorithms for Minimization without Derivatives, 1973, chapter 5, whose letters these are: the minimum
lies in [a, b]; x is the best point so far, w the second best, v the previous w, and u the newest.
"""

from collections.abc import Callable
from math import copysign, inf
from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, EPS
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Multipliers, Point
from optimcompat.algorithms.settings import Settings

GOLDEN = (3 - 5**0.5) / 2


class Sample(NamedTuple):
    at: float
    value: float

    @property
    def rank(self) -> float:
        """An undefined value loses every comparison, so the search retreats from it."""
        return self.value if self.value == self.value else inf


def solve(f: Callable[[float], float], a: float, b: float, settings: Settings, observe: Observer) -> Outcome:
    first = a + GOLDEN * (b - a)
    x = w = v = u = Sample(first, f(first))
    step = earlier_step = 0.0
    count, procedure = 1, "initial"
    while True:
        if observe(_record(u, count, procedure)):
            stop = Stop.USER_REQUEST
            break
        middle = (a + b) / 2
        tolerance = EPS**0.5 * abs(x.at) + settings.step_tolerance / 3
        if abs(x.at - middle) <= 2 * tolerance - (b - a) / 2:
            stop = Stop.OPTIMAL if x.rank < inf else Stop.STALLED
            break
        if count >= settings.max_evaluations or count - 1 >= settings.max_iterations:
            stop = Stop.EVALUATION_LIMIT if count >= settings.max_evaluations else Stop.ITERATION_LIMIT
            break

        vertex = _parabolic_step(x, w, v, a, b, earlier_step) if abs(earlier_step) > tolerance else None
        if vertex is None:
            earlier_step = (a if x.at >= middle else b) - x.at
            step, procedure = GOLDEN * earlier_step, "golden"
        else:
            earlier_step, step, procedure = step, vertex, "parabolic"
            if min(x.at + step - a, b - x.at - step) < 2 * tolerance:
                step = copysign(tolerance, middle - x.at)
        at = x.at + copysign(max(abs(step), tolerance), step + 0.0)  # Adding zero turns -0 into +0.
        u, count = Sample(at, f(at)), count + 1

        if u.rank <= x.rank:
            a, b = (x.at, b) if u.at >= x.at else (a, x.at)
            v, w, x = w, x, u
        else:
            a, b = (u.at, b) if u.at < x.at else (a, u.at)
            if u.rank <= w.rank or w.at == x.at:
                v, w = w, u
            elif u.rank <= v.rank or v.at in (x.at, w.at):
                v = u
    return Outcome(stop, _record(x, count, procedure), Multipliers(EMPTY, EMPTY, EMPTY, EMPTY))


def _parabolic_step(x: Sample, w: Sample, v: Sample, a: float, b: float, earlier_step: float) -> float | None:
    """The step from x to the vertex, if that lies inside the interval and is under half the step before last."""
    r = (x.at - w.at) * (x.value - v.value)
    q = (x.at - v.at) * (x.value - w.value)
    p = (x.at - v.at) * q - (x.at - w.at) * r
    q = 2 * (q - r)
    p, q = -p if q > 0 else p, abs(q)
    if abs(p) < abs(q * earlier_step / 2) and q * (a - x.at) < p < q * (b - x.at):
        return p / q
    return None


def _record(sample: Sample, count: int, procedure: str) -> Iteration:
    point = Point(np.array([sample.at]), sample.value, EMPTY, EMPTY, sample.rank < inf)
    return Iteration(count - 1, count, point, EMPTY, 0.0, None, procedure=procedure)
