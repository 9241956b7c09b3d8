"""What the user's functions return, checked and copied. A complex value becomes NaN: the algorithms retreat from it."""

from numbers import Number
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EMPTY, Dense, Matrix, Vector
from optimcompat.errors import EvaluationError, describe
from optimcompat.inputs.numeric import canonical_sparse, is_absent

_DOUBLE = np.dtype(float)


def outputs_of(returned: Any) -> tuple[Any, ...]:
    """Several outputs are a tuple. A list counts as one too if it cannot be a plain list of numbers."""
    if isinstance(returned, tuple):
        return returned
    if isinstance(returned, list) and any(_element_count(entry) != 1 for entry in returned):
        return tuple(returned)
    return (returned,)


def as_array(label: str, value: Any, *, single_allowed: bool = True) -> Dense:
    """A double copy of the same shape. `label` says whose output this is."""
    try:
        array = np.array(value.toarray() if sparse.issparse(value) else value)
    except (ValueError, TypeError):
        if not isinstance(value, list | tuple):
            raise _not_double(label, value) from None
        # MATLAB's [a; b] joins pieces of any length.
        return np.concatenate([as_array(label, piece).ravel(order="F") for piece in value])
    if array.dtype is _DOUBLE:
        return array
    if array.dtype.kind == "O" and all(isinstance(entry, Number) for entry in array.flat):
        try:
            array = array.astype(complex)
        except OverflowError:
            raise _not_double(label, value) from None
    if array.dtype.kind == "c":
        return np.where(array.imag == 0, array.real, np.nan).astype(float)
    if array.dtype.kind not in "fiub":
        raise _not_double(label, value)
    if array.dtype.kind == "f" and array.itemsize < 8 and array.size and not single_allowed:
        raise EvaluationError(
            f"All values returned by functions must be of data type double, but {label} is {array.dtype}, which is "
            "too coarse for the solver's differences and tolerances. Compute it in float64."
        )
    return array.astype(float)


def as_scalar(label: str, value: Any) -> float:
    if isinstance(value, float):
        return float(value)
    array = as_array(label, value, single_allowed=False)
    if array.size != 1:
        raise EvaluationError(
            f"Supplied objective function must return a scalar value, but {label} is {describe(array)}. "
            "Reduce it to one number, such as a sum of squares."
        )
    return array.item()


def as_values(label: str, value: Any) -> Vector:
    """Constraint or objective values of any shape, flattened by columns."""
    if type(value) is np.ndarray:
        if value.dtype is _DOUBLE:
            return value.flatten("F")
    elif value is None or (type(value) is list and not value):
        return EMPTY
    return as_array(label, value, single_allowed=False).ravel(order="F")


def as_gradient(label: str, value: Any, n: int) -> Vector:
    gradient = value if type(value) is np.ndarray and value.dtype is _DOUBLE else as_array(label, value)
    if gradient.size != n:
        raise EvaluationError(
            f"{label} must have {n} entries, one for each entry of x0, but it is {describe(gradient)}."
        )
    return gradient.flatten("F")


def as_jacobian(label: str, value: Any, n: int, m: int) -> Matrix:
    """From MATLAB's n-by-m gradients, one column each, to the m-by-n Jacobian."""
    if not m and is_absent(value):
        return np.empty((0, n))
    columns = EMPTY if value is None else _as_matrix(label, value)
    if columns.shape != (n, m) and 1 in (n, m) and np.prod(columns.shape) == n * m:
        columns = columns.reshape((n, m), order="F")  # A lone gradient cannot be misread, whichever way it lies.
    if columns.shape != (n, m):
        advice = "Return the derivatives of each function as a column."
        if columns.shape == (m, n):
            advice = "That is a Jacobian the SciPy way round, with one row each: return its transpose (.T)."
        raise EvaluationError(
            f"{label} must be {n}-by-{m}, one column for each of the {m} function(s), but it is "
            f"{describe(columns)}. {advice}"
        )
    return np.ascontiguousarray(columns.T) if isinstance(columns, np.ndarray) else canonical_sparse(columns.T)


def as_hessian(label: str, value: Any, n: int) -> Matrix:
    hessian = _as_matrix(label, value)
    if n == 1 and isinstance(hessian, np.ndarray) and hessian.size == 1:
        return hessian.reshape(1, 1)
    if hessian.shape != (n, n):
        raise EvaluationError(f"{label} must be {n}-by-{n}, as x0 has {n} entries, but it is {describe(hessian)}.")
    return hessian if isinstance(hessian, np.ndarray) else canonical_sparse(hessian)


def _as_matrix(label: str, value: Any) -> Matrix:
    if not sparse.issparse(value) or value.ndim != 2:
        return as_array(label, value)
    if value.dtype.kind == "c":
        value = sparse.csr_array(value, copy=True)
        value.data = as_array(label, value.data)
    return value


def _element_count(entry: Any) -> int:
    if entry is None:
        return 0
    return -1 if isinstance(entry, list | tuple) else int(np.prod(getattr(entry, "shape", ())))


def _not_double(label: str, value: Any) -> EvaluationError:
    advice = "Is its return statement missing?" if value is None else "Return numbers."
    return EvaluationError(
        f"All values returned by functions must be of data type double, but {label} is {describe(value)}. {advice}"
    )
