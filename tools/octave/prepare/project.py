"""A script with the files around it, prepared on demand for one Octave process."""

import os
import re
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from types import TracebackType

from optimcompat.tools.octave.prepare import library, sheets
from optimcompat.tools.octave.prepare.copies import Copies
from optimcompat.tools.octave.prepare.decoding import SourceError, decode_file
from optimcompat.tools.octave.prepare.folders import IDENTIFIER, index_tree, only_file_named
from optimcompat.tools.octave.prepare.lookup import Lookup
from optimcompat.tools.octave.prepare.missing import describe_missing, undefined_name

CELL, FIELD, RECORD = "\x1d", "\x1f", "\x1e"  # ASCII's separators, between the parts of a request or a reply
Records = Iterable[tuple[object, ...]]
FIGURE_WRITERS = {"saveas", "print", "exportgraphics"}
STRING_MAKERS = {"string", "strings", "compose", "convertCharsToStrings", "readtable"}


class Project:
    """The Python half of m/session/. Use it as a context manager: it owns a temporary folder."""

    def __init__(
        self, script: Path, *, encoding: str | None = None, figures: Path | None = None, parent: Path | None = None
    ) -> None:
        """The temporary folder is made in `parent`, if that is given."""
        self.script = Path(os.path.realpath(script.parent)) / script.name
        decode_file(self.script, encoding)  # Bad input is reported before Octave starts.
        self.folder = self.script.parent
        self.path = list(library.LEADING_FOLDERS)
        self._encoding = encoding
        self._figures = _figure_folder(figures)
        self._temporary = tempfile.TemporaryDirectory(prefix="optimcompat-", dir=parent)
        self._root = Path(self._temporary.name).resolve()
        index = index_tree(self.folder)
        at_hand = {name for name, folders in index.items() if folders[0] == self.folder}
        self._copies = Copies(self._root, encoding, at_hand)
        self._lookup = Lookup(self._copies, index)
        self._system_folders: set[str] = set()

    def __enter__(self) -> "Project":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self._temporary.cleanup()

    def answer(self, request: str) -> str:
        """Reply to __optimcompat_request__, with one record for each thing that Octave is to do or know."""
        verb, *fields = request.split(FIELD)
        handlers: dict[str, Callable[..., Records]] = {
            "begin": self._begin,
            "arrange": self._arrange,
            "run": self._runnable,
            "original": lambda file: [("file", self._copies.originals.get(file, file))],
            "read_grid": self._read_grid,
            "write_workbook": _write_workbook,
            "data": lambda name: [("file", only_file_named(name, self.folder) or "")],
        }
        return RECORD.join(FIELD.join(map(str, record)) for record in handlers[verb](*fields))

    def locate(self, file: str, line: int) -> tuple[Path, int] | None:
        """The user's own file and line for a frame of Octave's stack; None if the frame is not in the user's code."""
        if file in self._copies.originals:
            return self._copies.originals[file], line
        path = Path(file)
        not_users = (self._root, library.M_FILES, *map(Path, self._system_folders))
        if not file or any(path.is_relative_to(folder) for folder in not_users) or "/share/octave/" in file:
            return None
        return path, line

    def explain(self, message: str, identifier: str = "") -> str:
        """An error's text in terms of the user's own files and of MATLAB's functions."""
        for copy, original in self._copies.originals.items():
            message = message.replace(copy, str(original))
        message = re.sub(r"__matlab_(\w+?)__", r"\1", message)
        name = undefined_name(message)
        if name is None:
            return message
        if name in self._copies.prepare(self.script, is_entry=True).code.parameters:
            return f"'{name}' is undefined. It is an input of {self.script.name}, which was called without it."
        if len(folders := self._lookup.subfolders_with(name)) > 1:
            listing = " and ".join(str(folder.relative_to(self.folder)) for folder in folders)
            return f"'{name}' is defined differently in {listing}. Choose one of these folders with addpath."
        return describe_missing(name) or f"Unrecognized function or variable '{name}'."

    def _begin(self, path: str, functions: str) -> Records:
        self._system_folders = {folder for folder in path.split(os.pathsep) if folder != "."}
        # A file in a subfolder is used before one of our own supplied functions, but not before one of Octave's.
        self._copies.library = {*functions.split(), *library.GRAPHICS} - self._copies.user_functions
        self._copies.user_functions.update(self._lookup.index.keys() - self._copies.library)
        self._copies.library |= library.supplied_functions() - self._copies.user_functions
        library.write_graphics_stand_ins(self._root / "graphics")
        (self._root / "forwarders").mkdir()
        yield from (("leading", folder) for folder in (self._copies.local_functions, self._root / "graphics"))
        trailing = (self._lookup.from_subfolders, *library.TRAILING_FOLDERS, self._root / "forwarders")
        yield from (("trailing", folder) for folder in trailing)
        yield "stand_ins", self._root / "graphics"
        yield "figures", self._figures or ""
        yield "script", self.script
        yield from self._runnable(str(self.script))

    def _runnable(self, name: str) -> Records:
        """A script that runs the given file, whatever that is called and whether it is a script or a function."""
        file = Path(name)
        code = self._copies.prepare(file, is_entry=file == self.script).code
        # Under the same name, `source` would first parse the user's own file, to see whether it is this one.
        copy = self._copies.mirror(file.parent) / "run" / f"{file.stem} (copy).m"
        if code.is_script:
            yield "source", self._copies.write(copy, code.text, file)
            return
        function = file.stem
        if IDENTIFIER.fullmatch(function) and file.suffix == ".m":
            self._copies.called.add(function)
        else:
            function = "file_" + re.sub(r"\W", "_", function, flags=re.ASCII)
            self._copies.write(self._copies.local_functions / f"{function}.m", code.text, file)
        yield "source", self._copies.write(copy.with_name(f"{function} (call).m"), f"{function}\n", None)

    def _arrange(self, current: str, path: str) -> Records:
        on_path = [Path(folder) for folder in path.split(os.pathsep) if self._is_users_folder(folder)]
        arrangement = self._lookup.arrange(Path(current), on_path)
        copies = self._copies
        unknown = copies.called - copies.user_functions - copies.library
        if copies.makes_strings or (copies.called | copies.words) & STRING_MAKERS:
            library.write_string_forwarders(self._root / "forwarders", copies.called & copies.library)
        if self._figures or copies.called & FIGURE_WRITERS:
            yield ("draw",)
        yield from (("ahead", folder) for folder in arrangement.ahead)
        yield from (("handle", name, kind) for name, kind in arrangement.handles.items())
        yield from (("unknown", name) for name in sorted(unknown))

    def _read_grid(self, file: str, sheet: str, delimiter: str) -> Records:
        grid = sheets.read_grid(Path(file), sheet, delimiter, self._encoding)
        width = max(map(len, grid), default=0)
        cells = (cell for row in grid for cell in row + [""] * (width - len(row)))
        yield "grid", width, "".join(re.sub(f"[{CELL}{FIELD}{RECORD}]", " ", cell) + CELL for cell in cells)

    def _is_users_folder(self, folder: str) -> bool:
        return os.path.isabs(folder) and self.locate(folder, 0) is not None


def _write_workbook(file: str, sheet: str, corner: str, width: str, *cells: str) -> Records:
    grid = [list(cells[start : start + int(width)]) for start in range(0, len(cells), max(int(width), 1))]
    sheets.write_workbook(Path(file), sheet, corner, grid)
    return []


def _figure_folder(figures: Path | None) -> Path | None:
    if figures is None:
        return None
    try:
        figures.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SourceError(f"cannot use {figures} for --figures: {error.strerror}. Name a folder.") from None
    return figures.resolve()
