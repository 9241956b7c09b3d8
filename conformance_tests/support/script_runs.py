"""Running scripts and looking at what they leave."""

import os
import subprocess
import sys
import threading
from contextlib import closing, contextmanager

from scipy.io import loadmat

from optimcompat.tools.bridge.service import Service
from optimcompat.tools.octave.session import DIALECT, start_octave
from optimcompat.tools.runner import run_script

COMMAND = [sys.executable, "-m", "optimcompat.tools"]
PATIENCE = 60  # seconds; only a hang takes this long


def written(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def final_workspace(script, tmp_path, **arguments):
    assert run_script(script, save=tmp_path / "workspace.mat", **arguments) == 0
    return loadmat(tmp_path / "workspace.mat", simplify_cells=True)


@contextmanager
def octave_link():
    with closing(start_octave(Service(DIALECT), stdin=subprocess.DEVNULL)) as octave:
        yield octave.link
        octave.link.quit()


@contextmanager
def started(command, temporary):
    """The process with both outputs on one pipe. That pipe ends only when all that the process started have ended."""
    temporary.mkdir(exist_ok=True)
    environment = {**os.environ, "TMPDIR": str(temporary), "XDG_CACHE_HOME": str(temporary.parent / "cache")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, env=environment, start_new_session=True, **pipes) as process:
        alarm = threading.Timer(PATIENCE, process.kill)
        alarm.start()
        try:
            yield process
        finally:
            alarm.cancel()
            process.kill()


def read_until(process, start):
    """The first line of output that begins so."""
    seen = []
    for line in process.stdout:
        if line.startswith(start):
            return line
        seen.append(line)
    raise AssertionError(f"No line began with {start!r}:\n{''.join(seen)}")
