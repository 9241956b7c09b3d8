"""The .m files that we supply, and the stand-ins that are generated from lists of names."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

M_FILES = Path(__file__).resolve().parent.parent / "m"
# Ahead of Octave's own functions on the path.
LEADING_FOLDERS = [M_FILES / name for name in ("session", "replacements", "solvers", "graphics")]
# Behind them, so that a later Octave's version of a function is preferred to ours.
TRAILING_FOLDERS = [M_FILES / name for name in ("supplied", "strings", "tables", "problems")]
SUPPLIED_FOLDERS = [M_FILES / "solvers"]

GRAPHICS = frozenset((M_FILES / "graphics" / "names.txt").read_text(encoding="ascii").split())
# These work on any class, or call back with their arguments, and must be given a string as it is.
KEEP_STRINGS = {
    *("class", "isa", "isobject", "isnumeric", "ischar", "iscell", "iscellstr", "isstruct", "islogical", "isfloat"),
    *("isreal", "deal", "feval", "builtin", "struct", "setfield", "nargin", "nargout", "inputname", "size_equal"),
    *("isscalar", "isvector", "isrow", "iscolumn", "ismatrix", "rows", "columns", "string", "table", "validatestring"),
}
FORWARDER = """function varargout = {name} (varargin)
  varargin = cellfun (@__optimcompat_text__, varargin, 'UniformOutput', false);
  [varargout{{1:nargout}}] = {name} (varargin{{:}});
end
"""
STAND_IN = """function varargout = {name} (varargin)
  varargout = __optimcompat_draw__ ('{name}', nargout, varargin);
end
"""


@cache
def replaced_functions() -> frozenset[str]:
    """The MATLAB functions NAME for which replacements/ has a __matlab_NAME__.m."""
    return frozenset(file.stem[len("__matlab_") : -2] for file in (M_FILES / "replacements").glob("__matlab_*__.m"))


@cache
def supplied_functions() -> frozenset[str]:
    return frozenset(entry.stem.lstrip("@") for folder in TRAILING_FOLDERS for entry in folder.glob("*"))


def write_graphics_stand_ins(folder: Path) -> None:
    folder.mkdir()
    for name in GRAPHICS:
        (folder / f"{name}.m").write_text(STAND_IN.format(name=name), encoding="ascii")


def write_string_forwarders(folder: Path, names: Iterable[str]) -> None:
    """Give `string` a method for each library function, which calls that function with characters instead."""
    methods = folder / "@string"
    methods.mkdir(exist_ok=True)
    own = {file.stem for file in (M_FILES / "strings").glob("**/*.m")}
    for name in set(names) - own - KEEP_STRINGS - GRAPHICS:
        if not (methods / f"{name}.m").exists():
            (methods / f"{name}.m").write_text(FORWARDER.format(name=name), encoding="ascii")
