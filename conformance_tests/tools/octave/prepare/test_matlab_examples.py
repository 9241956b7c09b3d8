"""The scripts in reference_cases/scripts/matlab give answers that can be worked out by hand."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.io import loadmat
from script_runs import final_workspace

import optimcompat.reference_cases
from optimcompat.tools.runner import run_script

pytestmark = pytest.mark.octave

EXAMPLES = Path(optimcompat.reference_cases.__file__).parent / "scripts" / "matlab"
ON_THE_DISC = [0.786415, 0.617698]
EXPECTED = {
    "local_functions": {"x": [24, 12, 12], "fval": -3456},
    "legacy_calls": {"x": [0.6, 0.8], "t": 2, "u": np.pi, "worst": 1},
    "newer_syntax": {"sizes": np.array([[1, 2]] * 3), "largest": 2},
    "stiff_fit": {"k": 0.04},
    "many_starts": {"local": -0.215464, "multistart": -1.031628, "global_search": -1.031628},
    "problem_based": {"flows": [2, 1, 2], "cost": 12, "cheapest_route": [1, 2, 3]},
    "other_solvers": {
        **{"plan": [3, 1], "profit": -11, "nearest": [1, 1], "bounded": [1, 2.5], "valley": [1, 1], "simplex": 3},
        **{"whole": [2, 1], "crossing": [1, 1], "root": np.pi, "decay": [2, 0.7], "capped": [0.5, 0.25]},
    },
}


@pytest.mark.parametrize("name", EXPECTED)
def test_an_example_gives_its_answer(tmp_path, name):
    workspace = final_workspace(EXAMPLES / f"{name}.m", tmp_path)
    for variable, value in EXPECTED[name].items():
        assert workspace[variable] == pytest.approx(value, rel=1e-4, abs=1e-5), variable


def test_a_function_file_is_called(capfd):
    assert run_script(EXAMPLES / "nested_functions.m") == 0
    assert capfd.readouterr().out.startswith("weight 120.00, counted: 1\n")


def test_a_project_runs_in_place_and_keeps_its_sources(tmp_path, capfd):
    folder = shutil.copytree(EXAMPLES / "project", tmp_path / "my project")
    before = {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}
    workspace = final_workspace(folder / "main.m", tmp_path)
    result = folder / "results" / "fit.mat"
    assert loadmat(result)["p"].ravel() == pytest.approx([1, 2], abs=1e-5)
    assert (workspace["label"], workspace["source_of_limits"]) == ("main", "limits")
    assert os.path.samefile(workspace["here"], folder)
    assert capfd.readouterr().out == "y = 1 x + 2\n"
    assert {file: file.read_bytes() for file in folder.rglob("*") if file.is_file() and file != result} == before


def test_without_a_toolkit_plots_are_skipped_with_one_notice(tmp_path, capfd, monkeypatch):
    monkeypatch.setenv("OPTIMCOMPAT_OCTAVE", shutil.which("octave-cli"))
    for variable in ("PATH", "OCTAVE_EXEC_PATH"):  # where Octave looks for gnuplot
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.delenv("DISPLAY", raising=False)
    workspace = final_workspace(EXAMPLES / "plots.m", tmp_path, figures=tmp_path / "figures")
    assert (workspace["x"], workspace["width"]) == (pytest.approx(ON_THE_DISC, abs=1e-4), 2)
    assert capfd.readouterr().err.count("plots are skipped") == 1
    assert not list((tmp_path / "figures").iterdir())


def test_with_a_toolkit_figures_are_saved(tmp_path, capfd):
    if not shutil.which("gnuplot"):
        pytest.skip("gnuplot is not installed")
    folder = tmp_path / "it's $(here)"
    assert run_script(EXAMPLES / "plots.m", figures=folder) == 0
    assert capfd.readouterr().err == ""
    assert [file.name for file in folder.iterdir()] == ["plots-1.png"]
    pixels = imread(folder / "plots-1.png")[..., :3] * 255
    curve = np.abs(pixels - [0xD9, 0x53, 0x19]).max(axis=2) < 8
    assert curve[:, pixels.shape[1] // 2 :].sum() > 200  # in the right-hand tile
