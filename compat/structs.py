"""MATLAB's struct, and MATLAB's way of printing one."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

LONGEST_PRINTED_VECTOR = 10


class Struct(dict[str, Any]):
    """A dict whose entries are attributes too: `s.name` is `s["name"]`. It prints as a MATLAB struct does."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"Unrecognized field name {name!r}. The fields are: {', '.join(self)}.") from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __delattr__(self, name: str) -> None:
        getattr(self, name)
        del self[name]

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        if not self:
            return "  struct with no fields."
        return "  struct with fields:\n\n" + aligned((name, format_value(value)) for name, value in self.items())

    def copy(self) -> "Struct":
        return Struct(self)


def aligned(entries: Iterable[tuple[str, str]], width: int = 0) -> str:
    """`name: text` lines, right-aligned on the colon."""
    entries = list(entries)
    width = max(width, *(len(str(name)) for name, _ in entries)) + 4
    return "\n".join(f"{name!s:>{width}}: {text}" for name, text in entries)


def format_number(value: float) -> str:
    """As `format short`."""
    if value != value:
        return "NaN"
    if abs(value) == np.inf:
        return "Inf" if value > 0 else "-Inf"
    if value == int(value) and abs(value) < 1e9:
        return str(int(value))
    return f"{value:.4f}" if 1e-3 <= abs(value) < 1e3 else f"{value:.4e}"


def format_value(value: Any) -> str:
    """One field's text. A 1-D array stands for a MATLAB column, which a struct shows by its size alone."""
    if isinstance(value, Real | np.bool_):
        return format_number(float(value))
    if isinstance(value, str):
        first, *rest = value.split("\n")
        return f"'{first}...'" if rest else f"'{first}'"
    if value is None:
        return "[]"
    if isinstance(value, Mapping):
        return "[1x1 struct]"
    if isinstance(value, list | tuple):
        if all(isinstance(entry, Real) for entry in value):
            return format_row(np.array(value, dtype=float))
        return "{" + "  ".join(map(format_value, value)) + "}"
    if hasattr(value, "shape"):
        return _format_array(value)
    if callable(value):
        return "@" + getattr(value, "__name__", type(value).__name__)
    return f"[1x1 {type(value).__name__}]"


def format_row(values: np.ndarray) -> str:
    if values.size > LONGEST_PRINTED_VECTOR:
        return f"[{values.size}x1 double]"
    return "[" + " ".join(map(format_number, values.ravel().tolist())) + "]"


def _format_array(array: Any) -> str:
    shape = (*array.shape, 1) if len(array.shape) == 1 else array.shape
    if isinstance(array, np.ndarray) and array.dtype.kind in "fiub":
        if array.size == 1:
            return format_number(float(array.item()))
        if shape == (0, 0):
            return "[]"
        if shape == (1, array.size) and 0 < array.size <= LONGEST_PRINTED_VECTOR:
            return format_row(array)
    return f"[{'x'.join(map(str, shape))} double]"
