"""Reading the plain data of a MAT v7 file, within limits.

SciPy's reader allocates whatever sizes a file declares and inflates without bound, so a small damaged file can
exhaust memory or crash it. This one checks every size against the bytes that are there, and knows only numbers,
text, cells, structs and sparse matrices. Every message completes a sentence that starts with the file's name.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.tools.equivalence.errors import RecordingError

MAX_BYTES = 256 * 2**20
MAX_ARRAYS = 1_000_000
MAX_DEPTH = 32
MAX_VARIABLES = 100
SIZE_LIMIT = f"the limit of {MAX_BYTES // 2**20} MiB"

_HEADER_BYTES = 128
_VERSION_5, _VERSION_7_3 = 0x0100, 0x0200  # -v6 and -v7 files both carry the first
_MATRIX, _COMPRESSED, _UTF8 = 14, 15, 16
_STORAGE = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_STORAGE |= {_UTF8: "u1", 17: "u2", 18: "u4"}
_CELL, _STRUCT, _CHAR, _SPARSE, _NUMERIC = 1, 2, 4, 5, range(6, 16)
_LOGICAL, _COMPLEX = 0x200, 0x800
_NAME_BYTES = 512  # enough of a variable to hold its flags, size and name

Element = tuple[int, memoryview]


class Hdf5Error(RecordingError):
    """The file is a MAT v7.3 file, which is HDF5."""


class MatFile:
    """The variables of one file. Each is inflated and decoded only when it is read."""

    def __init__(self, content: bytes) -> None:
        self._order = _byte_order(content)
        self._bytes_left, self._arrays_left = MAX_BYTES, MAX_ARRAYS
        self._variables: dict[str, Element] = {}
        for count, element in enumerate(self._elements(memoryview(content)[_HEADER_BYTES:])):
            if count == MAX_VARIABLES:
                raise RecordingError(f"holds more than {MAX_VARIABLES} variables, so it is not a recording")
            self._variables[self._name(element)] = element
        if not self._variables:
            raise RecordingError("is truncated, or holds no variables")

    def __contains__(self, name: str) -> bool:
        return name in self._variables

    def read(self, name: str) -> Any:
        """An array (at least 2-D), a str, a dict for a struct, or an object array for a cell or struct array."""
        try:
            return self._array(self._inflate(self._variables[name]), 0)
        except RecordingError:
            raise
        except (ValueError, IndexError, OverflowError, StopIteration, struct.error, zlib.error) as error:
            raise RecordingError(f"is damaged: its variable '{name}' cannot be decoded") from error

    def _elements(self, data: memoryview) -> Iterator[Element]:
        position = 0
        while position < len(data):
            if position + 8 > len(data):
                raise RecordingError("is truncated")
            kind, size = struct.unpack_from(self._order + "II", data, position)
            if kind >> 16:  # Up to four bytes of data share the tag's eight.
                yield kind & 0xFFFF, data[position + 4 : position + 4 + min(kind >> 16, 4)]
                position += 8
                continue
            if position + 8 + size > len(data):
                raise RecordingError("is truncated")
            yield kind, data[position + 8 : position + 8 + size]
            position += 8 + size + (0 if kind == _COMPRESSED else -size % 8)

    def _name(self, element: Element) -> str:
        kind, data = element
        try:
            if kind == _COMPRESSED:
                data = memoryview(zlib.decompressobj().decompress(data[: 8 * _NAME_BYTES], _NAME_BYTES))[8:]
            parts = self._elements(data)
            return bytes([next(parts) for _ in ("flags", "size", "name")][-1][1]).decode("latin-1")
        except (RecordingError, StopIteration, zlib.error) as error:
            raise RecordingError("is damaged: a variable's name cannot be decoded") from error

    def _inflate(self, element: Element) -> memoryview:
        kind, data = element
        if kind != _COMPRESSED:
            return data
        _, size = struct.unpack(self._order + "II", zlib.decompressobj().decompress(data[: 8 * _NAME_BYTES], 8))
        if size > MAX_BYTES:
            raise RecordingError(f"is larger than {SIZE_LIMIT} when decompressed")
        stream = zlib.decompressobj()
        content = stream.decompress(data, size + 16)
        if not stream.eof:
            raise ValueError("the stream is not as long as it declares")
        return memoryview(content)[8 : 8 + size]

    def _array(self, data: memoryview, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise RecordingError(f"nests cells or structs deeper than the limit of {MAX_DEPTH}")
        if not len(data):
            return np.empty((0, 0))
        parts = self._elements(data)
        flags = int(self._numbers(next(parts))[0])
        shape = tuple(self._numbers(next(parts))[:33].astype(int).tolist())
        next(parts)  # The name.
        if not 2 <= len(shape) <= 32 or min(shape) < 0:
            raise ValueError("not a size")
        kind = flags & 0xFF
        if kind in _NUMERIC:
            return self._values(parts, flags).reshape(shape, order="F")
        if kind == _SPARSE:
            return self._sparse(parts, flags, shape)
        if kind == _CHAR:
            return self._text(next(parts, (_UTF8, memoryview(b""))), shape)
        if kind == _CELL:
            self._spend(arrays=math.prod(shape))
            return _objects([self._array(next(parts)[1], depth + 1) for _ in range(math.prod(shape))], shape)
        if kind == _STRUCT:
            return self._struct(parts, shape, depth)
        raise RecordingError("holds an object or a function handle, and a recording holds plain data only")

    def _struct(self, parts: Iterator[Element], shape: tuple[int, ...], depth: int) -> Any:
        width, packed = max(1, int(self._numbers(next(parts))[0])), next(parts)[1]
        self._spend(arrays=(math.prod(shape) or 1) * (1 + len(packed) // width))
        names = [bytes(packed[i : i + width]).split(b"\0")[0].decode("latin-1") for i in range(0, len(packed), width)]
        structs = [{name: self._array(next(parts)[1], depth + 1) for name in names} for _ in range(math.prod(shape))]
        return structs[0] if len(structs) == 1 else _objects(structs, shape)

    def _numbers(self, element: Element) -> np.ndarray:
        kind, data = element
        if kind not in _STORAGE:
            raise ValueError("not numbers")
        numbers = np.frombuffer(data, self._order + _STORAGE[kind])
        self._spend(size=8 * numbers.size)  # MATLAB stores small whole numbers in fewer bytes than they will take.
        return numbers

    def _values(self, parts: Iterator[Element], flags: int) -> np.ndarray:
        values = self._numbers(next(parts)).astype(bool if flags & _LOGICAL else float)
        if flags & _COMPLEX:
            values = values.astype(complex)
            values.imag = self._numbers(next(parts))
        return values

    def _sparse(self, parts: Iterator[Element], flags: int, shape: tuple[int, ...]) -> sparse.csr_array:
        rows, starts = (self._numbers(next(parts)).astype(np.int64) for _ in range(2))
        self._spend(size=8 * shape[0])
        count = starts[-1]
        if starts[0] or (np.diff(starts) < 0).any():
            raise ValueError("column starts out of order")
        matrix = sparse.csc_array((self._values(parts, flags)[:count], rows[:count], starts), shape=shape)
        matrix.check_format(full_check=True)
        return matrix.tocsr()

    def _text(self, element: Element, shape: tuple[int, ...]) -> Any:
        codes = self._numbers(element)
        encoding = {1: "utf-8", 2: "utf-16-le", 4: "utf-32-le"}.get(codes.itemsize, "utf-8")
        text = codes.astype(f"<u{codes.itemsize}").tobytes().decode(encoding, "replace")
        if shape[0] <= 1 or not text:
            return text
        self._spend(arrays=shape[0])
        return _objects([text[row :: shape[0]] for row in range(shape[0])], (shape[0], 1))

    def _spend(self, size: int = 0, arrays: int = 0) -> None:
        self._bytes_left -= size
        self._arrays_left -= arrays
        if self._bytes_left < 0:
            raise RecordingError(f"is larger than {SIZE_LIMIT} when decompressed")
        if self._arrays_left < 0:
            raise RecordingError(f"holds more than the limit of {MAX_ARRAYS:,} arrays")


def _byte_order(content: bytes) -> str:
    mark = content[_HEADER_BYTES - 2 : _HEADER_BYTES]
    if not content:
        raise RecordingError("is empty")
    if len(content) < _HEADER_BYTES and b"MATLAB".startswith(content[:6]):
        raise RecordingError("is truncated")
    order = "<" if mark == b"IM" else ">"
    version = struct.unpack_from(order + "H", content, _HEADER_BYTES - 4)[0] if mark in (b"IM", b"MI") else None
    if version == _VERSION_7_3:
        raise Hdf5Error("is a MAT v7.3 file")
    if version != _VERSION_5:
        raise RecordingError("is not a MAT v7 file")
    return order


def _objects(items: list[Any], shape: tuple[int, ...]) -> np.ndarray:
    array = np.empty(len(items), dtype=object)
    for index, item in enumerate(items):
        array[index] = item
    return array.reshape(shape, order="F")
