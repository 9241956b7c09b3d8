import numpy as np
import pytest
from small_problems import GENERAL_ALGORITHMS, disk, quiet, rosenbrock

from optimcompat import Struct, fminbnd, fmincon

FOUND = "Local minimum found that satisfies the constraints."


@pytest.fixture
def printed(capsys):
    def run(x0=(0, 0), lb=None, **settings):
        fmincon(rosenbrock, x0, lb=lb, nonlcon=disk, options=quiet(**settings))
        captured = capsys.readouterr()
        assert captured.err == ""
        return captured.out

    return run


@pytest.mark.parametrize("level", ["off", "none", "notify", "notify-detailed"])
def test_silent_levels(printed, level):
    assert printed(Display=level) == ""


@pytest.mark.parametrize("level", ["final", "final-detailed", "iter", "iter-detailed"])
def test_levels_that_print(printed, level):
    text = printed(Display=level)
    assert FOUND in text
    assert ("F-count" in text) == level.startswith("iter")
    assert ("options.OptimalityTolerance = 1.000000e-06" in text) == level.endswith("detailed")


@pytest.mark.parametrize("level", ["notify", "notify-detailed"])
def test_notify_names_the_limit(printed, level):
    text = printed(Display=level, MaxIterations=2)
    assert "Solver stopped prematurely." in text
    assert "options.MaxIterations = 2.000000e+00" in text


@pytest.mark.parametrize(
    ("fun", "arguments", "flag", "headline"),
    [
        (lambda x: 1.0, {}, 1, "Initial point is a local minimum that satisfies the constraints."),
        (rosenbrock, {"nonlcon": lambda x: (x @ x + 1, [])}, -2, "Converged to an infeasible point."),
        (lambda x: -x[0], {"options": {"ObjectiveLimit": -10}}, -3, "Problem appears unbounded."),
        (rosenbrock, {"options": {"OutputFcn": lambda *_: True}}, -1, "Optimization stopped by plot function or"),
    ],
)
def test_headlines(fun, arguments, flag, headline, capsys):
    result = fmincon(fun, [0, 0], **arguments)
    assert result.exitflag == flag
    assert result.output.message.startswith(headline)
    assert headline in capsys.readouterr().out


def test_a_shifted_start_is_announced_before_the_table(printed):
    assert printed(lb=[0, 0], Display="iter").startswith("Your initial point x0 is not between bounds lb and ub")
    assert "initial point" not in printed(x0=[0.1, 0.1], lb=[0, 0], Display="iter")


def test_active_set_lists_the_active_inequalities(printed):
    text = printed(lb=[-1, 0.8], Algorithm="active-set", Display="iter")
    table = text.split("Active inequalities")[1].splitlines()
    assert table[1:] == ["  lower      upper     ineqlin   ineqnonlin", "    2                                1"]


def test_diagnostics_count_the_constraints(printed):
    lines = [" ".join(line.split()) for line in printed(lb=[-1, -np.inf], Diagnostics="on").splitlines()]
    assert {"Number of variables: 2", "Number of nonlinear inequality constraints: 1"} <= set(lines)
    assert "Number of lower bound constraints: 1" in lines


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_output_functions_see_every_iteration_and_can_stop(algorithm):
    calls = []
    watch = [lambda x, values, state: values.iteration == 3, lambda *call: calls.append(call)]
    result = fmincon(rosenbrock, [[0], [0]], options=quiet(Algorithm=algorithm, OutputFcn=watch))
    assert [state for _, _, state in calls] == ["init", "iter", "iter", "iter", "iter", "done"]
    assert [values.iteration for _, values, _ in calls] == [0, 0, 1, 2, 3, 3]
    x, values, _ = calls[-1]
    assert (result.exitflag, values.fval, values.funccount) == (-1, result.fval, result.output.funcCount)
    assert x.tolist() == result.x.tolist()


def test_structs_print_as_matlab_prints_them():
    struct = Struct(iterations=2, stepsize=4.6841e-12, f=0.25, algorithm="sqp", message="One.\nTwo.", none=np.empty(0))
    assert repr(struct) == (
        "  struct with fields:\n\n"
        "    iterations: 2\n"
        "      stepsize: 4.6841e-12\n"
        "             f: 0.2500\n"
        "     algorithm: 'sqp'\n"
        "       message: 'One....'\n"
        "          none: [0x1 double]"
    )


def test_a_result_shows_its_answer():
    text = repr(fmincon(rosenbrock, [0, 0], nonlcon=disk, options=quiet()))
    assert "x: [0.7864 0.6177]" in text
    assert FOUND in text
    assert "x: 2\n" in repr(fminbnd(lambda x: (x - 2) ** 2, 0, 4))
