"""Each variant of interior-point, seen at work."""

import re

import numpy as np
import pytest
from barrier_runs import chain, record_rows, solve
from scipy import sparse
from small_problems import DISK_SOLUTION, disk_with_gradient, rosenbrock_hessian, rosenbrock_with_gradient

from optimcompat.algorithms.interior_point import feasibility, predictor_corrector
from optimcompat.algorithms.interior_point.linear import conjugate_directions

CG = {"SubproblemAlgorithm": "cg"}
PREDICTOR_CORRECTOR = {"BarrierParamUpdate": "predictor-corrector"}
FEASIBILITY = {"EnableFeasibilityMode": True}
DIFFERENCES = {**CG, "HessianApproximation": "finite-difference"}


@pytest.fixture
def rows(monkeypatch):
    return record_rows(monkeypatch)


def on_disk(**options):
    return solve(rosenbrock_with_gradient, [0.0, 0.0], options, nonlcon=disk_with_gradient)


def disk_hessian(x, multipliers):
    return rosenbrock_hessian(x) + 2 * multipliers.ineqnonlin[0] * np.eye(2)


def path(rows):
    return [row.point.f for row in rows]


def mixed_objective(x):
    return (x - 2) @ (x - 2) + x[0] * x[3], 2 * (x - 2) + np.array([x[3], 0, 0, x[0], 0])


def mixed_hessian(_, multipliers):
    hessian = np.diag(2 + 2 * multipliers.ineqnonlin[0] * np.array([1.0, 1, 0, 0, 0]))
    hessian[0, 3] = hessian[3, 0] = 1
    return hessian


@pytest.mark.parametrize(
    "options",
    [
        {},
        CG,
        PREDICTOR_CORRECTOR,
        FEASIBILITY,
        DIFFERENCES,
        {"HonorBounds": False},
        {"HessianApproximation": "lbfgs"},
        {**CG, "HessianApproximation": ("lbfgs", 2)},
        {"HessianFcn": mixed_hessian},
        {**PREDICTOR_CORRECTOR, "HessianFcn": lambda *given: sparse.csr_array(mixed_hessian(*given))},
        {**CG, "HessianMultiplyFcn": lambda x, multipliers, v: mixed_hessian(x, multipliers) @ v},
    ],
    ids=lambda options: "+".join(options) or "default",
)
def test_every_variant_finds_the_point_and_its_multipliers(options):
    result = solve(
        mixed_objective,
        [5.0, -3.0, 4.0, 0.0, 9.0],
        options,
        Aeq=[[1.0, -1, 0, 0, 0]],
        beq=[0.0],
        lb=[-9, -9, -9, 1, 3],
        ub=[9, 9, 1.5, 1, np.inf],
        nonlcon=lambda x: (x[0] ** 2 + x[1] ** 2 - 2, [], np.r_[2 * x[:2], 0, 0, 0], []),
    )
    multipliers = result.lambda_
    assert result.exitflag == 1
    np.testing.assert_allclose(result.x, [1, 1, 1.5, 1, 3], atol=1e-4)
    np.testing.assert_allclose(np.r_[multipliers.ineqnonlin, multipliers.eqlin], [0.75, -0.5], atol=1e-4)
    np.testing.assert_allclose(multipliers.upper - multipliers.lower, [0, 0, 1, 1, -2], atol=1e-4)


def test_cg_only_takes_cg_steps_where_the_default_takes_direct_ones():
    problem = chain(20)
    direct, cg = (
        solve(problem.fun, problem.x0, {"HessianFcn": problem.hessian, **options}, **problem.bounds)
        for options in ({}, CG)
    )
    assert direct.output.cgiterations == 0
    assert cg.output.cgiterations >= cg.output.iterations
    np.testing.assert_allclose(cg.x, direct.x, atol=1e-3)


@pytest.mark.parametrize(("store", "by_cg"), [(np.asarray, True), (sparse.csr_array, False)])
def test_negative_curvature_brings_a_cg_step_or_for_a_sparse_hessian_a_shift(rows, store, by_cg):
    def double_well(x):
        return np.sum(x**4 / 4 - x**2), x**3 - 2 * x

    result = solve(double_well, [0.3, -0.2], {"HessianFcn": lambda x, _: store(np.diag(3 * x**2 - 2))})
    assert bool(rows[1].cg_iterations) == by_cg
    np.testing.assert_allclose(abs(result.x), 2**0.5, atol=1e-5)


def test_the_first_radius_limits_the_first_cg_step(rows):
    on_disk(**CG, InitTrustRegionRadius=1e-3)
    assert 5e-4 < rows[1].step_norm <= 1e-3


def test_the_first_barrier_parameter_sets_the_first_target(rows):
    """For x on x ≥ 0 the barrier problem's minimum is at μ, so a smaller one draws the first step further."""
    firsts = []
    for barrier in (1e-4, 0.1):
        solve(lambda x: (x, 1.0), 5.0, {"InitBarrierParam": barrier}, lb=0.0)
        firsts.append(rows[1].point.f)
    assert firsts[0] < firsts[1] < 5


