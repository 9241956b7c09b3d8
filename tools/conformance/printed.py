"""Comparisons with numbers and tables of which only the printed digits are known."""

import re
from decimal import Decimal
from typing import Any

import numpy as np

# A violation or optimality this small, against 1 or the largest in its column, is rounding or differencing error.
NOISE = 1e-9


def agrees(values: Any, printed: Any, tolerance: float) -> bool:
    """To the last printed digit or to the relative tolerance, whichever allows more."""
    texts = np.ravel(printed).tolist()
    expected, actual = np.array(texts, float), np.ravel(values, order="F")
    allowed = np.maximum([_last_digit(text) for text in texts], tolerance * np.maximum(1, abs(expected)))
    return actual.shape == expected.shape and bool((abs(actual - expected) <= allowed).all())


def _last_digit(text: str) -> float:
    """MATLAB prints a number without decimals only if it is whole to at least four places."""
    return 10.0 ** int(Decimal(text).as_tuple().exponent) if "." in text else 1e-4


def table_difference(recorded: str, display: str) -> str | None:
    """The first line of a recorded table that the display does not have column for column, or None.

    Numbers may differ by one in the last digit. A recorded line may be cut short, but only the last, and a table whose
    source lost its spacing is compared by its cells alone.
    """
    expected, actual = ([line.rstrip() for line in text.splitlines() if line.strip()] for text in (recorded, display))
    spaced = any("  " in line for line in expected)
    headings = [line.split() for line in actual]
    if expected[0].split() not in headings:
        return f"no heading {expected[0].strip()!r}"
    actual = actual[headings.index(expected[0].split()) :]
    scales = _column_scales(expected)
    for number, line in enumerate(expected):
        ours = actual[number] if number < len(actual) else ""
        theirs_cells, our_cells = _cells(line), _cells(ours)
        if number == len(expected) - 1:
            our_cells = our_cells[: len(theirs_cells)]
        same = len(our_cells) == len(theirs_cells) and all(
            (end == our_end or not spaced) and _same_cell(text, our_text, scales.get(column, 1))
            for column, ((text, end), (our_text, our_end)) in enumerate(zip(theirs_cells, our_cells, strict=True))
        )
        if not same:
            return f"MATLAB |{line}\n  ours |{ours}"
    return None


def _cells(line: str) -> list[tuple[str, int]]:
    return [(match.group(), match.end()) for match in re.finditer(r"\S+", line)]


def _number(text: str) -> float | None:
    return float(text) if re.fullmatch(r"-?\d[\d.]*(e[-+]\d+)?", text) else None


def _column_scales(lines: list[str]) -> dict[int, float]:
    scales: dict[int, float] = {}
    for line in lines:
        for column, text in enumerate(line.split()):
            scales[column] = max(scales.get(column, 1), abs(_number(text) or 0))
    return scales


def _same_cell(recorded: str, ours: str, scale: float) -> bool:
    expected, actual = _number(recorded), _number(ours)
    if expected is None or actual is None or recorded == ours:
        return recorded == ours
    if max(abs(expected), abs(actual)) <= NOISE * scale:
        return True
    return len(recorded) == len(ours) and "." in recorded and abs(actual - expected) <= 1.5 * _last_digit(recorded)
