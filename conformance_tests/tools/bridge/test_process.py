"""However a run ends, nothing hangs and nothing is left."""

import os
import signal
import time

import pytest
from script_runs import COMMAND, PATIENCE, read_until, started, written

from optimcompat.tools.cli import main

# Each prints the interpreter's process id from inside a solve, and then stays there.
STUCK = {
    "m": "fminbnd(@stuck, 0, 1);\nfunction f = stuck(x)\nfprintf('pid %d\\n', getpid());\nwhile true, end\nend\n",
    "sce": 'function f = stuck(x)\nmprintf("pid %d\\n", getpid())\nwhile %t, end\nendfunction\nfmincon(stuck, 0);',
}
LANGUAGES = [pytest.param("m", marks=pytest.mark.octave), pytest.param("sce", marks=pytest.mark.scilab)]


def leftovers(temporary):
    """The watchdog removes the folder a moment after it has killed the process."""
    deadline = time.monotonic() + 10
    while (found := list(temporary.glob("optimcompat*"))) and time.monotonic() < deadline:
        time.sleep(0.05)
    return found


@pytest.mark.parametrize("suffix", LANGUAGES)
@pytest.mark.parametrize(
    ("victim", "number", "status"),
    [("python", signal.SIGINT, 130), ("python", signal.SIGKILL, -9), ("interpreter", signal.SIGKILL, 137)],
)
def test_a_signal_ends_both_processes(tmp_path, suffix, victim, number, status):
    script, kept = written(tmp_path / f"stuck.{suffix}", STUCK[suffix]), written(tmp_path / "kept.mat", "old")
    with started([*COMMAND, "run", script, "--save", kept], tmp_path / "tmp") as process:
        interpreter = int(read_until(process, "pid").split()[1])  # It comes while the script runs: output is live.
        os.kill(process.pid if victim == "python" else interpreter, number)
        rest, _ = process.communicate(timeout=PATIENCE)
    assert process.returncode == status
    assert "Traceback" not in rest
    assert kept.read_text() == "old"
    assert not leftovers(tmp_path / "tmp")


@pytest.mark.octave
def test_ctrl_c_lets_the_script_clean_up_and_is_not_caught(tmp_path):
    text = "tidy = onCleanup(@() disp('tidied'));\ndisp('ready');\ntry, pause(100); while true, end, end\ndisp('on');"
    with started([*COMMAND, "run", written(tmp_path / "tidy.m", text)], tmp_path / "tmp") as process:
        read_until(process, "ready")
        process.send_signal(signal.SIGINT)
        rest, _ = process.communicate(timeout=PATIENCE)
    assert (process.returncode, rest.split()) == (130, ["tidied"])


@pytest.mark.parametrize(
    ("suffix", "variable", "package"),
    [("m", "OPTIMCOMPAT_OCTAVE", "octave octave-optim"), ("sce", "OPTIMCOMPAT_SCILAB", "scilab-cli")],
)
@pytest.mark.parametrize("setting", ["", "/no/such/program"])
def test_a_missing_program_is_named_with_its_package(tmp_path, monkeypatch, capsys, suffix, variable, package, setting):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv(variable, setting)
    assert main(["run", str(written(tmp_path / f"script.{suffix}", "x = 1"))]) == 2
    message = capsys.readouterr().err
    assert f"apt install {package}" in message
    assert variable in message


def test_a_program_that_fails_to_start_gives_its_status(tmp_path, monkeypatch):
    program = written(tmp_path / "not octave", "#!/bin/sh\nexit 7\n")
    program.chmod(0o700)
    monkeypatch.setenv("OPTIMCOMPAT_OCTAVE", str(program))
    assert main(["run", str(written(tmp_path / "script.m", "x = 1"))]) == 7
