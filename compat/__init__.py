"""MATLAB's constrained optimisation solvers, argument for argument."""

from optimcompat.errors import OptimError

__version__ = "0.1.0"
__all__ = ["OptimError"]
