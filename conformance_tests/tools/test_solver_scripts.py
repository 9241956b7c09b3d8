"""Our own example scripts give the answers that can be worked out by hand."""

from pathlib import Path

import numpy as np
import pytest
from script_runs import final_workspace

import optimcompat.reference_cases

SCRIPTS = Path(optimcompat.reference_cases.__file__).parent / "scripts"
RADIUS = (500 / np.pi) ** (1 / 3)
CAN = [RADIUS, 2 * RADIUS]
DIRECTION = np.arange(1, 21) / np.linalg.norm(np.arange(1, 21))
ON_THE_CIRCLE = [0.6, 0.8]
EXPECTED = {
    "solvers/tin_can.m": {"x": CAN, "x_column": CAN, "fval": 6 * np.pi * RADIUS**2},
    "solvers/legacy_styles.m": {
        f"by_{style}": ON_THE_CIRCLE for style in ("name", "expression", "inline", "parameter", "angle")
    },
    "solvers/supplied_derivatives.m": {"valid": 1, "with_deal": DIRECTION, "with_hessian": DIRECTION},
    "solvers/solve_inside_objective.m": {"price": 6, "loss": -8, "identifier": "optim:barrier:UsrObjUndefAtX0"},
    "solvers/best_line.m": {f"by_{solver}": [1, -0.125] for solver in ("minimax", "goals", "intervals")},
    "scilab/tin_can.sce": {"x": CAN, "by_struct": CAN, "exitflag": 1},
    "scilab/derivatives.sce": {"in_box": [1, 4]}
    | {f"by_{source}": ON_THE_CIRCLE for source in ("complex_step", "limited_memory", "pattern", "hessian")},
}


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=pytest.mark.octave if name[-1] == "m" else pytest.mark.scilab) for name in EXPECTED],
)
def test_a_script_gives_its_answer(tmp_path, name):
    workspace = final_workspace(SCRIPTS / name, tmp_path)
    for variable, value in EXPECTED[name].items():
        assert workspace[variable] == pytest.approx(value, abs=1e-4), variable


@pytest.mark.octave
def test_an_output_function_stops_the_solve_and_plots_do_not(tmp_path):
    history = final_workspace(SCRIPTS / "solvers" / "watched_solve.m", tmp_path)["ans"]
    assert history["exitflag"] == -1
    assert history["f"][0] == 104
    assert history["f"][-1] < 0.01 <= history["f"][:-1].min()
