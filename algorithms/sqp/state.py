"""What one iteration hands to the next."""

from typing import NamedTuple

from optimcompat.algorithms.arrays import Dense, Vector, norm
from optimcompat.algorithms.outcome import Iteration
from optimcompat.algorithms.sqp.merit import Move, Search
from optimcompat.algorithms.sqp.model import Estimate


class State(NamedTuple):
    number: int
    move: Move  # the line search that ended here
    violation: float
    duals: Vector  # the multipliers of the Hessian update
    estimate: Estimate  # the multipliers that are reported
    hessian: Dense
    penalty: float
    search: Search
    fresh: bool  # no step has yet been taken with this Hessian and penalty

    def row(self, evaluations: int) -> Iteration:
        model, length, displacement = self.move[:3]
        return Iteration(
            self.number, evaluations, model.point, model.gradient, self.violation, self.estimate.optimality,
            norm(displacement), length,
        )  # fmt: skip
