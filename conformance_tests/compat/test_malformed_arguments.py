"""Whatever is thrown at a solver, it answers or raises one of our errors, and changes nothing."""

import pickle
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as hnp
from scipy import sparse

import optimcompat
from optimcompat.options.table import TABLE

numbers = st.sampled_from([0, 1, -1, 2.5, 1e300, -1e300, 1e-300, np.nan, np.inf, -np.inf, 1j, True, 10**400])
shapes = hnp.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=3)
arrays = hnp.arrays(st.sampled_from([float, int, bool, complex, np.float32, "U2"]), shapes)
atoms = numbers | arrays | st.sampled_from([None, "", "on", b"x", {}, {"a": 1}, {1}, sparse.eye(2), sparse.eye(2) * 1j])
junk = atoms | st.lists(atoms | st.lists(numbers, max_size=3), max_size=3) | st.tuples(atoms, atoms)

REGION = {"A": [[1, 1]], "b": [3], "Aeq": [[1, -1]], "beq": [0], "lb": [-2, -2], "ub": [2, 2]}


def scalar(x):
    return np.sum(np.cos(x))


def vector(x):
    return [np.sum(np.cos(x)), np.sum(np.sin(x))]


def nonlcon(x):
    return np.sum(np.sin(x)) - 1, []


def seminfcon(x, s):
    return [], [], np.sum(np.sin(x)) * np.linspace(0, 1, 9) - 1, s


CALLS = {
    **{
        algorithm: ("fmincon", {"fun": scalar, "x0": [1, 1], **REGION, "nonlcon": nonlcon}, {"Algorithm": algorithm})
        for algorithm in ("interior-point", "sqp", "active-set")
    },
    "trust-region-reflective": (
        "fmincon",
        {"fun": lambda x: (scalar(x), -np.sin(x)), "x0": [1, 1], "lb": [-2, -2], "ub": [2, 2]},
        {"Algorithm": "trust-region-reflective", "GradObj": "on"},
    ),
    "fminbnd": ("fminbnd", {"fun": scalar, "x1": 0, "x2": 4}, {}),
    "fminimax": ("fminimax", {"fun": vector, "x0": [1, 1], **REGION, "nonlcon": nonlcon}, {}),
    "fgoalattain": ("fgoalattain", {"fun": vector, "x0": [1, 1], "goal": [0, 0], "weight": [1, 1], **REGION}, {}),
    "fseminf": ("fseminf", {"fun": scalar, "x0": [1, 1], "ntheta": 1, "seminfcon": seminfcon, **REGION}, {}),
}
OPTION_NAMES = [option.name for option in TABLE if option.name not in ("UseParallel", "PlotFcn")]


@pytest.mark.parametrize("method", CALLS)
@settings(max_examples=150)
@given(data=st.data(), value=junk)
def test_malformed_arguments(method, data, value):
    solver, arguments, options = CALLS[method]
    arguments = {**arguments, "options": {"Display": "off", "MaxIterations": 5, **options}}
    functions = [name for name in arguments if callable(arguments[name])]
    place = data.draw(st.sampled_from(["argument", "argument", "option", "returned"]))
    if place == "argument":
        arguments[data.draw(st.sampled_from([*arguments, "nargout"]))] = value
    elif place == "option":
        arguments["options"][data.draw(st.sampled_from(OPTION_NAMES))] = value
    else:
        arguments[data.draw(st.sampled_from(functions))] = lambda *_: value
    before = pickle.dumps(value)
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", optimcompat.OptimWarning)
        try:
            getattr(optimcompat, solver)(**arguments)
        except optimcompat.OptimError as error:
            assert len(str(error)) > 20
    assert pickle.dumps(value) == before
