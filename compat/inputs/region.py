"""The start point, linear constraints and bounds, checked and completed as MATLAB does."""

from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Dense, Matrix, Vector, largest, scale_rows
from optimcompat.errors import ArgumentError, BoundsWarning, describe, warn
from optimcompat.inputs.numeric import SCIPY_ADVICE, is_absent, real_array, real_matrix, require_finite


def read_start(x0: Any) -> Dense:
    start = EMPTY if is_absent(x0) else real_array("x0", x0)
    if not start.size:
        raise ArgumentError("x0 is empty or missing. Give a start point with one entry for each variable.")
    require_finite("x0", start)
    return start


def read_linear(names: tuple[str, str], matrix: Any, right: Any, n: int) -> tuple[Matrix, Vector]:
    """`A, b` or `Aeq, beq` as an m-by-n matrix and an m-vector."""
    matrix_name, right_name = names
    rhs = EMPTY if is_absent(right) else real_array(right_name, right).ravel(order="F")
    if is_absent(matrix):
        if rhs.size:
            raise ArgumentError(
                f"Row dimension of {matrix_name} is inconsistent with length of {right_name}: {matrix_name} is "
                f"empty, but {right_name} has {rhs.size} entries. Give both or neither."
            )
        return np.empty((0, n)), EMPTY
    rows = real_matrix(matrix_name, matrix)
    if rows.ndim < 2:
        rows = rows.reshape(-1, 1) if n == 1 else rows.reshape(1, -1)
    if not rhs.size and rows.shape == (n, 2):
        raise ArgumentError(
            f"{matrix_name} is {n}-by-2 and {right_name} is empty. Give {right_name}; or, if these are SciPy's "
            f"(low, high) bounds pairs, pass lb and ub as two vectors, {SCIPY_ADVICE}."
        )
    if rows.shape[1:] != (n,):
        raise ArgumentError(
            f"{matrix_name} must have {n} column(s), one for each entry of x0, but it is {describe(rows)}. "
            "Give one row for each constraint."
        )
    if rows.shape[0] != rhs.size:
        raise ArgumentError(
            f"Row dimension of {matrix_name} is inconsistent with length of {right_name}: {matrix_name} has "
            f"{rows.shape[0]} row(s) and {right_name} has {rhs.size} entries. Give one entry for each row."
        )
    require_finite(matrix_name, rows)
    if right_name == "b" and largest(rhs) == np.inf:
        # A x <= Inf always holds. As 0 <= 1 the row keeps its place in lambda and no Inf reaches the numerics.
        binding = rhs != np.inf
        rows, rhs = scale_rows(binding.astype(float), rows), np.where(binding, rhs, 1.0)
    require_finite(right_name, rhs)
    return rows, rhs


def read_bound(name: str, bound: Any, n: int) -> Vector:
    """`lb` or `ub`, n long."""
    side, missing = ("lower", -np.inf) if name == "lb" else ("upper", np.inf)
    full = np.empty(n)
    full.fill(missing)
    if is_absent(bound):
        return full
    given = real_array(name, bound)
    if given.shape == (n, 2) and (n > 1 or isinstance(bound, list)):
        raise ArgumentError(
            f"{name} is {n}-by-2, which looks like SciPy's (low, high) bounds pairs. Pass lb and ub as two vectors "
            f"of {n} entries, {SCIPY_ADVICE}."
        )
    given = given.ravel(order="F")
    if not largest(given if name == "lb" else -given) < np.inf:
        wrong = "NaN" if np.isnan(given).any() else "+Inf" if name == "lb" else "-Inf"
        raise ArgumentError(f"{name} contains {wrong}. Write {missing} for a variable with no {side} bound.")
    if given.size < n:
        advice = f"Give {n} entries."
        if given.size == 1:
            advice = (
                f"As in MATLAB, a scalar {name} bounds only the first variable; to bound all, "
                f"give it {n} entries: {name}=np.full({n}, {given[0]:g}) in Python."
            )
        filler = "-Inf" if name == "lb" else "+Inf"
        warn(
            f"Length of {side} bounds is < length(x); filling in missing {side} bounds with {filler}. "
            f"{name} has {given.size} of {n} entries. {advice}",
            BoundsWarning,
        )
    elif given.size > n:
        warn(
            f"Length of {side} bounds is > length(x); ignoring extra bounds. {name} has {given.size} entries "
            f"and x0 has {n}.",
            BoundsWarning,
        )
    full[: given.size] = given[:n]
    return full
