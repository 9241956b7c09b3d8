"""Runs of fmincon's sqp that keep every iteration and every evaluated point."""

from typing import NamedTuple

import numpy as np

from optimcompat import fmincon, optimoptions

ON_CIRCLE = np.array([2, 1]) / 5**0.5  # the point of the unit circle that minimises `pull`


def pull(x):
    return (x[0] - 2) ** 2 + (x[1] - 1) ** 2


def on_circle(x):
    return [], [x @ x - 1]


def in_circle(x):
    return [x @ x - 1], []


class Run(NamedTuple):
    result: tuple
    rows: list  # optimValues of each iteration, with its x
    visited: np.ndarray


def run(fun, x0, *, options=None, **constraints):
    rows, visited = [], []

    def spy(x):
        visited.append(x.copy())
        with np.errstate(all="ignore"):
            return fun(x)

    def keep(x, values, state):
        if state == "iter":
            values.x = x
            rows.append(values)
        return False

    settings = optimoptions("fmincon", **{"Algorithm": "sqp", "Display": "off", "OutputFcn": keep, **(options or {})})
    return Run(fmincon(spy, np.array(x0, float), options=settings, **constraints), rows, np.array(visited))
