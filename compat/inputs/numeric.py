"""Numeric arguments in any container, copied into clean double arrays."""

from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Dense, Matrix, all_finite
from optimcompat.errors import ArgumentError, describe
from optimcompat.inputs.matfile import unwrap

SCIPY_ADVICE = "or call scipy.optimize.minimize(..., method=optimcompat.scipy_method)"


def is_absent(value: Any) -> bool:
    """`None`, `[]` and any empty array stand for MATLAB's `[]`."""
    if value is None:
        return True
    if isinstance(value, list | tuple | str):
        return not value or (len(value) == 1 and isinstance(value[0], list | tuple) and not value[0])
    shape = getattr(value, "shape", None)
    return isinstance(shape, tuple) and 0 in shape


def real_array(name: str, value: Any) -> Dense:
    """A dense copy in double precision, of the same shape."""
    if type(value) is np.ndarray and value.dtype.kind in "fiub":
        return value.astype(float)
    value = unwrap(value)
    try:
        array = np.asarray(value.toarray() if sparse.issparse(value) else value)
    except (ValueError, TypeError):
        raise ArgumentError(f"{name} must be a numeric array, but its rows differ in length. Mend the rows.") from None
    if array.dtype.kind == "O" and all(isinstance(entry, Real | Decimal) for entry in array.flat):
        try:
            array = array.astype(float)
        except OverflowError:
            raise ArgumentError(f"{name} holds a number too large for double precision. Rescale it.") from None
    if array.dtype.kind == "c":
        if np.any(array.imag):
            raise ArgumentError(f"{name} must be real, but it has complex entries. Pass its real part.")
        array = array.real
    if array.dtype.kind not in "fiub":
        advice = misplaced(value) or "Check the order of the arguments, or pass them by keyword."
        if array.ndim and any(entry is None for entry in array.flat):
            advice = "It holds None: write -inf or inf for a missing bound, and a number elsewhere."
        raise ArgumentError(f"{name} must be of data type double (numbers), but it is {describe(value)}. {advice}")
    return np.array(array, dtype=float)


def real_matrix(name: str, value: Any) -> Matrix:
    """As `real_array`, but a sparse matrix of any format stays sparse."""
    value = unwrap(value)
    if not sparse.issparse(value) or value.ndim != 2:
        return real_array(name, value)
    if value.dtype.kind == "c":
        raise ArgumentError(f"{name} must be real, but it has complex entries. Pass its real part.")
    return canonical_sparse(value)


def canonical_sparse(value: Any) -> Matrix:
    matrix = sparse.csr_array(value, dtype=float, copy=True)
    matrix.sum_duplicates()
    return matrix


def require_finite(name: str, array: Matrix) -> None:
    if all_finite(array):
        return
    entries = array.ravel(order="F") if isinstance(array, np.ndarray) else array.data
    kind = "NaN" if np.isnan(entries).any() else "Inf"
    raise ArgumentError(f"{name} contains {kind}, but every entry must be a finite number. Replace that entry.")


def misplaced(value: Any) -> str | None:
    """Advice for an argument that is recognisably meant for another slot, or for SciPy."""
    first = value[0] if isinstance(value, list | tuple) and value else value
    kind = type(first).__name__
    if kind == "Bounds":
        return f"SciPy's Bounds do not go here: pass lb=bounds.lb, ub=bounds.ub, {SCIPY_ADVICE}."
    if kind in ("LinearConstraint", "NonlinearConstraint") or (isinstance(first, Mapping) and "fun" in first):
        return (
            "SciPy's constraints do not go here: pass A, b, Aeq, beq and a nonlcon that returns (c, ceq), "
            f"with c <= 0 where SciPy's 'ineq' has fun >= 0, {SCIPY_ADVICE}."
        )
    if kind == "Options" or isinstance(first, Mapping):
        return "These look like options in the wrong place: pass them as options=..., or add the missing []."
    if callable(first):
        return "This looks like nonlcon in the wrong place: pass it as nonlcon=..., or add the missing []."
    return None
