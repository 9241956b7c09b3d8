import numpy as np
import pytest
from numpy.testing import assert_allclose
from small_problems import DISK_SOLUTION, distance_to_threes, quiet, rosenbrock, rosenbrock_gradient

from optimcompat import fmincon

pytestmark = pytest.mark.parametrize("algorithm", ["interior-point", "sqp"])


def solve(algorithm, objective_size, constraint_size, **settings):
    def nonlcon(x):
        return constraint_size * (x @ x - 1), []

    options = quiet(Algorithm=algorithm, ScaleProblem=True, MaxFunctionEvaluations=1000, **settings)
    return fmincon(lambda x: objective_size * rosenbrock(x), [0.1, 0.1], nonlcon=nonlcon, options=options)


@pytest.mark.parametrize(("objective_size", "constraint_size"), [(1e-8, 1), (1e6, 1e-5), (1, 1e6)])
def test_badly_scaled_problems_are_solved_and_reported_in_the_users_units(algorithm, objective_size, constraint_size):
    result = solve(algorithm, objective_size, constraint_size)
    assert result.exitflag > 0
    assert_allclose(result.x, DISK_SOLUTION, atol=1e-4)
    assert result.fval == objective_size * rosenbrock(result.x)
    assert_allclose(result.grad, objective_size * rosenbrock_gradient(result.x), rtol=1e-3)
    assert_allclose(result.lambda_.ineqnonlin, 0.1215 * objective_size / constraint_size, rtol=1e-2)


def test_the_path_does_not_depend_on_the_units(algorithm):
    first, second = solve(algorithm, 1, 1, MaxIterations=6), solve(algorithm, 2**20, 2**-10, MaxIterations=6)
    assert first.x.tolist() == second.x.tolist()


def test_a_huge_first_gradient_earns_no_early_success(algorithm):
    options = quiet(Algorithm=algorithm, ScaleProblem=True, MaxFunctionEvaluations=1000)
    result = fmincon(lambda x: x[0] ** 4 + x[0] ** 2, [300.0], options=options)
    assert abs(result.x[0]) < 1e-3


def test_measuring_the_scales_costs_no_evaluation(algorithm):
    points = []
    options = quiet(Algorithm=algorithm, ScaleProblem=True)
    result = fmincon(lambda x: points.append(x) or 1e3 * distance_to_threes(x), np.zeros(2), options=options)
    assert len(points) <= result.output.funcCount
