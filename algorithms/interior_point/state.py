"""The records that the phases of an iteration hand to one another."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Vector, norm
from optimcompat.algorithms.interior_point.form import Form, Sample, Slopes
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.settings import InteriorPointSettings


class Context(NamedTuple):
    """What stays the same throughout a run."""

    form: Form
    settings: InteriorPointSettings
    solver: KktSolver

    def exhausted(self) -> bool:
        return self.form.evaluator.count >= self.settings.max_evaluations


class Primal(NamedTuple):
    """A point (x, s), with what the merit function needs to know of it."""

    sample: Sample
    slacks: Vector
    residual: Vector  # h, then g + s
    infeasibility: float  # the 2-norm of the residual
    log_slacks: float  # Σ ln s


def with_slacks(sample: Sample, slacks: Vector) -> Primal:
    if not slacks.size:
        return Primal(sample, slacks, sample.values, norm(sample.values), 0.0)
    residual = sample.values.copy()
    residual[-slacks.size :] += slacks
    return Primal(sample, slacks, residual, norm(residual), float(np.add.reduce(np.log(slacks))))


class Iterate(NamedTuple):
    primal: Primal
    slopes: Slopes
    multipliers: Vector  # y, then λ > 0
    lagrangian_gradient: Vector


def with_multipliers(primal: Primal, slopes: Slopes, multipliers: Vector) -> Iterate:
    return Iterate(primal, slopes, multipliers, slopes.gradient + slopes.jacobian.transposed_times(multipliers))


class Controls(NamedTuple):
    """The parameters that steer the next step."""

    barrier: float  # μ
    penalty: float  # ν
    radius: float  # of the trust region, in the variables (dx, S⁻¹ds)
    barrier_age: int = 0  # steps taken with this μ
    after_cg: bool = False  # whether the last step was a conjugate-gradient step
    shift: float = 0.0  # the last multiple of the identity that made a sparse Hessian convex enough


class Move(NamedTuple):
    """An accepted step, or, if `iterate` is None, the news that none was found."""

    iterate: Iterate | None
    controls: Controls
    cg_iterations: int = 0
    rejected: Vector = EMPTY  # the last step tried in x, if none was found
    shortened: bool = False  # whether a longer step was rejected first
    procedure: str = ""  # empty, except in feasibility mode
