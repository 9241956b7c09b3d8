import os
import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from script_runs import written

from optimcompat import ArgumentError, OptimError, fminbnd, fmincon
from optimcompat.tools import mfunction

MODEL = """\
function [f, g] = model(x, what)
if nargin < 2
    f = sum((x - target(x)).^2);
    if nargout > 1, g = 2*(x - target(x)); end
elseif strcmp(what, 'fail')
    f = x(99);
else
    f = eval(what);
end
end

function t = target(x)
t = (1:numel(x))';
end
"""


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    with mfunction(written(tmp_path_factory.mktemp("it's é") / "model.m", MODEL)) as function:
        yield function


@pytest.mark.octave
@pytest.mark.parametrize("options", [{}, {"GradObj": "on"}, {"UseParallel": True}])
def test_solvers_accept_it(model, options):
    np.testing.assert_allclose(fmincon(model, [0, 0], options={"Display": "off", **options}).x, [1, 2], atol=1e-5)
    assert fminbnd(model, -3, 3).x == pytest.approx(1)


@pytest.mark.octave
def test_python_values_become_matlabs_usual_ones(model):
    f, g = model([0, 0], nargout=2)
    assert (f, g.tolist()) == (5.0, [-2.0, -4.0])
    assert model(np.array([1, 2]), "x / 4").tolist() == [0.25, 0.5]
    assert model({"a": [1, 2], "b": ["c", 1]}, "{size(x.a, 1), class(x.b)}") == [2, "cell"]
    assert model(3, "fminbnd(@(y) (y - x)^2, 0, 5)") == pytest.approx(3)


@pytest.mark.octave
def test_an_error_names_the_line_and_does_no_harm(model):
    with pytest.raises(OptimError, match=r"it's é\d*/model\.m:6, in model") as caught:
        model(1, "fail")
    assert caught.value.identifier == "Octave:index-out-of-bounds"
    with pytest.raises(ArgumentError, match="Cannot pass a function"):
        model(print)
    assert model(3) == 4


@pytest.mark.octave
def test_threads_may_share_it(model):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(model, range(40))) == [(x - 1) ** 2 for x in range(40)]


@pytest.mark.octave
def test_octave_is_replaced_if_it_dies_and_ends_with_the_object(tmp_path):
    function = mfunction(written(tmp_path / "model.m", MODEL))
    os.kill(int(function(0, "getpid()")), signal.SIGKILL)
    with pytest.raises(OptimError, match="Octave has ended"):
        function(0)
    second = int(function(0, "getpid()"))
    del function
    with pytest.raises(ProcessLookupError):
        os.kill(second, 0)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ArgumentError, match=r"nothing\.m"):
        mfunction(tmp_path / "nothing")
