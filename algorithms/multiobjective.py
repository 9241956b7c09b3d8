"""Goal attainment, and minimax as its special case, on the active-set core.

    minimise γ  subject to  (F(x) - goal) / weight <= γ  and the constraints on x

γ is the last variable. Its Hessian and the second merit function follow Brayton, Director, Hachtel and Vidigal's
method, as the goal attainment chapter of MATLAB's manual describes it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from optimcompat.algorithms.active_set.loop import iterate
from optimcompat.algorithms.active_set.model import Model, Site, Trial
from optimcompat.algorithms.arrays import EMPTY, Dense, Vector, all_finite, dense, largest, max_abs
from optimcompat.algorithms.differences import Sampler, difference
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, UndefinedStart
from optimcompat.algorithms.problem import Constraints, Multipliers, Point, Problem
from optimcompat.algorithms.settings import ActiveSetSettings

# (x, how many orders of derivative are wanted) -> (F, its Jacobian or None), on the terms of `Objective`.
Objectives: TypeAlias = Callable[[Vector, int], tuple[Vector, Dense | None]]

# The Lagrangian is linear in γ, so its curvature is only what keeps the QP strictly convex.
# With it fgoalattain_pole_placement is matched from row 1; with the identity's 1 it is not.
GAMMA_CURVATURE = 1e-10


@dataclass(frozen=True)
class Goals:
    objectives: Objectives
    two_sided: int  # so many leading objectives are held to their goals from both sides
    worst_case_merit: bool
    goal: Vector | float = 0.0  # these defaults give minimax
    weight: Vector | float = 1.0  # zero makes a goal a hard constraint


def solve(problem: Problem, goals: Goals, settings: ActiveSetSettings, observe: Observer) -> Outcome:
    """`problem.objective` is not used, and `gradient_supplied` speaks of the goals' objectives. `Point.f` is γ."""
    return iterate(Attainment(problem, goals), settings, observe)


