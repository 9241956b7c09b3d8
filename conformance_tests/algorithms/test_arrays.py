"""The small array operations, at their edges."""

import numpy as np
import pytest
from scipy import sparse

from optimcompat.algorithms.arrays import EMPTY, all_finite, dense, largest, max_abs, norm, scale_rows, stack_rows

ROWS = np.array([[1.0, 0], [2, 3]])


def test_measures_of_ordinary_and_empty_vectors():
    vector = np.array([3.0, -4])
    assert (max_abs(vector), largest(vector), norm(vector)) == (4, 3, 5)
    assert (max_abs(EMPTY), largest(EMPTY), norm(EMPTY)) == (0, -np.inf, 0)


@pytest.mark.parametrize("measure", [max_abs, largest, norm])
def test_nan_is_never_hidden_by_a_larger_entry(measure):
    assert np.isnan(measure(np.array([9.0, np.nan, 99])))


@pytest.mark.parametrize("size", [3, 2000])
@pytest.mark.parametrize("form", [np.asarray, np.asfortranarray, sparse.csr_array])
@pytest.mark.parametrize(("entry", "finite"), [(1e300, True), (np.nan, False), (-np.inf, False)])
def test_finiteness_survives_squares_that_overflow(size, form, entry, finite):
    matrix = np.ones((2, size))
    matrix[1, 2] = entry
    assert all_finite(form(matrix)) == finite


@pytest.mark.parametrize("top", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("bottom", [np.asarray, sparse.csr_array])
def test_stacking_stays_sparse_if_a_part_is(top, bottom):
    stacked = stack_rows(top(ROWS), bottom(2 * ROWS))
    assert sparse.issparse(stacked) == (sparse.csr_array in (top, bottom))
    assert np.array_equal(dense(stacked), np.vstack((ROWS, 2 * ROWS)))
    assert stack_rows(top(np.empty((0, 2))), ROWS) is ROWS


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_scaling_rows_keeps_the_form(form):
    scaled = scale_rows(np.array([2.0, -1]), form(ROWS))
    assert type(scaled) is type(form(ROWS))
    assert dense(scaled).tolist() == [[2, 0], [-2, -3]]
