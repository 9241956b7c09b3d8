"""Having the peer print and warn for us. That keeps the order, and `evalc`, `diary` and `warning off` all work."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from optimcompat.tools.bridge.link import Link


@contextmanager
def relayed(link: Link) -> Iterator[None]:
    """Standard output and warnings belong to the whole process, so this is for a process that only serves the peer."""

    def warn(message: Warning | str, *_: Any, **__: Any) -> None:
        console.flush()
        link.call("__optimcompat_warn__", 0, getattr(message, "identifier", "optimcompat:warning"), str(message))

    console = _Console(link)
    with warnings.catch_warnings(), redirect_stdout(console):
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = warn
        yield
        console.flush()


class _Console(io.TextIOBase):
    """A line-buffered stream that ends on the peer's standard output."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._pending = ""

    def write(self, text: str) -> int:
        self._pending += text
        if text.endswith("\n"):
            self.flush()
        return len(text)

    def flush(self) -> None:
        if self._pending:
            text, self._pending = self._pending, ""
            self._link.call("__optimcompat_print__", 0, text)

    def __del__(self) -> None:
        """Unlike other streams, do not flush: the peer may be in the middle of another exchange."""
