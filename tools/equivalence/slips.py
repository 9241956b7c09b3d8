"""Recognising the slip behind a difference. A slip is named only if undoing it mends a component at every point."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from optimcompat.tools.equivalence.findings import Sides, listing, number, size
from optimcompat.tools.equivalence.tables import Yardstick, within

_TRACED = 200  # rows that are looked for among all the other side's
_REORDERINGS = 150  # each costs a call of the user's function
_SLIGHT = 1e-3
COLUMN_MAJOR = 'MATLAB goes down the columns, so give order="F" to reshape, ravel and flatten'


class Slip(NamedTuple):
    kind: str
    text: str


class Row(NamedTuple):
    output: str
    place: int


class Match(NamedTuple):
    expected: Row
    actual: Row
    sign: int


Tables = Mapping[str, np.ndarray]


def rearranged_rows(
    expected: Tables, actual: Tables, yardstick: Yardstick, name: Callable[[Row], str], sides: Sides
) -> list[Slip]:
    """Slips that move, negate, drop or add whole rows. `name` says what a row is called."""
    matches, lost, spare = _match(expected, actual, yardstick)
    slips = []
    crossed = [match for match in matches if match.expected.output != match.actual.output]
    if crossed:
        slips.append(_crossed(crossed, expected, name, sides))
    stayed = [match for match in matches if match.expected.output == match.actual.output]
    resized = {output for output in expected if len(expected[output]) != len(actual[output])}
    moved = []
    for output in expected:
        own = [match for match in stayed if match.expected.output == output]
        places = [match.actual.place for match in own]
        if output not in resized or places != sorted(places):  # Rows that only close a gap are still in order.
            moved += [match for match in own if match.expected != match.actual]
    if moved:
        slips.append(Slip("order", f"the components are in another order: {_moves(moved, name, sides)}"))
    flipped = [match.expected for match in matches if match.sign < 0]
    if flipped:
        advice = " (fmincon wants c <= 0, and SciPy c >= 0)" if any(row.output == "c" for row in flipped) else ""
        slips.append(Slip("sign", f"a flipped sign in {listing(map(name, flipped))}{advice}"))
    missing = [row for row in lost if len(actual[row.output]) < len(expected[row.output])]
    if missing and not spare:
        slips.append(Slip("missing", f"{sides.actual} leaves out {listing(map(name, missing))}"))
    extra = [row for row in spare if len(actual[row.output]) > len(expected[row.output])]
    if extra and not lost:
        slips.append(Slip("extra", f"{sides.actual} has {listing(map(name, extra))}, which {sides.expected} lacks"))
    return slips


def flattened_by_rows(
    output: str, expected: np.ndarray, actual: np.ndarray, shape: Sequence[int], yardstick: Yardstick
) -> Slip | None:
    """Whether the output is a matrix, of the recorded shape or any other, whose entries were listed row by row."""
    total = len(expected)
    if actual.shape != expected.shape:
        return None
    for candidate in _matrix_shapes(total, shape):
        if yardstick.agree(expected[np.arange(total).reshape(candidate, order="F").ravel()], actual):
            text = f"row-major against column-major: {output} lists a {size(candidate)} matrix row by row"
            return Slip("row-major", f"{text}. {COLUMN_MAJOR}")
    return None


def reordered_variables(shape: Sequence[int], mended_by: Callable[[np.ndarray], bool]) -> Slip | None:
    """Whether the function is right once x is reordered. `mended_by(order)` tries it at x[order]."""
    return next((slip for order, slip in islice(_reorderings(shape), _REORDERINGS) if mended_by(order)), None)


def distorted_row(name: str, expected: np.ndarray, actual: np.ndarray, yardstick: Yardstick) -> Slip | None:
    """A constant factor or offset in one row, each given as a 1-by-points table, or a very small difference."""
    usable = np.flatnonzero(np.isfinite(expected[0]) & np.isfinite(actual[0]))
    if not usable.size:
        return None
    if usable.size > 2 and not yardstick.agree(expected, np.full_like(expected, expected[0, usable[0]])):
        largest, smallest = usable[np.argsort(abs(expected[0, usable]))[[-1, 0]]]
        factor, offset = actual[0, largest] / expected[0, largest], actual[0, smallest] - expected[0, smallest]
        if factor and yardstick.agree(expected, actual / factor):
            return Slip("factor", f"{name} is multiplied by the constant {number(factor)}")
        if yardstick.agree(expected, actual - offset):
            return Slip("offset", f"{name} is off by the constant {number(offset)}")
    gap = float(np.max((abs(actual - expected) / np.maximum(yardstick.scales(expected), 1e-300))[0, usable]))
    if 0 < gap < _SLIGHT:
        causes = "a rounded constant, single precision, or an inner solver or integrator with its own tolerance"
        return Slip("precision", f"{name} is within a relative {gap:.1e}, as with {causes}. function_tol allows for it")
    return None


def _match(expected: Tables, actual: Tables, yardstick: Yardstick) -> tuple[list[Match], list[Row], list[Row]]:
    """Pair rows that are equal up to sign. Also the expected rows and the actual rows that have no partner."""
    matches, lost = [], []
    allowances = {output: yardstick.allowances(rows) for output, rows in expected.items()}
    free = {output: np.ones(len(rows), bool) for output, rows in actual.items()}
    for output, rows in expected.items():
        common = min(len(rows), len(actual[output]))
        same, opposite = (
            within(rows[:common], sign * actual[output][:common], allowances[output][:common]).all(axis=1)
            for sign in (1, -1)
        )
        placed = np.flatnonzero(same | opposite).tolist()
        signs = np.where(same, 1, -1)[placed].tolist()
        free[output][placed] = False
        matches += [Match(Row(output, i), Row(output, i), sign) for i, sign in zip(placed, signs, strict=True)]
        lost += [Row(output, i) for i in sorted(set(range(len(rows))).difference(placed))]
    for row in lost[:_TRACED]:
        wanted, allowed = expected[row.output][row.place], allowances[row.output][row.place]
        for sign, output in [(s, o) for s in (1, -1) for o in sorted(actual, key=lambda o: o != row.output)]:
            found = np.flatnonzero(free[output] & within(wanted, sign * actual[output], allowed).all(axis=1))
            if found.size:
                free[output][found[0]] = False
                matches.append(Match(row, Row(output, int(found[0])), sign))
                lost.remove(row)
                break
    spare = [Row(output, int(i)) for output in actual for i in np.flatnonzero(free[output])]
    return sorted(matches), lost, spare


def _crossed(crossed: list[Match], expected: Tables, name: Callable[[Row], str], sides: Sides) -> Slip:
    outputs = sorted({row.output for match in crossed for row in (match.expected, match.actual)})
    if len(outputs) == 2 and len(crossed) == min(_TRACED, sum(len(expected[output]) for output in outputs)):
        advice = ": inequalities come first, then equalities" if outputs in (["c", "ceq"], ["gc", "gceq"]) else ""
        return Slip("swapped", f"{listing(outputs)} are swapped{advice}")
    return Slip("swapped", f"components are swapped between {listing(outputs)}: {_moves(crossed, name, sides)}")


def _moves(matches: list[Match], name: Callable[[Row], str], sides: Sides) -> str:
    if len(matches) >= _TRACED:  # There may be more, which were not looked for.
        return f"{_moves(matches[:3], name, sides)}, and so on"
    expected, actual = [name(match.expected) for match in matches], [name(match.actual) for match in matches]
    return f"what {sides.expected} has as {listing(expected)}, {sides.actual} has as {listing(actual)}"


def _matrix_shapes(total: int, known: Sequence[int] = ()) -> list[tuple[int, ...]]:
    shapes: list[tuple[int, ...]] = [(rows, total // rows) for rows in range(2, total // 2 + 1) if total % rows == 0]
    return [tuple(known), *shapes] if np.prod(known) == total > max(known, default=total) else shapes


def _reorderings(shape: Sequence[int]) -> Iterator[tuple[np.ndarray, Slip]]:
    n = int(np.prod(shape))
    # All of x may be a matrix, or all but a few variables at either end.
    for start, stop in [(0, n), *(span for spare in range(1, 5) for span in ((0, n - spare), (spare, n)))]:
        for candidate in _matrix_shapes(stop - start, shape if stop - start == n else ()):
            order = np.arange(n)
            order[start:stop] = order[start:stop].reshape(candidate, order="F").ravel()
            part = "x" if stop - start == n else f"x({start + 1}:{stop})"
            text = f"row-major against column-major: {part}, as a {size(candidate)} matrix, is taken row by row"
            if stop - start == 4:
                text += f", which exchanges x({start + 2}) and x({start + 3})"
            slip = Slip("row-major", f"{text}. {COLUMN_MAJOR}")
            yield order, slip
            yield np.argsort(order), slip
    for i, j in combinations(range(n), 2):
        order = np.arange(n)
        order[[i, j]] = j, i
        yield order, Slip("variables", f"x({i + 1}) and x({j + 1}) have changed places")
