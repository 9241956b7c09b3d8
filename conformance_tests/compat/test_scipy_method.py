import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint, OptimizeResult, basinhopping, minimize
from small_problems import (
    DISK_SOLUTION,
    GENERAL_ALGORITHMS,
    distance_to_threes,
    rosenbrock,
    rosenbrock_hessian,
    rosenbrock_with_gradient,
)

from optimcompat import ArgumentError, OptionError, OptionWarning, scipy_method


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
@pytest.mark.parametrize("jacobians", [False, True])
def test_dicts_and_pairs_with_slsqps_multipliers(algorithm, jacobians):
    constraints = [
        {"type": "ineq", "fun": lambda x, r: r - x[0] ** 2, "jac": lambda x, r: [-2 * x[0], 0, 0], "args": (4,)},
        {"type": "eq", "fun": lambda x: x[1] - 4, "jac": lambda x: [0, 1, 0]},
    ]
    result = minimize(
        lambda x, centre: np.sum((x - centre) ** 2),
        np.zeros(3),
        args=(3,),
        method=scipy_method,
        bounds=[(None, None), (0, None), (None, 1)],
        constraints=[each if jacobians else {**each, "jac": None} for each in constraints],
        options={"Algorithm": algorithm},
    )
    assert isinstance(result, OptimizeResult)
    assert result.success
    assert_allclose(result.x, [2, 4, 1], atol=1e-4)
    assert_allclose(result.multipliers, [2, 0.5], atol=1e-3)
    assert_allclose(result.lambda_.upper, [0, 0, 4], atol=1e-3)


def test_two_sided_constraints_with_trust_constrs_multipliers():
    arguments = {
        "constraints": [
            NonlinearConstraint(lambda x: x[:2] ** 2, [1, 16], [4, 25]),
            LinearConstraint(sparse.csr_array(np.eye(5)[2:4]), [1, 5], [1, np.inf]),
        ],
        "bounds": Bounds(-9, [9, 9, 9, 9, 2]),
    }
    ours = minimize(distance_to_threes, np.ones(5), method=scipy_method, **arguments)
    assert_allclose(ours.x, [2, 4, 1, 5, 2], atol=1e-5)
    assert_allclose(np.concatenate(ours.v), [0.5, -0.25, 4, -4, 0, 0, 0, 0, 2], atol=1e-4)


@pytest.mark.parametrize("kind", ["hess", "hessp"])
def test_second_derivatives_are_used(kind):
    weights = []

    def curvature(x, v):
        weights.append(v[0])
        return 2 * v[0] * np.eye(2)

    second = {"hess": rosenbrock_hessian, "hessp": lambda x, v: rosenbrock_hessian(x) @ v}
    circle = NonlinearConstraint(lambda x: x @ x, -np.inf, 1, jac=lambda x: 2 * x, hess=curvature)
    result = minimize(
        rosenbrock_with_gradient, [0, 0], method=scipy_method, jac=True, constraints=circle, **{kind: second[kind]}
    )
    assert_allclose(result.x, DISK_SOLUTION, atol=1e-4)
    assert weights[-1] == pytest.approx(0.1215, abs=1e-2)


def test_callbacks_limits_and_refusals():
    def stop_at_three(intermediate_result):
        if intermediate_result.nit == 3:
            raise StopIteration

    points = []
    limited = minimize(rosenbrock, [0, 0], method=scipy_method, callback=points.append, options={"maxiter": 4})
    assert (limited.success, limited.nit, len(points)) == (False, 4, 4)
    assert minimize(rosenbrock, [0, 0], method=scipy_method, callback=stop_at_three).status == -1
    assert minimize(rosenbrock, [0, 0], method=scipy_method, tol=0.5).nit < 10
    assert not minimize(rosenbrock, [0, 0], method=scipy_method, bounds=[(1, 0), (0, 1)]).success
    with pytest.raises(OptionError, match="'iprint' is not an option"):
        minimize(rosenbrock, [0, 0], method=scipy_method, options={"iprint": 1})
    with pytest.raises(ArgumentError, match="needs 'type'"):
        minimize(rosenbrock, [0, 0], method=scipy_method, constraints={"fun": sum})
    with pytest.warns(OptionWarning, match="hess and hessp are not used"):
        minimize(rosenbrock, [0, 0], method=scipy_method, hess=rosenbrock_hessian, options={"Algorithm": "sqp"})


def test_basinhopping_finds_the_lower_of_two_wells():
    def wells(x):
        return (x[0] ** 2 - 1) ** 2 + x[0] / 4

    local = {"method": scipy_method, "bounds": [(-2, 2)]}
    assert minimize(wells, [1], **local).x[0] > 0
    assert basinhopping(wells, [1], niter=10, stepsize=2, minimizer_kwargs=local, rng=0).x[0] < -1
