"""From resolved options to each algorithm's settings, with the refusals of combinations that cannot run."""

from math import inf
from typing import Any

import numpy as np

from optimcompat.algorithms.settings import (
    ActiveSetSettings,
    Curvature,
    InteriorPointSettings,
    SqpSettings,
    TrustRegionSettings,
)
from optimcompat.errors import OptionError, describe
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import SQP_LEGACY

_SHARED = {
    "MaxIterations": "max_iterations",
    "MaxFunctionEvaluations": "max_evaluations",
    "OptimalityTolerance": "optimality_tolerance",
    "ConstraintTolerance": "constraint_tolerance",
    "StepTolerance": "step_tolerance",
    "FunctionTolerance": "function_tolerance",
    "ObjectiveLimit": "objective_limit",
}
_APPROXIMATIONS = {"bfgs": Curvature.BFGS, "lbfgs": Curvature.LBFGS, "finite-difference": Curvature.DIFFERENCES}


def shared_settings(options: dict[str, Any]) -> dict[str, Any]:
    return {field: options[name] for name, field in _SHARED.items() if name in options}


def sqp_settings(setup: Setup) -> SqpSettings:
    return SqpSettings(legacy=setup.options["Algorithm"] == SQP_LEGACY, **shared_settings(setup.options))


def active_set_settings(setup: Setup) -> ActiveSetSettings:
    options = setup.options
    return ActiveSetSettings(
        max_qp_iterations=options["MaxSQPIter"],
        qp_constraint_tolerance=options["TolConSQP"],
        relative_step_bound=options["RelLineSrchBnd"],
        relative_step_bound_duration=options["RelLineSrchBndDuration"],
        **shared_settings(options),
    )


def interior_point_settings(setup: Setup, nonlinear: bool) -> InteriorPointSettings:
    options = setup.options
    approximation, memory = options["HessianApproximation"], InteriorPointSettings.lbfgs_memory
    if isinstance(approximation, tuple):
        approximation, memory = approximation
    curvature, source = _APPROXIMATIONS[approximation], f"HessianApproximation={approximation!r}"
    if options["HessianMultiplyFcn"] is not None:
        curvature, source = Curvature.PRODUCT, "HessianMultiplyFcn"
        if callable(options["HessianFcn"]):
            raise OptionError("HessianFcn and HessianMultiplyFcn are both set. Keep one of them.")
    elif options["HessianFcn"] is not None:
        curvature, source = Curvature.MATRIX, "HessianFcn"
        if options["HessianFcn"] == "objective" and (nonlinear or not options["SpecifyObjectiveGradient"]):
            raise OptionError(
                "HessianFcn='objective' (legacy Hessian='on') needs SpecifyObjectiveGradient and no nonlcon. "
                "Otherwise set HessianFcn to a function h(x, lambda_) that gives the Hessian of the Lagrangian."
            )
    cg_only = options["SubproblemAlgorithm"] == "cg"
    if curvature in (Curvature.PRODUCT, Curvature.DIFFERENCES) and not cg_only:
        raise OptionError(f"{source} gives no matrix to factorise. Also set SubproblemAlgorithm='cg'.")
    supplied = options["SpecifyObjectiveGradient"] and (options["SpecifyConstraintGradient"] or not nonlinear)
    if curvature is Curvature.DIFFERENCES and not supplied:
        raise OptionError(
            f"{source} takes differences of supplied gradients. Set SpecifyObjectiveGradient, and "
            "SpecifyConstraintGradient if there is a nonlcon, or choose 'lbfgs'."
        )
    return InteriorPointSettings(
        honor_bounds=options["HonorBounds"],
        curvature=curvature,
        lbfgs_memory=memory,
        cg_only=cg_only,
        predictor_corrector=options["BarrierParamUpdate"] == "predictor-corrector",
        feasibility_mode=options["EnableFeasibilityMode"],
        initial_barrier=options["InitBarrierParam"],
        initial_radius=options["InitTrustRegionRadius"],
        max_cg_iterations=options["MaxProjCGIter"],
        cg_tolerance=options["TolProjCG"],
        cg_absolute_tolerance=options["TolProjCGAbs"],
        **shared_settings(options),
    )


def trust_region_settings(setup: Setup, nonlinear: bool) -> TrustRegionSettings:
    options, n = setup.options, setup.x0.size
    _check_trust_region_problem(setup, nonlinear)
    if callable(options["HessianFcn"]):
        raise OptionError(
            "trust-region-reflective takes the Hessian from the third output of fun. Set HessianFcn='objective', "
            "or choose Algorithm='interior-point' to use a separate function."
        )
    pattern = options["HessPattern"]
    if pattern is not None and pattern.shape != (n, n):
        raise OptionError(f"HessPattern must be {n}-by-{n}, as x0 has {n} entries, but it is {describe(pattern)}.")
    return TrustRegionSettings(
        hessian_supplied=options["HessianFcn"] is not None or options["HessianMultiplyFcn"] is not None,
        hessian_pattern=pattern,
        max_cg_iterations=options["MaxPCGIter"],
        preconditioner_bandwidth=inf if options["SubproblemAlgorithm"] != "cg" else options["PrecondBandWidth"],
        cg_tolerance=options["TolPCG"],
        **shared_settings(options),
    )


def _check_trust_region_problem(setup: Setup, nonlinear: bool) -> None:
    bounded = bool(np.isfinite(setup.lb).any() or np.isfinite(setup.ub).any())
    faults = {
        "nonlinear constraints (nonlcon)": nonlinear,
        "linear inequalities (A, b)": setup.b.size,
        "both bounds and linear equalities (Aeq, beq)": bounded and setup.beq.size,
        "equal lower and upper bounds": np.any(setup.lb == setup.ub),
        "more rows in Aeq than variables": setup.beq.size > setup.x0.size,
    }
    for fault, present in faults.items():
        if present:
            raise OptionError(
                "Algorithm 'trust-region-reflective' takes only bounds, or only linear equalities, but this problem "
                f"has {fault}. Choose Algorithm='interior-point' or 'sqp'.",
                "optimlib:fmincon:ConstrTRR",
            )
    if not setup.options["SpecifyObjectiveGradient"]:
        raise OptionError(
            "Algorithm 'trust-region-reflective' needs the gradient. Return (f, gradient) from fun and set "
            "SpecifyObjectiveGradient=True, or choose Algorithm='interior-point'."
        )
