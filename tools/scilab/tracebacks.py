"""Where a Scilab error happened."""

import os
import re
import threading
from contextlib import suppress

from optimcompat.tools.bridge.errors import Frame

TRACEBACK_START = b"at line "
IN_FUNCTION = re.compile(r"at line\s+\d+ of function\s+(?P<function>\S+)\s+\( (?P<file>.*) line (?P<line>\d+) \)")
IN_FILE = re.compile(r"at line\s+(?P<line>\d+) of executed file\s+(?P<file>.*)")
DRAIN_SECONDS = 1.0  # A program that the script left running may hold the pipe open.


class ErrorStream:
    """Scilab's standard error, passed on as it comes, but for the traceback with which an error ends Scilab.

    That traceback is the only complete one: `lasterror` knows one frame, no file, and often no line.
    """

    def __init__(self) -> None:
        reading, self.descriptor = os.pipe()
        self._held = b""
        self._pump = threading.Thread(target=self._pass_on, args=(reading,), daemon=True)
        self._pump.start()

    def close(self) -> None:
        os.close(self.descriptor)
        self._pump.join(DRAIN_SECONDS)

    def traceback(self) -> tuple[str, list[Frame]]:
        """The message, empty if there was no error, and the frames that have a file."""
        lines = self._held.decode("utf-8", "replace").splitlines()
        matches = [IN_FUNCTION.match(line) or IN_FILE.match(line) for line in lines]
        frames = [Frame(at["file"], at.groupdict().get("function", ""), int(at["line"])) for at in matches if at]
        return "\n".join(line for line in lines if not line.startswith(TRACEBACK_START.decode())).strip("\n"), frames

    def _pass_on(self, descriptor: int) -> None:
        with open(descriptor, "rb") as stream:
            for line in stream:
                if self._held or line.startswith(TRACEBACK_START):
                    self._held += line
                else:
                    with suppress(OSError):
                        os.write(2, line)
