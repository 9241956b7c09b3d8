"""A script's final variables, for `--save`."""

import io
import sys
from pathlib import Path
from typing import Any

import numpy as np

from optimcompat.errors import ArgumentError
from optimcompat.tools.bridge.wire import OptionValues, Reference
from optimcompat.tools.files import write_atomically


class Workspace:
    """Collects variables, and writes them all at once. A bad `target` is refused now, not after a long run."""

    def __init__(self, target: Path) -> None:
        if target.is_dir():
            raise ArgumentError(f"--save {target} is a folder. Give a file name, such as {target / 'out.mat'}.")
        if target.suffix.lower() in (".m", ".mlx", ".sce", ".sci"):
            raise ArgumentError(f"--save {target} would put data in a source file. Give a name that ends in .mat.")
        if not target.absolute().parent.is_dir():
            raise ArgumentError(f"--save {target}: the folder {target.parent} does not exist. Create it first.")
        self._target = target.absolute()
        self._variables: dict[str, Any] = {}

    def keep(self, name: str, value: Any) -> None:
        """Functions and objects are not data, and MATLAB cannot load a name that does not begin with a letter."""
        if name[0].isascii() and name[0].isalpha() and not isinstance(value, Reference):
            self._variables[name] = _storable(value)

    def write(self) -> None:
        from scipy.io import savemat  # slow to import

        if not self._variables:
            print(f"optimcompat: the script left no variables, so {self._target} holds none.", file=sys.stderr)
        content = io.BytesIO()
        savemat(content, self._variables, long_field_names=True, do_compression=True)
        try:
            write_atomically(self._target, content.getvalue())
        except OSError as error:
            raise ArgumentError(f"--save: cannot write {self._target}: {error.strerror}.") from None


def _storable(value: Any) -> Any:
    """`value` in the forms that `savemat` keeps as they are. A function inside it becomes its text."""
    if isinstance(value, Reference):
        return value.description
    if isinstance(value, OptionValues):
        return _storable({"SolverName": value.solver, **value.explicit})
    if isinstance(value, dict):
        return {name: _storable(field) for name, field in value.items()}
    if isinstance(value, str):
        return value.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    if isinstance(value, list):
        return _storable(np.fromiter(value, object).reshape(1, -1))
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype.kind == "S":  # a char matrix, which savemat wants as its rows
        return np.array([row.tobytes().decode("utf-8", "replace") for row in value])
    if not value.dtype.hasobject:
        return value
    copy = value.copy()
    for elements in [copy[name] for name in copy.dtype.names] if copy.dtype.names else [copy]:
        for index in np.ndindex(elements.shape):
            elements[index] = _storable(elements[index])
    return copy
