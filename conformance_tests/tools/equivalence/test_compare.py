"""`optimcompat compare`."""

import json

import pytest
from ported import DATA, LEGACY, PORTS, bowl, fence, record, two_wells

from optimcompat import fmincon
from optimcompat.tools import assert_equivalent
from optimcompat.tools.cli import main

SQP = {"Display": "off", "Algorithm": "sqp"}


@pytest.fixture(autouse=True)
def runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    record(tmp_path / "a.mat", fmincon, bowl, [1, 1, 1], *[[]] * 6, fence, SQP)
    record(tmp_path / "b.mat", fmincon, bowl, [1, 1, 1], *[[]] * 6, fence, {"Display": "off"})


def compare(capsys, *words):
    status = main(["compare", *map(str, words)])
    return status, capsys.readouterr().out


def test_a_run_is_equivalent_to_itself(capsys):
    status, text = compare(capsys, "a.mat", "a.mat", "--path")
    assert status == 0
    assert "The paths are the same." in text


def test_runs_are_shown_side_by_side_with_their_parting(capsys):
    status, text = compare(capsys, "a.mat", "b.mat")
    assert status == 0
    assert ["algorithm", "sqp", "interior-point"] in [line.split() for line in text.splitlines()]
    assert [line.split()[0] for line in text.splitlines() if line.endswith("<- they part")] == ["1"]
    assert "Algorithm is 'sqp' in a.mat and unset in b.mat" in text
    assert compare(capsys, "a.mat", "b.mat", "--path")[0] == 1
    assert compare(capsys, "a.mat", "b.mat", "--x-tol", "1e-14")[0] == 1


def test_json_is_all_that_is_printed(capsys):
    status, text = compare(capsys, "a.mat", "b.mat", "--json", "--path")
    report = json.loads(text)
    (call,) = report["calls"]
    assert (status, report["equivalent"], call["parting_iteration"]) == (1, False, 1)
    assert call["differences"][-1]["kinds"] == ["path"]
    assert call["runs"][0]["x"] == pytest.approx(call["runs"][1]["x"], abs=1e-4)


def test_the_plot_draws_both_histories(tmp_path, capsys):
    assert compare(capsys, "a.mat", "b.mat", "--plot", "both.svg")[0] == 0
    picture = (tmp_path / "both.svg").read_text()
    assert all(words in picture for words in ("a.mat", "b.mat", "Violation", "the paths part at iteration 1"))
    assert compare(capsys, "a.mat", "b.mat", "--plot", "a.mat")[0] == 2


def test_different_functions_are_diagnosed_at_the_points_in_common(tmp_path, capsys):
    record(tmp_path / "b.mat", fmincon, bowl, [1, 1, 1], *[[]] * 6, lambda x: (fence(x)[0], -fence(x)[1]), SQP)
    status, text = compare(capsys, "a.mat", "b.mat")
    assert status == 1
    assert "a flipped sign in ceq(1)" in text


def test_different_answers_differ(tmp_path, capsys):
    for name, start in (("a.mat", 0.9), ("b.mat", -0.9)):
        record(tmp_path / name, fmincon, two_wells, [start, 0], *[[]] * 7, SQP)
    status, text = compare(capsys, "a.mat", "b.mat")
    assert status == 1
    assert "x(1): expected 0.960" in text
    assert "The runs start from different points." in text


def test_a_ports_own_run_is_compared_with_the_call_it_stands_for(capsys):
    assert_equivalent(LEGACY, call=5, save="port.mat", **PORTS[5])
    assert compare(capsys, LEGACY, "port.mat", "--call", 5)[0] == 0
    status, text = compare(capsys, LEGACY, "port.mat")
    assert status == 1
    assert "The problems differ" in text
    assert "holds 15 solver call(s), and port.mat holds 1" in text


def test_runs_without_iterates_or_multipliers_are_reported_as_such(capsys):
    octave = DATA / "version1_octave.mat"
    status, text = compare(capsys, octave, octave, "--plot", "--call", 1)
    assert status == 0
    assert "a run holds no iterates" in text
    assert "Multipliers were not compared" in text


def test_unusable_input_has_its_own_exit_status(capsys):
    assert main(["compare", "a.mat", "absent.mat"]) == 2
    assert main(["compare", "a.mat", "b.mat", "--call", "2"]) == 2
    assert "Choose one with --call" in capsys.readouterr().err
