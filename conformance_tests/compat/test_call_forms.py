import doctest
import importlib

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from small_problems import (
    DISK_SOLUTION,
    GENERAL_ALGORITHMS,
    disk,
    disk_with_gradient,
    distance_to_threes,
    quiet,
    rosenbrock,
    rosenbrock_gradient,
    rosenbrock_hessian,
    rosenbrock_with_gradient,
)

from optimcompat import BoundsWarning, Struct, fmincon, optimset

EMPTY = [[]] * 6


def test_positional_keyword_and_struct_calls_are_the_same_run():
    A, b, lb, ub = [[1, 2]], [1.5], [0, 0], [1, 1]
    positional = fmincon(rosenbrock, [0.1, 0.1], A, b, [], [], lb, ub, disk, quiet())
    keywords = fmincon(rosenbrock, [0.1, 0.1], A=A, b=b, lb=lb, ub=ub, nonlcon=disk, options=quiet())
    problem = Struct(objective=rosenbrock, x0=[0.1, 0.1], Aineq=A, bineq=b, lb=lb, ub=ub, nonlcon=disk)
    problem.solver, problem.options = "fmincon", quiet()
    assert positional.exitflag == 1
    for other in (keywords, fmincon(problem), fmincon(dict(problem))):
        assert_array_equal(other.x, positional.x)
        assert other.output.funcCount == positional.output.funcCount


def test_nargout_picks_the_leading_outputs():
    whole = fmincon(rosenbrock, [0, 0], options=quiet())
    assert whole._fields == ("x", "fval", "exitflag", "output", "lambda_", "grad", "hessian")
    assert_array_equal(fmincon(rosenbrock, [0, 0], options=quiet(), nargout=1), whole.x)
    _, fval, exitflag = fmincon(rosenbrock, [0, 0], options=quiet(), nargout=3)
    assert (fval, exitflag) == whole[1:3]


def test_trailing_parameters_reach_every_function():
    seen = set()

    def fun(x, centre, radius):
        return (x - centre) @ (x - centre), 2 * (x - centre)

    def hessian(x, lambda_, centre, radius):
        seen.add(("hessian", radius))
        return 2 * (1 + lambda_.ineqnonlin[0]) * np.eye(2)

    options = quiet(SpecifyObjectiveGradient=True, HessianFcn=hessian)
    options.OutputFcn = lambda x, values, state, centre, radius: seen.add(("output", radius))
    result = fmincon(fun, [0, 0], *EMPTY, lambda x, _, r: (x @ x - r**2, []), options, np.array([3, 4]), 2)
    assert_allclose(result.x, [1.2, 1.6], atol=1e-5)
    assert seen == {("hessian", 2), ("output", 2)}


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_function_pairs_equal_functions_with_several_outputs(algorithm):
    options = quiet(Algorithm=algorithm, GradObj="on", GradConstr="on")
    joined = fmincon(rosenbrock_with_gradient, [0, 0], *EMPTY, disk_with_gradient, options)
    pairs = fmincon([rosenbrock, rosenbrock_gradient], [0, 0], *EMPTY, (disk, lambda x: (2 * x, [])), options)
    assert_allclose(joined.x, DISK_SOLUTION, atol=1e-4)
    assert_array_equal(pairs.x, joined.x)


@pytest.mark.parametrize("shape", [(), (1,), (3,), (1, 3), (3, 1), (2, 3), (2, 1, 2)])
def test_x_keeps_the_shape_of_x0(shape):
    shapes = set()

    def fun(x):
        shapes.add(np.shape(x))
        return distance_to_threes(x)

    result = fmincon(fun, np.zeros(shape), options=quiet())
    assert shapes == {shape} == {np.shape(result.x)}
    assert isinstance(result.x, float) == (shape == ())
    assert result.grad.shape == result.lambda_.lower.shape == (int(np.prod(shape)),)


