"""The records and the problems fit each other, whatever our solvers do."""

from importlib.resources import files

import numpy as np
import pytest

from optimcompat.reference_cases import cases
from optimcompat.reference_cases.problems import FAMILIES

CASES = cases()


def where(condition):
    chosen = {name: case for name, case in CASES.items() if condition(case)}
    return pytest.mark.parametrize("case", chosen.values(), ids=chosen)


def value(returned):
    return returned[0] if isinstance(returned, tuple) else returned


def test_every_problem_is_defined_once_and_has_a_run():
    titles = [problem.title for family in FAMILIES.values() for problem in family.values()]
    assert len(titles) == len(set(titles))
    assert set(titles) == {case.problem.title for case in CASES.values()}


def test_every_run_has_a_source_a_release_and_something_to_compare():
    assert [name for name, case in CASES.items() if not (case.source and case.release)] == []
    assert [name for name, case in CASES.items() if not (case.recorded or case.rows)] == []


def test_every_table_belongs_to_a_run():
    on_disk = {path.name for path in (files("optimcompat.reference_cases") / "tables").iterdir()}
    assert on_disk == {f"{name}.txt" for name, case in CASES.items() if case.rows}


@where(lambda case: {"x", "fval"} <= case.recorded.keys())
def test_the_objective_at_matlabs_x_is_matlabs_fval(case):
    x = np.array(case.recorded["x"], float)
    found = value(case.problem.fun(x.item() if case.problem.solver == "fminbnd" else x))
    np.testing.assert_allclose(found, np.array(case.recorded["fval"], float), rtol=2e-4, atol=2e-4)


@where(lambda case: case.problem.nonlcon and "x" in case.recorded and case.recorded.get("exitflag", 0) > 0)
def test_matlabs_solution_is_feasible(case):
    c, ceq = case.problem.nonlcon(np.array(case.recorded["x"], float))[:2]
    assert np.max([*c, *np.abs(ceq)]) <= 1e-2  # x may have only four digits


@where(lambda case: case.problem.options.get("SpecifyObjectiveGradient"))
def test_supplied_gradients_are_those_of_the_functions(case):
    problem = case.problem
    x = np.array(problem.x0, float)
    step = 1e-6 * np.random.default_rng(0).normal(size=x.size)
    assert problem.fun(x + step)[0] - problem.fun(x - step)[0] == pytest.approx(2 * step @ problem.fun(x)[1], 1e-5)
    if problem.nonlcon:
        ahead, behind, here = problem.nonlcon(x + step), problem.nonlcon(x - step), problem.nonlcon(x)
        for part in (0, 1):
            jacobian = np.reshape(here[part + 2], (x.size, -1))
            np.testing.assert_allclose(np.subtract(ahead[part], behind[part]), 2 * step @ jacobian, rtol=1e-5)
