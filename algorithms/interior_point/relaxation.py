"""Feasibility mode's problem: minimise Σ r subject to h(x) = r⁺ - r⁻, c(x) ≤ rᵢ and r ≥ 0.

Its variables are (x, r⁺, rᵢ, r⁻). Samples and slopes carry the original problem's point and derivatives along.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Vector, stack_rows
from optimcompat.algorithms.interior_point.form import Form, Sample, Slopes
from optimcompat.algorithms.interior_point.linear.jacobian import Jacobian
from optimcompat.algorithms.interior_point.state import Iterate, Primal, with_slacks
from optimcompat.algorithms.problem import Derivatives, Point

ROOM = 1e-2  # the smallest slack that the mode starts with, relative to μ


class RelaxedForm(Form):
    def __init__(self, original: Form, point: Point) -> None:
        self.original = original
        self.equalities = point.equalities.size
        self.rows = self.equalities + point.inequalities.size
        count = self.rows + self.equalities
        lb, ub = np.concatenate((original.lb, np.zeros(count))), np.concatenate((original.ub, np.full(count, np.inf)))
        super().__init__(replace(original.problem, lb=lb, ub=ub), original.honor_bounds)
        self.evaluator = original.evaluator
        self._gradient = np.concatenate((np.zeros(original.n), np.ones(count)))
        blocks = [-sparse.eye_array(self.rows), sparse.eye_array(self.rows, self.equalities)]
        self._relaxing = sparse.hstack(blocks, format="csr")

    def relax(self, iterate: Iterate, barrier: float) -> tuple[Primal, Slopes]:
        """The same x and inequality slacks, with r as small as the residuals allow, but no less than μ."""
        (sample, slacks, residual, _, _), slopes = _with_room(self.original, iterate, ROOM * barrier)
        r = np.maximum(np.concatenate((residual[: self.rows], -residual[: self.equalities])), barrier)
        relaxed = self.sample_of(self._inside(np.concatenate((sample.x, r))), sample.point)
        after_lower = self.rows - self.equalities + self.original.lower_count
        slacks = np.concatenate((slacks[:after_lower], r, slacks[after_lower:]))
        return with_slacks(relaxed, slacks), self.slopes_of(slopes.derivatives)

    def restore(self, iterate: Iterate) -> tuple[Primal, Slopes]:
        """The original problem's view of a relaxed iterate: x and its slacks, without r."""
        original, (sample, slacks, _, _, _) = self.original, iterate.primal
        restored = original.sample_of(sample.x[: original.n], sample.point)
        after_lower = self.rows - self.equalities + original.lower_count
        slacks = np.concatenate((slacks[:after_lower], slacks[after_lower + self.n - original.n :]))
        return with_slacks(restored, slacks), original.slopes_of(iterate.slopes.derivatives)

    def expand(self, x: Vector, fixed: Vector | None = None) -> Vector:
        return self.original.expand(x[: self.original.n], fixed)

    def sample_of(self, x: Vector, point: Point) -> Sample:
        r, values = x[self.original.n :], super().sample_of(x, point).values
        values[: self.rows] += self._relaxing @ r
        return Sample(x, float(r.sum()), values, point)

    def slopes_of(self, derivatives: Derivatives) -> Slopes:
        rows = sparse.csr_array(stack_rows(derivatives.equality_jacobian, derivatives.inequality_jacobian))
        if self.original.free is not None:
            rows = rows[:, self.original.free]
        matrix = sparse.hstack([rows, self._relaxing], format="csr")
        return Slopes(self._gradient, Jacobian(matrix, self.equalities, self.bounds), derivatives)


def _with_room(form: Form, iterate: Iterate, room: float) -> tuple[Primal, Slopes]:
    """Ours: failing steps crush slacks against zero, and scaled steps would take very long to free them again."""
    sample, slacks, slopes = iterate.primal.sample, np.maximum(iterate.primal.slacks, room), iterate.slopes
    if not form.honored:
        return with_slacks(sample, slacks), slopes
    margin = np.minimum(room, (form.ub - form.lb) / 4)
    if not np.array_equal(x := np.clip(sample.x, form.lb + margin, form.ub - margin), sample.x):
        moved = form.evaluate(x)
        if moved.point.defined and (its_slopes := form.differentiate(moved)).derivatives.defined:
            sample, slopes = moved, its_slopes
    slacks[-form.honored :] = -sample.values[-form.honored :]
    return with_slacks(sample, slacks), slopes