class Attainment(Model):
    """The goals are the last inequalities. `Trial.detail` holds F and its Jacobian, if that came with it."""

    # MATLAB ends even the exactly solved fminimax_three_planes on the length of the search direction.
    tests_optimality = False

    def __init__(self, problem: Problem, goals: Goals) -> None:
        super().__init__(problem)
        self.goals = goals
        free = np.inf if np.any(goals.weight) else 0.0  # With hard goals alone, nothing would hold γ up.
        self.lb, self.ub = np.append(problem.lb, -free), np.append(problem.ub, free)
        self.bounded = self.bounded or not free
        self.typical_x = np.append(np.broadcast_to(self.typical_x, problem.x0.shape), 1.0)

    def start(self) -> Site:
        z = self.inside(np.append(self.problem.x0, 0.0))  # γ starts at zero: row 0 of fgoalattain_pole_placement.
        F, jacobian = self.goals.objectives(z[:-1], int(self.problem.gradient_supplied))
        if not all_finite(F):
            raise UndefinedStart(UndefinedStart.OBJECTIVE)
        self._arrange(F.size)
        trial = self._trial(z, F, jacobian, 1)
        if not trial.point.defined:
            raise UndefinedStart(UndefinedStart.CONSTRAINTS)
        self.curvature = GAMMA_CURVATURE / max(1.0, max_abs(trial.values[-self.source.size :]))
        site = self._site(trial)
        if site is None:
            raise UndefinedStart(UndefinedStart.DERIVATIVES)
        return site

    def _arrange(self, count: int) -> None:
        """Goal row i is factor[i]·(F[source[i]] - target[i]) - soft[i]·γ."""
        self.source = np.concatenate((np.arange(count), np.arange(min(self.goals.two_sided, count))))
        self.target = np.broadcast_to(self.goals.goal, count)[self.source]
        weight = np.broadcast_to(self.goals.weight, count)[self.source]
        self.soft = weight != 0
        self.factor = np.where(np.arange(self.source.size) < count, 1.0, -1.0) / np.where(self.soft, weight, 1.0)

    def evaluate(self, x: Vector) -> Trial:
        return self._trial(x, *self.goals.objectives(x[:-1], 0), 0)

    def _trial(self, z: Vector, F: Vector, jacobian: Dense | None, order: int) -> Trial:
        problem, x, gamma = self.problem, z[:-1], z.item(-1)
        self.count_adjustment += 1
        c, ceq, jacobians = EMPTY, EMPTY, None
        if problem.constraints is not None:
            c, ceq, jacobians = problem.constraints(x, order if problem.jacobians_supplied else 0)
        shortfalls = self.factor * (F[self.source] - self.target) - self.soft * gamma
        inequalities = np.concatenate((problem.A @ x - problem.b, c, shortfalls))
        equalities = np.concatenate((problem.Aeq @ x - problem.beq, ceq))
        defined = all_finite(inequalities) and all_finite(equalities)
        return self.trial(Point(z, gamma, inequalities, equalities, defined, None, jacobians), (F, jacobian))

    def linearise(self, trial: Trial) -> Site | None:
        self.count_adjustment += 1  # fgoalattain_pole_placement spends n + 2 at the start and n + 3 on a full step.
        return self._site(trial)

    def _site(self, trial: Trial) -> Site | None:
        problem, n = self.problem, self.problem.x0.size
        of_F, of_c, of_ceq = self._jacobians(trial)
        if not (all_finite(of_F) and all_finite(of_c) and all_finite(of_ceq)):
            return None
        parts = (dense(problem.Aeq), of_ceq, dense(problem.A), of_c, self.factor[:, None] * of_F[self.source])
        rows = np.zeros((trial.values.size, n + 1))
        rows[:, :n] = np.concatenate(parts)
        rows[-self.source.size :, n] -= self.soft
        return Site(trial, np.append(np.zeros(n), 1.0), rows)

    def _jacobians(self, trial: Trial) -> tuple[Dense, Dense, Dense]:
        """Of F, c and ceq: supplied, or from one set of differences."""
        problem, point, (F, of_F) = self.problem, trial.point, trial.detail
        x = point.x[:-1]
        c, ceq = point.inequalities[problem.b.size : -self.source.size], point.equalities[problem.beq.size :]
        objectives = None if problem.gradient_supplied else self.goals.objectives
        constraints = None if problem.jacobians_supplied else problem.constraints
        rows: Dense = np.empty((0, x.size))
        if objectives or constraints:
            values = np.concatenate(((F,) if objectives else ()) + ((c, ceq) if constraints else ()))
            sampler = _sampler(objectives, constraints)
            slopes, spent = difference(sampler, x, values, (problem.lb, problem.ub), problem.differencing)
            self.count_adjustment += spent + 1 + problem.differencing.central  # MATLAB differences γ as well.
            rows = slopes.T
        if objectives:
            of_F, rows = rows[: F.size], rows[F.size :]
        elif of_F is None:
            of_F = self.goals.objectives(x, 1)[1]
        if constraints or problem.constraints is None:
            return of_F, rows[: c.size], rows[c.size :]
        jacobians = point.jacobians or problem.constraints(x, 1)[2]
        assert jacobians is not None
        return of_F, dense(jacobians[0]), dense(jacobians[1])

    def shaped(self, H: Dense) -> Dense:
        H = H.copy()
        H[-1], H[:, -1] = 0, 0
        H[-1, -1] = self.curvature
        return H

    def objective_value(self, site: Site) -> float:
        worst = site.trial.values[-self.source.size :].argmax()
        return float(self.factor[worst] * site.trial.detail[0][self.source[worst]])

    def objective_slope(self, site: Site, of_rows: Vector | None, units: Vector | None = None) -> float:
        slopes = abs(site.rows[-self.source.size :, :-1]) * (1.0 if units is None else units[:-1])
        return max_abs(slopes.ravel() if of_rows is None else of_rows[-self.source.size :].dot(slopes))

    def improves(self, old: Trial, new: Trial, penalties: Vector) -> bool:
        return self.goals.worst_case_merit and self._worst_case(new, penalties) < self._worst_case(old, penalties)

    def _worst_case(self, trial: Trial, penalties: Vector) -> float:
        """The attainment that x really has, whatever γ says, plus the penalties of all hard constraints."""
        soft = trial.values.size - self.source.size + self.soft.nonzero()[0]
        excess = trial.excess.copy()
        excess[soft] = 0
        return trial.point.f + (largest(trial.values[soft]) if soft.size else 0.0) + float(penalties.dot(excess))

    def reported(self, row: Iteration, site: Site) -> Iteration:
        point = row.point._replace(x=row.point.x[:-1], inequalities=row.point.inequalities[: -self.source.size])
        direction = None if row.search_direction is None else row.search_direction[:-1]
        return row._replace(
            point=point, gradient=row.gradient[:-1], search_direction=direction, objectives=site.trial.detail[0]
        )

    def multipliers(self, site: Site, of_rows: Vector, of_bounds: Vector) -> Multipliers:
        return super().multipliers(site, of_rows[: -self.source.size], of_bounds[:-1])


def _sampler(objectives: Objectives | None, constraints: Constraints | None) -> Sampler:
    """A closure over the user's functions alone, so that it can be sent to workers."""

    def sample(x: Vector) -> Vector:
        return np.concatenate(
            (objectives(x, 0)[:1] if objectives else ()) + (constraints(x, 0)[:2] if constraints else ())
        )

    return sample
