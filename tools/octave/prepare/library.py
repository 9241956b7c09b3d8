"""The .m files that we supply, and the stand-ins that are generated from lists of names."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

M_FILES = Path(__file__).resolve().parent.parent / "m"
# Ahead of Octave's own functions on the path.
LEADING_FOLDERS = [M_FILES / name for name in ("session", "replacements", "solvers", "odes", "graphics")]
# Behind them, so that a later Octave's version of a function is preferred to ours.
TRAILING_FOLDERS = [M_FILES / name for name in ("supplied", "strings", "tables", "problems", "graphs")]
SUPPLIED_FOLDERS = [M_FILES / name for name in ("session", "solvers")]

GRAPHICS = frozenset((M_FILES / "graphics" / "names.txt").read_text(encoding="ascii").split())
# These work on any class, or call back with their arguments, and must be given a string as it is.
KEEP_STRINGS = {
    *("class", "isa", "isobject", "isnumeric", "ischar", "iscell", "iscellstr", "isstruct", "islogical", "isfloat"),
    *("isreal", "deal", "builtin", "nargin", "nargout", "inputname", "size_equal"),
    *("isscalar", "isvector", "isrow", "iscolumn", "ismatrix", "rows", "columns", "string", "mustBeA"),
}
FORWARDER = """function varargout = {name} (varargin)
  varargin = __optimcompat_characters__ (varargin{{:}});
  [varargout{{1:nargout}}] = {name} (varargin{{:}});
end
"""
# Given strings, these return strings: the first by rearranging the array, the second by editing each text.
REARRANGE = {"repmat", "reshape", "permute", "flip", "fliplr", "flipud", "circshift", "sort", "unique"}
EDIT = {"upper", "lower", "strtrim", "strrep", "erase", "regexprep", "fullfile", "setdiff", "union", "intersect"}
STRING_FORWARDER = """function [result, varargout] = {name} (first, varargin)
  varargin = __optimcompat_characters__ (varargin{{:}});
  if (isa (first, 'string'))
    [result, varargout{{1:nargout-1}}] = {name} ({convert} (first), varargin{{:}});
    result = string (result);
  else
    [result, varargout{{1:nargout-1}}] = {name} (first, varargin{{:}});
  end
end
"""
STAND_IN = """function varargout = {name} (varargin)
  varargout = __optimcompat_draw__ ('{name}', nargout, varargin);
end
"""


@cache
def replaced_functions() -> frozenset[str]:
    """The MATLAB functions NAME for which we have a __matlab_NAME__.m."""
    files = (file for folder in LEADING_FOLDERS for file in folder.glob("__matlab_*__.m"))
    return frozenset(file.stem.removeprefix("__matlab_").removesuffix("__") for file in files)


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
    own = {file.stem for name in ("strings", "tables") for file in (M_FILES / name).glob("**/*.m")}
    for name in set(names) - own - KEEP_STRINGS - GRAPHICS:
        if not (methods / f"{name}.m").exists():
            template = STRING_FORWARDER if name in REARRANGE | EDIT else FORWARDER
            convert = "cellstr" if name in REARRANGE else "__optimcompat_text__"
            (methods / f"{name}.m").write_text(template.format(name=name, convert=convert), encoding="ascii")
