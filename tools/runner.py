"""Running a MATLAB or Scilab script with these solvers answering its calls."""

import os
import signal
import sys
from pathlib import Path

from optimcompat.errors import ArgumentError
from optimcompat.tools.bridge.errors import ScriptError
from optimcompat.tools.bridge.process import Peer
from optimcompat.tools.bridge.service import SolverWrapper, unwrapped
from optimcompat.tools.bridge.workspace import Workspace
from optimcompat.tools.octave import script as octave
from optimcompat.tools.scilab import script as scilab

MATLAB_SUFFIXES = (".m", ".mlx")
SCRIPT_FAILED = 1
KILLED_BY_SIGNAL = 128  # plus the signal's number, as a shell reports it


def run_script(
    script: Path,
    *,
    encoding: str | None = None,
    figures: Path | None = None,
    save: Path | None = None,
    wrap_solver: SolverWrapper | None = None,
) -> int:
    """Run a `.m` file in GNU Octave or a `.sce` file in Scilab, from its own folder, and return the exit status.

    `save` is written only if the script succeeds. `wrap_solver(name, solver)` returns what is called in the place of
    a solver, such as "fmincon" or "scilab.fmincon".
    """
    script = Path(script)
    _check(script, figures)
    script = Path(os.path.abspath(script))
    workspace = Workspace(Path(save)) if save is not None else None
    sys.stdout.flush()  # The other process writes to the same file.
    try:
        if script.suffix.lower() in MATLAB_SUFFIXES:
            peer = octave.run(script, encoding, figures, workspace, wrap_solver or unwrapped)
        else:
            peer = scilab.run(script, encoding, workspace, wrap_solver or unwrapped)
    except ScriptError as error:
        print(f"error: {error.report()}", file=sys.stderr)
        return SCRIPT_FAILED
    status = _exit_status(peer)
    if workspace and status == 0:
        workspace.write()
    return status


def _check(script: Path, figures: Path | None) -> None:
    suffix = script.suffix.lower()
    if not script.is_file():
        problem = "is a folder" if script.is_dir() else "does not exist"
        raise ArgumentError(f"The script {script} {problem}. Give the path of a .m or .sce file.")
    if suffix not in (*MATLAB_SUFFIXES, ".sce", ".sci"):
        raise ArgumentError(f"Cannot tell the language of {script}. Its name must end in .m or .sce.")
    if suffix not in MATLAB_SUFFIXES and figures is not None:
        raise ArgumentError("--figures is for MATLAB scripts: scilab-cli has no graphics. Leave it out.")


def _exit_status(peer: Peer) -> int:
    status = peer.status or 0
    if status < 0:
        if -status != signal.SIGPIPE:  # as in `optimcompat run script.m | head`
            print(f"optimcompat: {peer.name} was ended by a signal: {signal.strsignal(-status)}.", file=sys.stderr)
        return KILLED_BY_SIGNAL - status
    return status
