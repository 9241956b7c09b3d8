"""`optimcompat path`: print the folder that gives an Octave session these solvers."""

import argparse
import hashlib
import os
import sys
from pathlib import Path

from optimcompat.tools.files import write_atomically
from optimcompat.tools.octave.session import FRONTS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "In Octave: [~, folder] = system('optimcompat path'); addpath(strtrim(folder))"


def execute(arguments: argparse.Namespace) -> int:
    try:
        _note_interpreter()
    except OSError as error:
        print(f"optimcompat: {error}. In Octave, set OPTIMCOMPAT_PYTHON to {sys.executable}.", file=sys.stderr)
    print(FRONTS)
    return 0


def _note_interpreter() -> None:
    """Tell the fronts which Python they belong to (private/start_server.m). Their own folder may be read-only."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "optimcompat"
    cache.mkdir(parents=True, exist_ok=True)
    note = cache / f"python-{hashlib.sha256(os.fsencode(FRONTS)).hexdigest()[:16]}"
    write_atomically(note, os.fsencode(sys.executable))
