"""What a recording holds, from Python's recorder and from the .m one."""

import shutil
import subprocess
from importlib.resources import files

import numpy as np
import pytest
from ported import DATA, PORTS, bowl, fence, record

from optimcompat import fminbnd, fmincon, optimoptions, optimset
from optimcompat.tools import assert_equivalent
from optimcompat.tools.cli import main
from optimcompat.tools.equivalence import recorder as recorder_module
from optimcompat.tools.equivalence.recorder import Recorder
from optimcompat.tools.equivalence.recording import load

SILO = files("optimcompat.reference_cases") / "scripts" / "migration"
SOLVERS = ("fmincon", "fminbnd", "fseminf", "fminimax", "fgoalattain")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("make_options", [optimset, lambda **named: optimoptions("fmincon", **named)])
def test_recording_changes_neither_the_solve_nor_the_options(make_options):
    states = []
    options = make_options(Display="off", OutputFcn=lambda x, values, state: states.append(state))
    before, arguments = repr(options), (bowl, [1, 1, 1], *[[]] * 6, fence, options)
    plain, count, recorder = fmincon(*arguments), len(states), Recorder()
    watched = recorder.wrap("fmincon", fmincon)(*arguments)
    np.testing.assert_equal(watched.x, plain.x)
    assert (watched.output.funcCount, len(states), repr(options)) == (plain.output.funcCount, 2 * count, before)
    assert recorder.recording.calls[0].iterates.iteration.tolist() == list(range(plain.output.iterations + 1))


def test_samples_are_seeded_inside_the_bounds_and_end_at_the_solution(tmp_path):
    lb, ub, points = [0, 0.9, 2], [0.5, 1e9, 2], []
    arguments = (lambda x: points.append(x) or bowl(x), [1, 1, 1], *[[]] * 4, lb, ub, [], {"Display": "off"})
    first, second = (load(record(tmp_path / name, fmincon, *arguments)).calls[0] for name in ("a.mat", "b.mat"))
    np.testing.assert_equal(first.samples.x, second.samples.x)
    assert np.all((lb <= first.samples.x.T) & (ub >= first.samples.x.T))
    assert len({x.tobytes() for x in first.samples.x.T}) > 2 * first.iterates.iteration.size
    assert [value.item() for value in first.samples.values["f"]] == [bowl(x)[0] for x in first.samples.x.T]
    np.testing.assert_equal(points[-1], first.vector("x"))


def test_a_point_where_a_function_raises_is_left_out(tmp_path):
    def narrow(x):
        if x < 0.99:
            raise ValueError
        return (x - 1.5) ** 2

    samples = load(record(tmp_path / "run.mat", fmincon, narrow, 1.0, *[[]] * 7, {"Display": "off"})).calls[0].samples
    assert samples.x.min() >= 0.99
    assert 0 < samples.labels.count("near the start") < 6


def test_a_solve_inside_a_function_is_part_of_that_function():
    recorder = Recorder()
    solve = recorder.wrap("fminbnd", fminbnd)
    solve(lambda a: solve(lambda x: (x - a) ** 2 + a**2, -2, 2).fval, -1, 1)
    assert [call.inputs["x2"].item() for call in recorder.recording.calls] == [1]


def test_calls_beyond_the_size_limit_are_counted_and_the_rest_kept(monkeypatch):
    monkeypatch.setattr(recorder_module, "MAX_ARRAYS", 300)
    recorder = Recorder()
    for _ in range(6):
        recorder.wrap("fminbnd", fminbnd)(np.sin, 0, 6)
    assert 0 < len(recorder.recording.calls) == 6 - recorder.left_out < 6


def test_crossed_bounds_are_recorded_without_samples(tmp_path):
    path = record(tmp_path / "run.mat", fminbnd, np.sin, 1, 0, {"Display": "off"})
    passed = assert_equivalent(path, np.sin)
    assert (passed.points, passed.result.exitflag) == (0, -2)


