"""Each described part of the sqp algorithm, and each rule inferred from MATLAB's tables, seen at work."""

import numpy as np
import pytest
from sqp_runs import ON_CIRCLE, in_circle, on_circle, pull, run

from optimcompat.algorithms.sqp import merit, two_phase
from optimcompat.algorithms.sqp.model import Model
from optimcompat.algorithms.sqp.steps import Step


def with_gradient(x):
    return pull(x), 2 * (x - [2, 1])


@pytest.mark.parametrize("differences", ["forward", "central"])
def test_no_point_outside_the_bounds_is_ever_evaluated(differences):
    lb, ub = np.array([0.1, -0.3]), np.array([0.7, 0.3])
    result, rows, visited = run(pull, [-5, 5], lb=lb, ub=ub, options={"FiniteDifferenceType": differences})
    assert rows[0].x.tolist() == [0.1, 0.3]
    assert ((lb <= visited) & (visited <= ub)).all()
    assert result.x.tolist() == [0.7, 0.3]
    assert result.lambda_.upper == pytest.approx([2.6, 1.4])


def test_the_first_step_is_steepest_descent_cut_by_powers_of_seven_tenths():
    _, rows, visited = run(lambda x: (5 * x @ x, 10 * x), [1, 2], options={"SpecifyObjectiveGradient": True})
    assert visited[1:7] == pytest.approx(np.array([[1, 2]]) * (1 - 10 * 0.7 ** np.arange(6))[:, None])
    assert rows[1].lssteplength == pytest.approx(0.7**5)


def test_sqp_counts_one_more_call_per_gradient_than_legacy_on_the_same_iterates():
    new, old = (
        run(with_gradient, [0, 3], A=[[1, 2]], b=[1], options={"Algorithm": name, "SpecifyObjectiveGradient": True})
        for name in ("sqp", "sqp-legacy")
    )
    assert np.array_equal(new.visited, old.visited)
    assert old.result.output.funcCount == len(old.visited)
    assert new.result.output.funcCount == len(old.visited) + new.result.output.iterations


def test_a_null_step_is_counted_as_in_matlab_but_not_evaluated():
    result, _, visited = run(lambda x: (x[0] + 1) ** 3 / 3 + x[1], [1.125, 0.125], lb=[1, 0])
    assert (result.output.iterations, result.output.funcCount, len(visited)) == (2, 9, 6)


def test_a_relaxed_step_leaves_a_point_where_the_linearisation_is_infeasible():
    # At x = 0.1, x² = 4 linearises to x = 20, far beyond the bound.
    result, rows, _ = run(lambda x: x @ x, [0.1], lb=[0], ub=[3], nonlcon=lambda x: ([], x**2 - 4))
    assert rows[1].constrviolation < rows[0].constrviolation
    assert (result.exitflag, *result.x) == pytest.approx((1, 2))


def test_the_second_order_correction_saves_full_steps_along_a_curved_constraint(monkeypatch):
    def solve():
        return run(lambda x: -x[0], [0, 1.05, 2.9], lb=[0] * 3, ub=[100, 100, 10], nonlcon=exponentials)

    def exponentials(x):
        return np.exp(x[:2]) - x[1:], []

    corrected = solve()
    monkeypatch.setattr(merit, "corrected", lambda *_: None)
    plain = solve()
    assert {row.lssteplength for row in corrected.rows} == {1}
    assert plain.rows[4].lssteplength < 1
    assert corrected.rows[4].funccount - corrected.rows[3].funccount == 5  # two trials and three differences


@pytest.mark.parametrize("undefined", [np.nan, np.inf, -np.inf, 1j])
@pytest.mark.parametrize("where", ["objective", "constraint", "gradient"])
def test_the_line_search_retreats_from_undefined_values(undefined, where):
    def spoilt(x, part, value):
        return value + undefined if part == where and x[0] > 2.5 else value

    def fun(x):
        return spoilt(x, "objective", 0.8 * pull(x)), spoilt(x, "gradient", 1.6 * (x - [2, 1]))

    result, rows, visited = run(
        fun, [0, 0], nonlcon=lambda x: ([spoilt(x, "constraint", -1.0)], []), options={"SpecifyObjectiveGradient": True}
    )
    assert visited[1] == pytest.approx([3.2, 1.6])
    assert rows[1].lssteplength == pytest.approx(0.7)
    assert (result.exitflag, *result.x) == pytest.approx((1, 2, 1))


