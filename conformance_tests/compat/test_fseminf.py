"""fseminf."""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval
from numpy.testing import assert_allclose

from optimcompat import ArgumentError, EvaluationError, fseminf

QUIET = {"Display": "off"}


def grid(step):
    return step * np.arange(int(1 / step + 1e-9) + 1)


class Sampling:
    """A seminfcon for constraints over the unit interval or square, which remembers what it was asked for."""

    def __init__(self, *constraints, first=(0.02, 0)):
        self.constraints, self.first, self.asked = constraints, first, []

    def __call__(self, x, s):
        self.asked.append(s)
        if np.isnan(s[0, 0]):
            s = np.tile(self.first, (len(self.constraints), 1))
        return (
            [],
            [],
            *(K(x, *np.meshgrid(*map(grid, row[row > 0]))) for K, row in zip(self.constraints, s, strict=True)),
            s,
        )

    def solve(self, fun, x0, **problem):
        return fseminf(fun, x0, len(self.constraints), self, **problem, options=QUIET)

    def violation(self, x):
        """On a grid 20 times finer than the last one that the solver iterated on."""
        return max(K.max() for K in self(x, self.asked[-2] / 20)[2:-1])


def chebyshev(error, **sampling):
    """The last variable bounds the error of a fit from both sides."""
    return Sampling(lambda x, *w: error(x[:-1], *w) - x[-1], lambda x, *w: -error(x[:-1], *w) - x[-1], **sampling)


def test_a_parabolic_constraint_takes_two_iterations_and_four_evaluations():
    sampling = Sampling(lambda x, w: x - 0.5 - (w - 0.5) ** 2, first=(0.01, 0))
    x, fval, exitflag, output, multipliers = sampling.solve(lambda x: (x - 1) ** 2, 0.2, lb=0, ub=2)
    assert_allclose([x, fval], [0.5, 0.25])
    assert (exitflag, output.iterations, output.funcCount, output.algorithm) == (1, 2, 4, "active-set")
    assert [*multipliers.lower, *multipliers.upper, *multipliers.ineqnonlin] == [0, 0]
    assert sampling.asked[0].shape == (1, 2)
    assert np.isnan(sampling.asked[0]).all()


@pytest.mark.parametrize(
    ("target", "terms", "least"),
    [
        (lambda t: t**3, 3, 2**-2),
        (lambda t: t**6, 6, 2**-5),
        (lambda t: t**10, 10, 2**-9),
        (np.exp, 4, 5.52837e-3),
        (abs, 3, 1 / 8),
    ],
)
def test_chebyshev_approximation_on_an_interval(target, terms, least):
    sampling = chebyshev(lambda a, w: polyval(2 * w - 1, a) - target(2 * w - 1))
    result = sampling.solve(lambda x: x[-1], np.zeros(terms + 1))
    assert result.exitflag > 0
    assert result.fval == pytest.approx(least, abs=2e-6)
    assert sampling.violation(result.x) <= 1e-6


@pytest.mark.parametrize(("target", "least"), [(lambda u, v: u * v, 0.25), (lambda u, v: u**3 + v**2, 3**-1.5 + 1 / 8)])
def test_chebyshev_approximation_on_a_rectangle(target, least):
    sampling = chebyshev(lambda a, u, v: a[0] + a[1] * u + a[2] * v - target(u, v), first=(0.1, 0.05))
    result = sampling.solve(lambda x: x[-1], np.zeros(4))
    assert result.exitflag > 0
    assert result.fval == pytest.approx(least, abs=2e-6)
    assert sampling.violation(result.x) <= 1e-6


@pytest.mark.parametrize(
    ("fun", "x0", "K", "least"),
    [  # From Watson's collection (1983), and a one-sided approximation of the tangent.
        (
            lambda x: x @ x,
            [1, 1, 1],
            lambda x, w: x[0] + x[1] * np.exp(x[2] * w) + np.exp(2 * w) - 2 * np.sin(4 * w),
            5.33469,
        ),
        (lambda x: np.exp(x).sum(), [1, 0.5, 0], lambda x, w: 1 / (1 + w**2) - polyval(w, x), 4.30118),
        (lambda x: x @ [1, 1 / 2, 1 / 3], [0, 0, 0], lambda x, w: np.tan(w) - polyval(w, x), 0.649042),
    ],
)
def test_classic_problems(fun, x0, K, least):
    sampling = Sampling(K)
    result = sampling.solve(fun, x0)
    assert result.exitflag > 0
    assert result.fval == pytest.approx(least, abs=1e-5)
    assert sampling.violation(result.x) <= 1e-6


