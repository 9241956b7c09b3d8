"""What one iteration hands to the next."""

from typing import NamedTuple

from optimcompat.algorithms.arrays import Dense, Vector, norm
from optimcompat.algorithms.outcome import Iteration
from optimcompat.algorithms.sqp.merit import Move, Penalty, Search
from optimcompat.algorithms.sqp.model import Estimate


class Restoration(NamedTuple):
    weights: Vector  # of the constraints' violations
    damping: float
    idle: int  # steps in a row that hardly lowered the violation


class State(NamedTuple):
    number: int
    move: Move  # the line search that ended here
    violation: float
    duals: Vector  # the multipliers of the Hessian update
    estimate: Estimate  # the multipliers that are reported
    hessian: Dense
    penalty: Penalty
    search: Search
    fresh: bool  # no step has yet been taken with this Hessian and penalty
    restoration: Restoration | None = None  # while the objective is set aside

    def row(self, evaluations: int) -> Iteration:
        model, length, displacement = self.move[:3]
        point, optimality = model.point, self.estimate.optimality
        return Iteration(
            self.number, evaluations, point, model.gradient, self.violation, optimality, norm(displacement), length
        )
