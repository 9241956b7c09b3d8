"""The active-set SQP method of [ALG], eq. 12 to 32, which fminimax, fgoalattain and fseminf share."""

from optimcompat.algorithms.active_set.loop import iterate
from optimcompat.algorithms.active_set.model import Model
from optimcompat.algorithms.outcome import Observer, Outcome
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import ActiveSetSettings

__all__ = ["solve"]


def solve(problem: Problem, settings: ActiveSetSettings, observe: Observer) -> Outcome:
    return iterate(Model(problem), settings, observe)
