"""Running legacy scripts, proving ports equivalent, and benchmarks."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from optimcompat.tools.equivalence import assert_equivalent
    from optimcompat.tools.octave.mfunction import mfunction

__all__ = ["assert_equivalent", "mfunction"]

# Loaded on first use, so that each command pays only for what it runs.
_HOMES = {"assert_equivalent": "equivalence", "mfunction": "octave.mfunction"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