def test_matrices_flatten_by_columns():
    second_entry = [[0, 1, 0, 0]]
    result = fmincon(distance_to_threes, np.zeros((2, 2)), second_entry, 1, ub=[[9, 2], [9, 9]], options=quiet())
    assert_allclose(result.x, [[3, 2], [1, 3]], atol=1e-5)
    assert_allclose(result.lambda_.upper, [0, 0, 2, 0], atol=1e-4)


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_each_multiplier_has_its_field_and_sign(algorithm):
    def nonlcon(x):
        return [x[2] ** 2 - 4], [x[3] ** 3 - 64]

    rows, lb, ub = np.eye(6), [-9, -9, -9, -9, 5, -9], [9, 9, 9, 9, 9, 0]
    options = quiet(Algorithm=algorithm)
    result = fmincon(distance_to_threes, np.ones(6), rows[0], 1, rows[1], 4, lb, ub, nonlcon, options)
    expected = {"ineqlin": [4], "eqlin": [-2], "ineqnonlin": [0.5], "eqnonlin": [-2 / 48]}
    expected |= {"lower": 4 * rows[4], "upper": 6 * rows[5]}
    assert result.lambda_.keys() == expected.keys()
    for field, value in expected.items():
        assert_allclose(result.lambda_[field], value, atol=1e-3)
    assert_allclose(result.grad, 2 * (result.x - 3), atol=1e-5)


def test_short_and_long_bounds_warn_as_in_matlab():
    with pytest.warns(BoundsWarning, match=r"Length of upper bounds is < length\(x\).*np\.full\(2, 1\)") as caught:
        assert_allclose(fmincon(distance_to_threes, [0, 0], ub=1, options=quiet()).x, [1, 3], atol=1e-5)
    assert caught[0].filename == __file__
    with pytest.warns(BoundsWarning, match="ignoring extra bounds"):
        assert_allclose(fmincon(distance_to_threes, [0, 0], lb=[4, 5, 6], options=quiet()).x, [4, 5], atol=1e-5)


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_equal_bounds_fix_a_variable(algorithm):
    result = fmincon(distance_to_threes, [0, 0], lb=[1, -9], ub=[1, 9], options=quiet(Algorithm=algorithm))
    assert_allclose(result.x, [1, 3], atol=1e-5)
    assert result.lambda_.upper[0] - result.lambda_.lower[0] == pytest.approx(4, abs=1e-4)


def test_crossed_bounds_return_x0_without_evaluating(capsys):
    result = fmincon(pytest.fail, [5, 6], lb=[2, 0], ub=[1, 9])
    assert_array_equal(result.x, [5, 6])
    assert (result.exitflag, result.fval.size, result.grad.size, result.lambda_.lower.size) == (-2, 0, 0, 0)
    assert "1 lower bound exceeds the corresponding upper bound." in capsys.readouterr().out


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_an_infinite_right_hand_side_never_binds(algorithm):
    result = fmincon(distance_to_threes, [0, 0], np.eye(2), [np.inf, 1], options=quiet(Algorithm=algorithm))
    assert_allclose(result.x, [3, 1], atol=1e-5)
    assert_allclose(result.lambda_.ineqlin, [0, 4], atol=1e-4)


@pytest.mark.parametrize("algorithm", ["interior-point", "sqp"])
def test_a_function_without_nargout_is_called_once_at_each_point(algorithm):
    points = []

    def fun(x):
        points.append(x.tobytes())
        return rosenbrock_with_gradient(x)

    fmincon(fun, [-1, 2], options=quiet(Algorithm=algorithm, SpecifyObjectiveGradient=True))
    assert len(points) == len(set(points)) > 10


def test_a_function_with_nargout_may_skip_its_gradient():
    asked = []

    def fun(x, nargout):
        asked.append(nargout)
        return rosenbrock(x) if nargout == 1 else rosenbrock_with_gradient(x)

    result = fmincon(fun, [-1, 2], options=quiet(Algorithm="sqp", SpecifyObjectiveGradient=True))
    assert_allclose(result.x, [1, 1], atol=1e-4)
    assert set(asked) == {1, 2}


def test_callbacks_may_spoil_x_and_reuse_their_buffers():
    buffer = np.empty(2)

    def fun(x):
        f, buffer[:] = rosenbrock_with_gradient(x)
        x[:] = np.nan
        return f, buffer

    options = quiet(SpecifyObjectiveGradient=True)
    clean = fmincon(rosenbrock_with_gradient, [0, 0], options=options)
    assert_array_equal(fmincon(fun, [0, 0], options=options).x, clean.x)


