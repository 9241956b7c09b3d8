import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from small_problems import GENERAL_ALGORITHMS, disk, quiet, rosenbrock, rosenbrock_with_gradient

from optimcompat import fminbnd, fmincon

pytestmark = pytest.mark.filterwarnings("error")


def solve(algorithm, fun=rosenbrock, **settings):
    return fmincon(fun, [0, 0], nonlcon=disk, options=quiet(Algorithm=algorithm, **settings))


def test_threads_and_repeats_give_the_same_bits():
    algorithms = GENERAL_ALGORITHMS * 3
    with ThreadPoolExecutor(4) as pool:
        together = [result.x.tobytes() for result in pool.map(solve, algorithms)]
    assert together == [solve(algorithm).x.tobytes() for algorithm in algorithms]


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_solves_nest(algorithm):
    def outer(a):
        return fmincon(lambda x: x**2 + (a - 2) ** 2, 5, lb=a, options=quiet(Algorithm=algorithm)).fval

    assert fminbnd(outer, 0, 3).x == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_numpy_and_warning_state_are_left_alone(algorithm):
    seen = set()

    def fun(x):
        seen.add(np.geterr()["divide"])
        return rosenbrock_with_gradient(x)

    random_state, filters = pickle.dumps(np.random.get_state()), list(warnings.filters)
    with np.errstate(all="raise"):
        assert solve(algorithm, fun, GradObj="on", CheckGradients=True).exitflag > 0
        assert set(np.geterr().values()) == seen == {"raise"}
    assert (pickle.dumps(np.random.get_state()), warnings.filters) == (random_state, filters)


def test_results_pickle():
    result = solve("sqp")
    copy = pickle.loads(pickle.dumps(result))
    assert (type(copy), repr(copy), repr(copy.output)) == (type(result), repr(result), repr(result.output))
    assert copy.output.bestfeasible.fval == result.output.bestfeasible.fval


def test_import_loads_nothing_optional():
    code = "import sys; from optimcompat import *; print(*sys.modules)"
    loaded = set(
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    )
    assert "optimcompat" in loaded
    assert not loaded & {"matplotlib", "joblib", "ipyopt", "oct2py", "pandas", "tree_sitter", "scipy.optimize"}
