"""The trust-region iteration. As in MATLAB, a rejected step is an iteration too."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, EPS, Vector, max_abs, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop, UndefinedStart
from optimcompat.algorithms.problem import Multipliers, Point, Problem
from optimcompat.algorithms.settings import TrustRegionSettings
from optimcompat.algorithms.trust_region.box import Box
from optimcompat.algorithms.trust_region.equalities import Equalities
from optimcompat.algorithms.trust_region.model import Hessian, HessianSource, Model
from optimcompat.algorithms.trust_region.step import Kind, Step, choose_step
from optimcompat.algorithms.trust_region.stopping import Verdict, exhausted, small_progress, stop_reason
from optimcompat.algorithms.trust_region.subspace import Effort, Subspace, find_subspace

# MATLAB's printed step norms begin at 10 and are quartered by each rejection. The rest is from [CL96].
FIRST_RADIUS = 10.0
POOR_RATIO, GOOD_RATIO = 0.25, 0.75
RUNAWAY = 1e8
LARGEST_RADIUS = 1e100  # Its square must not overflow on an unbounded problem.
# Rough Newton steps can crawl along a valley, or stop in it. Then, or after this many iterations, they are made exact.
PATIENCE = 50
THOROUGH_TOLERANCE = 1e-6


class Iterate(NamedTuple):
    point: Point
    gradient: Vector
    distances: Vector  # |v|
    bound_curvature: Vector
    free_gradient: Vector  # projected onto the null space of the equalities
    optimality: float
    residual: float  # the optimality, relative to the gradient and not inflated by distant bounds


class Run:
    """What stays the same throughout one solve."""

    def __init__(self, problem: Problem, settings: TrustRegionSettings) -> None:
        self.problem, self.settings = problem, settings
        self.evaluator = Evaluator(problem)
        self.hessians = HessianSource(problem, settings)
        self.box = Box(problem.lb, problem.ub)
        self.equalities = Equalities(problem.Aeq, problem.beq) if problem.beq.size else None

    def first_iterate(self) -> Iterate:
        x = self.box.start(self.problem.x0) if self.equalities is None else self.equalities.nearest(self.problem.x0)
        point, _ = self.evaluator.start(x, self.hessians.order)
        if not self.hessians.defined(point):
            raise UndefinedStart(UndefinedStart.DERIVATIVES)
        return self.iterate(point)

    def iterate(self, point: Point) -> Iterate:
        gradient = point.gradient
        assert gradient is not None
        distances, bound_curvature = self.box.scaling(point.x, gradient)
        free = gradient if self.equalities is None else self.equalities.project(gradient)
        residual = max_abs(np.minimum(distances, 1) * free) / max(1, max_abs(gradient))
        return Iterate(point, gradient, distances, bound_curvature, free, max_abs(distances * free), residual)

    def inconsistent(self, point: Point) -> bool:
        """Whether the equalities that were removed contradict those that were kept, by more than rounding."""
        problem = self.problem
        rounding = 1e4 * EPS * (abs(problem.Aeq) @ abs(point.x) + abs(problem.beq))
        return bool((abs(point.equalities) > np.maximum(rounding, self.settings.constraint_tolerance)).any())

    def ran_away(self, x: Vector) -> bool:
        """So far out, as on an unbounded problem, rounding hides the slope from the model."""
        return max_abs(x) > RUNAWAY * max(1, max_abs(self.problem.x0))

    def effort(self, thorough: bool) -> Effort:
        settings, n = self.settings, self.problem.x0.size
        limit = settings.max_cg_iterations
        if limit is None:
            limit = 2 * n if thorough else max(1, n // 2) if self.equalities is None else n
        tolerance = min(settings.cg_tolerance, THOROUGH_TOLERANCE) if thorough else settings.cg_tolerance
        return Effort(settings.preconditioner_bandwidth, tolerance, min(limit, 10 * n))

    def step(self, here: Iterate, model: Model, subspace: Subspace, radius: float) -> Step:
        trial = subspace.minimiser(radius)
        if self.equalities is not None:
            return Step(trial, model.value(trial), Kind.SUBSPACE)
        return choose_step(model, self.box, here.point.x, trial, radius)

    def row(self, number: int, here: Iterate, radius: float) -> Iteration:
        return Iteration(
            number, self.evaluator.count, here.point, here.gradient, max_abs(here.point.equalities), here.optimality,
            radius=radius, degenerate=self.box.degeneracy(here.point.x, here.gradient),
        )  # fmt: skip

    def outcome(self, verdict: Verdict, row: Iteration, hessian: Hessian | None, cg_iterations: int) -> Outcome:
        on_equalities = EMPTY if self.equalities is None else self.equalities.multipliers(row.gradient)
        multipliers = Multipliers(EMPTY, on_equalities, *self.box.multipliers(row.point.x, row.gradient))
        reported = (hessian or self.hessians.at(row.point)).reported
        return Outcome(verdict.stop, row, multipliers, reported, cg_iterations, verdict.measure, row.violation)


def solve(problem: Problem, settings: TrustRegionSettings, observe: Observer) -> Outcome:
    """The problem has a supplied gradient, and either bounds with lb < ub or linear equalities, but nothing else."""
    run = Run(problem, settings)
    here, radius = run.first_iterate(), FIRST_RADIUS
    row = run.row(0, here, radius)
    hessian, subspace, progress = None, None, None
    cg_total, thorough = 0, False
    while True:
        verdict = stop_reason(row, progress, here.residual, settings)
        if row.number == 0 and run.equalities is not None and run.inconsistent(here.point):
            verdict = Verdict(Stop.NO_FEASIBLE_POINT)
        if observe(row):
            verdict = Verdict(Stop.USER_REQUEST)
        if verdict is not None:
            return run.outcome(verdict, row, hessian, cg_total)

        thorough = thorough or progress is not None or row.number >= PATIENCE
        cg_iterations = 0
        if subspace is None:  # A rejected step leaves the model and its subspace as they were.
            hessian, scale = run.hessians.at(here.point), np.sqrt(here.distances)
            model = Model(scale, scale * here.free_gradient, here.bound_curvature, hessian)
            subspace = find_subspace(model, run.equalities, run.effort(thorough))
            if subspace is None:
                return run.outcome(Verdict(Stop.STALLED), row, hessian, cg_total)
            cg_iterations = subspace.cg_iterations
            cg_total += cg_iterations

        step = run.step(here, model, subspace, radius)
        x, length, size = here.point.x, norm(step.scaled), 1 + abs(here.point.f)
        moved = run.box.inside(x + model.scale * step.scaled)
        if not step.predicted < 0 or not (abs(moved - x) > EPS * np.maximum(abs(x), EPS)).any():
            promised = np.inf if run.ran_away(x) else subspace.newton_decrease() / size
            verdict = exhausted(promised, here.residual, length, settings)
            return run.outcome(verdict, row, hessian, cg_total)

        trial = run.evaluator.evaluate(moved, run.hessians.order)
        fall = here.point.f - trial.f if trial.defined and run.hessians.defined(trial) else -np.inf
        ratio = _agreement(fall, model, step)
        change = fall / size if fall > 0 and ratio > POOR_RATIO and length < 0.9 * radius else None
        radius, convex = _next_radius(radius, length, ratio), subspace.convex
        if fall > 0:
            here, subspace = run.iterate(trial), None
        row = run.row(row.number + 1, here, radius)._replace(
            step_norm=length, cg_iterations=cg_iterations, ratio=ratio, positive_definite=convex
        )
        progress = small_progress(row, change, settings)


def _agreement(fall: float, model: Model, step: Step) -> float:
    """ρ of [CL96]: f lacks the curvature that the scaling adds to the model, so it is added here as well."""
    return float(step.scaled @ (model.bound_curvature * step.scaled) / 2 - fall) / step.predicted


def _next_radius(radius: float, length: float, ratio: float) -> float:
    if not ratio > POOR_RATIO:
        return min(radius, length) / 4
    return min(max(radius, 2 * length), LARGEST_RADIUS) if ratio >= GOOD_RATIO else radius
