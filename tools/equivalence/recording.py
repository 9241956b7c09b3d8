"""A recording, and its file. docs/recording-format.md is the specification."""

import io
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.io import savemat

from optimcompat.tools.equivalence.errors import RecordingError
from optimcompat.tools.equivalence.matfile import MAX_BYTES, SIZE_LIMIT, Hdf5Error, MatFile
from optimcompat.tools.equivalence.signatures import SIGNATURES
from optimcompat.tools.equivalence.values import cell, flat, is_cell, is_numeric
from optimcompat.tools.files import write_atomically

VERSION = 1
VERSION_VARIABLE = "optimcompat_recording"
MULTIPLIERS = ("ineqlin", "eqlin", "ineqnonlin", "eqnonlin", "lower", "upper")


class Iterates(NamedTuple):
    """One entry, or one column of `x`, for each iteration. NaN stands for what the solver did not report."""

    x: np.ndarray
    iteration: np.ndarray
    funccount: np.ndarray
    fval: np.ndarray
    constrviolation: np.ndarray
    firstorderopt: np.ndarray


class Samples(NamedTuple):
    """The user's functions at some points."""

    x: np.ndarray  # one column for each point
    labels: list[str]
    values: dict[str, list[Any]]  # by the name of the output: f, g, c, gc, K1 and so on
    multipliers: dict[str, np.ndarray]  # what HessianFcn was given


@dataclass(frozen=True, kw_only=True)
class Call:
    """One solve. Values have the form that `values.to_matlab` gives, and what is absent has no key."""

    solver: str
    dialect: str
    inputs: dict[str, Any]
    parameters: list[Any]
    options: dict[str, Any]
    outputs: dict[str, Any]
    iterates: Iterates
    samples: Samples
    slopes: dict[str, Any] = field(default_factory=dict)  # at the solution, one column for each component

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of x0."""
        return tuple(self.inputs["x0"].shape) if "x0" in self.inputs else (1, 1)

    @property
    def exitflag(self) -> float | None:
        return float(self.outputs["exitflag"].item()) if "exitflag" in self.outputs else None

    def vector(self, output: str) -> np.ndarray:
        return flat(self.outputs.get(output, np.empty(0))).real.astype(float)

    def detail(self, name: str) -> Any:
        """A number or text from the `output` struct, or None."""
        value = self.outputs.get("output", {}).get(name)
        if is_numeric(value) and value.shape == (1, 1):
            return float(flat(value)[0].real)
        return value if isinstance(value, str) else None


class Recording(NamedTuple):
    recorder: str
    calls: list[Call]


def save(recording: Recording, path: Path) -> None:
    """Write the whole file or nothing, and never one that `load` would refuse."""
    variables = {
        VERSION_VARIABLE: float(VERSION),
        "recorder": recording.recorder,
        "calls": cell([encode(call) for call in recording.calls]),
    }
    buffer = io.BytesIO()
    savemat(buffer, variables, do_compression=True, long_field_names=True, oned_as="row")
    try:
        _decode_file(buffer.getvalue())
    except RecordingError as error:
        raise RecordingError(f"{path} was not written, because the recording {error}.") from None
    try:
        write_atomically(path, buffer.getvalue())
    except OSError as error:
        raise RecordingError(f"{path} cannot be written: {error.strerror}.") from None


def load(path: str | os.PathLike[str]) -> Recording:
    try:
        return _decode_file(_content(Path(path)))
    except Hdf5Error:
        quoted = "'" + os.fspath(path).replace("'", "''") + "'"
        mend = f"s = load({quoted}); save({quoted}, '-struct', 's', '-v7')"
        raise RecordingError(
            f"{path} is a MAT v7.3 file, and a recording is v7. Convert it in MATLAB: {mend}"
        ) from None
    except RecordingError as error:
        raise RecordingError(f"{path} {error}.") from None
    except OSError as error:
        raise RecordingError(f"{path} cannot be read: {error.strerror}.") from None


def select(recording: Recording, number: int | None, path: str | os.PathLike[str], how: str) -> Call:
    """The call with that number, counted from 1. `how` is the caller's way to choose one, as in "call=k"."""
    calls = recording.calls
    if number is None and len(calls) == 1:
        return calls[0]
    if isinstance(number, int | np.integer) and 1 <= number <= len(calls):
        return calls[number - 1]
    listed = [f"{k}: {call.solver}, n = {np.prod(call.shape)}" for k, call in enumerate(calls[:10], 1)]
    raise RecordingError(
        f"{path} holds {len(calls)} solver call{'s' * (len(calls) > 1)} ({'; '.join(listed)}"
        f"{'; ...' * (len(calls) > 10)}). Choose one with {how}, counting from 1"
        + ("." if number is None else f", not {number!r}.")
    )


def check_target(path: Path, argument: str, spare: Path | None = None) -> None:
    """Refuse, before a long run, to write where that cannot succeed or would replace something else."""
    if not path.absolute().parent.is_dir():
        raise RecordingError(f"{argument} {path}: the folder {path.parent} does not exist. Create it first.")
    if not os.access(path.absolute().parent, os.W_OK):
        raise RecordingError(f"{argument} {path}: the folder {path.parent} is not writable. Choose another.")
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return
    if spare is not None and path.samefile(spare):
        raise RecordingError(f"{argument} {path} would replace the recording itself. Choose another name.")
    try:
        replaceable = VERSION_VARIABLE in MatFile(_content(path))
    except (RecordingError, OSError):
        replaceable = False
    if not replaceable:
        raise RecordingError(f"{argument} {path} exists and is not a recording. Choose another name, or remove it.")


