"""The main loop: line-search SQP after [NW06] algorithm 18.3."""

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.iteration import iterate
from optimcompat.algorithms.sqp.merit import Move, Search
from optimcompat.algorithms.sqp.model import Estimate, linearise
from optimcompat.algorithms.sqp.safeguards import Rescuer, tiny_slope
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.stopping import Criteria


def solve(problem: Problem, settings: SqpSettings, observe: Observer) -> Outcome:
    evaluator = Evaluator(problem)
    state, criteria = _start(evaluator, settings)
    rescuer = Rescuer(criteria)
    while True:
        row = state.row(evaluator.count)
        stop = Stop.USER_REQUEST if observe(row) else criteria.verdict(state)
        limit = criteria.limit_reached(state.number, evaluator.count)
        if stop in (Stop.SMALL_STEP, Stop.CONVERGED_INFEASIBLE) and not limit and (restarted := rescuer.restart(state)):
            state, stop = restarted, None
        if stop := stop or limit:
            model, (optimality, duals) = state.move.model, state.estimate
            measure, violation = criteria.relative(model, optimality), state.violation / criteria.violation_scale
            return Outcome(stop, row, model.multipliers(duals), state.hessian, 0, measure, violation)
        state = iterate(evaluator, state, criteria)


def _start(evaluator: Evaluator, settings: SqpSettings) -> tuple[State, Criteria]:
    """No multipliers, the identity as Hessian and a penalty of 1: what every recorded run starts with."""
    problem = evaluator.problem
    model = linearise(problem, *evaluator.start(np.minimum(np.maximum(problem.x0, problem.lb), problem.ub)))
    n, duals, violation = problem.x0.size, np.zeros(model.region.upper.size), evaluator.violation(model.point)
    hessian, unit = np.eye(n), 1.0
    if slope := tiny_slope(model, settings):
        hessian, unit = hessian * (slope / max(1, max_abs(model.point.x))), slope
    state = State(
        number=0,
        move=Move(model, 1.0, np.zeros(n), duals, False),
        violation=violation,
        duals=duals,
        estimate=Estimate(max_abs(model.gradient), duals),
        hessian=hessian,
        penalty=unit,
        search=Search(settings.step_tolerance, settings.max_evaluations),
        fresh=True,
    )
    return state, Criteria(settings, max(1.0, violation), unit)
