"""The main loop, after [NW06] algorithm 18.3."""

import daqp
import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, dense, max_abs, norm
from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem
from optimcompat.algorithms.settings import SqpSettings


def solve(problem: Problem, settings: SqpSettings, observe: Observer) -> Outcome:
    evaluator, lb, ub = Evaluator(problem), problem.lb, problem.ub
    point, slopes = evaluator.start(np.clip(problem.x0, lb, ub))
    n, m, rows = lb.size, point.inequalities.size, _rows(slopes)
    hessian, duals, penalty = np.eye(n), np.zeros(n + len(rows)), 1.0
    allowed = settings.constraint_tolerance * max(1, evaluator.violation(point))
    number, length, moved, small = 0, 1.0, 0.0, False
    while True:
        violation = evaluator.violation(point)
        lagrangian = slopes.gradient + duals[n:] @ rows + duals[:n]
        optimality = max(max_abs(lagrangian), max_abs(duals[n : n + m] * point.inequalities))
        row = Iteration(number, evaluator.count, point, slopes.gradient, violation, optimality, moved, length)
        relative, stop = optimality / max(1, max_abs(slopes.gradient)), None
        if observe(row):
            stop = Stop.USER_REQUEST
        elif violation <= allowed and relative <= settings.optimality_tolerance:
            stop = Stop.OPTIMAL
        elif violation <= allowed and point.f < settings.objective_limit:
            stop = Stop.UNBOUNDED
        elif small:
            stop = Stop.SMALL_STEP if violation <= allowed else Stop.CONVERGED_INFEASIBLE
        elif number >= settings.max_iterations:
            stop = Stop.ITERATION_LIMIT
        elif evaluator.count >= settings.max_evaluations:
            stop = Stop.EVALUATION_LIMIT
        if stop is not None:
            lower, upper = np.maximum(-duals[:n], 0), np.maximum(duals[:n], 0)
            multipliers = Multipliers(duals[n : n + m], duals[n + m :], lower, upper)
            return Outcome(stop, row, multipliers, hessian, 0, relative, violation)

        step, new_duals = _step(problem, point, slopes.gradient, rows, hessian)
        penalty = max(1.1 * max_abs(new_duals[n:]), (penalty + max_abs(new_duals[n:])) / 2)
        merit = point.f + penalty * _infeasibility(point)
        slope = min(0.0, float(slopes.gradient @ step) - penalty * _infeasibility(point))
        length, number = 1.0, number + 1
        while True:
            trial = evaluator.evaluate(np.clip(point.x + length * step, lb, ub))
            small = not max_abs(length * step / np.maximum(1, abs(point.x))) > max(settings.step_tolerance, 1e-16)
            if trial.defined and trial.f + penalty * _infeasibility(trial) <= merit + 1e-4 * length * slope:
                break
            if small:
                trial = point
                break
            length *= 0.7
        new_slopes = evaluator.differentiate(trial)
        evaluator.count += problem.gradient_supplied and not settings.legacy
        duals = duals + length * (new_duals - duals)
        change = new_slopes.gradient - slopes.gradient + duals[n:] @ (_rows(new_slopes) - rows)
        hessian, moved = damped_bfgs(hessian, trial.x - point.x, change), norm(trial.x - point.x)
        point, slopes, rows = trial, new_slopes, _rows(new_slopes)


def _rows(slopes: Derivatives) -> Dense:
    return np.vstack((dense(slopes.inequality_jacobian), dense(slopes.equality_jacobian)))


def _infeasibility(point: Point) -> float:
    return float(np.maximum(point.inequalities, 0).sum() + abs(point.equalities).sum())


def _step(problem: Problem, point: Point, gradient: Vector, rows: Dense, hessian: Dense) -> tuple[Vector, Vector]:
    n, m, k = gradient.size, point.inequalities.size, len(rows)
    upper = np.concatenate((problem.ub - point.x, -point.inequalities, -point.equalities))
    lower = np.concatenate((problem.lb - point.x, np.full(m, -np.inf), -point.equalities))
    step, _, flag, info = daqp.solve(hessian, gradient.copy(), rows, upper, lower, primal_tol=1e-11)
    if flag > 0:
        return step, info["lam"]
    weight = 100 * max(1, max_abs(gradient))
    wide = np.eye(n + 2 * k)
    wide[:n, :n] = hessian
    step, _, flag, info = daqp.solve(
        wide,
        np.r_[gradient, np.full(2 * k, weight)],
        np.hstack((rows, -np.eye(k), np.eye(k))),
        np.r_[upper[:n], np.full(2 * k, np.inf), upper[n:]],
        np.r_[lower[:n], np.zeros(2 * k), lower[n:]],
    )
    if flag < 0:
        return np.zeros(n), np.zeros(n + k)
    return step[:n], np.r_[info["lam"][:n], info["lam"][n + 2 * k :]]