@pytest.mark.parametrize(
    ("gradient", "before", "first", "after"),
    [
        (3.5, 1.0, False, 3.0),  # raised to 1.5 times the model's cost, 4, over the relief, 2
        (3.5, 4.0, False, 4.0),  # not lowered by a little
        (3.5, 9.0, False, 3.0),  # lowered by a lot
        (3.5, 9.0, True, 9.0),  # but not in the first iteration
        (-3.5, 9.0, False, 9.0),  # kept where the objective alone falls
    ],
)
def test_the_penalty_follows_the_cost_of_feasibility(gradient, before, first, after):
    model, step = Model(None, np.array([gradient]), None, None), Step(np.ones(1), np.zeros(2), np.array([2.0]))
    assert merit.updated_penalty(before, model, np.eye(1), step, first=first) == pytest.approx(after)


def test_a_constraint_that_the_feasibility_phase_meets_is_kept_at_a_margin():
    # The second step is the first to meet x <= 2.5, and a repetition of the first would cross it.
    result, rows, _ = run(lambda x: 0.1 * (x[0] - 10) ** 2, [0], A=[[1]], b=[2.5])
    assert [row.x.item() for row in rows[1:4]] == pytest.approx([2, 2.5 - two_phase.MARGIN, 2.5], abs=1e-7)
    assert result.exitflag == 1


def test_the_margin_is_dropped_where_it_would_rival_the_step():
    _, rows, _ = run(lambda x: 0.1 * (x[0] - 10) ** 2, [0], A=[[2e-5]], b=[5e-5])
    assert rows[2].x.item() == pytest.approx(2.5, abs=1e-12)


@pytest.mark.parametrize(("step_tolerance", "flag"), [(1e-6, 2), (1e-12, 1)])
def test_a_last_descent_under_the_step_tolerance_is_not_taken(step_tolerance, flag):
    def steep(x):
        return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2

    def outside(x):
        return [-x[0] - x[1] ** 2, -(x[0] ** 2) - x[1]], []

    options = {"StepTolerance": step_tolerance}
    result, _, _ = run(steep, [-2, 1], lb=[-2, -np.inf], ub=[0.5, 1], nonlcon=outside, options=options)
    assert (result.exitflag, result.output.iterations) == (flag, 7)
    assert (result.output.stepsize < 1e-8) == (flag == 2)


@pytest.mark.parametrize("nonlcon", [in_circle, on_circle])
def test_the_multipliers_and_hessian_belong_to_the_lagrangian(nonlcon):
    result, _, _ = run(pull, [-3, 4], nonlcon=nonlcon)
    multiplier, tangent = 5**0.5 - 1, np.array([-1, 2]) / 5**0.5
    assert result.x == pytest.approx(ON_CIRCLE, abs=1e-6)
    assert [*result.lambda_.ineqnonlin, *result.lambda_.eqnonlin] == pytest.approx([multiplier], rel=1e-5)
    assert tangent @ result.hessian @ tangent == pytest.approx(2 + 2 * multiplier, rel=0.05)  # The objective has 2.


def test_the_hessian_returned_is_the_one_that_gave_the_last_step():
    after_one, after_two = (run(pull, [-3, 4], nonlcon=on_circle, options={"MaxIterations": k}).result for k in (1, 2))
    assert after_one.hessian.tolist() == np.eye(2).tolist()
    assert abs(after_two.hessian - np.eye(2)).max() > 0.1


def test_limits_end_the_run_with_flag_zero():
    by_iterations = run(pull, [-3, 4], nonlcon=on_circle, options={"MaxIterations": 2}).result
    assert (by_iterations.exitflag, by_iterations.output.iterations) == (0, 2)
    in_a_line_search = run(lambda x: 1e6 * pull(x), [0, 0], options={"MaxFunctionEvaluations": 10}).result
    assert (in_a_line_search.exitflag, in_a_line_search.output.funcCount, *in_a_line_search.x) == (0, 10, 0, 0)


def test_a_start_at_the_solution_takes_no_iteration():
    for fun in (pull, lambda x: pull(x) + 7):
        result, _, _ = run(fun, [2, 1])
        assert (result.exitflag, result.output.iterations, result.output.funcCount) == (1, 0, 3)
