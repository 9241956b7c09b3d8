"""Semi-infinite programming by reduction to the peaks of interpolated samples ([ALG] eq. 42 and after)."""

from optimcompat.algorithms.active_set.loop import iterate
from optimcompat.algorithms.outcome import Observer, Outcome
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.semi_infinite.reduction import Reduction
from optimcompat.algorithms.semi_infinite.sampling import Sampled, Samples
from optimcompat.algorithms.settings import ActiveSetSettings

__all__ = ["Sampled", "Samples", "solve"]


def solve(problem: Problem, sampled: Sampled, count: int, settings: ActiveSetSettings, observe: Observer) -> Outcome:
    """`sampled` gives `count` semi-infinite constraints, and stands in for `problem.constraints`."""
    return iterate(Reduction(problem, sampled, count, settings.constraint_tolerance), settings, observe)
