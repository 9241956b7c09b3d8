"""Frozen settings. A None stands for a default that depends on the problem, which the algorithm works out."""

from dataclasses import dataclass
from enum import Enum, auto

from optimcompat.algorithms.arrays import Matrix


@dataclass(frozen=True, kw_only=True)
class Settings:
    max_iterations: float = 400  # may be infinite, as may max_evaluations
    max_evaluations: float = 3000
    optimality_tolerance: float = 1e-6
    constraint_tolerance: float = 1e-6
    step_tolerance: float = 1e-6
    function_tolerance: float = 1e-6
    objective_limit: float = -1e20


@dataclass(frozen=True, kw_only=True)
class SqpSettings(Settings):
    legacy: bool = False


@dataclass(frozen=True, kw_only=True)
class ActiveSetSettings(Settings):
    max_qp_iterations: float | None = None
    qp_constraint_tolerance: float = 1e-6
    relative_step_bound: float | None = None  # None: no bound
    relative_step_bound_duration: float = 1


class Curvature(Enum):
    """Where interior-point gets the Hessian of the Lagrangian."""

    BFGS = auto()
    LBFGS = auto()
    MATRIX = auto()  # Problem.hessian
    PRODUCT = auto()  # Problem.hessian_product; only with cg_only
    DIFFERENCES = auto()  # products from differences of supplied gradients; only with cg_only


@dataclass(frozen=True, kw_only=True)
class InteriorPointSettings(Settings):
    step_tolerance: float = 1e-10
    honor_bounds: bool = True
    curvature: Curvature = Curvature.BFGS
    lbfgs_memory: int = 10
    cg_only: bool = False
    predictor_corrector: bool = False  # as asked for: the algorithm applies the overrides
    feasibility_mode: bool = False
    initial_barrier: float = 0.1
    initial_radius: float | None = None
    max_cg_iterations: float | None = None
    cg_tolerance: float = 0.01
    cg_absolute_tolerance: float = 1e-10


@dataclass(frozen=True, kw_only=True)
class TrustRegionSettings(Settings):
    hessian_supplied: bool = False  # by the objective, as Point.hessian
    hessian_pattern: Matrix | None = None  # sparse and n-by-n; None: dense
    max_cg_iterations: float | None = None
    preconditioner_bandwidth: float = 0  # infinite: a direct factorisation
    cg_tolerance: float = 0.1
