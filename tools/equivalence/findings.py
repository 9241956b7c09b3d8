"""What a comparison finds, and the wording that its parts share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import islice
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from optimcompat.errors import ArgumentError, describe

_SHOWN = 8


class Finding(NamedTuple):
    kinds: tuple[str, ...]  # the short names that docs/equivalence.md lists
    text: str


class Sides(NamedTuple):
    expected: str = "the recording"
    actual: str = "the port"


@dataclass(frozen=True, kw_only=True)
class Criteria:
    function_tol: float = 1e-8
    x_tol: float = 1e-4
    fval_tol: float = 1e-5
    multiplier_tol: float = 1e-3
    exact_exitflag: bool = False
    path: bool = False

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self) if field.name.endswith("_tol")):
            value = getattr(self, name)
            if not isinstance(value, Real) or not float(value) >= 0:
                raise ArgumentError(f"{name} must be a number that is at least 0, not {describe(value)}.")


def number(value: Any) -> str:
    return f"{value + 0:.10g}"


def vector(values: np.ndarray) -> str:
    shown = ", ".join(f"{value + 0:.6g}" for value in values[:_SHOWN])
    return f"[{shown}, ... {values.size} in all]" if values.size > _SHOWN else f"[{shown}]"


def listing(items: Iterable[str], total: int | None = None) -> str:
    """The items as a phrase, cut short if long. With `total`, only the items that are shown are taken."""
    words = list(items if total is None else islice(items, _SHOWN))
    total = len(words) if total is None else total
    if total > _SHOWN:
        words = [*words[: _SHOWN - 1], f"{total - _SHOWN + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def size(shape: Sequence[int]) -> str:
    return "-by-".join(map(str, shape))


def entry(name: str, position: int, shape: Sequence[int]) -> str:
    """An entry as MATLAB writes it, counting from 1, given its place in column-major order."""
    if math.prod(shape) == 1 and name in ("f", "fval", "x", "x1", "x2", "ntheta"):
        return name
    if math.prod(shape) == max(shape):
        return f"{name}({position + 1})"
    return f"{name}({','.join(str(i + 1) for i in np.unravel_index(position, shape, order='F'))})"


def relative_gaps(expected: np.ndarray, actual: np.ndarray) -> np.ndarray:
    """Differences relative to max(1, |expected|): zero between equal infinities or NaNs, else infinite for them."""
    with np.errstate(all="ignore"):
        gaps = abs(actual - expected) / np.maximum(1, abs(expected))
    same = (actual == expected) | (np.isnan(actual) & np.isnan(expected))
    return np.where(same, 0.0, np.where(np.isnan(gaps), np.inf, gaps))
