"""The main loop: line-search SQP after [NW06] algorithm 18.3."""

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.iteration import iterate
from optimcompat.algorithms.sqp.merit import Move, Search
from optimcompat.algorithms.sqp.model import Estimate, linearise, violations
from optimcompat.algorithms.sqp.restoration import restore
from optimcompat.algorithms.sqp.safeguards import Safeguards
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.stopping import Criteria, relative


def solve(problem: Problem, settings: SqpSettings, observe: Observer) -> Outcome:
    evaluator = Evaluator(problem)
    state, criteria = _start(evaluator, settings)
    safeguards = Safeguards(evaluator, criteria, state)
    last_hessian = state.hessian  # MATLAB returns the one that gave the last step; a tiny step's update is noise.
    while True:
        stop = Stop.USER_REQUEST if observe(state.row(evaluator.count)) else criteria.verdict(state)
        state, stop = safeguards.review(state, stop, criteria.limit_reached(state.number, evaluator.count))
        if stop is not None:
            model, (optimality, duals) = state.move.model, state.estimate
            measure, violation = relative(model, optimality), state.violation / criteria.violation_scale
            return Outcome(
                stop, state.row(evaluator.count), model.multipliers(duals), last_hessian, 0, measure, violation
            )
        last_hessian = state.hessian
        state = iterate(evaluator, state, criteria) if state.restoration is None else restore(evaluator, state)


def _start(evaluator: Evaluator, settings: SqpSettings) -> tuple[State, Criteria]:
    """No multipliers, the identity as Hessian and a penalty of 1: what every recorded run starts with."""
    problem = evaluator.problem
    point, derivatives = evaluator.start(np.minimum(np.maximum(problem.x0, problem.lb), problem.ub))
    model = linearise(problem, point, derivatives, violations(point))
    n, duals, slope = point.x.size, np.zeros(model.region.upper.size), max_abs(model.gradient)
    state = State(
        number=0,
        move=Move(model, 1.0, np.zeros(n), duals, False),
        violation=evaluator.violation(point),
        duals=duals,
        estimate=Estimate(slope, duals),
        hessian=np.eye(n),
        penalty=1.0,
        search=Search(settings.step_tolerance, settings.max_evaluations),
        fresh=True,
    )
    unit = min(1.0, max(abs(point.f), slope * max(1, max_abs(point.x))))
    row_scales = 1.0 if problem.row_scales is None else np.concatenate(problem.row_scales)
    return state, Criteria(settings, max(1.0, state.violation), unit, row_scales)
