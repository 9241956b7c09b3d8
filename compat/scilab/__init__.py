"""Scilab's `fmincon` and `optimoptions`, which have their own defaults and run Ipopt."""

from optimcompat.scilab.options import optimoptions
from optimcompat.scilab.solver import fmincon

__all__ = ["fmincon", "optimoptions"]
