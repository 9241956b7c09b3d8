"""One transient line on stderr for a solve that keeps a person waiting."""

import os
import sys
import threading
import time

from optimcompat.algorithms.outcome import Iteration

QUIET_SECONDS = 3.0
REFRESH_SECONDS = 0.5
_ERASE = "\r\x1b[K"


def stderr_is_terminal() -> bool:
    try:
        return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    except (AttributeError, ValueError):  # It is None under pythonw, and may have been closed.
        return False


class ProgressLine:
    """Drawn by a thread of its own, since a single iteration of an expensive model can take minutes."""

    def __init__(self, solver: str) -> None:
        self.latest: Iteration | None = None
        self._solver, self._stream, self._start = solver, sys.stderr, time.monotonic()
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._draw_until_finished, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._finished.set()
        self._thread.join()

    def _draw_until_finished(self) -> None:
        if self._finished.wait(QUIET_SECONDS):
            return
        while not self._finished.is_set():
            # The cursor goes back to the margin, so that the user's own prints write over the line.
            self._write(f"{_ERASE}{self._text()[: self._columns() - 1]}\r")
            self._finished.wait(REFRESH_SECONDS)
        self._write(_ERASE)

    def _text(self) -> str:
        text, latest = f"{self._solver}: {time.monotonic() - self._start:.0f} s", self.latest
        if latest is None:
            return f"{text}, evaluating the start point"
        return f"{text}, iteration {latest.number}, f = {latest.point.f:.6g}, violation {max(latest.violation, 0):.1e}"

    def _columns(self) -> int:
        try:
            return os.get_terminal_size(self._stream.fileno()).columns or 80
        except (OSError, ValueError):
            return 80

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
