"""The kinds of value that options take. Each checks a value and gives it in one spelling."""

from collections.abc import Callable, Mapping
from difflib import get_close_matches
from math import inf
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.errors import ArgumentError
from optimcompat.inputs.matfile import unwrap
from optimcompat.inputs.numeric import real_array, real_matrix

PLOT_NAMES = (
    "optimplotx",
    "optimplotfunccount",
    "optimplotfval",
    "optimplotfvalconstr",
    "optimplotconstrviolation",
    "optimplotstepsize",
    "optimplotfirstorderopt",
    "optimplot",
    "optimplotresnorm",
)


class Unsuitable(Exception):
    """The value is not of the kind. The argument, if any, is the nearest value that is."""


class Kind(NamedTuple):
    expected: str  # completes "it must be ..."
    read: Callable[[Any], Any]
    legacy: Mapping[Any, Any] = {}  # optimset's spelling of those values that have another


def number(expected: str, accepts: Callable[[float], bool], *, whole: bool = False) -> Kind:
    def read(value: Any) -> float:
        scalar = _scalar(value)
        if not accepts(scalar) or (whole and scalar != inf and not scalar.is_integer()):
            raise Unsuitable
        return int(scalar) if whole and scalar != inf else scalar

    return Kind(expected, read)


def choice(*values: str, aliases: Mapping[str, str] = {}, legacy: Mapping[str, str] = {}) -> Kind:
    spellings = {value: value for value in values} | {old: new for new, old in legacy.items()} | dict(aliases)

    def read(value: Any) -> str:
        if not isinstance(value, str):
            raise Unsuitable
        if (text := value.strip().lower()) not in spellings:
            raise Unsuitable(*get_close_matches(text, values, 1))
        return spellings[text]

    return Kind(listed(values), read, legacy)


def logical(true: str = "on", false: str = "off") -> Kind:
    """`true` and `false` are optimset's words for this option."""
    words = {"on": True, "off": False, true: True, false: False}

    def read(value: Any) -> bool:
        if isinstance(value, str) and value.strip().lower() in words:
            return words[value.strip().lower()]
        if (scalar := _scalar(value)) not in (0, 1):
            raise Unsuitable
        return bool(scalar)

    return Kind(f"True or False ('{true}' or '{false}')", read, {True: true, False: false})


def either(first: Kind, second: Kind) -> Kind:
    def read(value: Any) -> Any:
        try:
            return first.read(value)
        except Unsuitable as refusal:
            try:
                return second.read(value)
            except Unsuitable:
                raise refusal from None

    return Kind(f"{first.expected}, or {second.expected}", read, {**first.legacy, **second.legacy})


def vector(expected: str, accepts: Callable[[Any], Any]) -> Kind:
    def read(value: Any) -> Any:
        entries = _numeric(real_array, value).ravel(order="F")
        if not (np.isfinite(entries).all() and accepts(entries).all()):
            raise Unsuitable
        entries.flags.writeable = False  # Copies of an options object share it.
        return entries.item() if entries.size == 1 else entries

    return Kind(expected, read)


def pair(word: str, second: Kind, name: str) -> Kind:
    """MATLAB's cell `{'word', number}`."""

    def read(value: Any) -> tuple[str, Any]:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise Unsuitable
        return choice(word).read(unwrap(value[0])), second.read(unwrap(value[1]))

    return Kind(f"('{word}', {name}) with {name} {second.expected}", read)


def several(one: Kind) -> Kind:
    def read(value: Any) -> Any:
        return [one.read(unwrap(entry)) for entry in value] if isinstance(value, list | tuple) else one.read(value)

    return Kind(f"{one.expected}, or a list of them", read)


def listed(values: tuple[str, ...]) -> str:
    *others, last = (f"'{value}'" for value in values)
    return f"{', '.join(others)} or {last}" if others else last


def _scalar(value: Any) -> float:
    if isinstance(value, int | float) and abs(value) < 1e308:
        return float(value)
    entries = _numeric(real_array, value)
    if entries.size != 1:
        raise Unsuitable
    return entries.item()


def _numeric(convert: Callable[[str, Any], Any], value: Any) -> Any:
    try:
        return convert("", value)
    except ArgumentError:
        raise Unsuitable from None


def _function(value: Any) -> Any:
    if not callable(value):
        raise Unsuitable
    return value


def _pattern(value: Any) -> Any:
    matrix = _numeric(real_matrix, value)
    if matrix.ndim > 2:
        raise Unsuitable
    return sparse.csr_array((matrix if matrix.ndim == 2 else matrix.reshape(1, -1)) != 0, dtype=float)


def _switch(value: Any) -> str:
    return "on" if logical().read(value) else "off"


REAL = number("a real number", lambda value: value == value)
NONNEGATIVE = number("a number that is at least 0", lambda value: value >= 0)
POSITIVE = number("a number above 0", lambda value: value > 0)
FINITE_NONNEGATIVE = number("a finite number that is at least 0", lambda value: 0 <= value < inf)
FINITE_POSITIVE = number("a finite number above 0", lambda value: 0 < value < inf)
LIMIT = number("a whole number that is at least 0, or Inf", lambda value: value >= 0, whole=True)
COUNT = number("a whole number that is at least 0", lambda value: 0 <= value < inf, whole=True)
POSITIVE_COUNT = number("a whole number above 0", lambda value: 0 < value < inf, whole=True)
LOGICAL = logical()
SWITCH = Kind("'on' or 'off'", _switch)
FUNCTION = Kind("a function", _function)
PATTERN = Kind("a matrix, sparse or dense", _pattern)
PLOTS = several(either(choice(*PLOT_NAMES), FUNCTION))._replace(
    expected="a function, the name of a built-in plot such as 'optimplotfval', or a list of them"
)
ANYTHING = Kind("any value", lambda value: value)
