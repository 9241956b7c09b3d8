"""Finding the user's .m files."""

import os
import re
from collections import deque
from collections.abc import Iterator
from pathlib import Path

MOST_ENTRIES = 20_000  # so that a script in a home folder starts as quickly as one in a project
IDENTIFIER = re.compile(r"[A-Za-z]\w*", re.ASCII)


def _entries(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted(entries, key=lambda entry: entry.name)
    except OSError:
        return []


def _callable_name(entry: os.DirEntry[str]) -> str | None:
    name = entry.name[:-2]
    return name if entry.name.endswith(".m") and IDENTIFIER.fullmatch(name) else None


def names_in(folder: Path) -> set[str]:
    """The functions and scripts that a folder puts on the path."""
    return {name for entry in _entries(folder) if (name := _callable_name(entry))}


def index_tree(root: Path) -> dict[str, list[Path]]:
    """For each name, the folders at or below `root` that have such a file, shallowest first."""
    index: dict[str, list[Path]] = {}
    for folder, entry in _walk(root):
        if name := _callable_name(entry):
            index.setdefault(name, []).append(folder)
    return index


def only_file_named(name: str, root: Path) -> Path | None:
    matches = [folder / name for folder, entry in _walk(root) if entry.name == name and entry.is_file()]
    return matches[0] if len(matches) == 1 else None


def _walk(root: Path) -> Iterator[tuple[Path, os.DirEntry[str]]]:
    pending, seen = deque([root]), 0
    while pending and seen < MOST_ENTRIES:
        folder = pending.popleft()
        for entry in _entries(folder):
            seen += 1
            yield folder, entry
            if entry.name[0] not in ".@+" and entry.name != "private" and entry.is_dir(follow_symlinks=False):
                pending.append(folder / entry.name)
