"""Recording a legacy run, and checking a port against the recording."""

from optimcompat.tools.equivalence.assertion import Equivalence, assert_equivalent
from optimcompat.tools.equivalence.errors import NotEquivalentError, RecordingError

__all__ = ["Equivalence", "NotEquivalentError", "RecordingError", "assert_equivalent"]
