import numpy as np
import pytest
from small_problems import disk, disk_with_gradient, quiet, rosenbrock, rosenbrock_gradient, rosenbrock_with_gradient

from optimcompat import EvaluationError, OptionError, checkGradients, fmincon


def wrong_second_entry(x):
    return rosenbrock(x), rosenbrock_gradient(x) * [1, -1]


@pytest.mark.parametrize("x0", [[0, 0], [2, 4], [-1.2, 1]])
def test_a_right_gradient_passes_silently(x0, capsys):
    valid, err = checkGradients(rosenbrock_with_gradient, x0)
    assert valid is True
    assert err.Objective.shape == (2,)
    assert capsys.readouterr().out == ""


def test_a_wrong_gradient_is_false_and_located(capsys):
    assert not checkGradients(wrong_second_entry, [1, 2], "Display", "on")
    report = capsys.readouterr().out
    assert "element (2,1)" in report
    assert "checkGradients failed." in report
    assert checkGradients(wrong_second_entry, [1, 2], quiet(FinDiffType="central"), Tolerance=3, nargout=1) is True
    with pytest.raises(OptionError, match="Did you mean 'Tolerance'"):
        checkGradients(wrong_second_entry, [1, 2], Tolerence=3)


def test_constraints_and_least_squares_jacobians():
    def nonlcon(x):
        return [x @ x], [x[0] * x[1]], 2 * x, x

    valid, err = checkGradients(nonlcon, [1, 2], IsConstraint=True)
    assert (valid, list(err)) == ((True, False), ["Inequality", "Equality"])
    A = np.arange(6.0).reshape(3, 2)
    assert checkGradients(lambda x: (A @ x, A), [1, 2]).err.Objective.max() < 1e-6


def test_the_option_raises_on_a_mismatch_and_otherwise_changes_nothing():
    options = quiet(SpecifyObjectiveGradient=True, SpecifyConstraintGradient=True)
    plain = fmincon(rosenbrock_with_gradient, [0, 0], nonlcon=disk_with_gradient, options=options)
    options.CheckGradients = True
    checked = fmincon(rosenbrock_with_gradient, [0, 0], nonlcon=disk_with_gradient, options=options)
    assert (checked.output.funcCount, checked.fval) == (plain.output.funcCount, plain.fval)
    with pytest.raises(EvaluationError, match=r"CheckGradients failed\. Nonlinear inequality"):
        fmincon(rosenbrock_with_gradient, [0, 0], nonlcon=lambda x: (*disk(x), x, []), options=options)


def test_the_check_stays_inside_the_bounds():
    points = []

    def fun(x):
        points.append(x)
        return x @ x, 2 * x

    fmincon(fun, [5, -5], lb=[0, 0], ub=[1e-4, 1], options=quiet(GradObj="on", DerivativeCheck="on", MaxIter=0))
    assert np.all((np.array(points) >= 0) & (np.array(points) <= [1e-4, 1]))
