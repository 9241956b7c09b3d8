"""MATLAB's constrained optimisation solvers, argument for argument. Start with `help(fmincon)`."""

from optimcompat.errors import (
    ArgumentError,
    BoundsWarning,
    EvaluationError,
    OptimError,
    OptimWarning,
    OptionError,
    OptionWarning,
    ProblemTooLargeError,
)
from optimcompat.gradient_check import checkGradients
from optimcompat.options import Options, optimget, optimoptions, optimset, resetoptions
from optimcompat.reporting.plots import (
    optimplotconstrviolation,
    optimplotfirstorderopt,
    optimplotfunccount,
    optimplotfval,
    optimplotfvalconstr,
    optimplotstepsize,
    optimplotx,
)
from optimcompat.solvers.fgoalattain import FgoalattainResult, fgoalattain
from optimcompat.solvers.fminbnd import FminbndResult, fminbnd
from optimcompat.solvers.fmincon import FminconResult, fmincon
from optimcompat.solvers.fminimax import FminimaxResult, fminimax
from optimcompat.solvers.fseminf import FseminfResult, fseminf
from optimcompat.structs import Struct

__version__ = "0.1.0"
__all__ = [
    "ArgumentError",
    "BoundsWarning",
    "EvaluationError",
    "FgoalattainResult",
    "FminbndResult",
    "FminconResult",
    "FminimaxResult",
    "FseminfResult",
    "OptimError",
    "OptimWarning",
    "OptionError",
    "OptionWarning",
    "Options",
    "ProblemTooLargeError",
    "Struct",
    "checkGradients",
    "fgoalattain",
    "fminbnd",
    "fmincon",
    "fminimax",
    "fseminf",
    "optimget",
    "optimoptions",
    "optimplotconstrviolation",
    "optimplotfirstorderopt",
    "optimplotfunccount",
    "optimplotfval",
    "optimplotfvalconstr",
    "optimplotstepsize",
    "optimplotx",
    "optimset",
    "resetoptions",
]