@pytest.mark.parametrize("limit", [{"MaxProjCGIter": 2}, {"TolProjCG": 0.9}, {"TolProjCGAbs": 10.0}])
def test_the_cg_limits_shorten_the_inner_iteration(rows, limit):
    problem, longest = chain(60), []
    for options in ({}, limit):
        solve(
            problem.fun,
            problem.x0,
            {**CG, "HessianFcn": problem.hessian, "MaxIterations": 6, **options},
            **problem.bounds,
        )
        longest.append(max(row.cg_iterations for row in rows))
    assert longest[1] < longest[0] / 2


def test_long_cg_iterations_are_preconditioned(monkeypatch):
    problem = chain(400)

    def products():
        result = solve(problem.fun, problem.x0, {**CG, "HessianFcn": problem.hessian}, **problem.bounds)
        np.testing.assert_allclose(result.x, problem.x, atol=1e-3)
        return result.output.cgiterations

    preconditioned = products()
    monkeypatch.setattr(conjugate_directions, "PLAIN_ITERATIONS", np.inf)
    assert preconditioned < products() / 2


def test_predictor_corrector_lowers_the_barrier_with_each_step_but_at_most_a_hundredfold(monkeypatch):
    problem, ratios, search = chain(100), [], predictor_corrector.line_search

    def watching(context, iterate, hessian, controls, *rest, **keywords):
        ratios.append(controls.barrier / np.mean(iterate.primal.slacks * iterate.multipliers))
        return search(context, iterate, hessian, controls, *rest, **keywords)

    monkeypatch.setattr(predictor_corrector, "line_search", watching)
    monotone, adaptive = (
        solve(problem.fun, problem.x0, {"HessianFcn": problem.hessian, **options}, **problem.bounds)
        for options in ({}, PREDICTOR_CORRECTOR)
    )
    assert len(ratios) == adaptive.output.iterations < monotone.output.iterations
    assert min(ratios) == pytest.approx(1 / 100)
    assert max(ratios) < 1
    np.testing.assert_allclose(adaptive.x, problem.x, atol=1e-3)


def test_a_predictor_corrector_step_that_raises_the_merit_gives_way_to_another(monkeypatch):
    accepted, search = [], predictor_corrector.line_search

    def watching(*given, **keywords):
        move = search(*given, **keywords)
        accepted.append(move.iterate is not None)
        return move

    monkeypatch.setattr(predictor_corrector, "line_search", watching)
    result = on_disk(**PREDICTOR_CORRECTOR)
    assert set(accepted) == {True, False}
    np.testing.assert_allclose(result.x, DISK_SOLUTION, atol=1e-4)


def test_a_predictor_corrector_step_that_raises_the_complementarity_too_much_is_not_tried(rows, monkeypatch):
    on_disk()
    monotone = path(rows)
    monkeypatch.setattr(predictor_corrector, "LARGEST_GROWTH", 0)
    on_disk(**PREDICTOR_CORRECTOR)
    assert path(rows) == monotone


@pytest.mark.parametrize(
    ("options", "constraints"), [(CG, {"nonlcon": disk_with_gradient}), ({}, {"Aeq": [[1.0, 2.0]], "beq": [1.0]})]
)
def test_predictor_corrector_is_overridden_under_cg_and_without_inequalities(rows, options, constraints):
    paths = []
    for update in ({}, PREDICTOR_CORRECTOR):
        solve(rosenbrock_with_gradient, [0.0, 0.0], {**options, **update}, **constraints)
        paths.append(path(rows))
    assert paths[0] == paths[1]


def test_feasibility_mode_is_entered_after_direct_and_cg_steps_and_left_at_a_tenth(rows, monkeypatch):
    monkeypatch.setattr(feasibility, "PATIENCE", 1)
    monkeypatch.setattr(feasibility, "PROGRESS", 1e-3)  # more than one step can do on a quartic

    def quartic(x):
        return [], np.sum(x**4) - 2, [], 4 * x**3

    result = solve(lambda x: (-x.sum(), [-1, -1]), [30.0, 20.0], FEASIBILITY, nonlcon=quartic)
    kinds = "".join("f" if row.procedure else "c" if row.cg_iterations else "d" for row in rows[1:])
    last = re.match("dcf+(?=d)", kinds).end()
    infeasibility = [abs(row.point.equalities).sum() for row in rows]
    assert infeasibility[last] <= infeasibility[2] / 10 < infeasibility[last - 1]
    np.testing.assert_allclose(result.x, 1, atol=1e-3)


