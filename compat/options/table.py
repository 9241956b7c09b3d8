"""The one table of options. Validation, defaults, display and docs/options.md all read it.

A *method* is an algorithm of fmincon, or any other solver. An option is used by the methods that have a default
for it. A default given as a `Formula` depends on the problem, and stays text until the solver runs.
"""

from collections.abc import Mapping
from math import inf
from typing import Any, NamedTuple

from optimcompat.options import kinds
from optimcompat.options.kinds import Kind, choice, either, logical, pair

IP, SQP, SQP_LEGACY, AS, TRR = "interior-point", "sqp", "sqp-legacy", "active-set", "trust-region-reflective"

# The first algorithm is the default. Only options are kept for the solvers after fseminf: scripts hand them to Octave.
ALGORITHMS: dict[str, tuple[str, ...]] = {
    "fmincon": (IP, AS, SQP, SQP_LEGACY, TRR),
    "fminimax": (),
    "fgoalattain": (),
    "fseminf": (),
    "fminunc": ("quasi-newton", "trust-region"),
    "fsolve": ("trust-region-dogleg", "trust-region", "levenberg-marquardt", TRR),
    "lsqnonlin": (TRR, "levenberg-marquardt", IP),
    "lsqcurvefit": (TRR, "levenberg-marquardt", IP),
    "lsqlin": (IP, TRR, AS),
    "linprog": ("dual-simplex-highs", "dual-simplex", "dual-simplex-legacy", IP, "interior-point-legacy"),
    "quadprog": ("interior-point-convex", TRR, AS),
    "intlinprog": ("highs", "legacy"),
}
OPTIMSET_ONLY = ("fminbnd", "fminsearch", "fzero", "lsqnonneg")

SQPS = (SQP, SQP_LEGACY)
FMINCON = (IP, *SQPS, AS, TRR)
MULTI = ("fminimax", "fgoalattain")
AS_FAMILY = (AS, *MULTI, "fseminf")
LEAST_SQUARES = ("fsolve", "lsqnonlin", "lsqcurvefit")
PROGRAMS = ("lsqlin", "linprog", "quadprog", "intlinprog")
SMOOTH = (*FMINCON, *MULTI, "fseminf", "fminunc", *LEAST_SQUARES)
SEARCHES = ("fminbnd", "fminsearch", "fzero")
TRUST_REGIONS = (TRR, "fminunc", *LEAST_SQUARES, "lsqlin", "quadprog")


class Formula(str):
    """A default that depends on the problem."""


class Option(NamedTuple):
    name: str
    kind: Kind
    defaults: Mapping[str, Any]
    meaning: str
    legacy: str | None = None  # optimset's name, where it is another
    hidden: bool = False


def on(methods: tuple[str, ...] | str, default: Any) -> dict[str, Any]:
    return dict.fromkeys([methods] if isinstance(methods, str) else methods, default)


def hidden(name: str, kind: Kind, defaults: Mapping[str, Any], meaning: str) -> Option:
    return Option(name, kind, defaults, meaning, hidden=True)


ALGORITHM = either(
    choice(*dict.fromkeys(name for names in ALGORITHMS.values() for name in names), "simplex"),
    pair("levenberg-marquardt", kinds.POSITIVE, "damping"),
)
DISPLAY = choice(
    "off", "none", "iter", "iter-detailed", "notify", "notify-detailed", "final", "final-detailed",
    aliases={"on": "final"},
)  # fmt: skip
APPROXIMATION = either(
    choice("bfgs", "lbfgs", "finite-difference", legacy={"finite-difference": "fin-diff-grads"}),
    pair("lbfgs", kinds.POSITIVE_COUNT, "m"),
)
EVALUATIONS_BY_SIZE = Formula("100*numberOfVariables")

