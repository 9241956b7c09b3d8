"""Inertia correction for a sparse Hessian from the user, [WB06] algorithm IC.

MATLAB takes a conjugate-gradient step wherever the projected Hessian is indefinite. On large problems those steps
are many and dear, so a multiple of the identity is added instead, and they remain the fallback.
"""

from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.linear.jacobian import Jacobian
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver

FIRST_SHIFT, SMALLEST_SHIFT, LARGEST_SHIFT = 1e-4, 1e-20, 1e20
FIRST_GROWTH, GROWTH, DECAY = 100, 8, 1 / 3


def convexified(
    solver: KktSolver, hessian: Matrix, jacobian: Jacobian, softness: Vector, last_shift: float
) -> tuple[Solve | None, Matrix, float]:
    """The factorisation, the shifted Hessian and the shift."""
    shift = max(SMALLEST_SHIFT, DECAY * last_shift) if last_shift else FIRST_SHIFT
    while shift <= LARGEST_SHIFT:
        if (solve := solver.factor(hessian, jacobian, softness, shift=shift)) is not None:
            return solve, hessian + shift * sparse.eye_array(hessian.shape[0], format="csr"), shift
        shift *= GROWTH if last_shift else FIRST_GROWTH
    return None, hessian, last_shift
