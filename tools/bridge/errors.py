"""What can go wrong between two processes."""

from collections.abc import Sequence
from typing import NamedTuple

from optimcompat.errors import OptimError


class MissingProgramError(OptimError):
    """Octave or Scilab is not installed, or cannot be started."""

    identifier = "optimcompat:missingProgram"


class PeerEndedError(OptimError):
    """The other process has exited or was killed."""

    identifier = "optimcompat:processEnded"


class Frame(NamedTuple):
    file: str
    function: str
    line: int


class ScriptError(OptimError):
    """An error raised by MATLAB or Scilab code. `frames` says where, innermost first."""

    def __init__(self, message: str, identifier: str = "", frames: Sequence[Frame] = ()) -> None:
        super().__init__(message, identifier)
        self.frames = tuple(frames)

    def report(self) -> str:
        """The message, and a line for each frame in the `file:line` form that editors can follow."""
        places = [f"  at {file}:{line}" + (f", in {name}" if name else "") for file, name, line in self.frames]
        return "\n".join([str(self), *places])
