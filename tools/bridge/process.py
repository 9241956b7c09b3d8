"""Starting Octave or Scilab, and making sure that it ends when Python does."""

import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from optimcompat.tools.bridge.errors import MissingProgramError
from optimcompat.tools.bridge.link import Answer, Link
from optimcompat.tools.bridge.pipes import Pipes

FOLDER_VARIABLE = "OPTIMCOMPAT_PIPES"
SIGNAL_SECONDS = 0.1  # for a signal to be noticed
GRACE_SECONDS = 2.0  # for an interrupted script's own clean-up

# Python cannot clean up after SIGKILL, so a shell waits for the end of a pipe that only Python holds open.
WATCHDOG = 'read _; kill -s KILL -- "-$1" 2>/dev/null; rm -rf -- "$2"'


@dataclass(frozen=True)
class Program:
    name: str
    commands: tuple[str, ...]
    variable: str  # names the executable, if it is not on PATH
    installation: str

    def find(self) -> str:
        if not hasattr(os, "mkfifo"):
            raise MissingProgramError(f"Running {self.name} code needs named pipes. On Windows, use WSL.")
        if chosen := os.environ.get(self.variable):
            if found := shutil.which(os.path.expanduser(chosen)):
                return os.path.abspath(found)
            raise MissingProgramError(
                f"{self.variable} is {chosen!r}, which is not a program. Set it to the path of {self.commands[0]}, or "
                f"unset it to search PATH. To install {self.name}: {self.installation}."
            )
        for command in self.commands:
            if found := shutil.which(command):
                return os.path.abspath(found)
        raise MissingProgramError(
            f"{self.name} was not found on PATH. To install it: {self.installation}. If it is installed elsewhere, set "
            f"{self.variable} to the path of {self.commands[0]}."
        )


class Peer:
    """A running Octave or Scilab, the `link` to it, and a private `folder` that lasts as long as it does."""

    def __init__(
        self,
        name: str,
        command: Sequence[str],
        service: Answer,
        *,
        environment: Mapping[str, str] | None = None,
        stdin: int | None = None,
        stderr: int | None = None,
    ) -> None:
        self.name = name
        self.folder = Path(tempfile.mkdtemp(prefix="optimcompat-")).resolve()
        self._pipes = Pipes(self.folder, name, lambda: self.status is None)
        self.link = Link(self._pipes, service)
        variables = {**os.environ, **(environment or {}), FOLDER_VARIABLE: str(self.folder)}
        try:
            # A session of its own, so that one signal reaches it and all that it has started, and nothing else.
            self._process = subprocess.Popen(
                command, cwd=self.folder, stdin=stdin, stderr=stderr, env=variables, start_new_session=True
            )
        except OSError as error:
            self._release()
            raise MissingProgramError(f"Cannot start {name} as {command[0]}: {error.strerror}.") from None
        self._watchdog = subprocess.Popen(
            ["/bin/sh", "-c", WATCHDOG, "optimcompat-watchdog", str(self._process.pid), str(self.folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={"PATH": os.defpath},
            start_new_session=True,
        )

    @property
    def status(self) -> int | None:
        """The exit status, the negated number of the signal that killed it, or None while it runs."""
        return self._process.poll()

    def close(self, *, at_once: bool = False) -> None:
        """End the process, as Ctrl-C would and then by force, and remove the folder."""
        if self._watchdog.returncode is not None:
            return
        try:
            if self.status is None and not at_once:
                self._signal(signal.SIGINT)
                self._wait(SIGNAL_SECONDS)
                self._pipes.hang_up()  # A process that is reading a pipe acts on the signal only once that returns.
                self._wait(GRACE_SECONDS)
        finally:
            if self.status != 0:  # A script that ended well may have meant to leave a program running.
                self._signal(signal.SIGKILL)
            self._process.wait()
            self._watchdog.kill()
            self._watchdog.communicate()
            self._release()

    def _wait(self, seconds: float) -> None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)

    def _signal(self, number: int) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, number)

    def _release(self) -> None:
        self._pipes.hang_up()
        shutil.rmtree(self.folder, ignore_errors=True)
