"""Problems on which MATLAB's rules alone would crawl, stall or claim too much."""

import numpy as np
import pytest
from scipy.optimize import linprog
from small_problems import DISK_SOLUTION, disk, quiet, rosenbrock

from optimcompat import EvaluationError, fmincon

HS71_SOLUTION = np.array([1, 4.7429994, 3.8211503, 1.3794082])


def solve(fun, x0, options=None, **constraints):
    return fmincon(fun, x0, **constraints, options=quiet(**(options or {})))


def hs71(objective=1.0, constraints=1.0, variables=1.0, offset=lambda x: 0):
    """Hock and Schittkowski's problem 71 in other units. Returns the exit flag and the error in x."""

    def fun(x):
        y = x / variables
        return objective * (y[0] * y[3] * y[:3].sum() + y[2]) + offset(y)

    def nonlcon(x):
        y = x / variables
        return constraints * (25 - y.prod()), constraints * (y @ y - 40)

    ones = np.full(4, variables)
    result = solve(fun, ones * [1, 5, 5, 1], lb=ones, ub=5 * ones, nonlcon=nonlcon)
    return result.exitflag, abs(result.x / variables - HS71_SOLUTION).max()


@pytest.mark.parametrize(
    "units",
    [{"objective": 1e-8}, {"objective": 1e8}, {"constraints": 1e-8}, {"constraints": 1e8}, {"variables": 1e8}],
    ids=str,
)
def test_the_units_do_not_change_the_answer(units):
    exitflag, error = hs71(**units)
    assert exitflag > 0
    assert error < 5e-3


@pytest.mark.parametrize("scale", [1e-8, 1e-4])
def test_a_tiny_objective_is_not_taken_for_a_flat_one(scale):
    result = solve(lambda x: scale * rosenbrock(x), [0.0, 0.0], nonlcon=disk)
    assert result.x == pytest.approx(DISK_SOLUTION, abs=1e-3)


def test_a_start_at_a_minimum_of_zero_is_not_taken_for_a_tiny_objective():
    result = solve(lambda x: (x - 1) @ (x - 1), [1 + 1e-7, 1.0], lb=[0, 0])
    assert (result.exitflag, result.output.iterations) == (1, 0)


def test_noise_is_outstepped():
    exitflag, error = hs71(offset=lambda x: 1e-7 * np.sin(1e12 * x.sum() + 1e11 * x[1]))
    assert exitflag >= 0
    assert error < 2e-2


def test_a_huge_constant_does_not_blur_the_gradient():
    result = solve(lambda x: 1e8 + (x[0] - 2) ** 2 + (x[1] - 1) ** 2, [0.0, 0.0], A=[1, 1], b=1)
    assert result.x == pytest.approx([1, 0], abs=1e-2)


@pytest.mark.parametrize(
    ("x0", "constraints", "least"),
    [
        ([0, 0], {"nonlcon": lambda x: (x @ x + 1, [])}, 1),
        ([1, 2], {"nonlcon": lambda x: ([], x @ x + 1)}, 1),
        ([3, 2], {"A": [[1, 1], [-1, -1]], "b": [1, -2]}, 0.5),
        ([3, 2], {"Aeq": [[1, 1], [1, 1]], "beq": [1, 2]}, 0.5),
        ([0.5, 0.5], {"A": [-1, -1], "b": -3, "lb": [0, 0], "ub": [1, 1]}, 1),
    ],
)
def test_an_infeasible_problem_ends_as_infeasible_long_before_the_limit(x0, constraints, least):
    result = solve(rosenbrock, x0, **constraints)
    assert result.exitflag == -2
    assert result.output.funcCount < 1500
    assert least - 1e-9 <= result.output.constrviolation <= 2 * least


def test_a_distant_start_does_not_excuse_a_violation():
    result = solve(lambda x: 0, [1e4, 1e4], nonlcon=lambda x: ([], x @ x - 2))
    assert result.exitflag == 1
    assert result.output.constrviolation <= 1e-5


def test_a_tiny_constraint_is_not_taken_for_a_satisfied_one():
    result = solve(lambda x: (x - 3) @ (x - 3), [3.0, 3.0], nonlcon=lambda x: ([], 1e-8 * (x @ x - 2)))
    assert result.x == pytest.approx([1, 1], abs=1e-4)


@pytest.mark.parametrize("constant", [1e8, 1e10])
def test_a_huge_constant_beside_a_fixed_variable_does_not_round_the_gradient_away(constant):
    result = solve(lambda x: constant + np.sum((x - 2) ** 2), [0.0, 0.0, 1.0], lb=[-5, -5, 1], ub=[5, 5, 1])
    assert result.x == pytest.approx([2, 2, 1], abs=1e-2)


