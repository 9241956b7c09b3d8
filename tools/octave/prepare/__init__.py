"""Prepare copies of a person's MATLAB files that GNU Octave reads as MATLAB reads the originals."""

from optimcompat.tools.octave.prepare.decoding import decode_source
from optimcompat.tools.octave.prepare.library import SUPPLIED_FOLDERS
from optimcompat.tools.octave.prepare.project import Project

__all__ = ["SUPPLIED_FOLDERS", "Project", "decode_source"]
