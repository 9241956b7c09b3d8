"""Dense factorisations of the KKT system. Dependent equalities are met in the least-squares sense."""

from functools import partial

import numpy as np
from scipy.linalg import blas, lapack

from optimcompat.algorithms.arrays import EMPTY, Dense, Matrix, Vector, dense, largest, scale_rows
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.linear.jacobian import independent_combinations

MANY_INEQUALITIES = 40  # Beyond 2n and this many more, eliminating rows costs less than factorising them.
CHOLESKY_SIZE = 20  # From this many equalities, two Cholesky factorisations beat one that pivots,
CANCELLATION = 1e9  # unless a pivot shrinks by this factor, as it does for rows that are nearly dependent.
BLOCK = 32  # columns of workspace for LAPACK's blocked LDLᵀ


def factor_dense(
    hessian: Dense, diagonal: Vector | float | None, rows: Matrix, equalities: int, softness: Vector, convex: bool
) -> Solve | None:
    """Bunch-Kaufman LDLᵀ, whose inertia tells whether the projected Hessian is positive definite."""
    n = hessian.shape[0]
    if softness.size > 2 * n + MANY_INEQUALITIES:
        return _factor_condensed(hessian, diagonal, rows, equalities, softness, convex)
    rows = dense(rows)
    if convex and equalities >= CHOLESKY_SIZE and (by_blocks := _factor_by_blocks(hessian, diagonal, rows, softness)):
        return by_blocks
    rows, basis = _without_dependence(rows, equalities)
    size = n + rows.shape[0]
    if not size:
        return partial(_solve_diagonal, EMPTY)
    matrix = np.zeros((size, size))
    matrix[:n, :n] = hessian
    matrix[:n, n:] = rows.T
    entries = matrix.ravel()[:: size + 1]
    entries[size - softness.size :] = -softness
    if diagonal is not None:
        entries[:n] += diagonal
    factors, pivots, singular = lapack.dsytrf(matrix.T, 1, BLOCK * size, 1)
    if singular or not (convex or _negative_eigenvalues(factors, pivots) == size - n):
        return None

    def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        solution = lapack.dsytrs(factors, pivots, np.concatenate((top, bottom)), 1, 1)[0]
        return solution[:n], solution[n:]

    return solve if basis is None else partial(_solve_in_basis, solve, basis)


def factor_few_rows(diagonal: Vector, rows: Dense, equalities: int, softness: Vector) -> Solve | None:
    """For a positive diagonal H: the range-space method, [NW06] section 16.2, in memory linear in n."""
    rows, basis = _without_dependence(rows, equalities)
    m, n = rows.shape
    if not m:
        return partial(_solve_diagonal, diagonal)
    # R of this matrix is the Cholesky factor of J H⁻¹ Jᵀ + E, without the squared condition number.
    root = np.sqrt(diagonal)
    stacked = np.zeros((n + softness.size, m), order="F")
    stacked[:n] = (rows / root).T
    stacked[n:, m - softness.size :] = np.diag(np.sqrt(softness))
    factor = lapack.dgeqrf(stacked, BLOCK * m, 1)[0][:m].copy(order="F")
    if np.count_nonzero(factor.diagonal()) < m:
        return None
    padded = np.concatenate((np.zeros(m - softness.size), softness))

    def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        dx, dz = top / diagonal, np.zeros(m)
        for _ in range(2):  # The second pass refines.
            change = lapack.dpotrs(factor, rows.dot(dx) - padded * dz - bottom)[0]
            dx, dz = dx - change.dot(rows) / diagonal, dz + change
        return dx, dz

    return solve if basis is None else partial(_solve_in_basis, solve, basis)


def _factor_by_blocks(hessian: Dense, diagonal: Vector | float | None, rows: Dense, softness: Vector) -> Solve | None:
    """LDLᵀ without pivoting, as Cholesky factors of H and of J H⁻¹ Jᵀ + E. None where that would be inaccurate."""
    m, n = rows.shape
    added = 0.0 if diagonal is None else diagonal
    first = hessian.copy()
    first.ravel()[:: n + 1] += added
    first, failed = lapack.dpotrf(first.T, lower=1, clean=0, overwrite_a=1)
    if failed:
        return None
    padded = np.concatenate((np.zeros(m - softness.size), softness))
    coupling = blas.dtrsm(1.0, first, rows, side=1, lower=1, trans_a=1)
    complement = blas.dsyrk(1.0, coupling, lower=1)
    complement.T.ravel()[:: m + 1] += padded
    second, failed = lapack.dpotrf(complement, lower=1, clean=0)
    if failed or not largest(complement.diagonal() / second.diagonal() ** 2) < CANCELLATION:
        return None

    def solve_once(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        top = _forward(first, top)
        dz = _backward(second, _forward(second, coupling.dot(top) - bottom))
        return _backward(first, top - dz.dot(coupling)), dz

    def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        dx, dz = solve_once(top, bottom)
        more_dx, more_dz = solve_once(
            top - hessian.dot(dx) - added * dx - dz.dot(rows), bottom - rows.dot(dx) + padded * dz
        )
        return dx + more_dx, dz + more_dz

    return solve


def _forward(factor: Dense, right: Vector) -> Vector:
    return blas.dtrsv(factor, right, lower=1)


def _backward(factor: Dense, right: Vector) -> Vector:
    return blas.dtrsv(factor, right, lower=1, trans=1)


def _negative_eigenvalues(factors: Dense, pivots: Vector) -> int:
    """Each 2-by-2 pivot of Bunch and Kaufman has one eigenvalue of each sign."""
    paired = pivots < 0
    return int(np.count_nonzero(paired) // 2 + np.count_nonzero(factors.diagonal()[~paired] < 0))


def _factor_condensed(
    hessian: Dense, diagonal: Vector | float | None, rows: Matrix, equalities: int, softness: Vector, convex: bool
) -> Solve | None:
    """Eliminate all inequalities but the n stiffest, which would drown H if they were added to it."""
    n, inequalities = hessian.shape[0], rows[equalities:]
    by_stiffness = np.argsort((inequalities * inequalities).sum(axis=1) / softness)
    soft, stiff = by_stiffness[: softness.size - n], by_stiffness[softness.size - n :]
    kept = np.concatenate((np.arange(equalities), equalities + stiff))
    soft_rows = inequalities[soft]
    weighted = scale_rows(1 / softness[soft], soft_rows)
    condensed = hessian + dense(soft_rows.T @ weighted)
    inner = factor_dense(condensed, diagonal, rows[kept], equalities, softness[stiff], convex)
    if inner is None:
        return None

    def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        dz, of_soft = np.empty(bottom.size), bottom[equalities + soft]
        dx, dz[kept] = inner(top + weighted.T @ of_soft, bottom[kept])
        dz[equalities + soft] = weighted @ dx - of_soft / softness[soft]
        return dx, dz

    return solve


def _without_dependence(rows: Dense, equalities: int) -> tuple[Dense, Dense | None]:
    """The rows with dependent equalities replaced by independent combinations, and the combinations, if any."""
    basis = independent_combinations(rows[:equalities]) if equalities else None
    if basis is None:
        return rows, None
    return np.concatenate((basis.T.dot(rows[:equalities]), rows[equalities:])), basis


def _solve_in_basis(solve: Solve, basis: Dense, top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
    equalities, rank = basis.shape
    dx, dz = solve(top, np.concatenate((bottom[:equalities].dot(basis), bottom[equalities:])))
    return dx, np.concatenate((basis.dot(dz[:rank]), dz[rank:]))


def _solve_diagonal(diagonal: Vector, top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
    return top / diagonal, np.zeros(bottom.size)
