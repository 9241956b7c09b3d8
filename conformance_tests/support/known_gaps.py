"""The one list of where we are known to differ from MATLAB or Octave. Its first paragraph gives the format."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).parents[1] / "conformance" / "known_gaps.txt"


class Gap(NamedTuple):
    name: str
    score: str
    reason: str
    by_rounding: bool


def parse(text):
    gaps = []
    for paragraph in text.split("\n\n"):
        lines = [line for line in paragraph.splitlines() if line and not line.startswith("#")]
        reason = " ".join(line for line in lines if not line.startswith(" "))
        for name, _, scores in (line.strip().partition(":") for line in lines if line.startswith(" ")):
            gaps += [Gap(name, score.rstrip("?"), reason, score.endswith("?")) for score in scores.split()]
    return gaps


@cache
def known_gaps():
    return parse(FILE.read_text(encoding="utf-8"))


def surprises(name, marks, gaps):
    """What is new or stale, given {score: True, False or None} for one run."""
    listed = {gap.score: gap for gap in gaps if gap.name == name and gap.score in marks}
    new = [score for score, mark in marks.items() if mark is False and score not in listed]
    stale = [score for score, gap in listed.items() if marks[score] is not False and not gap.by_rounding]
    return [
        f"{kind} in {FILE.name}: {name}: {' '.join(scores)}"
        for kind, scores in (("MISSING", new), ("STALE", stale))
        if scores
    ]
