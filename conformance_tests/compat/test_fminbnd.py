import numpy as np
import pytest

from optimcompat import ArgumentError, fminbnd, optimset


def test_both_kinds_of_step_are_taken_inside_the_interval():
    rows = []
    watch = optimset(OutputFcn=lambda x, values, state: state == "iter" and rows.append((x, values.procedure)))
    result = fminbnd(np.cos, 0, 5, watch)
    assert result.x == pytest.approx(np.pi, abs=1e-4)
    assert [procedure for _, procedure in rows[:4]] == ["initial", "golden", "golden", "parabolic"]
    assert all(0 < x < 5 for x, _ in rows)
    assert result.output.funcCount == result.output.iterations + 1 == len(rows)


def test_a_minimum_at_an_end_is_approached_to_tolx():
    assert 1 < fminbnd(lambda x: x, 1, 2).x < 1 + 2e-4
    assert 1 < fminbnd(lambda x: x, 1, 2, optimset(TolX=1e-7)).x < 1 + 3e-7


def test_parameters_and_problem_struct():
    assert fminbnd(lambda x, centre: abs(x - centre), 0, 5, [], 2, nargout=1) == pytest.approx(2, abs=1e-4)
    assert fminbnd({"objective": np.cos, "x1": 0, "x2": 5, "solver": "fminbnd"}).x == fminbnd(np.cos, 0, 5).x


@pytest.mark.parametrize(("option", "word", "count"), [("MaxFunEvals", "evaluations", 3), ("MaxIter", "iterations", 4)])
def test_limits_are_announced_by_default(option, word, count, capsys):
    result = fminbnd(np.cos, 0, 5, optimset(option, 3))
    assert (result.exitflag, result.output.funcCount) == (0, count)
    assert f"{word} has been exceeded" in capsys.readouterr().out


def test_undefined_values_are_avoided_and_never_a_success():
    assert fminbnd(lambda x: (x - 4) ** 2 if x > 2.5 else np.nan, 0, 5).x == pytest.approx(4, abs=1e-4)
    assert fminbnd(lambda x: np.nan, 0, 5).exitflag == 0


def test_degenerate_intervals():
    assert fminbnd(np.cos, 2, 2)[:3] == (2, np.cos(2), 1)
    crossed = fminbnd(pytest.fail, 2, 1)
    assert (crossed.exitflag, crossed.x.size) == (-2, 0)
    with pytest.raises(ArgumentError, match="x2 contains Inf"):
        fminbnd(np.cos, 0, np.inf)
