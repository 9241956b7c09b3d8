"""An Octave process that has our fronts on its path and runs the functions that Python names."""

import os
from pathlib import Path

from optimcompat.tools.bridge.process import Peer, Program
from optimcompat.tools.bridge.service import Service

DIALECT = "optimcompat.tools.octave.calls"
FRONTS = Path(__file__).resolve().parent / "m" / "fronts"
OCTAVE = Program(
    name="GNU Octave",
    commands=("octave-cli", "octave"),
    variable="OPTIMCOMPAT_OCTAVE",
    installation=(
        "`sudo apt install octave octave-optim` on Debian or Ubuntu, `brew install octave` on macOS, or see "
        "https://octave.org/download"
    ),
)

# The folder's name travels in a variable, so that no character in it can be taken for code.
START = "addpath (getenv ('OPTIMCOMPAT_FRONTS')); __optimcompat_serve__ ();"


def start_octave(service: Service, *, stdin: int | None = None) -> Peer:
    command = [OCTAVE.find(), "--no-gui", "--quiet", "--no-init-file", "--no-history", "--eval", START]
    return Peer(OCTAVE.name, command, service, environment={"OPTIMCOMPAT_FRONTS": os.fspath(FRONTS)}, stdin=stdin)
