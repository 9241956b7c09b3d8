"""Array types, and the few operations that must take dense and sparse matrices alike."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.blas import ddot

Vector: TypeAlias = NDArray[np.float64]
Dense: TypeAlias = NDArray[np.float64]
Matrix: TypeAlias = Any  # a Dense or a scipy.sparse.csr_array

EPS = float(np.finfo(float).eps)
EMPTY: Vector = np.empty(0)
EMPTY.flags.writeable = False


def max_abs(vector: Vector) -> float:
    """The infinity norm; zero for an empty vector, NaN if any entry is."""
    if not vector.size:
        return 0.0
    magnitudes = abs(vector)
    return magnitudes.item(magnitudes.argmax())  # A third of the cost of max() on short vectors.


def largest(vector: Vector) -> float:
    """The largest entry; minus infinity for an empty vector, NaN if any entry is."""
    return vector.item(vector.argmax()) if vector.size else -np.inf


def norm(vector: Vector) -> float:
    """The 2-norm, without the overhead of numpy.linalg.norm."""
    return float(vector.dot(vector)) ** 0.5


def all_finite(array: Matrix) -> bool:
    entries = array.ravel("K") if isinstance(array, np.ndarray) else array.data
    if not entries.size:
        return True
    # On short vectors one dot product settles nearly every case; long ones would wake BLAS threads.
    return (entries.size < 1000 and ddot(entries, entries) < np.inf) or bool(np.isfinite(entries).all())


def dense(matrix: Matrix) -> Dense:
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()


def stack_rows(top: Matrix, bottom: Matrix) -> Matrix:
    """Sparse if either part that has rows is sparse. A lone part is returned itself, not copied."""
    if not top.shape[0]:
        return bottom
    if not bottom.shape[0]:
        return top
    if isinstance(top, np.ndarray) and isinstance(bottom, np.ndarray):
        return np.concatenate((top, bottom))
    return sparse.vstack([sparse.csr_array(top), sparse.csr_array(bottom)], format="csr")


def scale_rows(factors: Vector, matrix: Matrix) -> Matrix:
    if isinstance(matrix, np.ndarray):
        return factors[:, None] * matrix
    return sparse.csr_array(sparse.diags_array(factors) @ matrix)
