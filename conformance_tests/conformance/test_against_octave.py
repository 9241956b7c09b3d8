"""Our answers beside those of Octave's sqp and fminbnd, and of the optim package's fmincon.

The comparison uses stored results, so it needs no Octave. Where there is one, it checks the stored results.
"""

import numpy as np
import pytest
from known_gaps import known_gaps, surprises
from known_solution import METHODS, solve
from octave_reference import GENERATED, RENEW, reference_cases, run_octave, start_octave, stored

SOLVERS = ("sqp", "fmincon", "fminbnd")
CASES = reference_cases()
pytestmark = pytest.mark.filterwarnings("ignore:divide by zero encountered in log")  # One problem's own, on its bound.


def same_minimum(x, fval, theirs):
    """Octave's paths are not MATLAB's, so at a flat minimum the two stop some way apart."""
    close = abs(fval - theirs["fval"]) <= 1e-4 * max(1, abs(fval))
    return bool(close and np.allclose(x, theirs["x"], rtol=0.02, atol=0.02))


@pytest.mark.parametrize("name", [name for name in CASES if any(name in stored()[solver] for solver in SOLVERS)])
def test_a_reference_problem_gets_octaves_answer_but_for_known_gaps(name):
    x, fval = CASES[name].solve()[:2]
    answers = {solver: stored()[solver][name] for solver in SOLVERS if name in stored()[solver]}
    marks = {f"octave-{solver}": same_minimum(x, fval, theirs) for solver, theirs in answers.items()}
    found = surprises(name, marks, known_gaps())
    assert not found, f"{'; '.join(found)} (ours {x}, {fval}; Octave's {answers})"


@pytest.mark.parametrize("algorithm", ["interior-point", "sqp", "active-set"])
@pytest.mark.parametrize("name", GENERATED)
def test_a_generated_problem_gets_octaves_answer(name, algorithm):
    x, fval = solve(METHODS[algorithm], GENERATED[name])[:2]
    for solver in ("sqp", "fmincon"):
        np.testing.assert_allclose(x, stored()[solver][name]["x"], atol=2e-3)
        assert fval == pytest.approx(stored()[solver][name]["fval"], abs=1e-5)


@pytest.fixture(scope="module")
def octave():
    pytest.importorskip("oct2py")
    with start_octave() as session:
        yield session


@pytest.mark.octave
@pytest.mark.parametrize("solver", SOLVERS)
def test_live_octave_gives_the_stored_results(octave, solver):
    live, kept = run_octave(octave, solver), stored()[solver]
    changed = sorted(live.keys() ^ kept.keys())
    changed += [name for name in live.keys() & kept.keys() if not same_minimum(**live[name], theirs=kept[name])]
    assert not changed, f"Octave's {solver} now differs on {changed}. If that is right, run: {RENEW}"
