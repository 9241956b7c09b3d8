"""Running a Scilab script in Scilab."""

import os
import shutil
from contextlib import closing
from pathlib import Path

from optimcompat.tools.bridge.errors import ScriptError
from optimcompat.tools.bridge.process import Peer, Program
from optimcompat.tools.bridge.service import Service, SolverWrapper
from optimcompat.tools.bridge.workspace import Workspace
from optimcompat.tools.octave.prepare import decode_source
from optimcompat.tools.scilab.tracebacks import ErrorStream

DIALECT = "optimcompat.tools.scilab.calls"
SOURCES = Path(__file__).resolve().parent / "sci"
SCILAB = Program(
    name="Scilab",
    commands=("scilab-cli",),
    variable="OPTIMCOMPAT_SCILAB",
    installation="`sudo apt install scilab-cli` on Debian or Ubuntu, or see https://www.scilab.org/download",
)


def run(script: Path, encoding: str | None, workspace: Workspace | None, wrap_solver: SolverWrapper) -> Peer:
    """Returns the ended process. Raises `ScriptError` if the script does not catch an error."""
    text = decode_source(script, encoding)
    service = Service(DIALECT, wrap_solver)
    if workspace:
        service.functions["keep"] = workspace.keep
    with closing(ErrorStream()) as errors:
        scilab = _start(service, errors.descriptor)
        try:
            job = _prepare(script, text, scilab.folder) | {"saves": workspace is not None}
            service.functions["job"] = lambda: job
            service.load_if_wanted_by(script)
            scilab.link.serve()
        finally:
            scilab.close(at_once=True)  # Ctrl-C would only pause it.
    message, frames = errors.traceback()
    if message:
        frames = [frame._replace(file=str(script)) if frame.file == job["script"] else frame for frame in frames]
        frames = [frame for frame in frames if not frame.file.startswith((str(SOURCES), str(scilab.folder)))]
        raise ScriptError(message, frames=frames)
    return scilab


def _start(service: Service, stderr: int) -> Peer:
    # The launcher is a shell script that splits its arguments at spaces, so the folder's name travels in a variable.
    start = 'exec(getenv("OPTIMCOMPAT_SCI")+"/driver.sce",-1)'
    command = [SCILAB.find(), "-nb", "-nouserstartup", "-noatomsautoload", "-nocolor", "-quit", "-e", start]
    if unbuffered := shutil.which("stdbuf"):  # Scilab holds back its output unless that goes to a terminal.
        command = [unbuffered, "-o0", *command]
    return Peer(SCILAB.name, command, service, environment={"OPTIMCOMPAT_SCI": os.fspath(SOURCES)}, stderr=stderr)


def _prepare(script: Path, text: str, folder: Path) -> dict[str, str]:
    """Lay out in `folder` what driver.sce needs: the script as UTF-8, and the sources of the library of fronts."""
    copy = folder / "optimcompat-copy.sce"
    copy.write_text(text + "\n", encoding="utf-8")
    library = shutil.copytree(SOURCES / "fronts", folder / "library", copy_function=shutil.copyfile)
    library.chmod(0o700)
    for name in (SOURCES / "graphics.txt").read_text(encoding="ascii").split():
        (library / f"{name}.sci").write_text(
            f"function varargout = {name}(varargin)\n    varargout = %oc_skip_plot(argn(1))\nendfunction\n"
        )
    paths = {"script": copy, "name": script.name, "folder": script.parent, "library": library}
    return {name: str(path) for name, path in paths.items()}
