"""What every factorisation of the KKT system returns."""

from collections.abc import Callable
from typing import TypeAlias

from optimcompat.algorithms.arrays import Vector

# (top, bottom) -> (dx, dz)
Solve: TypeAlias = Callable[[Vector, Vector], tuple[Vector, Vector]]
