"""Running a MATLAB script in Octave."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from optimcompat.tools.bridge.errors import Frame, PeerEndedError, ScriptError
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.process import Peer
from optimcompat.tools.bridge.service import SolverWrapper
from optimcompat.tools.bridge.workspace import Workspace
from optimcompat.tools.octave.prepare import Project
from optimcompat.tools.octave.service import MatlabService
from optimcompat.tools.octave.session import start_octave


def run(
    script: Path, encoding: str | None, figures: Path | None, workspace: Workspace | None, wrap_solver: SolverWrapper
) -> Peer:
    """Returns the ended process. Raises `ScriptError` if the script does not catch an error."""
    with Project(script, encoding=encoding, figures=figures) as project:
        service = MatlabService(wrap_solver, ask=project.answer)
        if workspace:
            service.functions["keep"] = workspace.keep
        with closing(start_octave(service)) as octave, suppress(PeerEndedError):
            enter(octave.link, project)
            octave.link.call("atexit", 0, "__optimcompat_end__")
            if workspace:
                octave.link.call("atexit", 0, "__optimcompat_workspace__")
            try:
                with in_users_terms(project):
                    octave.link.call("__optimcompat_run__", 0)
            except ScriptError:
                octave.link.quit()  # The figures drawn so far are still saved.
                raise
            octave.link.quit()
        return octave


def enter(link: Link, project: Project) -> None:
    link.call("__optimcompat_enter__", 0, os.fspath(project.folder), *map(os.fspath, project.path))


@contextmanager
def in_users_terms(project: Project) -> Iterator[None]:
    """Reword a `ScriptError` so that it speaks of the user's own files, not of the prepared copies or of ours."""
    try:
        yield
    except ScriptError as error:
        places = [(project.locate(frame.file, frame.line), frame.function) for frame in error.frames]
        frames = [Frame(str(place[0]), _shown(function), place[1]) for place, function in places if place]
        raise ScriptError(project.explain(str(error), error.identifier), error.identifier, frames) from None


def _shown(function: str) -> str:
    """Octave names a script's frame by its path, and a local function as `file>name`."""
    return "" if os.sep in function else function.rpartition(">")[2]
