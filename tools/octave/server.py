"""The Python process behind an Octave session of the user's own, started by m/fronts/private/start_server.m."""

import os
import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.pipes import Pipes
from optimcompat.tools.bridge.service import Service
from optimcompat.tools.octave.session import DIALECT


def main() -> None:
    octave = os.getppid()
    # Octave starts its children with these blocked. Ctrl-C must end a solve here too, or Octave would wait for it.
    endings = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
    for number in endings:
        signal.signal(number, signal.default_int_handler)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, endings)
    with suppress(KeyboardInterrupt), tempfile.TemporaryDirectory(prefix="optimcompat-") as folder:
        pipes = Pipes(Path(folder), "Octave", lambda: os.getppid() == octave)
        print(folder, flush=True)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Octave reads only that line.
        Link(pipes, Service(DIALECT)).serve()
