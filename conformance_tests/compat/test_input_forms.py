"""Input as people have it gives the same result as clean arrays."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import io, sparse
from small_problems import GENERAL_ALGORITHMS, distance_to_threes, quiet

from optimcompat import fmincon, optimset

CLEAN = {
    "x0": np.array([1.0, 1, 1]),
    "A": np.array([[1.0, 2, 0], [0, 1, 1]]),
    "b": np.array([4.0, 3]),
    "Aeq": np.array([[1.0, 0, -1]]),
    "beq": np.array([0.0]),
    "lb": np.array([0.0, 0, 0]),
    "ub": np.array([5.0, 5, 5]),
}


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


FORMS = {
    "list": lambda a: a.tolist(),
    "tuple": lambda a: tuple(map(tuple, a)) if a.ndim == 2 else tuple(a),
    "int": lambda a: a.astype(np.int16),
    "float32": lambda a: a.astype(np.float32),
    "big-endian": lambda a: a.astype(">f8"),
    "object": lambda a: a.astype(object),
    "matrix": lambda a: np.atleast_2d(a).view(np.matrix),
    "read-only": read_only,
    "strided": lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    "fortran": np.asfortranarray,
    "pandas": lambda a: pd.DataFrame(a) if a.ndim == 2 else pd.Series(a, index=list("zyx")[: a.size]),
    "nullable pandas": lambda a: pd.DataFrame(a, dtype="Int64") if a.ndim == 2 else pd.Series(a, dtype="Float64"),
}


def solve(algorithm="interior-point", fun=distance_to_threes, **changed):
    return fmincon(fun, **{**CLEAN, "options": quiet(Algorithm=algorithm), **changed})


@pytest.mark.parametrize("form", FORMS)
def test_dense_forms(form):
    result = solve(**{name: FORMS[form](value) for name, value in CLEAN.items()})
    assert type(result.x) is np.ndarray
    assert_array_equal(result.x.ravel(), solve().x)


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("family", ["array", "matrix"])
def test_sparse_forms(algorithm, layout, family):
    make = getattr(sparse, f"{layout}_{family}")
    result = solve(algorithm, A=make(CLEAN["A"]), b=make(CLEAN["b"][:, None]), Aeq=make(CLEAN["Aeq"].astype(int)))
    assert_allclose(result.x, solve(algorithm).x, atol=1e-6)


@pytest.mark.parametrize("wrap", [lambda f: np.array([[f]]), lambda f: [f], np.array, pd.Series, complex])
def test_an_objective_may_wrap_its_value(wrap):
    assert_array_equal(solve(fun=lambda x: wrap(distance_to_threes(x))).x, solve().x)


@pytest.mark.parametrize(
    "nonlcon",
    [
        lambda x: (x - 1, None),
        lambda x: [x - 1, []],
        lambda x: ([x[0] - 1, x[1:] - 1], ()),
        lambda x: ((x - 1)[:, None], np.empty((0, 0))),
        lambda x: (pd.Series(x - 1), []),
    ],
)
def test_constraints_may_come_in_any_container(nonlcon):
    assert_array_equal(solve(nonlcon=nonlcon).x, solve(nonlcon=lambda x: (x - 1, [])).x)


@pytest.mark.parametrize(
    "how", [{}, {"squeeze_me": True}, {"struct_as_record": False}, {"simplify_cells": True}], ids=str
)
def test_structs_straight_from_loadmat(how, tmp_path):
    settings = {"Display": "off", "TolFun": 1e-3, "TypicalX": [1.0, 2, 3], "GradObj": "off"}
    stored = {**optimset(**settings), "Hessian": np.array(["lbfgs", 3.0], dtype=object)}
    problem = {name: CLEAN[name] for name in ("x0", "Aeq", "beq", "lb", "ub")}
    problem |= {"Aineq": sparse.csc_array(CLEAN["A"]), "bineq": CLEAN["b"], "solver": "fmincon", "options": stored}
    io.savemat(tmp_path / "p.mat", {"problem": {**problem, "objective": [], "nonlcon": []}, "options": stored})
    loaded = io.loadmat(tmp_path / "p.mat", **how)
    expected = solve(options=optimset(**settings, Hessian=("lbfgs", 3))).x
    assert_array_equal(solve(options=loaded["options"]).x, expected)

    problem = loaded["problem"]
    if isinstance(problem, dict):
        problem["objective"] = distance_to_threes
    elif problem.dtype.names:
        problem["objective"][...] = distance_to_threes
    else:
        problem[0, 0].objective = distance_to_threes
    assert_allclose(fmincon(problem).x.ravel(), expected, atol=1e-7)
