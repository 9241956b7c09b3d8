"""A MATLAB function file as a Python callable."""

import os
import subprocess
import threading
import weakref
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

from optimcompat.errors import ArgumentError
from optimcompat.tools.bridge.errors import ScriptError
from optimcompat.tools.bridge.link import RemoteFunction
from optimcompat.tools.bridge.process import Peer
from optimcompat.tools.bridge.service import Service
from optimcompat.tools.octave.script import enter, in_users_terms, octave_for
from optimcompat.tools.octave.session import DIALECT


class MFunction:
    """Calls the function in `file`, in an Octave process that lasts until `close`, or until this object goes."""

    serial_only = True  # It is one process, so UseParallel gains nothing.

    def __init__(self, file: Path, encoding: str | None = None) -> None:
        self._file = file
        self._encoding = encoding
        self._lock = threading.RLock()
        self._start()

    def __call__(self, *arguments: Any, nargout: int = 1) -> Any:
        with self._lock:
            if not self._stop.alive:
                self._start()
            try:
                outputs = self._function(*map(_for_matlab, arguments), nargout=nargout)
            except ScriptError as error:
                raise self._explained(error) from None
            except ArgumentError:
                raise
            except BaseException:  # Ctrl-C, or Octave's death, leaves an exchange half done.
                self._octave.close()
                self.close()
                raise
        if nargout == 0:
            return None
        return _for_python(outputs) if nargout == 1 else tuple(map(_for_python, outputs))

    def close(self) -> None:
        """End Octave. Another call would start a new one."""
        with self._lock:
            self._stop()

    def __enter__(self) -> "MFunction":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"mfunction({os.fspath(self._file)!r})"

    def _explained(self, error: ScriptError) -> ScriptError:
        error = in_users_terms(error, self._project)
        return ScriptError(error.report(), error.identifier, error.frames)

    def _start(self) -> None:
        with ExitStack() as resources:
            service = Service(DIALECT, relay=False)  # Other threads may be printing.
            session = octave_for(self._file, service, encoding=self._encoding, stdin=subprocess.DEVNULL)
            self._octave, self._project = resources.enter_context(session)
            octave = self._octave
            enter(octave.link, self._project)
            try:
                octave.link.call("__optimcompat_begin__", 1)
                self._function: RemoteFunction = octave.link.call("__optimcompat_handle__", 1, self._file.stem)[0]
            except ScriptError as error:
                octave.link.quit()
                raise self._explained(error) from None
            self._stop = weakref.finalize(self, _close_in_owner, octave, resources.pop_all(), os.getpid())


def mfunction(file: str | os.PathLike[str], *, encoding: str | None = None) -> MFunction:
    """The function in a `.m` file as a callable that any of the solvers accepts. It runs in GNU Octave.

    `f(x)` gives the first output and `f(x, nargout=2)` a tuple of two. A 1-D array goes in as a column, and a row or
    column comes back as a 1-D array. `encoding` is that of the sources, should they be detected wrongly.
    """
    path = Path(file).absolute()
    if not path.suffix:
        path = path.with_suffix(".m")
    if path.suffix != ".m" or not path.is_file():
        raise ArgumentError(f"mfunction needs the path of a .m function file; there is none at {path}.")
    return MFunction(path, encoding)


def _close_in_owner(octave: Peer, resources: ExitStack, owner: int) -> None:
    if os.getpid() == owner:  # A forked child inherits the object, but not the right to end its Octave.
        with resources:
            if octave.status is None:
                octave.link.quit()


def _for_matlab(value: Any) -> Any:
    """Numbers as doubles: in MATLAB, arithmetic with one integer rounds every result."""
    if isinstance(value, dict):
        return {name: _for_matlab(field) for name, field in value.items()}
    if isinstance(value, list | tuple) and value:
        try:
            array = np.array(value)
        except ValueError:  # ragged
            array = np.array(None)
        return _for_matlab(array) if array.dtype.kind in "bifc" else [_for_matlab(item) for item in value]
    if isinstance(value, np.ndarray | np.generic) and value.dtype == np.int64:
        return value.astype(float)
    return value


def _for_python(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.ndim == 2 and (1 in value.shape or value.shape == (0, 0)):
        return value.ravel()
    return value
