"""The prepared copies in the temporary folder, and the way back from each to the user's own file."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from optimcompat.tools.octave.prepare.decoding import SourceError, decode_file
from optimcompat.tools.octave.prepare.folders import names_in
from optimcompat.tools.octave.prepare.rewriting import Rewritten, rewrite


@dataclass(frozen=True)
class Prepared:
    file: Path
    code: Rewritten
    changed: bool


class Copies:
    def __init__(self, root: Path, encoding: str | None, user_functions: set[str]) -> None:
        self.root = root
        self.local_functions = root / "local"
        self.local_functions.mkdir()
        self.user_functions = user_functions
        self.library: set[str] = set()  # the names that Octave has, with ours
        self.called: set[str] = set()
        self.words: set[str] = set()
        self.makes_strings = False
        self.originals: dict[str, Path] = {}  # by the name of a copy
        self._encoding = encoding
        self._prepared: dict[tuple[Path, int], Prepared] = {}
        self._mirrors: dict[Path, Path] = {}
        self._claimed: set[str] = set()

    def prepare(self, file: Path, *, is_entry: bool = False) -> Prepared:
        try:
            key = (file, file.stat().st_mtime_ns)
        except OSError as error:
            raise SourceError(f"cannot read {file}: {error.strerror}.") from None
        if key not in self._prepared:
            decoded = decode_file(file, self._encoding, prefer_utf8=not is_entry)
            known: Collection[str] = self.user_functions
            if private := names_in(file.parent / "private"):
                known = self.user_functions - private  # Octave itself binds a handle to a private function.
            code = rewrite(decoded.text, file, known, self._claim)
            if code.has_foreign_text:
                decoded.mention_doubt(file)
            for name, text in code.local_functions.items():
                self.write(self.local_functions / f"{name}.m", text, file)
            self.called.update(code.called)
            self.words.update(code.words)
            self.makes_strings |= code.makes_strings
            as_octave_reads_it = file.read_bytes().replace(b"\r\n", b"\n")
            self._prepared[key] = Prepared(file, code, code.text.encode(errors="surrogateescape") != as_octave_reads_it)
        return self._prepared[key]

    def mirror(self, folder: Path) -> Path:
        """Where the copies from one of the user's folders go."""
        return self._mirrors.setdefault(folder, self.root / str(len(self._mirrors)))

    def write(self, copy: Path, text: str, original: Path | None) -> Path:
        data = text.encode(errors="surrogateescape")  # `mfilename` may have put a path in that is not UTF-8.
        if not copy.exists() or copy.read_bytes() != data:  # Octave would reload it and lose its persistent variables.
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(data)
        if original is not None:
            self.originals[str(copy)] = original
        return copy

    def _claim(self, name: str) -> str:
        """A local function keeps its name unless that would hide another function, or be hidden by one."""
        chosen, count = name, 1
        while chosen in self._claimed or chosen in self.user_functions or chosen in self.library:
            count += 1
            chosen = f"{name}__{count}"
        self._claimed.add(chosen)
        return chosen