def test_the_interval_shrinks_as_a_peak_nears_zero():
    sampling = Sampling(lambda x, w: x[0] * np.cos(6 * w) + x[1] * np.sin(6 * w) - 1, first=(0.05, 0))
    result = sampling.solve(lambda x: -x[0] - 2 * x[1], [0, 0])
    working = [s[0, 0] for s in sampling.asked[1:-1]]
    assert working[0] == 0.05 > 2 * working[-1]
    assert result.fval == pytest.approx(-(5**0.5), rel=1e-6)


def test_a_peak_between_the_samples_is_found_before_success_is_reported():
    sampling = Sampling(lambda x, w: x - 1 + 0.5 * np.exp(-(((w - 0.4537) / 0.003) ** 2)), first=(0.1, 0))
    result = sampling.solve(lambda x: -x, 0)
    assert result.exitflag > 0
    assert result.x == pytest.approx(0.5, abs=1e-5)


@pytest.mark.parametrize(
    "handed_back", [lambda s: s, lambda s: [], lambda s: None, lambda s: [[0.1, 0]], lambda s: 0.1]
)
def test_a_function_that_ignores_the_interval(handed_back):
    def seminfcon(x, s):
        return [], [], x * grid(0.1) * (1 - grid(0.1) ** 2) - 1, handed_back(s)

    result = fseminf(lambda x: -x, 0, 1, seminfcon, options=QUIET)
    assert result.exitflag > 0
    assert result.x == pytest.approx(3**1.5 / 2)


def test_the_interval_comes_back_in_the_shape_that_it_was_given():
    def seminfcon(x, s):
        s = [0.1, 0] if np.isnan(s).all() else s
        return [], [], x - 1 - np.sin(3 * grid(s[0]) + 3), s

    assert fseminf(lambda x: -x, -5, 1, seminfcon, options=QUIET).x == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("constraints", "x0", "x", "violation"),
    [
        ([lambda x, w: (x[0] - w) ** 2 + (x[1] - 1) ** 2 + 0.1], [3, 1], [0.5, 1], 0.35),
        ([lambda x, w: 5 * (x - w), lambda x, w: 1 + w * (1 - w) - x], 3, 5 / 24, 25 / 24),
    ],
)
def test_where_nothing_is_feasible_the_largest_violation_is_minimised(constraints, x0, x, violation):
    result = Sampling(*constraints).solve(np.sum, x0)
    assert result.exitflag == -2
    assert_allclose(result.x, x, atol=2e-3)
    assert result.output.constrviolation == pytest.approx(violation, abs=1e-5)


def test_ordinary_constraints_and_a_gradient_in_a_problem_struct():
    def seminfcon(x, s):
        return -1 - x[1], x[2] - 1, grid(0.1) - x[3], s

    problem = {
        "objective": lambda x: (x @ [1, 2, 3, 4], [1, 2, 3, 4]), "x0": np.zeros(4), "ntheta": 1, "seminfcon": seminfcon,
        "Aineq": [-1, 0, 0, 0], "bineq": 1, "solver": "fseminf", "options": {**QUIET, "SpecifyObjectiveGradient": True},
    }  # fmt: skip
    x, *_, found = fseminf(problem)
    assert_allclose(x, [-1, -1, 1, 1], atol=1e-7)
    assert_allclose(np.r_[found.ineqlin, found.ineqnonlin, found.eqnonlin], [1, 2, -3], atol=1e-5)


def test_a_constraint_undefined_at_a_trial_point_is_retreated_from():
    sampling = Sampling(lambda x, w: w - np.log(x) if x > 0 else np.nan * w)
    assert sampling.solve(lambda x: 100 * x, 20).x == pytest.approx(np.e)


@pytest.mark.parametrize(
    ("ntheta", "seminfcon", "error", "words"),
    [
        (0, lambda x, s: ([], [], x, s), ArgumentError, "ntheta must be a positive whole number"),
        (lambda x, s: ([], [], x, s), None, ArgumentError, "ntheta must be a positive whole number"),
        (1, None, ArgumentError, "seminfcon must be a function"),
        (2, lambda x, s: ([], [], x, s), EvaluationError, r"5 outputs \(c, ceq, K1, K2, s\)"),
        (1, lambda x, s: ([], [], [], s), EvaluationError, "K1 from seminfcon must be a vector or a matrix"),
        (1, lambda x, s: ([], [], np.nan, s), EvaluationError, "undefined at initial point"),
        (1, lambda x, s: ([x] * (1 + (x != 1)), [], x, s), EvaluationError, "Only the K may change size"),
    ],
)
def test_mistakes_are_named(ntheta, seminfcon, error, words):
    with pytest.raises(error, match=words):
        fseminf(lambda x: x**2, 1, ntheta, seminfcon, options=QUIET)
