"""Values as a flat run of doubles, the one type that Octave and Scilab both read and write in a single call.

Each value is a tag and then, with arrays in column-major order:

    MATRIX     rows, columns, data                      a real 2-D double array: the common case, so the shortest
    ARRAY      class, is complex, dimensions, real parts, imaginary parts
    TEXT       length, UTF-8 bytes
    SPARSE     class, is complex, rows, columns, count, row indices, column indices, real parts, imaginary parts
    CELL       dimensions, count, the positions of the elements that are not [], those elements
    STRUCT     the names as one TEXT, each ended by a newline; a CELL of size [fields, the struct's dimensions]
    REFERENCE  index, is callable, a TEXT that describes it
    OPTIONS    the solver's name as TEXT, a STRUCT of the options that were set

"dimensions" is their number followed by each, and indices start at 1. The other ends of this format are
octave/m/fronts/private/{encode,decode}.m and scilab/sci/wire.sci.
"""

import math
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimcompat.errors import ArgumentError, describe
from optimcompat.structs import Struct

Doubles = NDArray[np.float64]
Piece = Doubles | Sequence[float]


class Tag(IntEnum):
    MATRIX = 1
    ARRAY = 2
    TEXT = 3
    SPARSE = 4
    CELL = 5
    STRUCT = 6
    REFERENCE = 7
    OPTIONS = 8


