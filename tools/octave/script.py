"""Running a MATLAB script in Octave."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from optimcompat.tools.bridge.errors import Frame, PeerEndedError, ScriptError
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.process import Peer
from optimcompat.tools.bridge.service import Service, SolverWrapper
from optimcompat.tools.bridge.workspace import Workspace
from optimcompat.tools.octave.prepare import Project
from optimcompat.tools.octave.session import DIALECT, start_octave


def run(
    script: Path, encoding: str | None, figures: Path | None, workspace: Workspace | None, wrap_solver: SolverWrapper
) -> Peer:
    """Returns the ended process. Raises `ScriptError` if the script does not catch an error."""
    service = Service(DIALECT, wrap_solver)
    with octave_for(script, service, encoding=encoding, figures=figures) as (octave, project), suppress(PeerEndedError):
        service.load_if_wanted_by(script)
        enter(octave.link, project)
        octave.link.call("atexit", 0, "__optimcompat_end__")
        if workspace:
            service.functions["keep"] = workspace.keep
            octave.link.call("atexit", 0, "__optimcompat_workspace__")
        try:
            octave.link.call("__optimcompat_run__", 0)
        except ScriptError as error:
            octave.link.quit()  # The figures drawn so far are still saved.
            raise in_users_terms(error, project) from None
        octave.link.quit()
    return octave


@contextmanager
def octave_for(
    file: Path, service: Service, *, encoding: str | None, figures: Path | None = None, stdin: int | None = None
) -> Iterator[tuple[Peer, Project]]:
    """A new Octave, and the prepared copies. Those lie in its folder, which goes even if Python is killed."""
    octave = start_octave(service, stdin=stdin)
    try:
        project = Project(file, encoding=encoding, figures=figures, parent=octave.folder)
    except BaseException:
        octave.close(at_once=True)
        raise
    service.functions["ask"] = project.answer
    with project, closing(octave):
        yield octave, project


def enter(link: Link, project: Project) -> None:
    link.call("__optimcompat_enter__", 0, os.fspath(project.folder), *map(os.fspath, project.path))


def in_users_terms(error: ScriptError, project: Project) -> ScriptError:
    """The error reworded to speak of the user's own files, not of the prepared copies or of ours."""
    places = [(project.locate(frame.file, frame.line), frame.function) for frame in error.frames]
    frames = [Frame(str(place[0]), _shown(function), place[1]) for place, function in places if place]
    return ScriptError(project.explain(str(error), error.identifier), error.identifier, frames)


def _shown(function: str) -> str:
    """Octave names a script's frame by its path, and a local function as `file>name`."""
    return "" if os.sep in function else function.rpartition(">")[2]
