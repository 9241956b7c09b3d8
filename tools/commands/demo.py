"""`optimcompat demo`: the first problem of Scilab's fmincon page, without and with bounds."""

from argparse import ArgumentParser, Namespace

import numpy as np

from optimcompat import fmincon, optimoptions
from optimcompat.algorithms.arrays import Vector


def objective(x: Vector) -> float:
    return np.exp(x[0]) * (4 * x[0] ** 2 + 2 * x[1] ** 2 + 4 * x[0] * x[1] + 2 * x[1] + 1)


def constraints(x: Vector) -> tuple[list[float], list[float]]:
    return [1.5 + x[0] * x[1] - x[0] - x[1], -x[0] * x[1] - 10], []


def configure(parser: ArgumentParser) -> None:
    """It takes no arguments."""


def execute(arguments: Namespace) -> int:
    print("Minimise exp(x1) (4 x1^2 + 2 x2^2 + 4 x1 x2 + 2 x2 + 1) from x0 = (-1, 1),")
    print("subject to x1 x2 - x1 - x2 <= -1.5 and x1 x2 >= -10.")
    # sqp lands on the active constraints; interior-point, here as in MATLAB, stops just inside them.
    options = optimoptions("fmincon", Algorithm="sqp", Display="iter")
    solved = True
    for title, lb in (("Without bounds", None), ("With lb = [0, 0]", [0, 0])):
        print(f"\n{title}:\n")
        result = fmincon(objective, [-1, 1], [], [], [], [], lb, [], constraints, options)
        print(f"x = ({result.x[0]:.4f}, {result.x[1]:.4f}), f = {result.fval:.4g}, exitflag = {result.exitflag}")
        solved &= result.exitflag > 0
    return 0 if solved else 1
