"""The door to the user's functions: its counts, its order of rows and its flags."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import UndefinedStart
from optimcompat.algorithms.problem import Differencing, Problem

X = np.array([1.0, 2])


def objective(x, order):
    return float(x @ x), 2 * x if order else None, None


def constraints(x, order):
    return x[:1] * x[1], x[1:] ** 2, (x[None, ::-1], np.array([[0, 2 * x[1]]])) if order else None


PROBLEM = Problem(
    objective=objective,
    constraints=constraints,
    x0=X,
    A=np.array([[1.0, 1]]),
    b=np.array([10.0]),
    Aeq=np.array([[1.0, -1]]),
    beq=np.array([0.0]),
    lb=np.full(2, -np.inf),
    ub=np.full(2, np.inf),
    differencing=Differencing(False, 1e-8, 1.0, 0.0, np.inf),
)


@pytest.mark.parametrize("gradient", [False, True])
@pytest.mark.parametrize("jacobians", [False, True])
@pytest.mark.parametrize("order", [0, 1])
def test_linear_rows_come_first_and_differences_count_once_for_all_functions(gradient, jacobians, order):
    evaluator = Evaluator(replace(PROBLEM, gradient_supplied=gradient, jacobians_supplied=jacobians))
    point, derivatives = evaluator.start(X, order)
    assert (point.f, *point.inequalities, *point.equalities) == (5, -7, 2, -1, 4)
    assert np.vstack(derivatives[:3]) == pytest.approx(np.array([[2, 4], [1, 1], [2, 1], [1, -1], [0, 4]]), abs=1e-6)
    assert evaluator.count == (1 if gradient and jacobians else 3)


@pytest.mark.parametrize(("central", "supplied"), [(False, False), (True, False), (False, True)])
def test_a_known_point_counts_as_much_as_it_did_the_first_time(central, supplied):
    evaluator = Evaluator(replace(PROBLEM, gradient_supplied=supplied, jacobians_supplied=supplied))
    evaluator.differencing = replace(PROBLEM.differencing, central=central)
    evaluator.start(X)
    first = evaluator.count
    evaluator.count_again()
    assert evaluator.count == 2 * first == (2 if supplied else 10 if central else 6)


def test_derivatives_that_came_with_the_values_are_not_asked_for_again():
    calls = []

    def generous(x, order):
        calls.append(order)
        return objective(x, 1)

    evaluator = Evaluator(replace(PROBLEM, objective=generous, constraints=None, gradient_supplied=True))
    assert evaluator.differentiate(evaluator.evaluate(X)).gradient.tolist() == [2, 4]
    assert calls == [0]


def test_a_sparse_matrix_keeps_the_jacobian_sparse():
    _, derivatives = Evaluator(replace(PROBLEM, A=sparse.csr_array(PROBLEM.A))).start(X)
    assert sparse.issparse(derivatives.inequality_jacobian)


def test_violation_covers_bounds_and_is_in_the_users_units():
    def violation(**changes):
        evaluator = Evaluator(replace(PROBLEM, **changes))
        return evaluator.violation(evaluator.evaluate(X))

    assert violation() == 4
    assert violation(lb=np.array([7.0, 0])) == 6
    assert violation(ub=np.array([7.0, -6])) == 8
    assert violation(row_scales=(np.array([1.0, 50]), np.ones(2))) == 100


@pytest.mark.parametrize(
    ("changes", "culprit"),
    [
        ({"objective": lambda x, order: (np.nan, None, None)}, UndefinedStart.OBJECTIVE),
        ({"constraints": lambda x, order: (x * np.inf, x, None)}, UndefinedStart.CONSTRAINTS),
        (
            {"objective": lambda x, order: (1.0, x * np.nan, None), "gradient_supplied": True},
            UndefinedStart.DERIVATIVES,
        ),
    ],
)
def test_an_undefined_start_names_its_cause(changes, culprit):
    with pytest.raises(UndefinedStart, match=culprit):
        Evaluator(replace(PROBLEM, **changes)).start(X)
