"""Messages over two named pipes.

The pipes have names so that a script's `fclose all` costs nothing but opening them again. Python holds both open for
reading and writing: then neither side's `open` blocks, and the peer sees the end of the file only when Python is gone.
"""

import os
import select
from collections.abc import Callable
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

import numpy as np

from optimcompat.tools.bridge.errors import PeerEndedError
from optimcompat.tools.bridge.wire import Doubles

HEADER_LENGTH = 5  # kind, target, nargout, length of the body, rows
LIVENESS_INTERVAL_MS = 50
CLOSED = -1


class Kind(IntEnum):
    CALL = 1  # `target` is a reference's index, or 0 when the first value is the function's name
    RETURN = 2
    ERROR = 3  # identifier and message; from the peer, then a file, a function and a line for each frame
    RETHROW = 4  # to the peer: raise again the error that it last reported
    QUIT = 5


class Message(NamedTuple):
    kind: Kind
    body: Doubles
    target: int = 0
    nargout: int = 0
    rows: int = 0  # If not 0, the body is one bare real matrix with this many rows: the usual case, kept quick.


class Pipes:
    """Makes the pipes in `folder`, which only this user may enter. `peer_is_alive` is asked during long waits."""

    def __init__(self, folder: Path, peer_name: str, peer_is_alive: Callable[[], bool]) -> None:
        self._peer_name = peer_name
        self._peer_is_alive = peer_is_alive
        self._incoming, self._readable = _make_pipe(folder / "to_python", select.POLLIN)
        self._outgoing, self._writable = _make_pipe(folder / "from_python", select.POLLOUT)

    def send(self, message: Message) -> None:
        header = (message.kind, message.target, message.nargout, message.body.size, message.rows)
        unsent = np.concatenate((header, message.body)).data.cast("B")
        while unsent:
            try:
                unsent = unsent[os.write(self._outgoing, unsent) :]
            except BlockingIOError:
                self._wait(self._writable)

    def receive(self) -> Message:
        self._wait(self._readable)
        kind, target, nargout, length, rows = map(int, self._read(HEADER_LENGTH).tolist())
        return Message(Kind(kind), self._read(length), target, nargout, rows)

    def hang_up(self) -> None:
        """Close our ends, which wakes a peer that waits on them. Doing so again is harmless."""
        for descriptor in {self._incoming, self._outgoing} - {CLOSED}:
            os.close(descriptor)
        self._incoming = self._outgoing = CLOSED

    def _read(self, count: int) -> Doubles:
        data = np.empty(count)
        unread = data.view(np.uint8).data
        while unread:
            try:
                unread = unread[os.readv(self._incoming, [unread]) :]
            except BlockingIOError:
                self._wait(self._readable)
        return data

    def _wait(self, ready: "select.poll") -> None:
        while not ready.poll(LIVENESS_INTERVAL_MS):
            if not self._peer_is_alive() and not ready.poll(0):
                raise PeerEndedError(f"{self._peer_name} has ended.")


def _make_pipe(path: Path, event: int) -> tuple[int, "select.poll"]:
    os.mkfifo(path, 0o600)
    descriptor = os.open(path, os.O_RDWR | os.O_NONBLOCK)
    ready = select.poll()
    ready.register(descriptor, event)
    return descriptor, ready
