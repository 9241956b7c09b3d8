"""Values on their way between Python and a MAT file."""

import re
from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat import Struct
from optimcompat.errors import describe

UNRECORDED = "unrecorded"  # the one field of the struct that stands for a function or an object
_DEEPEST = 16
_FIELD_NAME = re.compile(r"[A-Za-z]\w{0,62}", re.ASCII)


def to_matlab(value: Any, depth: int = 0) -> Any:
    """A copy made of what the reader returns: arrays of two or more dimensions, text, dicts and object arrays."""
    if value is None:
        return np.empty((0, 0))
    if isinstance(value, str):
        return value.encode("utf-8", "replace").decode()
    if isinstance(value, np.ndarray) and value.dtype.kind == "S" and value.ndim == 2:  # a char matrix
        return cell([row.tobytes().decode("utf-8", "replace") for row in value])
    if isinstance(value, np.void) and value.dtype.names:  # an element of a struct array
        value = {name: value[name] for name in value.dtype.names}
    if sparse.issparse(value):
        return sparse.csr_array(value.reshape(-1, 1) if value.ndim == 1 else value, copy=True) * 1.0
    if isinstance(value, Number | np.generic | np.ndarray) and np.asarray(value).dtype.kind in "biufc":
        array = np.asarray(value)
        array = array.astype({"b": bool, "c": complex}.get(array.dtype.kind, float))
        return array.reshape(-1, 1) if array.ndim < 2 else array
    if depth < _DEEPEST and isinstance(value, Mapping) and all(_FIELD_NAME.fullmatch(str(name)) for name in value):
        return {name: to_matlab(item, depth + 1) for name, item in value.items()}
    if depth < _DEEPEST and isinstance(value, list | tuple | np.ndarray):
        items = value.ravel(order="F") if isinstance(value, np.ndarray) else value
        return cell([to_matlab(item, depth + 1) for item in items])
    return {UNRECORDED: describe(value)}


def to_python(value: Any) -> Any:
    """What a port expects: a number (an int if it is whole), a 1-D vector, a matrix, a list or a Struct."""
    if isinstance(value, dict):
        return Struct({name: to_python(item) for name, item in value.items()})
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype == object:
        return [to_python(item) for item in value.ravel(order="F")]
    if value.size != 1:
        return value.flatten() if value.ndim == 2 and min(value.shape) <= 1 else value.copy()
    number = value.item()
    return int(number) if isinstance(number, float) and number.is_integer() and abs(number) < 2**31 else number


def is_unrecorded(value: Any) -> bool:
    """Whether any part of a stored value is a function or an object that could not be stored."""
    if isinstance(value, dict):
        return list(value) == [UNRECORDED] or any(map(is_unrecorded, value.values()))
    return is_cell(value) and any(map(is_unrecorded, value.flat))


def cell(items: list[Any]) -> np.ndarray:
    array = np.empty((1, len(items)), dtype=object)
    for index, item in enumerate(items):
        array[0, index] = item
    return array


def is_cell(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == object


def is_numeric(value: Any) -> bool:
    return sparse.issparse(value) or (isinstance(value, np.ndarray) and value.dtype != object)


def weight(value: Any) -> np.ndarray:
    """The bytes and the arrays that a stored value counts for against the reader's limits, never too few."""
    if isinstance(value, dict):
        return sum(map(weight, value.values()), np.array([1024 + 64 * len(value), 1]))
    if is_cell(value):
        return sum(map(weight, value.flat), np.array([128, 1]))
    if sparse.issparse(value):
        return np.array([128 + 24 * value.nnz + 8 * sum(value.shape), 1])
    return np.array([128 + (32 * len(value) if isinstance(value, str) else max(8 * value.size, value.nbytes)), 1])


def flat(array: Any) -> np.ndarray:
    """MATLAB's x(:)."""
    return np.ravel(array.toarray() if sparse.issparse(array) else array, order="F")