def test_a_shift_off_the_bounds_that_leaves_the_domain_is_shortened():
    def queue(x):  # Defined at x0, but not at the shifted (0.99, 0.99).
        return 1 / (1 - x.sum()) - 4 * x.sum() + (x[0] - x[1]) ** 2 if x.sum() < 1 else np.nan

    result = solve(queue, [0.0, 0.0], lb=[0, 0])
    assert result.exitflag == 1
    assert result.x == pytest.approx([0.25, 0.25], abs=1e-5)
    with pytest.raises(EvaluationError, match="undefined at initial point"):
        solve(queue, [0.0, 2.0], lb=[0, 0])


def test_an_unbounded_problem_is_reported():
    assert solve(lambda x: -x[0] - x[1], [1.0, 1.0], Aeq=[1, -1], beq=0).exitflag == -3


def test_rounding_in_an_equality_does_not_make_an_unbounded_problem_infeasible():
    result = solve(lambda x: -1.3 * x[0] - 0.7 * x[1] - x[2], [1.0, 1.0, 0.6], Aeq=[1.1, -0.7, 0], beq=1)
    assert result.exitflag == -3


def test_a_jacobian_that_loses_rank_does_not_hold_the_other_variables():
    result = solve(lambda x: x @ x, [2.0, 1.0], nonlcon=lambda x: ([], (x[0] - 1) ** 2))
    assert result.x == pytest.approx([1, 0], abs=1e-5)


def test_a_loose_step_tolerance_is_obeyed_there():
    result = solve(lambda x: x @ x, [2.0, 1.0], {"StepTolerance": 1e-4}, nonlcon=lambda x: ([], (x[0] - 1) ** 2))
    assert result.exitflag == 2
    assert result.x[1] > 0.1


def test_dependent_equalities_and_a_fixed_variable():
    Aeq, lb, ub = [[1, 1, 1], [2, 2, 2], [-1, -1, -1]], [-9, -9, 1], [9, 9, 1]
    result = solve(lambda x: x @ x, [3.0, 0.0, 0.0], Aeq=Aeq, beq=[5, 10, -5], lb=lb, ub=ub)
    assert result.exitflag == 1
    assert result.x == pytest.approx([2, 2, 1], abs=1e-5)


def test_a_step_out_of_the_domain_is_shortened():
    outside = []

    def fun(x):
        outside.append(x.min() <= 0)
        return np.nan if outside[-1] else x[0] - np.log(x[0]) + x[1] - x[1] ** 0.5

    assert solve(fun, [10.0, 10.0]).x == pytest.approx([1, 0.25], abs=1e-4)
    assert any(outside)


def test_a_kink_is_a_possible_minimum_and_does_not_leave_the_barrier_high():
    result = solve(lambda x: abs(x[0] - 1) + x[1], [3.0, 3.0], lb=[0, 0])
    assert result.exitflag > 0
    assert result.x == pytest.approx([1, 0], abs=2e-3)


def test_a_wrong_gradient_is_no_success():
    result = solve(lambda x: (rosenbrock(x), np.array([1.0, -3.0])), [0.0, 0.0], {"SpecifyObjectiveGradient": True})
    assert result.exitflag == 0


def test_many_tolerable_complementarities_do_not_add_up():
    n, options = 2000, {"SpecifyObjectiveGradient": True, "HessianApproximation": "lbfgs"}
    result = solve(lambda x: (0.3 * x.sum(), np.full(n, 0.3)), np.ones(n), options, lb=np.zeros(n))
    assert result.exitflag == 1
    assert result.fval < 1e-4


def test_the_funnel_ends_a_crawl_along_curved_constraints():
    """Polak, Mayne and Higgins' minimax problem, POLAK5 in CUTEst."""

    def nonlcon(x):
        return [3 * x[0] ** 2 + 50 * (x[0] - x[1] ** 4 + side) ** 2 - x[2] for side in (-1, 1)], []

    result = solve(lambda x: x[2], [0.1, 0.1, 0.0], nonlcon=nonlcon)
    assert result.exitflag > 0
    assert result.fval == pytest.approx(50, abs=1e-4)


def test_a_jam_at_the_bounds_is_not_taken_for_infeasibility():
    rng = np.random.default_rng(26)
    Aeq = rng.normal(size=(3, 5)) * 10.0 ** rng.integers(-3, 3, (3, 5))
    feasible, costs = rng.uniform(0, 1, 5) * (rng.random(5) < 0.6), rng.uniform(0, 100, 5)
    result = solve(costs.dot, np.ones(5), {"StepTolerance": 1e-6}, Aeq=Aeq, beq=Aeq @ feasible, lb=np.zeros(5))
    assert result.exitflag > 0
    assert result.fval == pytest.approx(linprog(costs, A_eq=Aeq, b_eq=Aeq @ feasible).fun, rel=1e-4)
