"""What the Octave bridge costs: an evaluation beside an oct2py call, and a start beside bare Octave."""

import logging
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np

from optimcompat.tools.bench.figures import Figure, MissingPeer, duration, require
from optimcompat.tools.bridge.errors import MissingProgramError
from optimcompat.tools.octave.mfunction import mfunction
from optimcompat.tools.octave.session import OCTAVE

OBJECTIVE = "function f = sum_of_squares(x)\n  f = x(:)' * x(:);\nend\n"
TRIVIAL_SCRIPT = "x = 1 + 1;\n"
SMALL_SOLVE = "x = fmincon(@(x) (x - 1)^2, 0, [], [], [], [], [], [], [], optimset('Display', 'off'));\n"
ROUNDS = 7
CALLS_PER_ROUND = {"bridge": 200, "oct2py": 10}


def evaluation() -> Iterator[Figure]:
    """Wall time, since both spend much of it waiting for Octave. The same function file, at ten variables."""
    _octave()
    require("oct2py", "octave")
    from oct2py import Oct2Py

    x = np.arange(10.0)
    with tempfile.TemporaryDirectory() as folder, Oct2Py(logger=logging.getLogger(__name__)) as peer:
        file = Path(folder) / "sum_of_squares.m"
        file.write_text(OBJECTIVE)
        peer.addpath(folder)
        with mfunction(file) as function:
            ours, theirs = _interleaved(
                partial(_seconds, partial(function, x), CALLS_PER_ROUND["bridge"]),
                partial(_seconds, partial(peer.feval, file.stem, x), CALLS_PER_ROUND["oct2py"]),
            )
    detail = f"{duration(ours)} against {duration(theirs)}"
    yield Figure("bridge-evaluation", "time over an oct2py call", ours / theirs, at_most=1 / 30, detail=detail)


def start_up() -> Iterator[Figure]:
    """Wall time of whole processes. Bare Octave runs the trivial script in both comparisons."""
    octave = _octave()
    with tempfile.TemporaryDirectory() as folder:
        trivial, solve = Path(folder) / "trivial.m", Path(folder) / "small_solve.m"
        trivial.write_text(TRIVIAL_SCRIPT)
        solve.write_text(SMALL_SOLVE)
        run = [sys.executable, "-m", "optimcompat.tools", "run"]
        commands = [[octave, "--quiet", "--no-history", trivial], [*run, trivial], [*run, solve]]
        bare, ours, solving = _interleaved(
            *(partial(_seconds, partial(subprocess.run, command, check=True)) for command in commands)
        )
    for subject, seconds, limit in (("trivial script", ours, 1.0), ("one small solve", solving, None)):
        detail = f"{duration(seconds)} against {duration(bare)}"
        yield Figure("bridge-start", f"{subject}: time beyond octave-cli", seconds - bare, "s", limit, detail=detail)


def _octave() -> str:
    try:
        return OCTAVE.find()
    except MissingProgramError:
        raise MissingPeer(OCTAVE.name, OCTAVE.installation) from None


def _seconds(action: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        action()
    return (time.perf_counter() - start) / repeats


def _interleaved(*timers: Callable[[], float]) -> list[float]:
    """Each timer's median. They take turns, so that a busy spell slows all alike."""
    rounds = [[timer() for timer in timers] for _ in range(ROUNDS)]
    return [median(column) for column in zip(*rounds, strict=True)]
