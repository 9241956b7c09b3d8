"""Interior-point runs with supplied gradients, and a view of the iterations behind them."""

from types import SimpleNamespace

import numpy as np
from scipy import sparse

from optimcompat import fmincon, optimoptions
from optimcompat.algorithms import interior_point


def solve(fun, x0, options=None, **constraints):
    chosen = {"Display": "off", "SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True, **(options or {})}
    return fmincon(fun, x0, options=optimoptions("fmincon", **chosen), **constraints)


def record_rows(monkeypatch):
    """A list that is refilled with the algorithm's own iteration records by each later run."""
    rows, original = [], interior_point.solve

    def recording(problem, settings, observe):
        rows.clear()
        return original(problem, settings, lambda row: rows.append(row) or observe(row))

    monkeypatch.setattr(interior_point, "solve", recording)
    return rows


def chain(n):
    """A convex problem with a tridiagonal Hessian, made to have its minimum at `x`, with many bounds active."""
    wave = 2 * np.sin(np.arange(n) * 0.05)
    x = np.clip(wave, -1, 1)
    coupling = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(n, n), format="csr")

    def fun(z):
        error = z - x
        pull = coupling @ error + error
        squares = error * error
        return error @ (pull / 2 + x - wave) + squares @ squares / 4, pull + x - wave + squares * error

    def hessian(z, _):
        return coupling + sparse.diags_array(1 + 3 * (z - x) ** 2)

    return SimpleNamespace(
        fun=fun,
        hessian=hessian,
        x=x,
        x0=np.zeros(n),
        bounds={"lb": -np.ones(n), "ub": np.ones(n)},
        upper=np.maximum(wave - 1, 0),
    )
