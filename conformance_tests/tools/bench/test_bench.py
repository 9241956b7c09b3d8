"""The benchmarks measure the right things and judge them rightly. No test here depends on a time."""

import json
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse

from optimcompat.tools.bench import cutest, overheads, problems, scale, speed
from optimcompat.tools.bench.figures import Figure, line
from optimcompat.tools.bench.solvers import Timing, counted_seconds, timed
from optimcompat.tools.bench.suites import SUITES, select
from optimcompat.tools.cli import main


@pytest.mark.parametrize("build", [problems.portfolio, problems.beam, problems.pendulum, problems.chain])
def test_the_models_derivatives_are_right(build):
    model, rng = build(6), np.random.default_rng(0)
    x, step = rng.normal(size=(2, model.x0.size)) * [[1], [1e-6]]

    def check(function, derivative):
        np.testing.assert_allclose(function(x + step) - function(x - step), 2 * (derivative @ step), 1e-5, 1e-12)

    pairs = [(model.f, model.gradient), (model.c, model.c_jacobian), (model.ceq, model.ceq_jacobian)]
    for function, derivative in pairs:
        if function:
            check(function, derivative(x))
    if model.hessian:
        jacobian = model.ceq_jacobian or (lambda x: sparse.csr_array((0, x.size)))
        y = rng.normal(size=jacobian(x).shape[0])
        check(lambda x: 3 * model.gradient(x) + jacobian(x).T @ y, model.hessian(x, y, 3))


@pytest.mark.parametrize(
    ("model", "ours", "peer"),
    [
        (problems.hs71(), "sqp", "SLSQP"),
        (problems.dense_beam(8), "interior-point", "SLSQP"),
        (problems.pendulum(20), "interior-point", "Ipopt"),
        (problems.chain(50), "interior-point", "L-BFGS-B"),
    ],
)
def test_we_and_the_peer_are_given_the_same_problem(model, ours, peer):
    if peer == "Ipopt":
        pytest.importorskip("ipyopt")
    reached = timed(model, ours).f
    assert reached < np.inf
    assert reached == pytest.approx(timed(model, peer).f, rel=1e-4)


def test_a_time_counts_only_with_a_good_answer():
    good, poor, infeasible = Timing(2, 10), Timing(1, 10.1), Timing(1, np.inf)
    assert counted_seconds(good, [poor, infeasible]) == 2
    assert np.isnan(counted_seconds(poor, [good]))
    assert np.isnan(counted_seconds(infeasible, []))


@pytest.mark.parametrize(
    ("value", "target", "verdict"),
    [(1, {"at_most": 1}, "met"), (1.1, {"at_most": 1}, "MISSED"), (1, {"at_least": 2}, "MISSED"),
     (np.nan, {"at_most": 1}, "MISSED"), (3, {}, "3")],
)  # fmt: skip
def test_a_figure_is_printed_with_its_verdict(value, target, verdict):
    assert line(Figure("case", "subject", value, **target)).split()[-1] == verdict


def test_suites_cases_and_cutest_problems_are_chosen_by_name():
    assert list(select(["disk", "scale", "import"])) == ["disk", *SUITES["scale"]]
    assert select(["HS71", "HS2"])["cutest"].args == (["HS2", "HS71"],)
    assert len(select(["all"])) == sum(map(len, SUITES.values()))


def test_a_misspelt_name_gets_a_suggestion_and_the_list_has_it(capsys):
    assert main(["bench", "pendulum30k"]) == 2
    assert "Did you mean 'pendulum-30k'?" in capsys.readouterr().err
    assert main(["bench", "--list"]) == 0
    assert "pendulum-30k" in capsys.readouterr().out.split()


def test_a_missing_peer_is_named_with_its_extra_and_the_rest_is_measured(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipyopt", None)
    monkeypatch.setattr(speed, "SECONDS_OF_ROUNDS", 0)
    assert main(["bench", "--json", "beam-3k", "disk"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["missing"] == {"beam-3k": "ipyopt is not installed: in a clone, run pip install '.[ipopt]'"}
    assert [(each["value"] > 0, each["at_most"]) for each in report["figures"]] == [(True, 1), (True, 2.5), (True, 2.5)]
    assert main(["bench", "beam-3k"]) == 1


def test_a_solves_memory_leaves_out_what_the_caller_holds():
    held = np.ones(25_000_000)
    cost = scale.cost(problems.chain, 10_000, "L-BFGS-B")
    assert 0 < cost.added < cost.peak < held.nbytes <= scale.peak_memory()


def test_the_parallel_gain_is_reported_for_identical_runs(monkeypatch):
    pytest.importorskip("joblib")
    monkeypatch.setattr(overheads, "MODEL_SECONDS", 0)
    monkeypatch.setattr(overheads, "WORKERS", 1)
    (figure,) = overheads.parallel_gain()
    assert np.isfinite(figure.value)


def bounded_below():
    """x² for x >= 1, as optiprofiler would describe it."""
    no_rows, none = np.empty((0, 1)), np.empty(0)
    return SimpleNamespace(
        n=1, x0=np.array([3.0]), xl=np.ones(1), xu=np.full(1, np.inf), aub=no_rows, bub=none, aeq=no_rows, beq=none,
        m_linear_ub=0, m_linear_eq=0, m_nonlinear_ub=0, m_nonlinear_eq=0, cub=lambda x: none, jcub=lambda x: no_rows,
        jceq=lambda x: no_rows, fun=lambda x: x[0] ** 2, grad=lambda x: 2 * x, maxcv=lambda x: max(1 - x[0], 0),
    )  # fmt: skip


def test_the_kkt_residual_tells_a_solution_from_another_point():
    assert cutest.kkt_residual(bounded_below(), np.ones(1)) < 1e-12
    assert cutest.kkt_residual(bounded_below(), np.array([2.0])) > 0.5


@pytest.mark.parametrize("solver", ["sqp", "SLSQP", "Ipopt"])
def test_an_attempt_records_its_claim_and_an_exception(solver):
    if solver == "Ipopt":
        pytest.importorskip("ipyopt")
    problem = bounded_below()
    attempt = cutest.attempt(problem, solver)
    assert attempt.solved(best=1) and attempt.claimed and attempt.points > 1
    problem.fun = lambda x: 1 / 0
    assert cutest.attempt(problem, solver).raised


def test_the_summary_separates_misses_false_successes_and_exceptions():
    attempts = {
        "HS1": cutest.Attempt(f=0, violation=0, kkt=1, claimed=True, points=9),
        "HS2": cutest.Attempt(f=4.9, violation=0, kkt=0, claimed=True, points=4),  # another local minimum
        "HS3": cutest.Attempt(f=1e-3, violation=0, kkt=1, claimed=True),
        "HS4": cutest.Attempt(f=0, violation=1, kkt=0, claimed=True),
        "HS5": cutest.Attempt(raised=True),
    }
    solved, false, raised, points = cutest.summarise({"sqp": attempts})
    assert (solved.value, solved.detail) == (2, "missed HS3 HS4 HS5")
    assert (false.detail, false.met, raised.detail, raised.met) == ("HS4", False, "HS5", False)
    assert points.value == pytest.approx(6)
