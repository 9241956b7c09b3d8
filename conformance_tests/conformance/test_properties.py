"""What must hold for every solver and algorithm, on problems whose solution is known."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from known_solution import INEQUALITIES, METHODS, VARIANTS, plant, solve

from optimcompat import fminbnd, optimoptions, optimset

NEAR = 5e-3  # The default tolerances bound the error in f by about 1e-6, and so that in x by its square root.
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
few = settings(max_examples=8)


def problems(method, sizes=(1, 2, 3, 4, 5, 6), always=()):
    kinds = st.lists(st.sampled_from(method.kinds), max_size=5).map(lambda drawn: [*always, *drawn])
    return st.builds(plant, st.integers(0, 2**32), st.sampled_from(sizes), kinds)


def assert_solved(result, problem):
    assert result.exitflag > 0, result.output.message
    np.testing.assert_allclose(np.ravel(result.x, order="F"), problem.solution, rtol=0, atol=NEAR)


@pytest.mark.parametrize("method", (METHODS | VARIANTS).values(), ids=METHODS | VARIANTS)
@settings(max_examples=20)
@given(data=st.data())
def test_the_planted_point_is_found_with_multipliers_that_satisfy_the_kkt_conditions(method, data):
    problem = data.draw(problems(method))
    result = solve(method, problem)
    assert_solved(result, problem)

    d, residual = result.x - problem.solution, problem.gradient(result.x)
    for constraint, multiplier in zip(problem.constraints, problem.reported(result.lambda_), strict=True):
        residual += multiplier * constraint.gradient(d)
        if constraint.kind in INEQUALITIES:
            assert constraint.value(d) <= 1e-5
            assert multiplier >= 0
            assert abs(multiplier * constraint.value(d)) <= 1e-4
        else:
            assert abs(constraint.value(d)) <= 1e-5
    if method.solver != "fmincon":  # Along the ridge act multipliers that these solvers do not return.
        residual -= problem.ridge * (problem.ridge @ residual)
    assert abs(residual).max() <= 2 * NEAR
    lb, ub = problem.linear_parts()[4:]
    assert not result.lambda_.lower[np.isinf(lb)].any()
    assert not result.lambda_.upper[np.isinf(ub)].any()


@every_method
@few
@given(data=st.data(), iterations=st.sampled_from([0, 1, 3, 400]))
def test_fval_is_fun_at_x_however_early_the_run_ends(method, data, iterations):
    problem = data.draw(problems(method))
    options = optimoptions(method.solver, Display="off", MaxIterations=iterations, **method.options)
    x, fval = solve(method, problem, options)[:2]
    expected = problem.objectives(x) if method.solver in ("fminimax", "fgoalattain") else problem.objective(x)
    if method.solver == "fseminf":
        expected -= problem.ridge @ (x - problem.solution)
    assert np.array_equal(fval, expected)


@pytest.mark.parametrize("name", ["interior-point", "sqp", "sqp-legacy", "reflective-bounds"])
@settings(max_examples=15)
@given(data=st.data(), differences=st.sampled_from(["forward", "central"]))
def test_bounds_hold_at_every_evaluation(name, data, differences):
    method, visited = METHODS[name], []
    problem = data.draw(problems(method, sizes=(3, 4, 5), always=("lower", "upper")))
    options = optimoptions("fmincon", Display="off", FiniteDifferenceType=differences, **method.options)
    assert_solved(solve(method, problem, options, visited=visited), problem)
    lb, ub = problem.linear_parts()[4:]
    assert (lb <= np.min(visited, axis=0)).all()
    assert (np.max(visited, axis=0) <= ub).all()


@every_method
@few
@given(data=st.data())
def test_the_answer_survives_reordering_variables_and_constraints(method, data):
    problem = data.draw(problems(method, sizes=(3, 4, 5)))
    order = data.draw(st.permutations(range(problem.x0.size)))
    reordered = problem.reordered(order)
    first, second = solve(method, problem), solve(method, reordered)
    assert_solved(second, reordered)
    np.testing.assert_allclose(second.x, first.x[order], rtol=0, atol=NEAR)
    np.testing.assert_allclose(reordered.reported(second.lambda_)[::-1], problem.reported(first.lambda_), atol=4 * NEAR)


@every_method
@few
@given(data=st.data(), shape=st.sampled_from([(2, -1), (-1, 2), (1, -1), (-1, 1), (2, 1, -1)]))
def test_the_shape_of_x0_changes_only_the_shape_of_x(method, data, shape):
    problem = data.draw(problems(method, sizes=(4, 6)))
    flat, shaped = solve(method, problem), solve(method, problem, shape=shape)
    assert np.array_equal(shaped.x, flat.x.reshape(shape, order="F"))
    assert shaped.output.funcCount == flat.output.funcCount


@pytest.mark.parametrize("name", [name for name, method in METHODS.items() if "ineqlin" in method.kinds])
@few
@given(data=st.data(), kind=st.sampled_from(["ineqlin", "ineqnonlin"]))
def test_the_answer_survives_moving_bounds_into_A_or_nonlcon(name, data, kind):
    method = METHODS[name]
    problem = data.draw(problems(method, sizes=(3, 4, 5), always=("lower", "upper")))
    moved = problem.with_bounds_as(kind)
    first, second = solve(method, problem), solve(method, moved)
    assert_solved(second, problem)
    np.testing.assert_allclose(moved.reported(second.lambda_), problem.reported(first.lambda_), atol=4 * NEAR)


@pytest.mark.parametrize("name", [name for name in METHODS if name != "sqp-legacy"])  # which optimset does not have
@few
@given(
    data=st.data(),
    tolerance=st.sampled_from([1e-2, 1e-4, 1e-8]),
    limit=st.integers(2, 30),
    differences=st.sampled_from(["forward", "central"]),
)
def test_optimset_and_optimoptions_spellings_give_identical_runs(name, data, tolerance, limit, differences):
    method = METHODS[name]
    problem = data.draw(problems(method))
    algorithm = {key: value for key, value in method.options.items() if key == "Algorithm"}
    supplied = method.options.get("SpecifyObjectiveGradient", False)
    current = optimoptions(
        method.solver, Display="off", OptimalityTolerance=tolerance, FunctionTolerance=tolerance,
        StepTolerance=tolerance / 10, ConstraintTolerance=tolerance / 2, MaxIterations=limit,
        MaxFunctionEvaluations=10 * limit, FiniteDifferenceType=differences, SpecifyObjectiveGradient=supplied,
        **algorithm,
    )  # fmt: skip
    legacy = optimset(
        Display="off", TolFun=tolerance, TolX=tolerance / 10, TolCon=tolerance / 2, MaxIter=limit,
        MaxFunEvals=10 * limit, FinDiffType=differences, GradObj="on" if supplied else "off", **algorithm,
    )  # fmt: skip
    with_current, with_legacy = [], []
    first = solve(method, problem, current, visited=with_current)
    second = solve(method, problem, legacy, visited=with_legacy)
    assert np.array_equal(with_current, with_legacy)
    assert first.exitflag == second.exitflag


@given(
    left=st.floats(-100, 100),
    width=st.floats(0.01, 100),
    place=st.floats(-0.5, 1.5),
    power=st.sampled_from([1, 2, 4]),
    tolerance=st.sampled_from([1e-2, 1e-4, 1e-8]),
)
def test_fminbnd_finds_the_minimum_without_leaving_its_interval(left, width, place, power, tolerance):
    centre, right, visited = left + place * width, left + width, []

    def fun(x):
        visited.append(x)
        return abs(x - centre) ** power

    x, fval, exitflag, output = fminbnd(fun, left, right, optimset(TolX=tolerance))
    assert exitflag == 1
    assert abs(x - np.clip(centre, left, right)) <= 2 * (tolerance + 3 * abs(x) * 1.5e-8)  # as documented
    assert left <= min(visited) <= max(visited) <= right
    assert output.funcCount == len(visited)
    assert fval == fun(x)
    assert fminbnd(fun, left, right, {"TolX": tolerance}).x == x
