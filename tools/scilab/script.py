"""Running a Scilab script in Scilab."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from optimcompat.errors import OptimError
from optimcompat.tools.bridge.errors import Frame, ScriptError
from optimcompat.tools.bridge.process import Peer, Program
from optimcompat.tools.bridge.service import SolverWrapper
from optimcompat.tools.bridge.workspace import Workspace
from optimcompat.tools.octave.prepare import decode_source
from optimcompat.tools.scilab.service import ScilabService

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
    failures: list[ScriptError] = []

    def failed(identifier: str, message: str, _: str, function: str, line: float) -> None:
        failures.append(ScriptError(message, identifier, [Frame("", function, int(line))]))

    service = ScilabService(wrap_solver, failed=failed)
    if workspace:
        service.functions["keep"] = workspace.keep
    with closing(start_scilab(service)) as scilab:
        job = _prepare(script, text, scilab.folder) | {"saves": workspace is not None}
        service.functions["job"] = lambda: job
        scilab.link.serve()
    for failure in failures:
        # A front raises a callback's error again, so the callback's own place is known only from the first time.
        inner = scilab.link.last_failure
        frames = (*inner.frames, *failure.frames) if inner and str(inner) == str(failure) else failure.frames
        located = [found for frame in frames for found in _locate(frame, str(failure), script, text)]
        raise ScriptError(str(failure), failure.identifier, located)
    return scilab


def start_scilab(service: ScilabService) -> Peer:
    # The launcher is a shell script that splits its arguments at spaces, so the folder's name travels in a variable.
    start = 'exec(getenv("OPTIMCOMPAT_SCI")+"/driver.sce",-1)'
    command = [SCILAB.find(), "-nb", "-nouserstartup", "-noatomsautoload", "-nocolor", "-quit", "-e", start]
    return Peer(SCILAB.name, command, service, environment={"OPTIMCOMPAT_SCI": os.fspath(SOURCES)})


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
    paths = {"script": copy, "original": script, "folder": script.parent, "library": library}
    return {name: os.fspath(path) for name, path in paths.items()}


def _locate(frame: Frame, message: str, script: Path, text: str) -> Iterator[Frame]:
    """The frame with its file, if it is the user's. Scilab reports only a function's name and a line of its file."""
    if frame.line == 0:  # a syntax error, whose message starts with the line's text
        lines = [line.strip() for line in text.splitlines()]
        if (quoted := message.partition("\n")[0].strip()) and quoted in lines:
            yield Frame(str(script), "", lines.index(quoted) + 1)
    elif not frame.function:
        yield Frame(str(script), "", frame.line)
    elif frame.function == "exec":
        yield Frame("a file that the script executes", "", frame.line)
    else:
        definition = re.compile(rf"^\s*function\s+([^=(\n]*=\s*)?{re.escape(frame.function)}(?![\w%#!$?])", re.M)
        for file, source in _sources(script, text):
            if definition.search(source):
                yield frame._replace(file=str(file))
                return


def _sources(script: Path, text: str) -> Iterator[tuple[Path, str]]:
    yield script, text
    for pattern in ("*.sc[ie]", "*/*.sc[ie]"):
        for file in sorted(script.parent.glob(pattern)):
            with suppress(OptimError, OSError):
                yield file, decode_source(file)
