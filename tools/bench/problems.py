"""Cheap NumPy models, so that what is timed is the solver."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector

Function = Callable[[Vector], Any]


@dataclass(frozen=True)
class Model:
    """Minimise f subject to c <= 0, ceq = 0 and the bounds. With `gradient`, every first derivative is given."""

    f: Function
    x0: Vector
    lb: Any = None
    ub: Any = None
    c: Function | None = None
    ceq: Function | None = None
    gradient: Function | None = None
    c_jacobian: Function | None = None
    ceq_jacobian: Function | None = None
    # (x, multipliers of ceq, weight of f) -> the sparse Hessian of the Lagrangian
    hessian: Callable[[Vector, Vector, float], Matrix] | None = None
    options: Mapping[str, Any] = field(default_factory=dict)  # for fmincon

    def violation(self, x: Vector) -> float:
        parts = [self.c(x) if self.c else [0], abs(self.ceq(x)) if self.ceq else [0]]
        return np.concatenate(parts if self.lb is None else [*parts, self.lb - x, x - self.ub]).max()


def disk() -> Model:
    """Rosenbrock's function on the unit disk."""
    return Model(
        lambda x: 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2, np.zeros(2), c=lambda x: np.array([x @ x - 1])
    )


def hs71() -> Model:
    """Hock and Schittkowski's problem 71."""
    return Model(
        lambda x: x[0] * x[3] * x[:3].sum() + x[2],
        x0=np.array([1.0, 5, 5, 1]),
        lb=np.ones(4),
        ub=np.full(4, 5.0),
        c=lambda x: np.array([25 - x.prod()]),
        ceq=lambda x: np.array([x @ x - 40]),
    )


def portfolio(n: int) -> Model:
    """The best return under a cap on the variance. Most bounds end up active."""
    rng = np.random.default_rng(0)
    factors = rng.normal(size=(n, 10))
    covariance = factors @ factors.T / 10 + np.diag(rng.uniform(0.5, 2, n))
    mean = rng.uniform(0, 10, n)
    return Model(
        lambda x: -mean @ x,
        x0=np.full(n, 1 / n),
        lb=np.zeros(n),
        ub=np.ones(n),
        c=lambda x: np.array([x @ covariance @ x - 0.05]),
        ceq=lambda x: np.array([x.sum() - 1]),
        gradient=lambda x: -mean,
        c_jacobian=lambda x: 2 * (covariance @ x)[None],
        ceq_jacobian=lambda x: np.ones((1, n)),
    )


def _trapezoid(intervals: int, step: float) -> tuple[Matrix, Matrix]:
    """The change over each interval, and the integral over it, of values at the nodes."""
    ones = np.ones(intervals)
    difference = sparse.diags([-ones, ones], [0, 1], (intervals, intervals + 1), format="csr")
    return difference, abs(difference) * (step / 2)


def beam(intervals: int) -> Model:
    """A clamped nonlinear beam, as an optimal control problem in angle, height and control."""
    k, h, load = intervals + 1, 1 / intervals, 350
    weights = np.r_[0.5, np.ones(k - 2), 0.5] * h
    difference, integral = _trapezoid(intervals, h)

    def f(z: Vector) -> Any:
        return weights @ (z[2 * k :] ** 2 + load * np.cos(z[:k]))

    def gradient(z: Vector) -> Vector:
        return np.r_[-load * weights * np.sin(z[:k]), np.zeros(k), 2 * weights * z[2 * k :]]

    def ceq(z: Vector) -> Vector:
        angle, height, control = z.reshape(3, k)
        return np.r_[difference @ height - integral @ np.sin(angle), difference @ angle - integral @ control]

    def jacobian(z: Vector) -> Matrix:
        slope = -integral @ sparse.diags(np.cos(z[:k]))
        return sparse.bmat([[slope, difference, None], [difference, None, -integral]]).tocsr().sorted_indices()

    def hessian(z: Vector, y: Vector, weight: float) -> Matrix:
        angle = -weight * load * weights * np.cos(z[:k]) + (integral.T @ y[:intervals]) * np.sin(z[:k])
        return sparse.diags(np.r_[angle, np.zeros(k), 2 * weight * weights])

    ub = np.repeat([1, 0.05, np.inf], k)
    ub[[0, k - 1, k, 2 * k - 1]] = 0
    x0 = np.clip(np.r_[np.tile(0.05 * np.cos(np.arange(k) * h), 2), np.zeros(k)], -ub, ub)
    return Model(f, x0, -ub, ub, ceq=ceq, gradient=gradient, ceq_jacobian=jacobian, hessian=hessian)


def dense_beam(intervals: int) -> Model:
    """The beam as a dense method gets it: a full Jacobian and no Hessian."""
    model = beam(intervals)
    jacobian = model.ceq_jacobian
    assert jacobian is not None
    return replace(model, ceq_jacobian=lambda z: jacobian(z).toarray(), hessian=None)


def pendulum(intervals: int) -> Model:
    """Bring a pendulum to rest with limited torque: optimal control in angle, speed and torque."""
    k = intervals + 1
    difference, integral = _trapezoid(intervals, 10 / intervals)

    def ceq(z: Vector) -> Vector:
        angle, speed, torque = z.reshape(3, k)
        return np.r_[difference @ speed - integral @ (torque - np.sin(angle)), difference @ angle - integral @ speed]

    def jacobian(z: Vector) -> Matrix:
        gravity = integral @ sparse.diags(np.cos(z[:k]))
        return sparse.bmat([[gravity, difference, -integral], [difference, -integral, None]]).tocsr().sorted_indices()

    def hessian(z: Vector, y: Vector, weight: float) -> Matrix:
        return sparse.diags(weight - np.r_[(integral.T @ y[:intervals]) * np.sin(z[:k]), np.zeros(2 * k)])

    lb, ub = np.repeat([-np.inf, -1, -0.5], k), np.repeat([np.inf, 1, 0.5], k)
    lb[[0, k]] = ub[[0, k]] = 1.2, 0
    x0 = np.clip(np.zeros(3 * k), lb, ub)
    return Model(lambda z: z @ z / 2, x0, lb, ub, ceq=ceq, gradient=np.copy, ceq_jacobian=jacobian, hessian=hessian)


def chain(n: int) -> Model:
    """A loaded chain of stiffening springs between two walls, which a quarter of its nodes touch."""
    stiffness = 10
    load = 0.7 * np.sin(np.arange(n) / 100) + np.random.default_rng(0).normal(size=n)
    ends = np.r_[1, np.full(n - 2, 2.0), 1]
    springs = stiffness * sparse.diags([-1, ends, -1], [-1, 0, 1], (n, n), format="csr") + sparse.eye(n)
    return Model(
        lambda x: x @ (springs @ x / 2 + x * x * x / 4 - load),
        x0=np.zeros(n),
        lb=np.full(n, -0.4),
        ub=np.full(n, 0.4),
        gradient=lambda x: springs @ x + x * x * x - load,
        hessian=lambda x, y, weight: weight * (springs + sparse.diags(3 * x * x)),
    )
