"""An exception that passes through Ipopt can crash the process, so each is held until Ipopt has returned."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any


class Guard:
    def __init__(self) -> None:
        self._held: BaseException | None = None
        self._in_callback = False

    def protect(self, callback: Callable[..., Any], fallback: Callable[..., Any]) -> Callable[..., Any]:
        """Once any callback has failed, only fallbacks run, and they must bring Ipopt to an end."""

        def protected(*arguments: Any) -> Any:
            if self._held is None:
                try:
                    self._in_callback = True
                    returned = callback(*arguments)
                    self._in_callback = False
                    return returned
                except BaseException as error:
                    self._in_callback, self._held = False, error
            return fallback(*arguments)

        return protected

    @contextmanager
    def holding(self) -> Iterator[None]:
        """Around the solve. A Ctrl-C in Ipopt's own code would otherwise be raised just before a callback's `try`."""
        usual = signal.getsignal(signal.SIGINT)
        divert = callable(usual) and threading.current_thread() is threading.main_thread()

        def interrupt(number: int, frame: FrameType | None) -> None:
            assert callable(usual)
            try:
                usual(number, frame)
            except BaseException as error:
                if self._in_callback:
                    raise
                self._held = error

        if divert:
            signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            if divert:
                signal.signal(signal.SIGINT, usual)
        if self._held is not None:
            raise self._held
