"""The exceptions and warnings that users see."""

import os
import sys
import warnings
from types import FrameType
from typing import Any


class OptimError(Exception):
    """Base of every error that optimcompat raises. `identifier` is MATLAB's where that is known, else ours."""

    identifier = "optimcompat:error"

    def __init__(self, message: str, identifier: str | None = None) -> None:
        super().__init__(message)
        if identifier is not None:
            self.identifier = identifier


class ArgumentError(OptimError, ValueError, TypeError):
    """An argument has the wrong type, size or value."""

    identifier = "optimcompat:argument"


class OptionError(OptimError, ValueError):
    """An option is unknown, has a bad value, or does not suit the problem."""

    identifier = "optimcompat:option"


class EvaluationError(OptimError, ValueError):
    """One of the user's functions returned something unusable."""

    identifier = "optimcompat:evaluation"


class ProblemTooLargeError(OptimError, MemoryError):
    """The chosen method needs more memory than the machine has."""

    identifier = "optimcompat:tooLarge"


class OptimWarning(UserWarning):
    """Base of every warning that optimcompat gives."""

    identifier = "optimcompat:warning"


class BoundsWarning(OptimWarning):
    """`lb` or `ub` does not have one entry for each variable."""

    identifier = "optimcompat:boundsLength"


class OptionWarning(OptimWarning):
    """An option was converted or replaced."""

    identifier = "optimcompat:optionChanged"


def warn(message: str, category: type[OptimWarning] = OptimWarning) -> None:
    """Warn from the user's own line, however deep in this package the call is."""
    package = os.path.dirname(__file__) + os.sep
    frame: FrameType | None = sys._getframe()
    depth = 1
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, category, stacklevel=depth)


def describe(value: Any) -> str:
    """What came, in a few words, for an error message."""
    shape = getattr(value, "shape", None)
    if isinstance(shape, tuple) and shape:
        size = "-by-".join(map(str, shape)) if len(shape) > 1 else f"{shape[0]}-element"
        return f"a {size} array"
    if isinstance(value, list | tuple):
        return f"a {type(value).__name__} of {len(value)}"
    if value is None or isinstance(value, str | int | float | complex):
        text = repr(value)
        return text if len(text) <= 60 else f"{text[:57]}..."
    return "a function" if callable(value) else f"an object of type {type(value).__name__}"


def add_note(error: BaseException, note: str) -> None:
    """`BaseException.add_note`, which Python 3.10 lacks."""
    vars(error).setdefault("__notes__", []).append(note)
