"""Small problems that the tests of the interface share."""

import numpy as np

from optimcompat import optimoptions

GENERAL_ALGORITHMS = ["interior-point", "sqp", "sqp-legacy", "active-set"]
DISK_SOLUTION = [0.7864, 0.6177]


def quiet(**settings):
    return optimoptions("fmincon", **{"Display": "off", **settings})


def rosenbrock(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


def rosenbrock_gradient(x):
    return np.array([-400 * x[0] * (x[1] - x[0] ** 2) - 2 * (1 - x[0]), 200 * (x[1] - x[0] ** 2)])


def rosenbrock_hessian(x):
    return np.array([[1200 * x[0] ** 2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200]])


def rosenbrock_with_gradient(x):
    return rosenbrock(x), rosenbrock_gradient(x)


def disk(x):
    return x[0] ** 2 + x[1] ** 2 - 1, []


def disk_with_gradient(x):
    return *disk(x), 2 * x, []


def distance_to_threes(x):
    return np.sum((np.ravel(x) - 3) ** 2)
