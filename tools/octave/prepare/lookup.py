"""Making Octave find the prepared copies while its current folder stays the user's own.

Copies from a folder on the path go in a folder ahead of it. Nothing on the path can come before the current folder, so
a copy from there is written as the class constructor `@name/name.m`, which Octave ranks above the whole path and calls
like any other function or script. Only files that the code so far mentions are prepared.
"""

import contextlib
from dataclasses import dataclass, field
from pathlib import Path

from optimcompat.tools.octave.prepare.calls import WITH_STATE
from optimcompat.tools.octave.prepare.copies import Copies, Prepared
from optimcompat.tools.octave.prepare.decoding import SourceError
from optimcompat.tools.octave.prepare.folders import names_in

CALL_BY_NAME = {"eval", "evalc", "evalin", "feval", "str2func", "run"}
LIST_FILES = {"dir", "ls", "what"}
MOST_GUESSED_BYTES = 200_000
CONSTRUCTOR = """function varargout = {name} (varargin)
  [varargout{{1:nargout}}] = {target} (varargin{{:}});
end
"""
HANDLE_MAKER = """function handle = __optimcompat_private_handle__ (name)
  handle = eval (['@', name]);
end
"""


@dataclass
class Arrangement:
    """What Octave is to do with its path."""

    ahead: list[Path] = field(default_factory=list)
    handles: dict[str, str] = field(default_factory=dict)  # how to make each one: "private" or "renamed"


def _cost(file: Path) -> int:
    """A file's size, and a little for handling it."""
    try:
        return file.stat().st_size + 500
    except OSError:
        return 0


class Lookup:
    def __init__(self, copies: Copies, index: dict[str, list[Path]]) -> None:
        self.copies = copies
        self.index = index
        self.from_subfolders = copies.root / "subfolders"
        self.from_subfolders.mkdir()
        self._guesses: set[str] = set()
        self._guessed_bytes = 0

    def arrange(self, current: Path, on_path: list[Path]) -> Arrangement:
        visible = {name: folder for folder in reversed([current, *on_path]) for name in names_in(folder)}
        self.copies.user_functions.update(visible)
        arrangement = Arrangement()
        done: set[str] = set()
        files = {name: folders[0] for name, folders in self.index.items()} | visible
        while names := (self._mentioned(files) - done or self._guessed(files, done)):
            done |= names
            for name in sorted(names):
                with contextlib.suppress(SourceError):  # It may never be called. If it is, Octave will complain.
                    self._place(name, visible.get(name), current, arrangement)
        mirrors = [
            self.copies.mirror(current) / "current",
            *(self.copies.mirror(folder) / "path" for folder in on_path),
        ]
        arrangement.ahead = [mirror for mirror in mirrors if mirror.is_dir()]
        return arrangement

    def subfolders_with(self, name: str) -> list[Path]:
        """The shallowest folders that have this file, less any whose file is the same as an earlier one."""
        folders = self.index.get(name, [])
        distinct: dict[bytes, Path] = {}
        for folder in folders:
            if len(folder.parts) == len(folders[0].parts):
                with contextlib.suppress(OSError):
                    distinct.setdefault((folder / f"{name}.m").read_bytes(), folder)
        return list(distinct.values())

    def _mentioned(self, folders: dict[str, Path]) -> set[str]:
        return folders.keys() & (self.copies.called | self.copies.words | self._guesses)

    def _guessed(self, folders: dict[str, Path], done: set[str]) -> set[str]:
        """Names that may be put together, as in feval(sprintf('case%d', k)), or listed: as many as are quick to do."""
        called, words = self.copies.called, self.copies.words
        if not called & CALL_BY_NAME or self._guessed_bytes > MOST_GUESSED_BYTES:
            return set()
        prefixes = ("",) if called & LIST_FILES else tuple(word for word in words if len(word) > 1)
        candidates = [name for name in folders.keys() - done if name.startswith(prefixes)]
        for size, name in sorted((_cost(folders[name] / f"{name}.m"), name) for name in candidates):
            self._guessed_bytes += size
            if self._guessed_bytes <= MOST_GUESSED_BYTES:
                self._guesses.add(name)
        return (self._guesses & folders.keys()) - done

    def _place(self, name: str, folder: Path | None, current: Path, arrangement: Arrangement) -> None:
        if folder == current:
            self._place_from_current(self.copies.prepare(current / f"{name}.m"), arrangement)
        elif folder is not None:
            self._write(self.copies.prepare(folder / f"{name}.m"), self.copies.mirror(folder) / "path")
        elif name not in self.copies.library and len(candidates := self.subfolders_with(name)) == 1:
            self._write(self.copies.prepare(candidates[0] / f"{name}.m"), self.from_subfolders)

    def _place_from_current(self, prepared: Prepared, arrangement: Arrangement) -> None:
        name, mirror = prepared.file.stem, self.copies.mirror(prepared.file.parent)
        if not prepared.changed and not (prepared.file.parent / "private").is_dir():
            return
        if prepared.code.is_script:
            self._write(prepared, mirror / "current" / f"@{name}")
            return
        # A handle cannot be bound to a constructor, but it can to a second copy that is a private function. Neither
        # heeds `clear name`. So a function with persistent variables is kept once, under a name of its own.
        if prepared.code.has_state:
            arrangement.handles[name] = "renamed"
            self._write(prepared, mirror / "current", name + WITH_STATE)
            forwarder = CONSTRUCTOR.format(name=name, target=name + WITH_STATE)
            self.copies.write(mirror / "current" / f"@{name}" / f"{name}.m", forwarder, None)
        else:
            self._write(prepared, mirror / "current" / f"@{name}")
            arrangement.handles[name] = "private"
            self._write(prepared, mirror / "current" / "private")
            self.copies.write(mirror / "current" / "__optimcompat_private_handle__.m", HANDLE_MAKER, None)

    def _write(self, prepared: Prepared, folder: Path, stem: str = "") -> None:
        private = prepared.file.parent / "private"
        for name in names_in(private):
            helper = self.copies.prepare(private / f"{name}.m")
            beside = folder if folder.name == "private" else folder / "private"
            self.copies.write(beside / f"{name}.m", helper.code.text, helper.file)
        self.copies.write(folder / f"{stem or prepared.file.stem}.m", prepared.code.text, prepared.file)