def encode(call: Call) -> dict[str, Any]:
    samples = call.samples
    return vars(call) | {
        "parameters": cell(call.parameters),
        "iterates": call.iterates._asdict(),
        "samples": samples._asdict()
        | {"labels": cell(samples.labels), "values": {name: cell(row) for name, row in samples.values.items()}},
    }


def _content(path: Path) -> bytes:
    size = path.stat().st_size
    if not path.is_file():
        raise RecordingError("is not a file")
    if size > MAX_BYTES:
        raise RecordingError(f"is larger than {SIZE_LIMIT}")
    return path.read_bytes()


def _decode_file(content: bytes) -> Recording:
    file = MatFile(content)
    if VERSION_VARIABLE not in file:
        raise RecordingError(f"is not a recording: it has no variable '{VERSION_VARIABLE}'")
    version = file.read(VERSION_VARIABLE)
    _require(_is_real(version) and version.size == 1 and version.item() >= 1, "its version is not a number")
    if version.item() != VERSION:
        raise RecordingError(
            f"has format version {version.item():g}, and this optimcompat reads up to {VERSION}: upgrade optimcompat"
        )
    if "calls" not in file or "recorder" not in file:
        raise RecordingError("is truncated")
    recorder, calls = file.read("recorder"), file.read("calls")
    _require(isinstance(recorder, str) and is_cell(calls) and calls.size > 0, "it holds no solver call")
    return Recording(recorder, [_decode(call) for call in calls.flat])


def _decode(stored: Any) -> Call:
    solver, dialect = _part(stored, "solver", str), _part(stored, "dialect", str)
    _require(solver in SIGNATURES, "a call names an unknown solver")
    _require(dialect == "matlab" or (dialect, solver) == ("scilab", "fmincon"), "a call names an unknown dialect")
    inputs, outputs = _arrays(stored, "inputs"), _part(stored, "outputs", dict)
    for name in SIGNATURES[solver].inputs:
        if name in ("x0", "x1", "x2", "ntheta", "goal", "weight"):
            _require(_is_real(inputs.get(name)) and inputs[name].size > 0, f"a call has no input '{name}'")
    n = inputs["x0"].size if "x0" in inputs else 1
    for name, value in outputs.items():
        if name in ("output", "lambda"):
            _part(outputs, name, dict)
        elif name in ("x", "exitflag"):
            _require(_is_real(value) and value.size == (n if name == "x" else 1), f"'{name}' has the wrong size")
        elif name in ("fval", "maxfval", "attainfactor"):
            _require(isinstance(value, np.ndarray) and is_numeric(value), f"'{name}' is not numeric")
    _require("x" in outputs or (solver == "fminbnd" and "fval" not in outputs), "a call has no output 'x'")
    _require(all(map(_is_real, outputs.get("lambda", {}).values())), "'lambda' is not numeric")
    return Call(
        solver=solver,
        dialect=dialect,
        inputs=inputs,
        parameters=_cell(stored, "parameters"),
        options=_part(stored, "options", dict),
        outputs=outputs,
        iterates=_decode_iterates(_arrays(stored, "iterates"), n),
        samples=_decode_samples(_part(stored, "samples", dict), n),
        slopes=_arrays(stored, "slopes"),
    )


def _decode_iterates(stored: dict[str, Any], n: int) -> Iterates:
    rows = [flat(_part(stored, name, np.ndarray)).real for name in Iterates._fields[1:]]
    count = rows[0].size
    _require(all(row.size == count for row in rows), "the iterates have different lengths")
    _require(bool(np.isfinite(rows[0]).all()), "an iterate has no number")
    return Iterates(_points(stored, n, count), *rows)


def _decode_samples(stored: dict[str, Any], n: int) -> Samples:
    labels = _cell(stored, "labels")
    _require(all(isinstance(label, str) for label in labels), "a sample's label is not text")
    values = {name: _cell(stored["values"], name) for name in _part(stored, "values", dict)}
    _require("f" in values or not labels, "the samples have no 'f'")
    for name, row in values.items():
        _require(len(row) == len(labels) and all(map(is_numeric, row)), f"the samples of '{name}' are incomplete")
    multipliers = {name: flat(value) for name, value in _arrays(stored, "multipliers").items()}
    return Samples(_points(stored, n, len(labels)), labels, values, multipliers)


def _points(stored: dict[str, Any], n: int, count: int) -> np.ndarray:
    x = _part(stored, "x", np.ndarray)
    _require(_is_real(x) and x.size == n * count, "'x' has the wrong size")
    return x.reshape((n, count), order="F")


def _part(stored: Any, name: str, kind: type) -> Any:
    _require(isinstance(stored, dict) and isinstance(stored.get(name), kind), f"'{name}' is missing or of a wrong type")
    return stored[name]


def _cell(stored: Any, name: str) -> list[Any]:
    _require(is_cell(_part(stored, name, np.ndarray)), f"'{name}' is not a cell array")
    return list(stored[name].ravel(order="F"))


def _arrays(stored: Any, name: str) -> dict[str, Any]:
    _require(all(map(is_numeric, _part(stored, name, dict).values())), f"'{name}' is not numeric")
    return stored[name]


def _is_real(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype.kind in "bf"


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise RecordingError(f"is damaged: {complaint}")
