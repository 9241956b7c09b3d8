"""Where a recording evaluates the user's functions. m/optimcompat_record.m chooses the same points."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EPS
from optimcompat.tools.equivalence.recording import Iterates, Samples
from optimcompat.tools.equivalence.values import flat

SOLUTION = "the solution"
NEAR = "near "
_RADII = (0.3, 0.03, 0.003)  # of max(1, |x|), or of the distance between the bounds if that is less
_MOST_ITERATES = 100
_SAMPLE_BYTES = 16 * 2**20  # for one call, unless even the fewest points need more
_MOST_SLOPES = 2**21

Box = tuple[np.ndarray, np.ndarray]
Evaluate = Callable[[np.ndarray], dict[str, Any] | None]  # None where a function fails


def bounds(inputs: Mapping[str, Any]) -> Box:
    """Full-length bounds. As in MATLAB, a short one applies to the leading variables."""
    n = inputs["x0"].size if "x0" in inputs else 1
    box = np.full(n, -np.inf), np.full(n, np.inf)
    for side, names in zip(box, (("lb", "x1"), ("ub", "x2")), strict=True):
        given = flat(inputs.get(names[0], inputs.get(names[1], ())))[:n]
        side[: given.size] = given.real
    return box


def seeded(skip: int, count: int) -> np.ndarray:
    """Numbers in [0, 1) from a quadratic congruence, which doubles hold exactly, so every recorder gets the same."""
    modulus = 67108859
    k = np.arange(skip + 1, skip + count + 1, dtype=np.int64)
    return k * k % modulus * 41475557 % modulus / modulus


def seeded_columns(samples: Samples) -> np.ndarray:
    return np.array([label.startswith(NEAR) for label in samples.labels], dtype=bool)


def at_solution(samples: Samples) -> dict[str, Any]:
    return {name: row[-1] for name, row in samples.values.items()} if samples.labels[-1:] == [SOLUTION] else {}


def sample(
    evaluate: Evaluate, inputs: Mapping[str, Any], iterates: Iterates, solution: np.ndarray, final: dict[str, Any]
) -> Samples:
    """Values at the iterates and around them. `final`, the values at the solution, tells how many will fit."""
    lb, ub = bounds(inputs)
    start = np.clip(flat(inputs["x0"]) if "x0" in inputs else (lb + ub) / 2, lb, ub)
    numbers = solution.size + sum(2 * v.nnz if sparse.issparse(v) else v.size for v in final.values())
    count = iterates.iteration.size
    kept = min(count, _MOST_ITERATES, max(2, _SAMPLE_BYTES // (16 * numbers) - 5))
    chosen = np.arange(kept) * (count - 1) // max(kept - 1, 1)
    visited = [(f"iterate {iterates.iteration[k]:.0f}", iterates.x[:, k]) for k in chosen]
    centres = [("the start", start)] * 6 + visited + [(SOLUTION, solution)] * 3
    around = [(NEAR + label, _near(centre, k, lb, ub)) for k, (label, centre) in enumerate(centres)]
    # The solution comes last, so that a function which remembers its latest call is left as a solve leaves it.
    found = [(label, x, values) for label, x in [*visited, *around, (SOLUTION, solution)] if (values := evaluate(x))]
    return Samples(
        np.array([x for _, x, _ in found]).reshape(len(found), solution.size).T,
        [label for label, _, _ in found],
        {name: [values[name] for _, _, values in found] for name in (found[0][2] if found else ())},
        {},
    )


def slopes(evaluate: Evaluate, x: np.ndarray, centre: dict[str, Any], box: Box) -> dict[str, np.ndarray]:
    """Forward differences of the outputs in `centre`, a column for each component; nothing if they cannot be had."""
    centre = {name: flat(values) for name, values in centre.items()}
    if not 0 < x.size * sum(values.size for values in centre.values()) <= _MOST_SLOPES:
        return {}
    steps = np.where(box[1] - x < x - box[0], -1, 1) * EPS**0.5 * np.maximum(abs(x), 1)
    rows: dict[str, list[np.ndarray]] = {name: [] for name in centre}
    for i, step in enumerate(steps):
        moved = x.copy()
        moved[i] += step
        found = evaluate(moved)
        for name, values in centre.items():
            if found is None or flat(found[name]).size != values.size:
                return {}
            rows[name].append((flat(found[name]) - values) / step)
    return {name: np.array(row) for name, row in rows.items()}


def _near(centre: np.ndarray, k: int, lb: np.ndarray, ub: np.ndarray) -> np.ndarray:
    centre = np.clip(centre, lb, ub)
    reach = _RADII[k % len(_RADII)] * np.minimum(np.maximum(abs(centre), 1), ub - lb)
    # Each three directions are followed by their opposites, and no component is under half its reach.
    offsets = (-1) ** (k // 3) * (seeded((k // 6 * 3 + k % 3) * centre.size, centre.size) - 0.5)
    step = reach * (offsets + 0.5 * np.sign(offsets))
    return centre + np.where((centre + step < lb) | (centre + step > ub), -step, step)
