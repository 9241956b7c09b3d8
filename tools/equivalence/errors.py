"""What goes wrong in recording and comparing."""

from optimcompat.errors import OptimError


class RecordingError(OptimError, ValueError):
    """A recording cannot be read or written."""

    identifier = "optimcompat:recording"


class NotEquivalentError(AssertionError):
    """A port differs from its recording. The message is the diagnosis, and `kinds` has a short name for each part."""

    def __init__(self, message: str, kinds: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.kinds = kinds