@pytest.mark.parametrize("options", [{}, CG])
def test_feasibility_mode_gets_past_the_jam_of_waechter_and_biegler(options):
    def constraints(x):
        return [], [x[0] ** 2 - x[1] - 1, x[0] - x[2] - 0.5], [], np.array([[2 * x[0], -1, 0], [1, 0, -1]]).T

    result = solve(
        lambda x: (x[0], [1, 0, 0]), [-2.0, 1, 1], {**FEASIBILITY, **options}, lb=[-np.inf, 0, 0], nonlcon=constraints
    )
    np.testing.assert_allclose(result.x, [1, 0, 0.5], atol=1e-4)


@pytest.mark.parametrize("options", [{}, CG, {"HonorBounds": False}])
def test_feasibility_mode_ends_where_the_sum_of_violations_is_least(options):
    def apart(x):
        return [x @ x - 1, 3 - x.sum()], [], np.c_[2 * x, [-1, -1]], []

    result = solve(rosenbrock_with_gradient, [3.0, 2.0], {**FEASIBILITY, **options}, lb=[-5, -5], nonlcon=apart)
    assert result.exitflag == -2
    np.testing.assert_allclose(result.x, 0.5**0.5, atol=1e-3)


def test_feasibility_mode_leaves_a_run_that_gains_feasibility_alone(rows):
    paths = []
    for options in ({}, FEASIBILITY):
        solve(lambda x: (x.sum(), np.ones(2)), [3.0, 2.0], options, nonlcon=disk_with_gradient)
        paths.append(path(rows))
    assert paths[0] == paths[1]


def test_lbfgs_memory_matters_from_the_step_that_first_forgets_a_pair(rows):
    problem, paths = chain(30), []
    for memory in (2, 10):
        result = solve(problem.fun, problem.x0, {"HessianApproximation": ("lbfgs", memory)}, **problem.bounds)
        paths.append(path(rows))
        assert np.size(result.hessian) == 0
    assert paths[0][:4] == pytest.approx(paths[1][:4], rel=1e-12)
    assert paths[0][4] != pytest.approx(paths[1][4], rel=1e-9)


def test_hessian_products_follow_the_path_of_the_matrix(rows):
    on_disk(**CG, HessianFcn=disk_hessian)
    with_matrix = path(rows)
    on_disk(**CG, HessianMultiplyFcn=lambda x, multipliers, v: disk_hessian(x, multipliers) @ v)
    assert path(rows) == pytest.approx(with_matrix, rel=1e-9)
    on_disk(**DIFFERENCES)
    assert path(rows)[:8] == pytest.approx(with_matrix[:8], rel=1e-4)
    on_disk(**CG)
    assert path(rows)[:8] != pytest.approx(with_matrix[:8], rel=1e-2)


def test_differenced_products_stay_inside_the_bounds_and_out_of_the_count():
    problem, seen = chain(100), []

    def fun(x):
        seen.append(abs(x).max())
        return problem.fun(x)

    result = solve(fun, problem.x0, {**DIFFERENCES, "OptimalityTolerance": 1e-9}, **problem.bounds)
    assert 1 - 1e-8 < max(seen) < 1
    assert len(seen) > result.output.cgiterations > result.output.funcCount


@pytest.mark.parametrize("honor", [True, False])
def test_honor_bounds_decides_whether_a_start_outside_them_is_evaluated(honor):
    seen = []

    def fun(x):
        seen.append(x.min())
        return (x + 1) @ (x + 1), 2 * (x + 1)

    result = solve(fun, [-3.0, 2.0], {"HonorBounds": honor}, lb=[0, 0])
    assert (min(seen) > 0) == honor
    np.testing.assert_allclose(result.x, 0, atol=1e-5)


def test_an_undefined_hessian_is_stepped_away_from():
    def hessian(x, _):
        return np.full((2, 2), np.nan) if not x.any() else rosenbrock_hessian(x)

    np.testing.assert_allclose(solve(rosenbrock_with_gradient, [0.0, 0.0], {"HessianFcn": hessian}).x, 1, atol=1e-5)


@pytest.mark.parametrize("options", [{}, CG, FEASIBILITY, {"HessianApproximation": "lbfgs"}])
@pytest.mark.parametrize(("fixed", "exitflag"), [([0.5, 0.5], 1), ([2.0, 2.0], -2)])
def test_all_variables_may_be_fixed(options, fixed, exitflag):
    result = solve(rosenbrock_with_gradient, [0.0, 0.0], options, lb=fixed, ub=fixed, nonlcon=disk_with_gradient)
    assert (result.x.tolist(), result.exitflag) == (fixed, exitflag)


def test_equalities_on_fixed_variables_alone_draw_no_complaint_from_lapack(capfd):
    result = solve(rosenbrock_with_gradient, [0.0, 0.0], Aeq=np.eye(2), beq=[1, 2], lb=[1, 2], ub=[1, 2])
    assert result.exitflag == 1
    assert tuple(capfd.readouterr()) == ("", "")
