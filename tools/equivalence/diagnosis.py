"""Where two versions of a function, or of the problem's data, differ, and why."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from optimcompat.tools.equivalence import slips
from optimcompat.tools.equivalence.findings import Finding, Sides, entry, listing, number, size, vector
from optimcompat.tools.equivalence.slips import Row, Slip
from optimcompat.tools.equivalence.tables import Yardstick, column_table, count, paired_tables, table, within

Outputs = Mapping[str, Sequence[Any]]  # by name, an array for each point


class Comparison(NamedTuple):
    """Some outputs of one function, from both sides."""

    subject: str
    expected: Outputs
    actual: Outputs
    places: Sequence[str]  # each point in words, or one empty string for data that depends on no point
    yardstick: Yardstick
    sides: Sides


class Difference(NamedTuple):
    output: str
    text: str
    slip: Slip | None = None  # what the differing entry suggests by itself


def place(label: str, x: np.ndarray) -> str:
    return f"{label if label.startswith('near') else f'at {label}'}, x = {vector(x)}"


def diagnose_values(comparison: Comparison, search: Callable[[], Slip | None] | None = None) -> Finding | None:
    """For outputs that are lists of components, whatever their shape. `search` looks for a slip in the use of x."""
    differences = _differences(comparison, lambda expected, actual: count(expected) == count(actual))
    if not differences:
        return None
    expected, actual = ({name: table(row) for name, row in side.items()} for side in comparison[1:3])
    shapes = {name: row[0].shape for name, row in comparison.expected.items()}
    found = [slip for difference in differences if (slip := _short_grid(comparison, difference.output))]
    by_rows = [
        slip
        for name in (difference.output for difference in differences)
        if (slip := slips.flattened_by_rows(name, expected[name], actual[name], shapes[name], comparison.yardstick))
    ]
    if not found and not (by_rows and any(min(shapes[difference.output]) > 1 for difference in differences)):

        def name(row: Row) -> str:
            shape = shapes[row.output]
            return entry(row.output, row.place, shape if row.place < np.prod(shape) else (1, row.place + 1))

        found = slips.rearranged_rows(expected, actual, comparison.yardstick, name, comparison.sides)
    found += by_rows
    if search is not None and not by_rows and {slip.kind for slip in found} <= {"order"} and (slip := search()):
        found.append(slip)
    return _finding(comparison, differences, found)


def diagnose_matrices(comparison: Comparison, *, by_rows: bool = False) -> Finding | None:
    """For Jacobians and Hessians, whose columns are the components, or with `by_rows` for A and Aeq."""
    differences = _differences(comparison, _same_shape)
    if not differences:
        return None
    found = [slip for difference in differences if (slip := _transposed(comparison, difference.output, by_rows))]
    if not found:
        expected, actual = (
            {name: column_table([m.T if by_rows else m for m in row]) for name, row in side.items()}
            for side in comparison[1:3]
        )
        pattern = "{}({},:)" if by_rows else "{}(:,{})"
        found = slips.rearranged_rows(
            expected, actual, comparison.yardstick, lambda row: pattern.format(row[0], row[1] + 1), comparison.sides
        )
    if not found:
        found = [slip for difference in differences if (slip := _variables_by_rows(comparison, difference, by_rows))]
    return _finding(comparison, differences, found)


def _same_shape(expected: Any, actual: Any) -> bool:
    return expected.shape == actual.shape or count(expected) == count(actual) == 0


def _differences(comparison: Comparison, fits: Callable[[Any, Any], bool]) -> list[Difference]:
    found = []
    for name, expected in comparison.expected.items():
        actual = comparison.actual[name]
        misfit = next((k for k in range(len(expected)) if not fits(expected[k], actual[k])), None)
        if misfit is not None:
            first, second = (_extent(side[misfit]) for side in (expected, actual))
            found.append(Difference(name, _contrast(comparison, name, first, second, misfit)))
        elif any(map(count, expected)) and (difference := _first_difference(comparison, name)):
            found.append(difference)
    return found


def _first_difference(comparison: Comparison, name: str) -> Difference | None:
    positions, expected, actual = paired_tables(comparison.expected[name], comparison.actual[name])
    wrong = ~within(expected, actual, comparison.yardstick.allowances(expected))
    if not wrong.any():
        return None
    rows, points = np.flatnonzero(wrong.any(axis=1)), np.flatnonzero(wrong.any(axis=0))
    point = int(points[0])
    row = int(wrong[:, point].argmax())
    shape = max((array.shape for array in comparison.expected[name]), key=np.prod)
    label = entry(name, positions[row], shape)
    text = _contrast(comparison, label, number(expected[row, point]), number(actual[row, point]), point)
    if rows.size > 1:
        text += f"\n    Differing: {listing((entry(name, positions[i], shape) for i in rows), rows.size)}."
    if len(comparison.places) > 1:
        text += f"\n    {name} differs at {points.size} of {len(comparison.places)} points."
    one = slice(row, row + 1)
    if comparison.yardstick.agree(-expected[one], actual[one]):
        return Difference(name, text, Slip("sign", f"a flipped sign in {label}"))
    return Difference(name, text, slips.distorted_row(label, expected[one], actual[one], comparison.yardstick))


def _contrast(comparison: Comparison, name: str, expected: str, actual: str, point: int) -> str:
    sides, where = comparison.sides, comparison.places[point]
    return f"{name}: expected {expected} ({sides.expected}), actual {actual} ({sides.actual})" + (
        f"\n    {where}" if where else ""
    )


def _extent(array: Any) -> str:
    if not count(array):
        return "no values"
    if count(array) == max(array.shape):
        return f"{count(array)} value{'s' * (count(array) > 1)}"
    return f"a {size(array.shape)} matrix"


def _short_grid(comparison: Comparison, name: str) -> Slip | None:
    """A semi-infinite constraint whose grid stops one sample early."""
    expected, actual = (np.squeeze(side[name][0]).shape for side in comparison[1:3])
    gaps = [first - second for first, second in zip(expected, actual, strict=False)]
    if name.startswith("K") and len(expected) == len(actual) and 1 in gaps and set(gaps) <= {0, 1}:
        return Slip(
            "grid", f"the grid of {name} is one sample short: MATLAB's a:s:b includes b, and np.arange does not"
        )
    return None


def _transposed(comparison: Comparison, name: str, by_rows: bool) -> Slip | None:
    expected, turned = comparison.expected[name], [matrix.T for matrix in comparison.actual[name]]
    if not all(map(_same_shape, expected, turned)) or not count(expected[0]):
        return None
    advice = f"{name} is {size(expected[0].shape)}, with one {'row' if by_rows else 'column'} for each component"
    slip = Slip("transposed", f"a transposed {'matrix' if by_rows else 'Jacobian'}: {advice}")
    # Unless the matrix is square its shape is evidence enough, whatever other slip it holds.
    square = expected[0].shape == comparison.actual[name][0].shape
    return None if square and not comparison.yardstick.agree(*paired_tables(expected, turned)[1:]) else slip


def _variables_by_rows(comparison: Comparison, difference: Difference, by_rows: bool) -> Slip | None:
    """Whether the matrix's other axis, which runs over the variables, lists a matrix x row by row."""
    name = difference.output
    expected, actual = (
        column_table([m if by_rows else m.T for m in side[name]]) for side in (comparison.expected, comparison.actual)
    )
    return slips.flattened_by_rows(
        f"each {'row' if by_rows else 'column'} of {name}", expected, actual, (), comparison.yardstick
    )


def _finding(comparison: Comparison, differences: list[Difference], found: list[Slip]) -> Finding:
    kinds = {slip.kind for slip in found}
    if kinds <= {"sign"}:  # Once components have moved, what an entry suggests by itself means nothing.
        found = found + [d.slip for d in differences if d.slip is not None and d.slip.kind not in kinds]
    lines = [f"{comparison.subject} differs."]
    lines += [f"  {difference.text}" for difference in differences]
    lines += [f"  Likely slip: {slip.text}." for slip in found]
    return Finding(tuple(dict.fromkeys(slip.kind for slip in found)) or ("values",), "\n".join(lines))
