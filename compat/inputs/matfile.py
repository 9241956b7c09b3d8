"""Structs, cells and text in the forms that `scipy.io.loadmat` gives them, turned into plain Python."""

from collections.abc import Mapping
from numbers import Number
from types import SimpleNamespace
from typing import Any

import numpy as np


def unwrap(value: Any) -> Any:
    """Peel one-element cells, and turn text arrays into str and longer cells into lists. The rest is unchanged."""
    while type(value) is np.ndarray and value.dtype.kind in "OU":
        if value.size > 1 and all(isinstance(entry, Number) for entry in value.flat):  # No cell: it keeps its shape.
            break
        if value.size != 1:
            return [unwrap(entry) for entry in value.ravel(order="F")]
        value = value.item()
    return value


def struct_fields(value: Any) -> dict[str, Any] | None:
    """The fields of anything that stands for one struct, or None if `value` is no struct."""
    value = unwrap(value)
    if isinstance(value, Mapping):
        fields = dict(value)
    elif isinstance(value, np.ndarray | np.void) and value.dtype.names and value.size == 1:
        fields = {name: np.ravel(value)[0][name] for name in value.dtype.names}
    elif isinstance(value, SimpleNamespace) or type(value).__name__ == "mat_struct":
        fields = vars(value)
    else:
        return None
    return {str(name): unwrap(entry) for name, entry in fields.items() if not str(name).startswith("_")}
