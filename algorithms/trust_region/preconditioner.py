"""Positive definite stand-ins for the model's matrix: a diagonal, a band, or the whole of it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import qdldl
from scipy import sparse
from scipy.linalg import lapack

from optimcompat.algorithms.arrays import EPS, Matrix, Vector

Solve = Callable[[Vector], Vector]

# Multiples of the column norms, tried in turn on the diagonal until the matrix is positive definite.
SHIFTS = (0.0, 1e-8, 1e-4, 1e-2, 0.1, 1.0, 10.0)


class Preconditioner(NamedTuple):
    matrix: Callable[[], Matrix]  # Only linear equalities need the matrix itself.
    solve: Solve


def precondition(M: Matrix, bandwidth: float) -> Preconditioner:
    """Keep `bandwidth` diagonals on each side of the main one."""
    norms = _column_norms(M)
    if bandwidth >= 1:
        band = _band(M, bandwidth)
        for shift in SHIFTS:
            if (shifted := _factorise(band, shift * norms)) is not None:
                return shifted
    return Preconditioner(lambda: sparse.diags_array(norms), lambda residual: residual / norms)


def _column_norms(M: Matrix) -> Vector:
    """Unlike the diagonal, these are positive for an indefinite matrix too.

    They also give MATLAB's final optimality in the run trr_broyden_banded, which the diagonal does not.
    """
    if isinstance(M, np.ndarray):
        norms = np.sqrt(np.einsum("ij,ij->j", M, M))
    else:
        norms = np.sqrt(np.bincount(M.indices, M.data**2, M.shape[0]))
    largest = norms.max()
    return np.maximum(norms, EPS * largest) if 0 < largest < np.inf else np.ones(norms.size)


def _band(M: Matrix, bandwidth: float) -> Matrix:
    if bandwidth >= M.shape[0] - 1:
        return M
    width = int(bandwidth)
    if isinstance(M, np.ndarray):
        return np.triu(np.tril(M, width), -width)
    return sparse.triu(sparse.tril(M, width), -width, format="csr")


def _factorise(band: Matrix, shifts: Vector) -> Preconditioner | None:
    """The band plus a diagonal, or None if that is not positive definite."""
    if not (band.diagonal() + shifts > 0).all():
        return None
    if isinstance(band, np.ndarray):
        C = band + np.diag(shifts)
        factor, failed = lapack.dpotrf(C)
        if failed or not _clear_of_rounding(factor.diagonal() ** 2, C.diagonal()):
            return None
        return Preconditioner(lambda: C, lambda residual: lapack.dpotrs(factor, residual)[0])
    C = band + sparse.diags_array(shifts)
    try:
        factors = qdldl.Solver(sparse.csc_matrix(C))
    except RuntimeError:  # a zero pivot
        return None
    _, pivots, order = factors.factors()
    return Preconditioner(lambda: C, factors.solve) if _clear_of_rounding(pivots, C.diagonal()[order]) else None


def _clear_of_rounding(pivots: Vector, diagonal: Vector) -> bool:
    return bool((pivots > 100 * EPS * diagonal).all())
