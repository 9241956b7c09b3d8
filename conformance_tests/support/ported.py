"""Ports of the functions in tools/equivalence/data/legacy.m, and a way to record Python solves."""

from pathlib import Path

import numpy as np
from scipy import sparse

from optimcompat.tools.equivalence.recorder import Recorder
from optimcompat.tools.equivalence.recording import save

DATA = Path(__file__).parents[1] / "tools" / "equivalence" / "data"
LEGACY = DATA / "version1.mat"
TARGET = np.array([[1.0, 2, 3], [4, 5, 7]])


def record(path, solver, *arguments):
    recorder = Recorder()
    recorder.wrap(solver.__name__, solver)(*arguments)
    save(recorder.recording, path)
    return path


def bowl(x):
    f = (x[0] - 2) ** 2 + 2 * (x[1] - 1) ** 2 + (x[2] - 3) ** 2 + x[0] * x[1]
    return f, np.array([2 * (x[0] - 2) + x[1], 4 * (x[1] - 1) + x[0], 2 * (x[2] - 3)])


def fence(x):
    c = np.array([x[0] ** 2 + x[2] ** 2 - 5, x[1] - x[0] * x[2] - 1, np.exp(x[0]) + 2 * x[1] - 9])
    gc = np.array([[2 * x[0], -x[2], np.exp(x[0])], [0, 1, 2], [2 * x[2], -x[0], 0]])
    return c, np.array([x[0] + x[1] ** 2 - 2]), gc, np.array([1, 2 * x[1], 0])


def curvature(x, lambda_):
    a, b, c = lambda_.ineqnonlin
    return [[2 + 2 * a + c * np.exp(x[0]), 1, -b], [1, 4 + 2 * lambda_.eqnonlin[0], 0], [-b, 0, 2 + 2 * a]]


def shifted(x, centre, shape):
    return np.sum((x - centre) ** 2)


def disc(x, centre, shape):
    return np.sum(x**shape.power) - shape.radius**2, []


def misfit(X):
    return np.sum((X - TARGET) ** 2)


def ceiling(X):
    return X**2 - 4 * TARGET, []


def two_wells(x):
    return (x[0] ** 2 - 1) ** 2 + 0.3 * x[0] + x[1] ** 2


def envelope(x, s):
    if np.isnan(s[0, 0]):
        s = np.array([[0.05, 0]])
    t = s[0, 0] * np.arange(int(1 / s[0, 0] + 1e-10) + 1)
    return [], [], x[0] * np.cos(t) + x[1] * np.sin(t) - 1, s


def distances(x):
    return [(x[0] - 2) ** 2 + x[1] ** 2, x[0] ** 2 + (x[1] - 2) ** 2, (x[0] - 2) ** 2 + (x[1] - 3) ** 2]


def chain(x):
    H, loads = sparse.diags_array([-1.0, 3.0, -1.0], offsets=[-1, 0, 1], shape=(8, 8)), np.arange(1, 9)
    return x @ H @ x / 2 - loads @ x, H @ x - loads, H


# By the number of the call.
PORTS = {
    1: {"fun": bowl, "nonlcon": fence},
    2: {"fun": bowl, "nonlcon": fence},
    3: {"fun": bowl, "nonlcon": fence, "hessian": curvature},
    4: {"fun": shifted, "nonlcon": disc},
    5: {"fun": misfit, "nonlcon": ceiling},
    6: {"fun": lambda x: misfit(x.reshape(2, 3, order="F"))},
    7: {"fun": two_wells},
    8: {"fun": lambda x: np.sum((x - 2) ** 2), "nonlcon": lambda x: (x @ x - 2, [])},
    9: {"fun": lambda x, a: (x - a) ** 2 + np.sin(3 * x)},
    10: {"fun": lambda x: (x[0] - 2) ** 2 + (x[1] - 1) ** 2, "seminfcon": envelope},
    11: {"fun": distances},
    12: {"fun": distances, "nonlcon": lambda x: (x @ x - 1, [])},
    13: {"fun": bowl},
    14: {"fun": chain},
    15: {"fun": lambda x: x - np.sqrt(x - 0.999)},
}