def test_the_command_does_not_replace_what_is_not_a_recording(folder, capsys):
    (folder / "data.mat").write_bytes(b"measurements")
    assert main(["record", str(SILO / "silo.m"), "-o", "data.mat"]) == 2
    assert "exists and is not a recording" in capsys.readouterr().err
    assert (folder / "data.mat").read_bytes() == b"measurements"
    assert main(["record", str(SILO / "silo.m"), "-o", "absent/run.mat"]) == 2


@pytest.mark.octave
def test_both_recorders_store_every_kind_of_call_alike(folder, capsys):
    """The .m recorder runs around our own solvers here, which is how it meets options objects and multipliers."""
    assert main(["record", "--matlab-recorder"]) == 0
    wrappers = "".join(
        f"{name} = @(varargin) optimcompat_record('m.mat', '{name}', varargin{{:}});\n" for name in SOLVERS
    )
    (folder / "both.m").write_text(wrappers + (DATA / "legacy.m").read_text())
    assert main(["record", "both.m"]) == 0
    assert main(["compare", "run.mat", "m.mat", "--path"]) == 0
    for number, (ours, theirs) in enumerate(zip(load("run.mat").calls, load("m.mat").calls, strict=True), 1):
        np.testing.assert_equal(theirs.samples.x, ours.samples.x)
        assert theirs.samples.labels == ours.samples.labels
        assert (theirs.samples.values.keys(), theirs.slopes.keys()) == (ours.samples.values.keys(), ours.slopes.keys())
        for name in ("run.mat", "m.mat"):
            assert assert_equivalent(name, call=number, **PORTS[number]).points == len(ours.samples.labels)


@pytest.mark.octave
def test_the_m_recorder_needs_only_octave_and_spares_other_files(folder):
    assert main(["record", "--matlab-recorder"]) == 0
    shutil.copy(DATA / "own_solvers.m", folder)
    (folder / "data.mat").write_bytes(b"measurements")
    script = "own_solvers; try, optimcompat_record('data.mat', 'fminbnd', @sin, 0, 6); catch e, disp(e.message); end"
    octave = subprocess.run(
        ["octave-cli", "-q", "--norc", "--eval", script], capture_output=True, text=True, timeout=120
    )
    assert "is not a version 1 recording" in octave.stdout
    assert sorted(path.name for path in folder.glob("*.mat")) == ["data.mat", "own.mat"]
    assert (folder / "data.mat").read_bytes() == b"measurements"
    assert load("own.mat").calls[2].iterates.iteration[:2].tolist() == [0, 1]
    assert assert_equivalent("own.mat", bowl, call=3).points > 20


@pytest.mark.octave
def test_the_documented_migration_starts_from_its_script(folder, capfd):
    assert main(["record", str(SILO / "silo.m"), "-o", "silo.mat"]) == 0
    printed = capfd.readouterr()
    assert "radius 4.321 m" in printed.out
    assert "Recorded 1 solver call in silo.mat" in printed.err
    assert main(["compare", str(SILO / "silo.mat"), "silo.mat"]) == 0


@pytest.mark.octave
def test_a_failing_script_keeps_its_calls_but_not_at_the_cost_of_an_earlier_recording(folder, capfd):
    (folder / "fails.m").write_text("fminbnd(@sin, 0, 6);\nerror('no more');\n")
    assert main(["record", "fails.m"]) == 1
    assert len(load("run.mat").calls) == 1
    shutil.copy(DATA / "version1.mat", "run.mat")
    assert main(["record", "fails.m"]) == 1
    assert "the earlier run.mat is kept" in capfd.readouterr().err
    assert len(load("run.mat").calls) == 15


@pytest.mark.octave
def test_a_script_without_a_solver_call_writes_nothing(folder, capfd):
    (folder / "idle.m").write_text("x = 1;\n")
    assert main(["record", "idle.m"]) == 1
    assert "finished no call" in capfd.readouterr().err
    assert not (folder / "run.mat").exists()


@pytest.mark.scilab
def test_a_scilab_script_is_recorded(folder):
    assert main(["record", str(DATA / "legacy.sce")]) == 0
    assert load("run.mat").calls[0].dialect == "scilab"
    assert assert_equivalent("run.mat", bowl, fence, path=True).result.exitflag == 1