@pytest.mark.parametrize("algorithm", ["interior-point", "sqp"])
@pytest.mark.parametrize("undefined", [np.nan, np.inf, 1 + 2j])
def test_undefined_values_make_the_solver_retreat(algorithm, undefined):
    failures = []

    def fun(x):
        if x[0] <= 0:
            failures.append(x)
            return undefined
        return 10 * x[0] - np.log(x[0])

    assert fmincon(fun, [1.0], options=quiet(Algorithm=algorithm)).x == pytest.approx([0.1], abs=1e-5)
    assert failures


def test_bestfeasible_can_differ_from_the_final_point():
    result = fmincon(lambda x: -x[0], [0.5, 0], nonlcon=disk, options=quiet(Algorithm="sqp", MaxIterations=1))
    assert (result.exitflag, result.output.constrviolation > 0.1) == (0, True)
    assert (list(result.output.bestfeasible.x), result.output.bestfeasible.fval) == ([0.5, 0], -0.5)
    hopeless = fmincon(rosenbrock, [0, 0], nonlcon=lambda x: (x @ x + 1, []), options=quiet())
    assert (hopeless.exitflag, hopeless.output.bestfeasible.size) == (-2, 0)


def test_legacy_and_current_options_give_the_same_run():
    legacy = optimset("display", "off", "GradObj", "on", "Hessian", "user-supplied", "TolFun", 1e-9)
    legacy.HessFcn = lambda x, _: rosenbrock_hessian(x)
    current = quiet(SpecifyObjectiveGradient=True, HessianFcn=legacy.HessFcn, OptimalityTolerance=1e-9)
    first, second = (fmincon(rosenbrock_with_gradient, [0, 0], options=each) for each in (legacy, current))
    assert_array_equal(first.x, second.x)
    assert_allclose(first.hessian, rosenbrock_hessian(first.x))


@pytest.mark.parametrize("algorithm", ["interior-point", "trust-region-reflective"])
def test_the_hessian_can_be_the_third_output(algorithm):
    options = quiet(Algorithm=algorithm, SpecifyObjectiveGradient=True, HessianFcn="objective")
    result = fmincon([rosenbrock, rosenbrock_gradient, rosenbrock_hessian], [0, 0], options=options)
    assert_allclose(result.x, [1, 1], atol=1e-4)
    assert_allclose(result.hessian @ np.eye(2), rosenbrock_hessian(result.x), rtol=1e-2)


def test_hessian_products_have_each_algorithms_signature():
    options = quiet(SpecifyObjectiveGradient=True, SubproblemAlgorithm="cg")
    options.HessianMultiplyFcn = lambda x, lambda_, v: rosenbrock_hessian(x) @ v
    result = fmincon(rosenbrock_with_gradient, [0, 0], options=options)
    assert_allclose(result.x, [1, 1], atol=1e-4)
    assert result.hessian.size == 0

    options.Algorithm = "trust-region-reflective"
    options.HessianMultiplyFcn = lambda info, Y: rosenbrock_hessian(info["at"]) @ Y
    result = fmincon(lambda x: (*rosenbrock_with_gradient(x), {"at": x}), [0, 0], options=options)
    assert_allclose(result.x, [1, 1], atol=1e-3)


@pytest.mark.parametrize("solver", ["fmincon", "fminbnd"])
def test_the_example_in_help_runs(solver):
    outcome = doctest.testmod(importlib.import_module(f"optimcompat.solvers.{solver}"))
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
@pytest.mark.parametrize("fixed_at", [0.3, 0.7, 1.3, 2.9])
def test_inactive_bounds_have_no_multiplier_where_equalities_fix_x(algorithm, fixed_at):
    result = fmincon(distance_to_threes, [1], Aeq=3, beq=3 * fixed_at, lb=0, ub=4, options=quiet(Algorithm=algorithm))
    assert result.exitflag > 0
    assert_allclose([*result.lambda_.lower, *result.lambda_.upper], 0, atol=1e-5)
    assert_allclose(result.lambda_.eqlin, 2 * (3 - fixed_at) / 3, atol=1e-5)