# fmt: off
TABLE: tuple[Option, ...] = (
    Option("AbsoluteMaxObjectiveCount", kinds.COUNT, on("fminimax", 0),
           "How many leading objectives enter by absolute value", "MinAbsMax"),
    Option("Algorithm", ALGORITHM,
           {method: method for method in FMINCON}
           | {solver: names[0] for solver, names in ALGORITHMS.items() if names and solver != "fmincon"},
           "The method"),
    Option("BarrierParamUpdate", choice("monotone", "predictor-corrector"), on(IP, "monotone"),
           "How the barrier parameter falls"),
    Option("CheckGradients", kinds.LOGICAL, on(SMOOTH, False),
           "Compare supplied derivatives with differences first; a mismatch is an error", "DerivativeCheck"),
    Option("ConstraintTolerance", kinds.NONNEGATIVE,
           on((IP, *SQPS, *AS_FAMILY, "lsqnonlin", "lsqcurvefit"), 1e-6) | on(PROGRAMS, 1e-8),
           "Largest violation that counts as feasible", "TolCon"),
    Option("Display", DISPLAY, on((*SMOOTH, *PROGRAMS), "final") | on(OPTIMSET_ONLY, "notify"), "What is printed"),
    Option("EnableFeasibilityMode", kinds.LOGICAL, on(IP, False),
           "Minimise infeasibility alone when it stops falling"),
    Option("EqualityGoalCount", kinds.COUNT, on("fgoalattain", 0),
           "How many leading goals are to be met exactly", "GoalsExactAchieve"),
    Option("FiniteDifferenceStepSize", kinds.vector("a positive number or vector", lambda steps: steps > 0),
           on(SMOOTH, Formula("sqrt(eps)")), "Relative step; `eps^(1/3)` by default if central", "FinDiffRelStep"),
    Option("FiniteDifferenceType", choice("forward", "central"), on(SMOOTH, "forward"),
           "Difference formula", "FinDiffType"),
    Option("FunctionTolerance", kinds.NONNEGATIVE,
           on((AS, *MULTI, *TRUST_REGIONS), 1e-6) | on(("fseminf", "fminsearch"), 1e-4),
           "Stop when the objective changes, or is predicted to change, by less", "TolFun"),
    Option("HessianApproximation", APPROXIMATION, on((IP, "fminunc"), "bfgs"),
           "Source of curvature when no Hessian is supplied", "Hessian"),
    Option("HessianFcn", either(choice("objective"), kinds.FUNCTION), on((IP, TRR, "fminunc"), None),
           "`H = h(x, lambda_)` for the Lagrangian, or `'objective'` for the third output of `fun`", "HessFcn"),
    Option("HessianMultiplyFcn", kinds.FUNCTION, on((IP, TRR, "fminunc", "quadprog"), None),
           "`m(x, lambda_, v)` in interior-point, `m(Hinfo, Y)` in trust-region-reflective", "HessMult"),
    Option("HonorBounds", logical("bounds", "none"), on(IP, True),
           "Keep every evaluation inside the bounds", "AlwaysHonorConstraints"),
    Option("MaxFunctionEvaluations", kinds.LIMIT,
           on(SMOOTH, EVALUATIONS_BY_SIZE) | on(IP, 3000) | on("fminbnd", 500)
           | on("fminsearch", Formula("200*numberOfVariables")),
           "Evaluation limit", "MaxFunEvals"),
    Option("MaxIterations", kinds.LIMIT,
           on(SMOOTH, 400) | on(IP, 1000) | on(PROGRAMS, 200) | on("fminbnd", 500)
           | on("fminsearch", Formula("200*numberOfVariables")),
           "Iteration limit", "MaxIter"),
    Option("ObjectiveLimit", kinds.REAL, on((IP, *SQPS, "fminunc", "lsqlin", "quadprog"), -1e20),
           "A feasible objective below this counts as unbounded"),
    Option("OptimalityTolerance", kinds.NONNEGATIVE, on(SMOOTH, 1e-6) | on(PROGRAMS, 1e-8),
           "Stop when first-order optimality is below this", "TolFun"),
    Option("OutputFcn", kinds.several(kinds.FUNCTION), on((*SMOOTH, *SEARCHES), None),
           "`stop = f(x, optimValues, state)`, called at each iteration"),
    Option("PlotFcn", kinds.PLOTS, on((*SMOOTH, *SEARCHES), None), "Plots drawn at each iteration", "PlotFcns"),
    Option("ScaleProblem", either(logical("obj-and-constr", "none"), choice("jacobian")),
           on((IP, *SQPS, *LEAST_SQUARES), False), "Scale objective and constraints by their size at the start"),
    Option("SpecifyConstraintGradient", kinds.LOGICAL, on((IP, *SQPS, AS, *MULTI, "lsqnonlin", "lsqcurvefit"), False),
           "`nonlcon` returns `(c, ceq, gc, gceq)`", "GradConstr"),
    Option("SpecifyObjectiveGradient", kinds.LOGICAL, on(SMOOTH, False), "`fun` returns `(f, gradient)`", "GradObj"),
    Option("StepTolerance", kinds.NONNEGATIVE,
           on(SMOOTH, 1e-6) | on(IP, 1e-10) | on(("fseminf", "fminbnd", "fminsearch"), 1e-4)
           | on(("lsqlin", "quadprog"), 1e-12) | on(("fzero", "lsqnonneg"), 2.0**-52),
           "Stop when the step is shorter", "TolX"),
    Option("SubproblemAlgorithm", choice("factorization", "cg", legacy={"factorization": "ldl-factorization"}),
           on(TRUST_REGIONS, "cg") | on(IP, "factorization"), "Direct steps, or conjugate gradients alone"),
    Option("TypicalX", kinds.vector("a vector with no zero entry", lambda sizes: sizes != 0),
           on((*SMOOTH, "lsqlin", "quadprog"), Formula("ones(numberOfVariables,1)")),
           "Typical magnitudes, which scale difference steps"),
    Option("UseParallel", logical("always", "never"), on((IP, *SQPS, AS, *MULTI, "fminunc", *LEAST_SQUARES), False),
           "Spread difference points over joblib workers"),

    hidden("Diagnostics", kinds.SWITCH, on((*SMOOTH, *PROGRAMS), "off"), "Print a summary of the problem first"),
    hidden("DiffMaxChange", kinds.POSITIVE, on(SMOOTH, inf), "Longest difference step"),
    hidden("DiffMinChange", kinds.FINITE_NONNEGATIVE, on(SMOOTH, 0.0), "Shortest difference step"),
    hidden("FunValCheck", kinds.SWITCH, on((*SMOOTH, *SEARCHES), "off"), "Make NaN, Inf and complex values an error"),
    hidden("HessPattern", kinds.PATTERN, on((TRR, "fminunc"), Formula("sparse(ones(numberOfVariables))")),
           "Sparsity of the Hessian, for differences of the gradient"),
    hidden("InitBarrierParam", kinds.FINITE_POSITIVE, on(IP, 0.1), "First barrier parameter"),
    hidden("InitTrustRegionRadius", kinds.FINITE_POSITIVE, on(IP, Formula("sqrt(numberOfVariables)")),
           "First radius for conjugate-gradient steps"),
    hidden("MaxPCGIter", kinds.LIMIT, on(TRUST_REGIONS, Formula("max(1,floor(numberOfVariables/2))")),
           "Limit of preconditioned conjugate-gradient iterations in one step"),
    hidden("MaxProjCGIter", kinds.LIMIT, on(IP, Formula("2*(numberOfVariables-numberOfEqualities)")),
           "Limit of projected conjugate-gradient iterations in one step"),
    hidden("MaxSQPIter", kinds.LIMIT,
           on(AS_FAMILY, Formula("10*max(numberOfVariables,numberOfInequalities+numberOfBounds)")),
           "Iteration limit of each quadratic subproblem"),
    hidden("MeritFunction", choice("multiobj", "singleobj"), on(MULTI, "multiobj"), "Merit function of the search"),
    hidden("PrecondBandWidth", kinds.LIMIT, on(TRUST_REGIONS, 0),
           "Bandwidth of the preconditioner: 0 is diagonal, Inf a direct factorisation"),
    hidden("RelLineSrchBnd", kinds.NONNEGATIVE, on(AS_FAMILY, None), "Bound on each component's relative step"),
    hidden("RelLineSrchBndDuration", kinds.LIMIT, on(AS_FAMILY, 1), "Iterations for which that bound holds"),
    hidden("TolConSQP", kinds.NONNEGATIVE, on(AS_FAMILY, 1e-6), "Feasibility tolerance of the subproblem"),
    hidden("TolPCG", kinds.NONNEGATIVE, on(TRUST_REGIONS, 0.1), "Preconditioned conjugate-gradient tolerance"),
    hidden("TolProjCG", kinds.NONNEGATIVE, on(IP, 0.01), "Relative projected conjugate-gradient tolerance"),
    hidden("TolProjCGAbs", kinds.NONNEGATIVE, on(IP, 1e-10), "Absolute projected conjugate-gradient tolerance"),

    # For the solvers that scripts hand to Octave.
    Option("JacobianMultiplyFcn", kinds.FUNCTION, on((*LEAST_SQUARES, "lsqlin"), None), "", "JacobMult"),
    Option("LinearSolver", choice("auto", "sparse", "dense"), on(("lsqlin", "quadprog"), "auto"), ""),
    Option("MaxTime", kinds.NONNEGATIVE, on("linprog", inf) | on("intlinprog", 7200), ""),
    *(Option(name, kinds.NONNEGATIVE, on("intlinprog", default), "") for name, default in
      (("AbsoluteGapTolerance", 0), ("RelativeGapTolerance", 1e-4), ("IntegerTolerance", 1e-5), ("MaxNodes", 1e7))),
    hidden("HessUpdate", choice("bfgs", "dfp", "steepdesc", "lbfgs"), on("fminunc", "bfgs"), ""),
    hidden("InitDamping", kinds.POSITIVE, on(LEAST_SQUARES, 0.01), ""),
    hidden("JacobPattern", kinds.PATTERN, on(LEAST_SQUARES, None), ""),
    hidden("Preprocess", choice("basic", "none"), on("linprog", "basic"), ""),

    # Names that only optimset knows. No solver of ours uses them, and today's MATLAB ignores them too.
    *(hidden(name, kinds.SWITCH, {}, "") for name in
      ("Jacobian", "LargeScale", "LevenbergMarquardt", "NoStopIfFlatInfeas", "PhaseOneTotalScaling", "Simplex")),
    *(hidden(name, kinds.ANYTHING, {}, "") for name in
      ("ActiveConstrTol", "BranchStrategy", "InitialHessMatrix", "InitialHessType", "LineSearchType",
       "MaxRLPIter", "NodeDisplayInterval", "NodeSearchStrategy", "TolGradCon", "TolRLPFun", "TolXInteger")),
)
# fmt: on

OPTIONS = {option.name: option for option in TABLE}


def methods_of(solver: str) -> tuple[str, ...]:
    return FMINCON if solver == "fmincon" else (solver,)


def method_of(solver: str, chosen: Mapping[str, Any]) -> str:
    return chosen.get("Algorithm", IP) if solver == "fmincon" else solver


def options_of(solver: str) -> list[Option]:
    return [option for option in TABLE if any(method in option.defaults for method in methods_of(solver))]
