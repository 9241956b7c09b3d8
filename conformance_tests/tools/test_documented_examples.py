"""The examples of the MathWorks and Scilab pages, run verbatim. They are not ours, so they live beside the checkout."""

from pathlib import Path

import pytest
from script_runs import final_workspace

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "documented_examples"
ON_THE_BOUND = {"x": [0, 1.5], "fval": 8.5}
DOCUMENTED = {
    "fseminf_basic.m": {"x": 0.5},
    "fseminf_all_outputs.m": {"x": 0.5, "fval": 0.25, "exitflag": 1},
    "scilab_basic.sce": {"x": [-9.547345885974547, 1.047408305349257], "fval": 0.023551460139148, "exitflag": 1},
    "scilab_bounds.sce": ON_THE_BOUND,
    "scilab_problem_struct.sce": ON_THE_BOUND,
    "scilab_hessian_and_check.sce": ON_THE_BOUND,
    "scilab_hessian_in_objective.sce": {"x": [1, 1]},
}

pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason=f"the documented examples are not in {FOLDER}")


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=pytest.mark.octave if name[-1] == "m" else pytest.mark.scilab) for name in DOCUMENTED],
)
def test_an_example_gives_its_documented_result(tmp_path, name):
    workspace = final_workspace(FOLDER / name, tmp_path)
    for variable, value in DOCUMENTED[name].items():
        assert workspace[variable] == pytest.approx(value, rel=1e-4, abs=1e-7)  # The pages vouch for four digits.
    if name == "fseminf_all_outputs.m":
        output, multipliers = workspace["output"], workspace["lambda"]
        assert (output["iterations"], output["funcCount"], output["algorithm"]) == (2, 4, "active-set")
        assert (multipliers["lower"], multipliers["upper"], multipliers["ineqnonlin"].size) == (0, 0, 0)
