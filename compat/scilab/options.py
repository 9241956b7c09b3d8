"""Scilab's options. They are a plain struct that people assign to, so `fmincon` checks every field again."""

from math import inf
from typing import Any

from optimcompat.algorithms.arrays import EPS
from optimcompat.errors import OptionError, describe
from optimcompat.inputs.matfile import struct_fields, unwrap
from optimcompat.inputs.numeric import is_absent
from optimcompat.options import kinds
from optimcompat.options.assignment import find_name, invalid_value, name_value_pairs, suggestion
from optimcompat.options.kinds import Kind, choice, either, pair
from optimcompat.options.table import DISPLAY, OPTIONS
from optimcompat.structs import Struct

LBFGS_MEMORY = 6
STEP_SIZES = {"forward": EPS**0.5, "centered": EPS ** (1 / 3), "complexStep": 1e-100}

_APPROXIMATION = either(choice("bfgs", "lbfgs", "finite-difference"), pair("lbfgs", kinds.POSITIVE_COUNT, "n"))

# Each option's kind and default. Scilab's page gives no default for Display and the two limits: those are ours.
TABLE: dict[str, tuple[Kind, Any]] = {
    "Algorithm": (choice("ipopt"), "ipopt"),
    "BarrierParamUpdate": (choice("monotone", "adaptive"), "monotone"),
    "CheckGradients": (kinds.LOGICAL, False),
    "ConstraintTolerance": (kinds.FINITE_POSITIVE, 1e-4),
    "Display": (DISPLAY, "final"),
    "FiniteDifferenceStepSize": (OPTIONS["FiniteDifferenceStepSize"].kind, None),
    "FiniteDifferenceType": (choice(*STEP_SIZES, aliases={"complexstep": "complexStep"}), "centered"),
    "HessianApproximation": (_APPROXIMATION, ("lbfgs", LBFGS_MEMORY)),
    "HessianFcn": (OPTIONS["HessianFcn"].kind, None),
    "HessPattern": (kinds.PATTERN, None),
    "HonorBounds": (kinds.LOGICAL, True),
    "InitBarrierParam": (kinds.FINITE_POSITIVE, 0.1),
    "MaxFunctionEvaluations": (kinds.LIMIT, inf),
    "MaxIterations": (kinds.LIMIT, 3000),
    "OptimalityTolerance": (kinds.FINITE_POSITIVE, 1e-8),
    "OutputFcn": (OPTIONS["OutputFcn"].kind, None),
    "PlotFcn": (kinds.PLOTS, None),
    "ScaleProblem": (choice("gradient-based", "none"), "gradient-based"),
    "SpecifyConstraintGradient": (kinds.LOGICAL, False),
    "SpecifyObjectiveGradient": (kinds.LOGICAL, False),
    "StepTolerance": (kinds.FINITE_NONNEGATIVE, 10 * EPS),
    "TypicalX": (OPTIONS["TypicalX"].kind, None),
}
_NAMES = {name: (name,) for name in TABLE}


def optimoptions(solver: Any = "fmincon", *pairs: Any, **named: Any) -> Struct:
    """A struct of every option of Scilab's fmincon. docs/scilab.md lists them.

    options = optimoptions("fmincon", "Display", "iter", SpecifyObjectiveGradient=True)   # pairs, keywords or both
    options.HessianFcn = "objective"
    options = optimoptions(options, MaxIterations=50)                                     # a changed copy
    """
    if struct_fields(solver) is not None:
        options = read_options(solver)
    elif isinstance(name := getattr(solver, "__name__", solver), str) and name == "fmincon":
        options = read_options(None)
    else:
        raise OptionError(
            f"Scilab's optimoptions takes 'fmincon' or its own earlier options first, but {describe(solver)} came."
        )
    for given, value in name_value_pairs(pairs, named):
        _assign(options, given, value)
    return Struct({name: [] if value is None else value for name, value in options.items()})


def read_options(given: Any) -> dict[str, Any]:
    """The checked value of every option, with None for an empty one."""
    options = {name: default for name, (_, default) in TABLE.items()}
    fields = {} if is_absent(given) else struct_fields(given)
    if fields is None:
        raise OptionError(
            f"options must come from optimcompat.scilab.optimoptions, or be a dict, but it is {describe(given)}."
        )
    for name, value in fields.items():
        _assign(options, name, value)
    return options


def check_combination(options: dict[str, Any], n: int, nonlinear: bool) -> None:
    """Refuse options that do not suit each other or the problem."""
    if options["HessianFcn"] == "objective" and nonlinear:
        raise OptionError(
            "HessianFcn='objective' is for problems with only bounds and linear constraints. With nonlcon, set "
            "HessianFcn to a function H = hessian(x, lambda) that gives the Hessian of the Lagrangian."
        )
    if options["HessianFcn"] == "objective" and not options["SpecifyObjectiveGradient"]:
        raise OptionError("HessianFcn='objective' reads [f, g, H] from the objective. Set SpecifyObjectiveGradient.")
    supplied = options["SpecifyObjectiveGradient"] and (options["SpecifyConstraintGradient"] or not nonlinear)
    if options["HessianApproximation"] == "finite-difference" and not supplied:
        raise OptionError(
            "HessianApproximation='finite-difference' takes differences of exact gradients. Set "
            "SpecifyObjectiveGradient, and SpecifyConstraintGradient if there is a nonlcon, or choose 'lbfgs'."
        )
    pattern = options["HessPattern"]
    if pattern is not None and pattern.shape != (n, n):
        raise OptionError(f"HessPattern must be {n}-by-{n}, as x0 has {n} entries, but it is {describe(pattern)}.")


def _assign(options: dict[str, Any], given: Any, value: Any) -> None:
    name = find_name(given, _NAMES)
    if name is None:
        current = [option.name for option in OPTIONS.values() if option.legacy == given and option.name in TABLE]
        advice = f"Write {current[0]!r}." if current else suggestion(given, _NAMES).replace("options.md", "scilab.md")
        raise OptionError(f"{given!r} is not an option of Scilab's fmincon. {advice}")
    kind, default = TABLE[name]
    value = unwrap(value)
    if name == "HessianApproximation" and isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]  # {'lbfgs'}
    try:
        options[name] = default if is_absent(value) else kind.read(value)
    except kinds.Unsuitable as refusal:
        raise invalid_value(name, kind.expected, value, *refusal.args) from None
