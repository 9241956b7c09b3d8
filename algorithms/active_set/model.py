"""The problem as the SQP loop sees it. The multiobjective and semi-infinite solvers override parts of it."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from optimcompat.algorithms.active_set.working_set import Polyhedron, row_lengths
from optimcompat.algorithms.arrays import EPS, Dense, Vector, dense, largest, max_abs, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem

# Relative steps of the central differences that replace forward ones in a stalled run: the best for rounding
# errors, then one that rides over noise of about 1e-6.
SHARPER_STEPS = (EPS ** (1 / 3), 1e-3)


class Trial(NamedTuple):
    """An evaluated point."""

    point: Point
    values: Vector  # the equalities, then the inequalities
    excess: Vector  # the violations that the merit function penalises, those of the bounds last
    violation: float  # the largest constraint value, which is negative at an interior point
    detail: Any = None  # whatever else the model keeps about the point


class Site(NamedTuple):
    """A point with its first derivatives."""

    trial: Trial
    gradient: Vector
    rows: Dense  # the Jacobian of `trial.values`


class Model:
    """An ordinary nonlinear program, with one penalty for each constraint and each variable's bounds."""

    tests_optimality = True  # whether a run may end on first-order optimality
    returns_least_violation = False  # whether an infeasible run ends at the least violation or where it stalled

    def __init__(self, problem: Problem) -> None:
        self.problem, self.evaluator = problem, Evaluator(problem)
        self.lb, self.ub, self.typical_x = problem.lb, problem.ub, problem.differencing.typical_x
        self.bounded = self.evaluator.bounded
        self.bound_count = int(np.count_nonzero(self.lb > -np.inf) + np.count_nonzero(self.ub < np.inf))
        self.count_adjustment = 0  # MATLAB's count of evaluations, less ours

    @property
    def count(self) -> int:
        return self.evaluator.count + self.count_adjustment

    def start(self) -> Site:
        point, derivatives = self.evaluator.start(self.inside(self.problem.x0))
        return self.site(self.trial(point), derivatives)

    def evaluate(self, x: Vector) -> Trial:
        return self.trial(self.evaluator.evaluate(x))

    def linearise(self, trial: Trial) -> Site | None:
        """None where a derivative is undefined."""
        # Fetching supplied derivatives counts as an evaluation: rosen_suzuki_as adds 2 for a full step.
        self.count_adjustment += self.problem.gradient_supplied or self.problem.jacobians_supplied
        derivatives = self.evaluator.differentiate(trial.point)
        return self.site(trial, derivatives) if derivatives.defined else None

    def trial(self, point: Point, detail: Any = None) -> Trial:
        equalities = point.equalities.size
        values = np.concatenate((point.equalities, point.inequalities)) if equalities else point.inequalities
        excess = np.concatenate((values, np.maximum(self.lb - point.x, point.x - self.ub)))
        if equalities:
            excess[:equalities] = abs(point.equalities)
        violation = largest(excess)
        return Trial(point, values, np.maximum(excess, 0), 0.0 if violation == -np.inf else violation, detail)

    def site(self, trial: Trial, derivatives: Derivatives) -> Site:
        rows = dense(derivatives.inequality_jacobian)
        if trial.point.equalities.size:
            rows = np.concatenate((dense(derivatives.equality_jacobian), rows))
        return Site(trial, derivatives.gradient, rows)

    def inside(self, x: Vector) -> Vector:
        return np.minimum(np.maximum(x, self.lb), self.ub) if self.bounded else x

    def region(self, site: Site) -> Polyhedron:
        """The steps that meet the linearised constraints (eq. 14)."""
        point = site.trial.point
        return Polyhedron(site.rows, -site.trial.values, point.equalities.size, self.lb - point.x, self.ub - point.x)

    def shaped(self, H: Dense) -> Dense:
        """A Hessian estimate, with whatever the model knows about it imposed."""
        return H

    def leniency(self, tolerance: float) -> float:
        """The relative optimality at which a short direction or a flat slope may end the run.

        By themselves they prove little, since a swollen Hessian gives both anywhere. MATLAB's ordinary endings, where
        optimality is about the root of the tolerance, must pass.
        """
        return max(7e-3, tolerance**0.5)

    def sizes(self, site: Site) -> Vector:
        return np.maximum(abs(site.trial.point.x), self.typical_x)

    def objective_value(self, site: Site) -> float:
        return site.trial.point.f

    def objective_slope(self, site: Site, of_rows: Vector | None, units: Vector | None = None) -> float:
        """The size of the objective's gradient, optionally for variables in other units."""
        return max_abs(site.gradient if units is None else site.gradient * units)

    def row_error(self) -> float:
        """How far differences may have turned the gradient of a constraint."""
        if self.problem.constraints is None or self.problem.jacobians_supplied:
            return 0.0
        return 1e-9 if self.problem.differencing.central else 1e-6

    def gradient_ratios(self, site: Site) -> Vector:
        """Eq. 32, for each entry of `Trial.excess`. A constraint without a gradient is weighted like a bound."""
        return (norm(site.gradient) or 1.0) / np.concatenate((row_lengths(site.rows), np.ones(site.gradient.size)))

    def pooled(self, site: Site, of_rows: Vector, of_bounds: Vector) -> Vector:
        """For each entry of `Trial.excess`, the size of its multiplier."""
        return abs(np.concatenate((of_rows, of_bounds)))

    def reallocated(self, of_rows: Vector, old: Site, new: Site) -> Vector:
        """The multipliers of one site's constraints, handed over to another's."""
        return of_rows

    def improves(self, old: Trial, new: Trial, penalties: Vector) -> bool:
        """A second test of a step, for one that the merit function refuses."""
        return False

    def second_look(self, site: Site) -> Site | None:
        """A truer description of a point that is about to be accepted as the answer, if this one misleads.

        Here that is where a difference step changes the objective by no more than its rounding error.
        """
        steps = self.problem.differencing.relative_step * self.sizes(site)[: self.problem.x0.size]
        resolution = EPS * abs(self.objective_value(site)) / float(steps.min())
        if self.problem.gradient_supplied or resolution < 0.1 * max(1.0, self.objective_slope(site, None)):
            return None
        return self.sharpened(site)

    def differences_are_used(self) -> bool:
        problem = self.problem
        return not problem.gradient_supplied or (problem.constraints is not None and not problem.jacobians_supplied)

    def sharpened(self, site: Site) -> Site | None:
        """The same point by more accurate differences, which stay in use. None if there are none."""
        step = float(np.max(self.problem.differencing.relative_step))
        sharper = self.linearise(site.trial) if self._change_differences() else None
        if sharper is None:
            return None
        # Where the two gradients disagree by much, the disagreement measures the objective's noise.
        noise = step * max_abs((sharper.gradient - site.gradient) * self.sizes(site))
        if noise > 1e-7 * max(1.0, abs(self.objective_value(site))) and self._change_differences():
            return self.linearise(site.trial) or sharper
        return sharper

    def _change_differences(self) -> bool:
        problem, scheme = self.problem, self.problem.differencing
        if not self.differences_are_used():
            return False
        for step in SHARPER_STEPS:
            if not scheme.central or np.max(scheme.relative_step) < step:
                sharper = replace(scheme, central=True, relative_step=np.maximum(scheme.relative_step, step))
                self.count_adjustment = self.count
                self.problem = replace(problem, differencing=sharper)
                self.evaluator = Evaluator(self.problem)
                return True
        return False

    def reported(self, row: Iteration, site: Site) -> Iteration:
        """An iteration in the user's terms."""
        return row

    def multipliers(self, site: Site, of_rows: Vector, of_bounds: Vector) -> Multipliers:
        equalities = site.trial.point.equalities.size
        lower, upper = np.maximum(of_bounds, 0) + 0.0, np.maximum(-of_bounds, 0) + 0.0  # Adding zero clears -0.
        return Multipliers(of_rows[equalities:] + 0.0, of_rows[:equalities] + 0.0, lower, upper)
