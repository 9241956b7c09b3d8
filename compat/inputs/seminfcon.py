"""fseminf's `ntheta` and `seminfcon`, checked and wrapped."""

from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, all_finite
from optimcompat.algorithms.semi_infinite import Sampled, Samples
from optimcompat.errors import ArgumentError, EvaluationError, describe
from optimcompat.inputs.functions import first_failure_explainer, undefined_value
from optimcompat.inputs.numeric import is_absent, real_array
from optimcompat.inputs.returned import as_array, as_values, outputs_of
from optimcompat.inputs.setup import Setup


def read_count(ntheta: Any) -> int:
    count = None if is_absent(ntheta) or callable(ntheta) else real_array("ntheta", ntheta)
    if count is None or count.size != 1 or not (count.item() >= 1 and count.item().is_integer()):
        raise ArgumentError(
            f"ntheta must be a positive whole number, but it is {describe(ntheta)}. Call "
            "fseminf(fun, x0, ntheta, seminfcon), with the number of semi-infinite constraints as ntheta."
        )
    return int(count.item())


def wrap_seminfcon(setup: Setup, seminfcon: Any, count: int) -> Sampled:
    call, checked = setup.caller.bind("seminfcon", seminfcon, 1), setup.checks_values
    explain = first_failure_explainer(setup, "semi-infinite constraint function")
    sizes: tuple[int, int] | None = None

    def sampled(x: Vector, intervals: Dense) -> Samples:
        nonlocal sizes
        try:
            # A function that chose a plain number for s gets one back.
            returned = call(x, count + 3, intervals.copy() if intervals.ndim else float(intervals))
        except Exception as error:
            if sizes is None:
                explain(error)
            raise
        samples = _read_outputs(returned, count)
        sizes = sizes or (samples.c.size, samples.ceq.size)
        defined = all(map(all_finite, (samples.c, samples.ceq, *samples.K)))
        if checked and not defined:
            raise undefined_value("seminfcon", x)
        if sizes == (samples.c.size, samples.ceq.size):
            return samples
        if not defined:
            return samples._replace(c=np.full(sizes[0], np.nan), ceq=np.full(sizes[1], np.nan))
        raise EvaluationError(
            f"c and ceq from seminfcon had {sizes[0]} and {sizes[1]} entries at first, and now have {samples.c.size} "
            f"and {samples.ceq.size}. Only the K may change size: return whatever depends on s as one of those."
        )

    return sampled


def _read_outputs(returned: Any, count: int) -> Samples:
    outputs = outputs_of(returned)
    if len(outputs) != count + 3:
        names = ", ".join(f"K{number}" for number in range(1, count + 1)) if count < 4 else f"K1, ..., K{count}"
        raise EvaluationError(
            f"ntheta is {count}, so seminfcon must return the {count + 3} outputs (c, ceq, {names}, s), but it "
            f"returned {len(outputs)}. Return [] for an unused c or ceq, and s last, or correct ntheta."
        )
    c, ceq, *K, s = outputs
    return Samples(
        as_values("c from seminfcon", c),
        as_values("ceq from seminfcon", ceq),
        [_read_samples(f"K{number} from seminfcon", each) for number, each in enumerate(K, 1)],
        np.full((count, 2), np.nan) if is_absent(s) else as_array("s from seminfcon", s),
    )


def _read_samples(label: str, value: Any) -> Dense:
    K = as_array(label, value, single_allowed=False).squeeze()
    if not K.size or K.ndim > 2:
        raise EvaluationError(
            f"{label} must be a vector or a matrix of samples, but it is {describe(K)}. Sample at least one point "
            "of an interval or a rectangle, and choose s when it arrives as NaN."
        )
    return K if K.ndim == 2 else K.reshape(-1, 1)
