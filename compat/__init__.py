"""MATLAB's constrained optimisation solvers, argument for argument. Start with `help(fmincon)`."""

from importlib import import_module
from typing import TYPE_CHECKING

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
    "scipy_method",
]

if TYPE_CHECKING:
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
    from optimcompat.scipy_interop.method import scipy_method
    from optimcompat.solvers.fgoalattain import FgoalattainResult, fgoalattain
    from optimcompat.solvers.fminbnd import FminbndResult, fminbnd
    from optimcompat.solvers.fmincon import FminconResult, fmincon
    from optimcompat.solvers.fminimax import FminimaxResult, fminimax
    from optimcompat.solvers.fseminf import FseminfResult, fseminf
else:
    # Names load on first use: SciPy takes longer to import than a short script takes to run.
    _HOMES = {
        "gradient_check": ("checkGradients",),
        "options": ("Options", "optimget", "optimoptions", "optimset", "resetoptions"),
        "solvers.fgoalattain": ("FgoalattainResult", "fgoalattain"),
        "scipy_interop.method": ("scipy_method",),
        "solvers.fminbnd": ("FminbndResult", "fminbnd"),
        "solvers.fmincon": ("FminconResult", "fmincon"),
        "solvers.fminimax": ("FminimaxResult", "fminimax"),
        "solvers.fseminf": ("FseminfResult", "fseminf"),
        "reporting.plots": tuple(name for name in __all__ if name.startswith("optimplot")),
    }

    def __getattr__(name: str) -> object:
        if name in ("scilab", "tools"):
            return import_module(f"optimcompat.{name}")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"optimcompat.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'optimcompat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "scilab", "tools"]