# A class is its position here, from 1. "S1" is a char array that is not a single row.
CLASSES = tuple(map(np.dtype, ["f8", "f4", "?", "S1", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"]))


@dataclass(frozen=True)
class Reference:
    """A value that stays in the other process: a function, an object, or an argument that is only handed back."""

    index: int
    description: str


@dataclass(frozen=True)
class OptionValues:
    """An `optimoptions` object as Octave holds it."""

    solver: str
    explicit: Mapping[str, Any]


def encode(values: Sequence[Any]) -> Doubles:
    pieces: list[Piece] = [()]
    for value in values:
        _put(value, pieces)
    return np.concatenate(pieces, dtype=np.float64)


def _put(value: Any, pieces: list[Piece]) -> None:
    if isinstance(value, np.ndarray) and value.dtype.kind != "O" and value.dtype.names is None:
        _put_array(value, pieces)
    elif isinstance(value, str):
        text = np.frombuffer(value.encode("utf-8", "surrogateescape"), np.uint8)
        pieces += [(Tag.TEXT, text.size), text.astype(np.float64)]
    elif isinstance(value, np.generic | bool | complex):
        _put_array(np.asarray(value), pieces)
    elif isinstance(value, int | float):
        pieces.append((Tag.MATRIX, 1, 1, float(value)))
    elif _is_placeholder(value):
        pieces.append((Tag.MATRIX, 0, 0))
    elif isinstance(value, list | tuple):
        _put_cell(value, (1, len(value)), pieces)
    elif isinstance(value, Mapping):
        _put_struct(list(value), list(value.values()), (1, 1), pieces)
    elif isinstance(value, np.ndarray):
        elements = value.ravel(order="F")
        if names := value.dtype.names:
            _put_struct(names, [element[name] for element in elements for name in names], _size(value), pieces)
        else:
            _put_cell(list(elements), _size(value), pieces)
    elif isinstance(value, Reference):
        pieces.append((Tag.REFERENCE, value.index, callable(value)))
        _put(value.description, pieces)
    elif isinstance(value, OptionValues):
        pieces.append((Tag.OPTIONS,))
        _put(value.solver, pieces)
        _put(value.explicit, pieces)
    elif "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        _put_sparse(value, pieces)
    else:
        raise _unsendable(value)


def _unsendable(value: Any) -> ArgumentError:
    kind = f"an array of {value.dtype}" if isinstance(value, np.ndarray) else describe(value)
    return ArgumentError(
        f"Cannot pass {kind} to Octave or Scilab. Pass numbers, text, arrays, sparse matrices, or lists and dicts "
        "of those."
    )


def _is_placeholder(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.shape == (0, 0) and value.dtype == np.float64
    return value is None or (isinstance(value, list) and not value)


def _size(array: NDArray[Any]) -> tuple[int, ...]:
    """MATLAB's size of an array: a 1-D array is a column."""
    return array.shape + (1,) * (2 - array.ndim)


def _put_array(array: NDArray[Any], pieces: list[Piece]) -> None:
    size, flat = _size(array), array.ravel(order="F")
    if array.dtype == np.float64 and len(size) == 2:
        pieces += [(Tag.MATRIX, *size), flat]
        return
    if flat.real.dtype not in CLASSES:
        raise _unsendable(array)
    pieces.append((Tag.ARRAY, CLASSES.index(flat.real.dtype) + 1, flat.dtype.kind == "c", len(size), *size))
    if flat.dtype.kind == "c":
        pieces += [flat.real, flat.imag]
    else:
        pieces.append(flat.view(_carrier(flat.dtype)))


def _carrier(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type whose values stand for `dtype`'s on the wire. A double holds only half of a 64-bit integer exactly."""
    if dtype.kind in "iu" and dtype.itemsize == 8:
        return np.dtype(np.uint32)
    return np.dtype(np.uint8) if dtype.kind == "S" else dtype


def _put_sparse(matrix: Any, pieces: list[Piece]) -> None:
    entries = matrix.reshape(_size(matrix)).tocoo(copy=True)
    entries.sum_duplicates()
    kind = entries.dtype.kind
    code = CLASSES.index(np.dtype(bool if kind == "b" else float)) + 1
    pieces += [(Tag.SPARSE, code, kind == "c", *entries.shape, entries.nnz), entries.row + 1, entries.col + 1]
    pieces += [entries.data.real, entries.data.imag] if kind == "c" else [entries.data]


def _put_cell(elements: Sequence[Any], size: tuple[int, ...], pieces: list[Piece]) -> None:
    filled = [position for position, element in enumerate(elements, 1) if not _is_placeholder(element)]
    pieces.append((Tag.CELL, len(size), *size, len(filled), *filled))
    for position in filled:
        _put(elements[position - 1], pieces)


def _put_struct(names: Sequence[str], fields: Sequence[Any], size: tuple[int, ...], pieces: list[Piece]) -> None:
    for name in names:
        if not isinstance(name, str) or not name or "\n" in name:
            raise ArgumentError(f"A struct's field names must be one line of text each; got {describe(name)}.")
    pieces.append((Tag.STRUCT,))
    _put("".join(f"{name}\n" for name in names), pieces)
    _put_cell(fields, (len(names), *size), pieces)


class Decoder:
    """Reads the values of one message. `stand_in(index, description, is_callable)` makes each `Reference`.

    A 1-by-1 array becomes a scalar, a 1-by-n cell a list, and a 1-by-1 struct a `Struct`. Other cells become object
    arrays and other structs structured arrays, so `encode` gives back exactly what came.
    """

    def __init__(self, data: Doubles, stand_in: Callable[[int, str, bool], Reference]) -> None:
        self._data = data
        self._position = 0
        self._stand_in = stand_in

    def values(self) -> list[Any]:
        values = []
        while self._position < self._data.size:
            values.append(self._value())
        return values

    def _take(self, count: int) -> Doubles:
        self._position += count
        return self._data[self._position - count : self._position]

    def _integers(self, count: int) -> list[int]:
        return [int(number) for number in self._take(count).tolist()]

    def _counted(self) -> list[int]:
        return self._integers(*self._integers(1))

    def _value(self) -> Any:
        (tag,) = self._integers(1)
        return self._READERS[Tag(tag)](self)

    def _matrix(self) -> Any:
        rows, columns = self._integers(2)
        flat = self._take(rows * columns)
        return float(flat[0]) if flat.size == 1 else flat.reshape((rows, columns), order="F").copy(order="K")

    def _numbers(self, dtype: np.dtype[Any], is_complex: int, count: int) -> NDArray[Any]:
        if is_complex:  # Set part by part: real + 1j * imag would turn an infinite part into NaN.
            flat = np.empty(count, np.result_type(dtype, np.complex64))
            flat.real, flat.imag = self._take(count), self._take(count)
            return flat
        carrier = _carrier(dtype)
        return self._take(count * dtype.itemsize // carrier.itemsize).astype(carrier).view(dtype)

    def _array(self) -> Any:
        code, is_complex = self._integers(2)
        size = self._counted()
        flat = self._numbers(CLASSES[code - 1], is_complex, math.prod(size))
        if flat.size != 1 or flat.dtype.kind == "S":
            return flat.reshape(size, order="F")
        return flat.item() if flat.dtype in (np.bool_, np.complex128) else flat[0]

    def _text(self) -> str:
        return self._take(*self._integers(1)).astype(np.uint8).tobytes().decode("utf-8", "surrogateescape")

    def _sparse(self) -> Any:
        from scipy.sparse import csc_array  # Slow to import, and most scripts have no sparse matrix.

        code, is_complex, rows, columns, count = self._integers(5)
        indices = tuple(self._take(2 * count).reshape(2, count).astype(np.int64) - 1)
        return csc_array((self._numbers(CLASSES[code - 1], is_complex, count), indices), shape=(rows, columns))

    def _elements(self) -> tuple[NDArray[Any], list[int]]:
        size = self._counted()
        elements = np.empty(math.prod(size), object)
        elements.fill(np.empty((0, 0)))
        for position in self._counted():
            elements[position - 1] = self._value()
        return elements, size

    def _cell(self) -> Any:
        elements, size = self._elements()
        return list(elements) if size == [1, elements.size] and elements.size else elements.reshape(size, order="F")

    def _struct(self) -> Any:
        names = self._value().split("\n")[:-1]
        self._take(1)  # the tag of the CELL
        fields, (_, *size) = self._elements()
        if math.prod(size) == 1:
            return Struct(zip(names, fields, strict=True))
        structs = np.empty(math.prod(size), [(name, object) for name in names])
        for first, name in enumerate(names):
            structs[name] = fields[first :: len(names)]
        return structs.reshape(size + [1] * (2 - len(size)), order="F")

    def _reference(self) -> Reference:
        index, is_callable = self._integers(2)
        return self._stand_in(index, self._value(), bool(is_callable))

    def _options(self) -> OptionValues:
        return OptionValues(self._value(), self._value())

    _READERS: Mapping[Tag, Callable[["Decoder"], Any]] = dict(
        zip(Tag, (_matrix, _array, _text, _sparse, _cell, _struct, _reference, _options), strict=True)
    )
