"""fminimax and fgoalattain."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from optimcompat import ArgumentError, EvaluationError, OptionError, fgoalattain, fminimax

QUIET = {"Display": "off"}
W = np.linspace(-1, 1, 21)


def charalambous_bandler(x):
    return np.array([x[0] ** 2 + x[1] ** 4, (2 - x[0]) ** 2 + (2 - x[1]) ** 2, 2 * np.exp(x[1] - x[0])])


def its_gradients(x):
    e = 2 * np.exp(x[1] - x[0])
    return np.array([[2 * x[0], 2 * x[0] - 4, -e], [4 * x[1] ** 3, 2 * x[1] - 4, e]])


def rosen_suzuki(x):
    f = x @ (x * [1, 1, 2, 1]) + x @ [-5, -5, -21, 7]
    squares = np.array([[0, 0, 0, 0], [1, 1, 1, 1], [1, 2, 1, 2], [1, 1, 1, 0]])
    linear = np.array([[0, 0, 0, 0], [1, -1, 1, -1], [-1, 0, 0, -1], [2, -1, 0, -1]])
    return f + 10 * (squares @ x**2 + linear @ x - [0, 8, 10, 5])


def rational_fit(x):
    return (x[0] + x[1] * W) / (1 + x[2] * W + x[3] * W**2 + x[4] * W**3) - np.exp(W)


def parabolas(x):
    return np.array([x**2, (x - 2) ** 2])


@pytest.mark.parametrize("merit", ["multiobj", "singleobj"])
@pytest.mark.parametrize(
    ("fun", "x0", "absolute", "least"),
    [
        (charalambous_bandler, [2, 2], 0, 1.9522245),
        (lambda x: [5 * x[0] + x[1], x[1] - 5 * x[0], x @ x + 4 * x[1]], [1, 1], 0, -3),
        (rosen_suzuki, [0, 0, 0, 0], 0, -44),
        (lambda x: [x @ x + x[0] * x[1], np.sin(x[0]), np.cos(x[1])], [3, 1], 3, 0.6164324),
        (rational_fit, [0.5, 0, 0, 0, 0], 21, 1.2237e-4),
        (lambda x: (x - 1) @ (x - 1), [3, 4], 0, 0),
    ],
)
def test_classic_minimax_problems(fun, x0, absolute, least, merit):
    result = fminimax(fun, x0, options={**QUIET, "AbsoluteMaxObjectiveCount": absolute, "MeritFunction": merit})
    assert result.exitflag in (4, 5)
    assert result.maxfval == pytest.approx(least, abs=1e-6)


@pytest.mark.parametrize("scale", [1e-8, 1e8])
def test_scaled_objectives(scale):
    result = fminimax(lambda x: scale * charalambous_bandler(x), [2, 2], options=QUIET)
    assert result.exitflag > 0
    assert result.maxfval == pytest.approx(1.9522245 * scale, rel=1e-4)


def test_the_worst_case_merit_takes_steps_that_the_penalty_function_refuses():
    def lengths(merit):
        seen = []
        options = {**QUIET, "MeritFunction": merit, "OutputFcn": lambda x, values, _: seen.append(values.lssteplength)}
        fminimax(lambda x: 1e4 * charalambous_bandler(x), [2, 2], options=options)
        return np.hstack(seen)

    assert lengths("multiobj").min() == 1
    assert lengths("singleobj").min() < 1


@pytest.mark.parametrize(("count", "x", "maxfval"), [(0, -5, -3), (1, -1, 1), (2, -1, 1)])
def test_only_the_first_objectives_count_by_absolute_value(count, x, maxfval):
    result = fminimax(lambda x: [x, x + 2], 3, lb=-5, options={**QUIET, "AbsoluteMaxObjectiveCount": count})
    assert_allclose([result.x, result.maxfval, *result.fval], [x, maxfval, x, x + 2], atol=1e-6)


def test_every_kind_of_constraint_gets_its_multiplier():
    result = fminimax(
        lambda x: [x @ [1, 2, 3, 4, 5], -100], np.zeros(5), [-1, 0, 0, 0, 0], 1, [0, 1, 0, 0, 0], 1,
        [-9, -9, -1, -9, -9], [], lambda x: (-1 - x[3], x[4] - 1), QUIET,
    )  # fmt: skip
    found = result.lambda_
    assert_allclose(result.x, [-1, 1, -1, -1, 1], atol=1e-7)
    assert_allclose(np.r_[found.ineqlin, found.eqlin, found.ineqnonlin, found.eqnonlin], [1, -2, 4, -5], atol=1e-5)
    assert_allclose(found.lower, [0, 0, 3, 0, 0], atol=1e-5)


@pytest.mark.parametrize("of_constraints", [False, True])
@pytest.mark.parametrize("of_objectives", [False, True])
def test_whatever_supplies_its_gradients_is_not_differenced(of_objectives, of_constraints):
    calls = []

    def fun(x):
        calls.append("fun")
        return charalambous_bandler(x), its_gradients(x)

    def nonlcon(x):
        calls.append("nonlcon")
        return x @ x - 1, [], 2 * x, []

    options = {**QUIET, "SpecifyObjectiveGradient": of_objectives, "SpecifyConstraintGradient": of_constraints}
    result = fminimax(fun, [2, 2], nonlcon=nonlcon, options=options)
    assert_allclose(result.x, 0.5**0.5, atol=1e-4)
    assert np.sign(calls.count("nonlcon") - calls.count("fun")) == of_objectives - of_constraints


def test_wrong_gradients_are_caught():
    options = {**QUIET, "SpecifyObjectiveGradient": True, "CheckGradients": True}
    with pytest.raises(EvaluationError, match="CheckGradients failed"):
        fminimax(lambda x: (charalambous_bandler(x), -its_gradients(x)), [2, 2], options=options)


def test_shapes_parameters_and_tuples_of_objectives():
    result = fminimax(lambda X, p: (X - p) ** 2, np.zeros((2, 3)), *[None] * 7, QUIET, 2)
    assert result.x.shape == result.fval.shape == (2, 3)
    assert_allclose(result.x, 2, atol=1e-2)
    assert fminimax(lambda x: (x, 2 - x), 5, options=QUIET, nargout=1) == pytest.approx(1)


@pytest.mark.parametrize(
    ("goal", "weight", "exact", "x", "factor"),
    [
        ([0, 0], [1, 1], 0, 1, 1),
        ([0, 0], [1, 9], 0, 0.5, 0.25),
        ([4, 4], [1, 1], 0, 1, -3),  # beaten
        ([0.25, 0], [0, 1], 0, 0.5, 2.25),  # a hard goal
        ([13, 0], [-1, 1], 0, 1 + 22**0.5 / 2, (22**0.5 / 2 - 1) ** 2),  # to be exceeded
        ([4, 4], [1, 1], 1, 2, 0),  # to be hit
    ],
)
def test_weights_and_exact_goals(goal, weight, exact, x, factor):
    result = fgoalattain(parabolas, 1.5, goal, weight, options={**QUIET, "EqualityGoalCount": exact})
    assert result.exitflag > 0
    assert_allclose([result.x, result.attainfactor], [x, factor], atol=1e-5)


def test_hard_goals_alone_are_a_feasibility_problem():
    met = fgoalattain(parabolas, 9, [2, 2], [0, 0], options=QUIET)
    assert met.exitflag > 0
    assert met.fval.max() <= 2 + 1e-6
    assert fgoalattain(parabolas, 9, [0.5, 0.5], [0, 0], options=QUIET).exitflag <= 0


def test_output_functions_see_the_objectives_and_not_the_extra_variable():
    seen = []
    options = {**QUIET, "OutputFcn": lambda x, values, state: seen.append((x, values))}
    problem = {"objective": charalambous_bandler, "x0": [2, 2], "goal": [1, 1, 1], "weight": [1, 1, 1]}
    result = fgoalattain({**problem, "solver": "fgoalattain", "options": options})
    x, values = seen[-1]
    assert_allclose(values.fval, charalambous_bandler(x))
    assert values.attainfactor == result.attainfactor == pytest.approx(0.9522245)
    assert values.searchdirection.shape == (2,)


def test_crossed_bounds_and_unbounded_problems():
    crossed = fminimax(parabolas, 3, lb=1, ub=0, options=QUIET)
    assert (crossed.x, crossed.fval.size, crossed.maxfval.size, crossed.exitflag) == (3, 0, 0, -2)
    assert fminimax(lambda x: [x[0], x.sum()], [0, 0], options=QUIET).exitflag == 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: fgoalattain(parabolas, 1), ArgumentError, "goal is missing"),
        (lambda: fgoalattain(parabolas, 1, [1, 1], [1]), ArgumentError, "one weight for each goal"),
        (lambda: fgoalattain(parabolas, 1, [1, np.nan], [1, 1]), ArgumentError, "goal contains NaN"),
        (lambda: fgoalattain(parabolas, 1, [1] * 3, [1] * 3), EvaluationError, "returns 2 objectives"),
        (lambda: fgoalattain(lambda x: np.nan, 1, [1, 1], [1, 1]), EvaluationError, "undefined at initial point"),
        (lambda: fminimax(parabolas, 1, options={"MinAbsMax": 3}), OptionError, "AbsoluteMaxObjectiveCount is 3"),
        (lambda: fminimax(lambda x: [], 1), EvaluationError, "no objectives"),
        (lambda: fminimax(lambda x: [x] * (2 + (x != 1)), 1), EvaluationError, "2 objectives at first"),
        (lambda: fminimax(parabolas, 1, options={"GradObj": "on"}), EvaluationError, "must return .F, gradients"),
    ],
)
def test_mistakes_are_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
